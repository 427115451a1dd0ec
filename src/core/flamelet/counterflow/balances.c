/* What flows into the whole flamelet, gas and liquid, against what flows out. */
#include "flamelet/counterflow/flame.h"

#include "flamelet/liquids.h"
#include "flamelet/result.h"

#include <string.h>

typedef struct {
    double species[SF_MOST_SPECIES], energy;
} flow;

static void add_gas(const sf_mixture *mixture, double mass, const double *Y, double enthalpy,
                    flow *sum) {
    sum->energy += mass * enthalpy;
    for (size_t k = 0; k < mixture->count; ++k) {
        sum->species[k] += mass * Y[k];
    }
}

/* A blend's vapours count for themselves, so their worth is taken off the fuel. */
static flow separated(const sf_flame *flame, flow sum) {
    sum.species[SF_FUEL] -= flame->liquids ? sf_vapours_worth(flame->liquids, sum.species) : 0;
    return sum;
}

static flow inflow(const sf_flame *flame) {
    const sf_streams *streams = flame->problem.streams;
    const sf_liquid_blend *liquids = flame->liquids, *droplet = streams->droplet;
    const double liquid = flame->liquid.inflow;
    double fraction[SF_MOST_LIQUIDS];
    flow sum = {{liquid}, 0};
    for (size_t c = 0; liquids && c < liquids->count; ++c) {
        sum.species[liquids->first + c] = liquid * liquids->part[c].fraction;
    }
    for (size_t c = 0; droplet && c < droplet->count; ++c) {
        fraction[c] = droplet->part[c].fraction;
    }
    if (liquid > 0) {
        sum.energy =
            liquid *
            (droplet ? sf_liquid_blend_enthalpy(droplet, fraction, streams->T_liquid)
                     : sf_droplet_enthalpy(&streams->mixture, &streams->liquid, streams->T_liquid));
    }
    for (size_t end = 0; end < 2; ++end) {
        const sf_stream *stream = end ? &streams->oxidiser : &streams->carrier;
        double Y[SF_MOST_SPECIES];
        if (liquids) {
            sf_liquids_stream(streams, end, Y);
            Y[SF_FUEL] = stream->Y[SF_FUEL];
        }
        add_gas(sf_flame_gases(flame),
                end ? -flame->node[flame->points - 1].mass_flux : flame->node[0].mass_flux,
                liquids ? Y : stream->Y, stream->enthalpy, &sum);
    }
    return separated(flame, sum);
}

static flow outflow(const sf_flame *flame) {
    const sf_liquid_blend *liquids = flame->liquids;
    flow sum = {{flame->liquid.sideways + flame->liquid.escaped}, flame->liquid.energy_out};
    if (liquids) {
        memcpy(sum.species + liquids->first, flame->liquid.parts_out,
               liquids->count * sizeof(double));
        sum.species[SF_FUEL] = sf_vapours_worth(liquids, sum.species);
    }
    for (size_t i = 0; i + 1 < flame->points; ++i) {
        for (const sf_node *node = flame->node + i; node <= flame->node + i + 1; ++node) {
            add_gas(sf_flame_gases(flame), 0.5 * sf_flame_outflow(flame, i), node->gas.Y,
                    node->enthalpy, &sum);
        }
    }
    return separated(flame, sum);
}

double sf_flame_heat_release(const sf_flame *flame) {
    if (flame->unsteady) {
        double heat = 0;
        for (size_t i = 0; i < flame->points; ++i) {
            for (size_t k = 0; k < flame->species; ++k) {
                heat -=
                    sf_flame_volume(flame, i) * flame->node[i].h[k] * flame->node[i].production[k];
            }
        }
        return heat;
    }
    const sf_mixture *gases = sf_flame_gases(flame);
    const flow in = inflow(flame), out = outflow(flame);
    double heat = 0;
    for (size_t k = 0; flame->liquids && k < gases->count; ++k) {
        heat += (in.species[k] - out.species[k]) * gases->gas[k].formation;
    }
    return sf_max(flame->liquids
                      ? heat
                      : (in.species[SF_FUEL] - out.species[SF_FUEL]) * gases->heat_of_combustion,
                  0);
}

void sf_flame_report_balances(const sf_flame *flame, sf_flamelet *flamelet) {
    const sf_stream *oxidiser = &flame->problem.streams->oxidiser;
    const sf_mixture *mixture = sf_flame_gases(flame);
    const flow in = inflow(flame), out = outflow(flame);
    double total = 0, mass = 0;
    for (size_t k = 0; k < mixture->count; ++k) {
        total += in.species[k];
        mass += in.species[k] - out.species[k];
    }
    sf_result_add(flamelet, "massResidual", "", fabs(mass) / total);
    static const char *const names[SF_ELEMENTS] = {"carbonResidual", "hydrogenResidual",
                                                   "oxygenResidual", "nitrogenResidual"};
    for (int element = 0; element < SF_ELEMENTS; ++element) {
        double supply = 0, lost = 0;
        for (size_t k = 0; k < mixture->count; ++k) {
            const double content = mixture->gas[k].atoms[element] * sf_atomic_mass[element] /
                                   mixture->gas[k].molar_mass;
            supply += content * in.species[k];
            lost += content * (in.species[k] - out.species[k]);
        }
        /* An element that hardly flows in is measured against the whole flow. */
        sf_result_add(flamelet, names[element], "",
                      fabs(lost) / (supply > 1e-6 * total ? supply : total));
    }
    const double sensible =
        total *
        sf_mixture_heat_capacity(&flame->problem.streams->mixture, oxidiser->Y, oxidiser->T) *
        oxidiser->T;
    sf_result_add(flamelet, "energyResidual", "", fabs(in.energy - out.energy) / sensible);
}
