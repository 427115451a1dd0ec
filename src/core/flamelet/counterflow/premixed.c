#include "flamelet/counterflow/premixed.h"

#include "base/error.h"
#include "flamelet/counterflow/finite.h"
#include "flamelet/reactor.h"

/* The strain is lowered from the first to where the Karlovitz number, the fresh gas's strain times
 * the flame's time, is this small. A mixture that is too slow for that does not propagate. */
static const double FIRST_STRAIN = 3e4, LEAST_STRAIN = 2, LARGEST_STEP = 4, KARLOVITZ = 0.015;

/* A flame that does not settle at the first strain may be too fast for it, and run upstream. */
static const double FAST_STRAIN = 2e6;

static void set_stream(const sf_streams *streams, sf_mixed_gas gas, double *scratch,
                       sf_stream *stream) {
    const sf_mechanism *mechanism = &streams->chemistry->mechanism;
    stream->T = gas.T;
    stream->enthalpy = sf_reactor_enthalpy(mechanism, gas.T, gas.Y, scratch);
    sf_chemistry_equivalent(streams, gas.Y, scratch + mechanism->species_count, true, stream->Y);
    for (size_t g = 0; g < streams->mixture.count; ++g) {
        stream->Y[g] = sf_max(stream->Y[g], 0);
    }
}

/* By the deficient reactant. */
static double consumption(const sf_flame *flame) {
    const sf_streams *streams = flame->given.streams;
    const size_t g = sf_mixture_excess(&streams->mixture, streams->carrier.Y) > 0 ? SF_O2 : SF_FUEL;
    double rate = 0, inflow = 1e-100;
    for (size_t part = 0; part < sf_chemistry_parts(streams, g); ++part) {
        const size_t k = sf_chemistry_part(streams, g, part, &(double){0});
        inflow += flame->inlet[0].Y[k];
        for (size_t i = 0; i < flame->points; ++i) {
            rate -= sf_flame_volume(flame, i) * flame->node[i].production[k];
        }
    }
    return sf_max(rate / inflow, 1e-100);
}

/* The products' strain at which a flame of this consumption would be free. */
static double free_strain(const sf_flame *flame, double mass_flux) {
    const sf_node *fresh = flame->node, *burnt = flame->node + flame->points - 1;
    return KARLOVITZ * sf_square(mass_flux) / (fresh->density * fresh->heat_diffusion) *
           sqrt(fresh->density / burnt->density);
}

static bool settle(sf_flame *flame, double strain, sf_flame_state last) {
    sf_flame_copy(flame, flame->now, last);
    *sf_flame_log_strain(flame, flame->now) = log(strain);
    const bool settled = sf_flame_relax(flame, 1e-3, true) != SF_UNDECIDED;
    if (!settled) {
        sf_flame_copy(flame, last, flame->now);
    }
    sf_flame_update(flame, flame->now.u);
    return settled;
}

/* Near its extinction a flame may not settle, and yet do so at a lower strain. One that falters
 * twice is at its limit, or pulsates. The last one that held then stands, and has a speed if it was
 * within a step of being free. */
static sf_status relax_strain(sf_flame *flame, sf_flame_state last, double *mass_flux,
                              sf_error *error) {
    const double first[] = {FIRST_STRAIN, FAST_STRAIN, FIRST_STRAIN / LARGEST_STEP};
    size_t k = 0;
    for (; k < 3 && !settle(flame, first[k], last); ++k) {
    }
    if (k == 3) {
        return SF_UNCONVERGED(error, "a premixed flamelet failed at strains of %g, %g and %g 1/s",
                              first[2], first[0], first[1]);
    }
    for (double strain = first[k];;) {
        const double wanted = free_strain(flame, consumption(flame)),
                     next = sf_max(sf_max(wanted, strain / LARGEST_STEP), LEAST_STRAIN);
        if (strain < 1.2 * wanted || strain <= LEAST_STRAIN) {
            *mass_flux = strain < 1.2 * wanted ? consumption(flame) : 0;
            return SF_OK;
        }
        if (settle(flame, next, last)) {
            strain = next;
        } else if (next > LARGEST_STEP * LEAST_STRAIN && settle(flame, next / LARGEST_STEP, last)) {
            strain = next / LARGEST_STEP;
        } else {
            *mass_flux = strain < LARGEST_STEP * wanted ? consumption(flame) : 0;
            return SF_OK;
        }
    }
}

sf_status sf_premixed_solve(const sf_input *input, const sf_streams *streams, sf_mixed_gas fresh,
                            sf_mixed_gas burnt, sf_arena *arena, sf_flame **flame,
                            double *mass_flux, sf_error *error) {
    const size_t count = streams->chemistry->mechanism.species_count;
    sf_streams *own = sf_arena_take(arena, 1, sizeof *own);
    sf_chemistry *chemistry = sf_arena_take(arena, 1, sizeof *chemistry);
    double *scratch = sf_arena_doubles(arena, 2 * count);
    if (!own || !chemistry || !scratch) {
        return SF_OUT_OF_MEMORY(error);
    }
    *own = *streams;
    *chemistry = *streams->chemistry;
    own->chemistry = chemistry;
    chemistry->carrier = fresh.Y;
    chemistry->oxidiser = burnt.Y;
    for (size_t k = 0; k < count; ++k) {
        const size_t bulk = chemistry->bulk;
        chemistry->bulk =
            sf_min(fresh.Y[k], burnt.Y[k]) > sf_min(fresh.Y[bulk], burnt.Y[bulk]) ? k : bulk;
    }
    /* A flame's speed is the real one unless the user has chosen how real species diffuse. */
    const int chosen = sf_input_diffusion(input);
    own->unity_schmidt = false;
    chemistry->mixture_averaged |=
        chemistry->mechanism.has_transport &&
        (chosen == SF_DIFFUSION_UNITY_SCHMIDT || (chosen == SF_NO_CHOICE && !SF_GIVEN(input, LeF) &&
                                                  !SF_GIVEN(input, LeO) && !SF_GIVEN(input, Le)));
    set_stream(own, fresh, scratch, &own->carrier);
    set_stream(own, burnt, scratch, &own->oxidiser);
    sf_two_way problem;
    SF_TRY(sf_two_way_read(input, own, FIRST_STRAIN, 0, &problem, error));
    SF_TRY(sf_flame_mix(&problem, flame, error));
    const sf_flame_state last = {sf_arena_doubles(arena, (*flame)->points),
                                 sf_arena_doubles(arena, (*flame)->size)};
    return arena->failed ? SF_OUT_OF_MEMORY(error) : relax_strain(*flame, last, mass_flux, error);
}
