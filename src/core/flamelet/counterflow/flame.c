/* A flame's memory and its mesh. */
#include "flamelet/counterflow/flame.h"

#include "base/error.h"
#include "numerics/mesh.h"

#include <string.h>

static void allocate(sf_flame *flame) {
    sf_arena *arena = &flame->arena;
    const size_t points = flame->points, count = flame->carried;
    sf_system system = {.nodes = points,
                        .has_parameter = true,
                        .context = flame,
                        .residual = sf_flame_residual,
                        .inertia = sf_flame_inertia};
    flame->model->prepare(flame, &system);
    system.width = flame->stride;
    system.jacobian = flame->given.sizes.count > 0 ? SF_JACOBIAN_PARTIAL : system.jacobian;
    flame->newton = sf_newton_create(arena, system);
    flame->size = flame->newton.size;
    flame->now =
        (sf_flame_state){sf_arena_doubles(arena, points), sf_arena_doubles(arena, flame->size)};
    flame->saved =
        (sf_flame_state){sf_arena_doubles(arena, points), sf_arena_doubles(arena, flame->size)};
    flame->x = sf_arena_doubles(arena, points);
    flame->marker = sf_arena_doubles(arena, points);
    flame->node = sf_arena_take(arena, points, sizeof *flame->node);
    flame->exchange = sf_arena_take(arena, points, sizeof *flame->exchange);
    flame->lagged = sf_arena_doubles(arena, points * flame->sources);
    flame->inflows = sf_arena_doubles(arena, 3 * (SF_SPECIES + count));
    double *by_species = sf_arena_doubles(arena, 4 * points * count);
    for (size_t i = 0; !arena->failed && i < points; ++i, by_species += 4 * count) {
        flame->node[i].h = by_species;
        flame->node[i].diffusion = by_species + count;
        flame->node[i].cp = by_species + 2 * count;
        flame->node[i].production = by_species + 3 * count;
    }
}

static void add_vapours(sf_flame *flame) {
    const sf_streams *streams = flame->given.streams;
    const sf_liquid_blend *liquids = flame->liquids = streams->liquids;
    flame->sources += liquids->count;
    flame->species += flame->chemistry ? 0 : liquids->count;
    flame->carried =
        flame->species + (flame->given.reaction == &sf_reaction_fast ? liquids->count : 0);
    for (size_t c = 0; c < liquids->count; ++c) {
        flame->vapour[c] = flame->chemistry ? flame->chemistry->component[c] : liquids->first + c;
    }
}

sf_status sf_flame_create(const sf_two_way *problem, size_t points, sf_flame **flame,
                          sf_error *error) {
    sf_flame_destroy(flame);
    sf_arena arena = {0};
    sf_flame *made = sf_arena_take(&arena, 1, sizeof *made);
    if (!made) {
        return SF_OUT_OF_MEMORY(error);
    }
    const sf_chemistry *chemistry = problem->reaction ? NULL : problem->streams->chemistry;
    *made = (sf_flame){.arena = arena,
                       .given = *problem,
                       .problem = *problem,
                       .model = chemistry ? &sf_finite_chemistry : &sf_fast_chemistry,
                       .chemistry = chemistry,
                       .points = points,
                       .species = chemistry ? chemistry->mechanism.species_count
                                            : problem->streams->mixture.count,
                       .fuel = chemistry ? chemistry->species[SF_FUEL] : SF_FUEL,
                       .sources = SF_SOURCES};
    made->carried = made->species;
    if (problem->streams->liquids) {
        add_vapours(made);
    }
    if (problem->streams->droplet && problem->sizes.count > 0) {
        made->still = sf_still_of(problem->streams->droplet, problem->streams->pressure);
    }
    allocate(made);
    if (made->arena.failed) {
        sf_flame_destroy(&made);
        return SF_OUT_OF_MEMORY(error);
    }
    *sf_flame_log_strain(made, made->now) = log(problem->strain);
    *flame = made;
    return SF_OK;
}

void sf_flame_destroy(sf_flame **flame) {
    if (*flame) {
        sf_arena arena = (*flame)->arena;
        sf_arena_free(&arena);
        *flame = NULL;
    }
}

double sf_flame_range(const sf_flame *flame, size_t unknown) {
    double low = flame->now.u[unknown], high = low;
    for (size_t i = 1; i < flame->points; ++i) {
        low = sf_min(low, flame->now.u[i * flame->stride + unknown]);
        high = sf_max(high, flame->now.u[i * flame->stride + unknown]);
    }
    return high - low;
}

static void ideal_mesh(sf_flame *flame, size_t points, double *x) {
    const double *old = flame->now.x;
    double *density = flame->newton.step;
    for (size_t i = 0; i < flame->points; ++i) {
        density[i] = 5 / (old[flame->points - 1] - old[0]);
    }
    flame->model->monitor(flame, density);
    sf_mesh_distribute(flame->points, old, density, 1.5, points, x);
}

bool sf_flame_needs_refining(sf_flame *flame) {
    double *x = flame->now.x, *ideal = flame->newton.correction;
    ideal_mesh(flame, flame->points, ideal);
    for (size_t j = 0, i = 0; j + 1 < flame->points; ++j) {
        i = sf_mesh_find(flame->points, x, 0.5 * (ideal[j] + ideal[j + 1]), i);
        if (x[i + 1] - x[i] > 2 * (ideal[j + 1] - ideal[j])) {
            return true;
        }
    }
    return false;
}

void sf_flame_refine(sf_flame *from, sf_flame *to) {
    double *x = to->newton.correction, *moved = to->newton.trial;
    ideal_mesh(from, to->points, x);
    const double *old[] = {from->now.u, from->lagged, from->marker};
    double *new[] = {to->now.u, to->lagged, to->marker};
    const size_t width[] = {from->stride, from->sources, 1};
    for (size_t k = 0; k < 3; ++k) {
        /* In time, the smearing of each linear interpolation would add up. */
        (from->unsteady ? sf_mesh_interpolate_cubic : sf_mesh_interpolate)(
            from->points, from->now.x, old[k], width[k], to->points, x, moved);
        memcpy(new[k], moved, to->points * width[k] * sizeof *moved);
    }
    memcpy(to->now.x, x, to->points * sizeof *x);
    *sf_flame_log_strain(to, to->now) = *sf_flame_log_strain(from, from->now);
    to->unsteady = from->unsteady;
    to->newton.factored = false;
}

void sf_flame_read_seed(sf_flame *flame, const double *seed) {
    for (size_t i = 0; i < flame->points; ++i, seed += 1 + flame->stride) {
        flame->now.x[i] = seed[0];
        memcpy(flame->now.u + i * flame->stride, seed + 1, flame->stride * sizeof *seed);
    }
}
