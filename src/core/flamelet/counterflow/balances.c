/* What flows into the whole flamelet, gas and liquid, against what flows out. */
#include "flamelet/counterflow/flame.h"

#include "flamelet/result.h"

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

static flow inflow(const sf_flame *flame) {
    const sf_streams *streams = flame->problem.streams;
    flow sum = {{flame->liquid.inflow}, 0};
    if (flame->liquid.inflow > 0) {
        sum.energy = flame->liquid.inflow *
                     sf_droplet_enthalpy(&streams->mixture, &streams->liquid, streams->T_liquid);
    }
    add_gas(&streams->mixture, flame->node[0].mass_flux, streams->carrier.Y,
            streams->carrier.enthalpy, &sum);
    add_gas(&streams->mixture, -flame->node[flame->points - 1].mass_flux, streams->oxidiser.Y,
            streams->oxidiser.enthalpy, &sum);
    return sum;
}

static flow outflow(const sf_flame *flame) {
    flow sum = {{flame->liquid.sideways + flame->liquid.escaped}, flame->liquid.energy_out};
    for (size_t i = 0; i + 1 < flame->points; ++i) {
        for (const sf_node *node = flame->node + i; node <= flame->node + i + 1; ++node) {
            add_gas(&flame->problem.streams->mixture, 0.5 * sf_flame_outflow(flame, i), node->gas.Y,
                    node->enthalpy, &sum);
        }
    }
    return sum;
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
    const double burnt = inflow(flame).species[SF_FUEL] - outflow(flame).species[SF_FUEL];
    return sf_max(burnt, 0) * flame->problem.streams->mixture.heat_of_combustion;
}

void sf_flame_report_balances(const sf_flame *flame, sf_flamelet *flamelet) {
    const sf_stream *oxidiser = &flame->problem.streams->oxidiser;
    const sf_mixture *mixture = &flame->problem.streams->mixture;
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
        total * sf_mixture_heat_capacity(mixture, oxidiser->Y, oxidiser->T) * oxidiser->T;
    sf_result_add(flamelet, "energyResidual", "", fabs(in.energy - out.energy) / sensible);
}
