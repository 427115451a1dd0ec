/* A part of sprayflamelet.h, which is the header to include. */
#ifndef SPRAYFLAMELET_MECHANISM_H
#define SPRAYFLAMELET_MECHANISM_H

/* ---- Building a mechanism ---- */

/* Takes species, and then reactions; docs/reference/mechanisms.md has an example and the limits.
 * Names match whatever their letter case. A refused call changes nothing. */
typedef struct sf_builder sf_builder;

sf_status sf_builder_create(sf_builder **builder, sf_error *error);
void sf_builder_destroy(sf_builder *builder);

/* Optional: the file and line that refusals of what follows will name. */
void sf_builder_locate(sf_builder *builder, const char *source, size_t line);

/* Needed only for an atomic weight [kg/kmol] that is not the standard one, for which 0 stands. */
sf_status sf_builder_add_element(sf_builder *builder, const char *symbol, double weight,
                                 sf_error *error);

/* The atoms set a species' mass. If it gets none, its name is read as a formula, which must have
 * `molar_mass` [kg/kmol]. Otherwise that may be 0. */
sf_status sf_builder_add_species(sf_builder *builder, const char *name, double molar_mass,
                                 sf_error *error);
sf_status sf_builder_add_atoms(sf_builder *builder, const char *species, const char *element,
                               double count, sf_error *error);

/* NASA polynomials of cp/R, h/R and s/R at 101325 Pa, below and above T_mid [K]. */
sf_status sf_builder_set_nasa7(sf_builder *builder, const char *species, double T_mid,
                               const double low[7], const double high[7], sf_error *error);

/* Instead, NASA's nine coefficients, also at 101325 Pa, for each of `count` ranges, up to 8. These
 * lie between count + 1 rising `limits` [K]. */
sf_status sf_builder_set_nasa9(sf_builder *builder, const char *species, size_t count,
                               const double *limits, const double *coefficients, sf_error *error);

/* For all species or none: the geometry (0 atom, 1 linear, 2 nonlinear), Lennard-Jones well depth
 * [K] and diameter [m], dipole moment [C m], polarisability [m3], and rotational relaxation
 * number at 298 K. */
sf_status sf_builder_set_transport(sf_builder *builder, const char *species, int geometry,
                                   double well_depth, double diameter, double dipole,
                                   double polarisability, double relaxation, sf_error *error);

/* For formats whose equations do not say these things themselves. */
enum {
    SF_REACTION_IRREVERSIBLE = 1, /* as with => */
    SF_REACTION_THREE_BODY = 2,   /* as with + M */
    SF_REACTION_FALLOFF = 4,      /* as with (+M) */
    SF_REACTION_BACKWARD = 8      /* the sides change places */
};

/* An equation such as "H + O2 (+M) <=> HO2 (+M)" or "CH4^0.2 + 2 O2^1.3 => CO2 + 2 H2O", in which ^
 * gives an order. `options` is a sum of the above. The calls below act on the latest reaction. */
sf_status sf_builder_add_reaction(sf_builder *builder, const char *equation, unsigned options,
                                  sf_error *error);

/* With fall-off, the forward rate is the high-pressure limit. Without a reverse rate, equilibrium
 * gives it. */
typedef enum { SF_RATE_FORWARD = 0, SF_RATE_REVERSE = 1, SF_RATE_LOW = 2 } sf_rate_kind;

/* `rate` is A [(m3/kmol)^(order - 1)/s], b and Ta [K] of A T^b exp(-Ta/T). */
sf_status sf_builder_set_rate(sf_builder *builder, sf_rate_kind kind, const double rate[3],
                              sf_error *error);

/* The forward rate at one pressure [Pa]. Rates at the same pressure add up. */
sf_status sf_builder_add_plog(sf_builder *builder, double pressure, const double rate[3],
                              sf_error *error);

/* The forward rate as a Chebyshev series of log10 k, in the unit of A. It has `rows` terms in 1/T
 * between the temperatures `T` [K], each a row of `columns` terms in log p between `p` [Pa]. */
sf_status sf_builder_set_chebyshev(sf_builder *builder, const double T[2], const double p[2],
                                   size_t rows, size_t columns, const double *coefficients,
                                   sf_error *error);

/* Makes a reaction with (+M) chemically activated: its rate falls from the low-pressure limit as
 * the pressure rises. */
sf_status sf_builder_mark_activated(sf_builder *builder, sf_error *error);

/* Troe takes a, T3 [K], T1 [K] and perhaps T2 [K], and SRI a, b [K], c [K] and perhaps d and e. */
typedef enum { SF_LINDEMANN = 0, SF_TROE = 1, SF_SRI = 2 } sf_broadening;
sf_status sf_builder_set_falloff(sf_builder *builder, sf_broadening form, size_t count,
                                 const double *parameters, sf_error *error);

/* By default each efficiency is 1, and each order the stoichiometric coefficient. */
sf_status sf_builder_set_efficiency(sf_builder *builder, const char *species, double efficiency,
                                    sf_error *error);
sf_status sf_builder_set_order(sf_builder *builder, bool reverse, const char *species, double order,
                               sf_error *error);

/* The efficiency of each species that is given none. */
sf_status sf_builder_set_default_efficiency(sf_builder *builder, double efficiency,
                                            sf_error *error);

/* Allows another reaction with the same equation. */
sf_status sf_builder_mark_duplicate(sf_builder *builder, sf_error *error);

/* Other units for the reactions that are added next: that of volume per amount in A [m3/kmol], of
 * pressure [Pa], and of Ta [K]. Each starts as 1. */
sf_status sf_builder_set_units(sf_builder *builder, double volume, double pressure,
                               double activation, sf_error *error);

/* Checks the whole mechanism, which then replaces the file that the setting `mechanism` names. On
 * success the builder belongs to the settings, and must be neither used nor destroyed. */
sf_status sf_settings_take_mechanism(sf_settings *settings, sf_builder *builder, sf_error *error);

#endif
