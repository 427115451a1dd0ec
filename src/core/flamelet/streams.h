/* What flows into a flamelet: the substances, the two streams, and the Z that they define. */
#ifndef SF_FLAMELET_STREAMS_H
#define SF_FLAMELET_STREAMS_H

#include "gas/blend.h"
#include "settings/input.h"
#include "spray/blend.h"

typedef struct {
    double T, enthalpy, Y[SF_MOST_SPECIES];
    float Y_excess[SF_MOST_TABULATED]; /* as in sf_state */
} sf_stream;

typedef struct sf_chemistry sf_chemistry;

typedef struct {
    sf_mixture mixture;
    sf_fuel_blend blend; /* of which the mixture's fuel is made */
    sf_liquid liquid;    /* of several: their mean, as they are injected */
    /* If the fuel is a list: its liquids, and what they are in the gas unless that is one species.
     * Both are NULL in a table that was read from a file. */
    sf_liquid_blend *droplet, *liquids;
    sf_stream carrier, oxidiser;
    double pressure, T_liquid;
    double lewis[SF_MOST_SPECIES];
    const sf_chemistry *chemistry; /* NULL for fast chemistry */
    bool unity_schmidt;            /* species diffuse with the viscosity, as in OpenFOAM */
    bool saturated;     /* the carrier is the richest mixture that `fuelPhase liquid` allows */
    double latent_heat; /* else what the fuel's heat of reaction must supply [J/kg] */
} sf_streams;

/* A mechanism and the liquids of a list go into the arena. */
sf_status sf_streams_read(const sf_input *input, sf_arena *arena, sf_streams *streams,
                          sf_error *error);

/* Checks the settings of diffusion, and sets each Lewis number that the setting Le has left 0. */
sf_status sf_streams_complete_lewis(const sf_input *input, sf_streams *streams, sf_error *error);

/* The host's own version of gas `g`, which may use `room`. NULL if the host lacks it. */
const sf_gas *sf_streams_host_gas(const sf_settings *settings, const sf_streams *streams, size_t g,
                                  sf_gas *room);

/* Fails if a host has defined the gases but no liquid. */
sf_status sf_streams_need_liquid(const sf_streams *streams, sf_error *error);

/* Z = flame + per_fuel Y_F - per_oxygen Y_O. */
typedef struct {
    double flame, per_fuel, per_oxygen;
} sf_Z_scale;

/* The paper's eq. 4: 0 in the oxidiser, and 1 in the carrier. With Lewis numbers of 1, as in
 * tables and CFD cells, the reaction does not change it. */
sf_Z_scale sf_streams_Z_scale(const sf_streams *streams, double lewis_fuel, double lewis_oxygen);

static inline double sf_Z_of(sf_Z_scale scale, double fuel, double oxygen) {
    return scale.flame + scale.per_fuel * fuel - scale.per_oxygen * oxygen;
}

#endif
