/* The streams in a mechanism's species, and the way from those to the few gases of the global
 * reaction. docs/theory/finite-rate.md explains the equivalent mixture. */
#ifndef SF_FLAMELET_CHEMISTRY_H
#define SF_FLAMELET_CHEMISTRY_H

#include "chemistry/mechanism.h"
#include "flamelet/streams.h"
#include "spray/fuel.h"

struct sf_chemistry {
    sf_mechanism mechanism;
    double *carrier, *oxidiser, *lewis; /* by species */
    bool mixture_averaged;
    size_t species[SF_MOST_SPECIES];  /* that each gas of the mixture is */
    size_t component[SF_LIST_SIZE];   /* that each part of a blended fuel is */
    size_t bulk;                      /* the species that the others leave room for */
    double (*burnt)[SF_MOST_SPECIES]; /* the gases that 1 kg of each species burns to; O2 may be
                                         negative */
};

/* Reads the mechanism, and fills the mixture, the liquid, the streams and the Lewis numbers. */
sf_status sf_chemistry_read(const sf_input *input, sf_arena *arena, sf_streams *streams,
                            sf_error *error);

/* Adds the warnings of the mechanism's files. */
void sf_chemistry_warn(const sf_chemistry *chemistry, sf_flamelet *flamelet);

/* A mechanism's species, for sf_names_find. */
sf_names sf_chemistry_names(const sf_mechanism *mechanism);

/* The index of a species, which may be the fuel by any of its names. */
sf_status sf_chemistry_find(const sf_input *input, const sf_chemistry *chemistry,
                            const char *setting, const char *name, size_t *index, sf_error *error);

/* The species of the fuel `name`, or the one that is `chosen` for it unless that is NULL. `fuel`
 * starts as zeros, and gets that species as its vapour, and the built-in liquid or that of a file.
 */
sf_status sf_chemistry_fuel(const sf_input *input, const sf_chemistry *chemistry, const char *name,
                            const char *chosen, sf_fuel *fuel, size_t *index, sf_error *error);

/* Gas `g` in terms of the mechanism's species: how many it is made of, and which part `i` is, with
 * its fraction of the mass. */
size_t sf_chemistry_parts(const sf_streams *streams, size_t g);
size_t sf_chemistry_part(const sf_streams *streams, size_t g, size_t i, double *fraction);

/* The mass fraction of species `k` in the liquid that is injected. */
double sf_chemistry_in_liquid(const sf_streams *streams, size_t k);

/* The gases that hold the same elements, and the same enthalpy at the temperature at which the
 * species have these enthalpies. With `bounded`, no gas is left negative for the enthalpy's sake.
 * The vapours of a liquid blend count as the fuel that they are worth, which keeps only their need
 * of oxygen. */
void sf_chemistry_equivalent(const sf_streams *streams, const double *Y, const double *enthalpy,
                             bool bounded, double *gases);

#endif
