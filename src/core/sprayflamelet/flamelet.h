/* A part of sprayflamelet.h, which is the header to include. */
#ifndef SPRAYFLAMELET_FLAMELET_H
#define SPRAYFLAMELET_FLAMELET_H

/* ---- One flamelet ---- */

typedef struct sf_flamelet sf_flamelet;

sf_status sf_flamelet_solve(const sf_settings *settings, sf_flamelet **flamelet, sf_error *error);

/* Follows a flamelet with a mechanism in time: from cold mixing, or if `burning` is not 0, from the
 * steady flame of that strain [1/s]. A `duration` [s] of 0 lets it end when it has settled. The
 * result's profiles run along "time". It has the result "ignitionDelay" [s] if some point gets 400
 * K hotter than the hotter stream, or "extinctionTime" [s] if none stays so. */
sf_status sf_flamelet_ignite(const sf_settings *settings, double burning, double duration,
                             sf_flamelet **flamelet, sf_error *error);

/* The steady flamelets of a mechanism between two strains [1/s], through extinction and, if the
 * streams can ignite, through ignition. 0 stands for 10 and for no limit. The result has a point
 * for each flamelet, with its "strain", "TMax" and "branch"; docs/reference/command.md lists the
 * rest. */
sf_status sf_flamelet_s_curve(const sf_settings *settings, double low, double high,
                              sf_flamelet **curve, sf_error *error);

/* The flamelet at one point of that curve, which owns it. NULL past the last. */
const sf_flamelet *sf_flamelet_member(const sf_flamelet *curve, size_t index);

/* Writes a steady, gaseous flamelet of a mechanism in FlameMaster's text format. `settings` are
 * those that it was solved with. If `path` is a folder, the file gets FlameMaster's name for it. An
 * S-curve needs a folder, which is made if need be, and gets a file for each flamelet. */
sf_status sf_flamelet_write_flamemaster(const sf_flamelet *flamelet, const sf_settings *settings,
                                        const char *path, sf_error *error);

void sf_flamelet_destroy(sf_flamelet *flamelet);

/* Profiles have a value for each point, from the spray's side to the oxidiser's. NULL for an
 * unknown name. */
size_t sf_flamelet_points(const sf_flamelet *flamelet);
const double *sf_flamelet_profile(const sf_flamelet *flamelet, const char *name);

/* Single numbers, such as "TFlame". False if this flamelet has no such result. */
bool sf_flamelet_result(const sf_flamelet *flamelet, const char *name, double *value);

/* These list what a flamelet holds, and give NULL past the last. Unless it is NULL, `unit` receives
 * that of the profile or result. */
const char *sf_flamelet_profile_name(const sf_flamelet *flamelet, size_t index, const char **unit);
const char *sf_flamelet_result_name(const sf_flamelet *flamelet, size_t index, const char **unit);
const char *sf_flamelet_warning(const sf_flamelet *flamelet, size_t index);

/* ---- The coordinate ----
 * Arrays hold `count` samples. eta, Z, Z_C and its normaliser Z_C^T (`Zc_total`) have no unit. */

/* Z_C and Z_C^T from samples of Z >= 0 on increasing eta. */
sf_status sf_coordinate_from_Z(size_t count, const double *eta, const double *Z, double *Zc,
                               double *Zc_total, sf_error *error);

/* The way back: eta and Z_C^T from samples of Z on increasing Z_C. A sample at Z_C = 0 or 1 lies
 * at infinity, and gets eta = -SF_ETA_LIMIT or +SF_ETA_LIMIT. */
#define SF_ETA_LIMIT 37.0
sf_status sf_coordinate_to_eta(size_t count, const double *Zc, const double *Z, double *eta,
                               double *Zc_total, sf_error *error);

/* chi [1/s] = 2 D (dZ_C/d eta)^2 |grad eta|^2, with the `diffusivity` D [m2/s]. `gradient` holds
 * `dimensions` (1 to 3) components of grad eta [1/m]: one vector if `constant`, else one for each
 * sample. */
sf_status sf_coordinate_chi(size_t count, const double *eta, const double *Z, double Zc_total,
                            const double *diffusivity, const double *gradient, size_t dimensions,
                            bool constant, double *chi, sf_error *error);

#endif
