/* The trajectories without dissipation: a homogeneous reactor where the mixture ignites by itself,
 * and otherwise a premixed flamelet. They cover every Z, so they also stand in wherever the
 * counterflow flamelets do not reach. */
#include "base/error.h"
#include "numerics/mesh.h"
#include "tabulation/progress/front.h"
#include "tabulation/progress/manifold.h"

#include <stdlib.h>
#include <string.h>

/* No premixed flame is sought in a mixture that burns cooler than this [K], which saves time. The
 * hydrocarbons end near 1,570 K (Zabetakis, 1965). */
static const double COOLEST_FLAME = 1350;

/* A mixture ignites if its reactor gets this far by itself. */
static const double IGNITED = 1 - 0.4;

/* A spray's last level has this part of the carrier that it could hold. With all of an inert one it
 * would have nothing to burn, and so no time to interpolate to. */
static const double LAST_LEVEL = 1 - 0.05;

enum { STEPS_A_BLOCK = 1024 };

static double most_carrier(const sf_manifold *at, double Z) {
    return sf_max(Z, 0) < at->Z_carrier ? sf_max(Z, 0) / at->Z_carrier : 1;
}

/* The mass of evaporated liquid that takes the mixed gas to Z. */
static double vapour_in(const sf_manifold *at, double carrier, double Z) {
    const double own = carrier * at->Z_carrier;
    return at->levels > 1 ? sf_clip((Z - own) / sf_max(at->Z_vapour - own, 1e-12), 0, 1) : 0;
}

void sf_manifold_mix(const sf_manifold *at, double level, double Z, sf_mixed_gas *gas,
                     double *scratch) {
    const sf_streams *streams = at->streams;
    const sf_chemistry *chemistry = streams->chemistry;
    const size_t count = at->mechanism->species_count;
    const double carrier = level * most_carrier(at, Z), vapour = vapour_in(at, carrier, Z);
    double enthalpy = sf_blend(streams->oxidiser.enthalpy, streams->carrier.enthalpy, carrier),
           coldest = sf_min(streams->oxidiser.T, streams->carrier.T);
    for (size_t k = 0; k < count; ++k) {
        gas->Y[k] = sf_blend(sf_blend(chemistry->oxidiser[k], chemistry->carrier[k], carrier),
                             sf_chemistry_in_liquid(streams, k), vapour);
    }
    if (vapour > 0) {
        /* Evaporation cannot cool the gas below the liquid that feeds it. */
        coldest = sf_min(coldest, streams->T_liquid);
        sf_mechanism_thermo(at->mechanism, streams->T_liquid, scratch, scratch + count);
        double liquid = -sf_liquid_value(&streams->liquid, SF_LATENT_HEAT, streams->T_liquid, NULL);
        for (size_t k = 0; k < count; ++k) {
            liquid += sf_chemistry_in_liquid(streams, k) * scratch[count + k];
        }
        enthalpy = sf_blend(enthalpy, liquid, vapour);
    }
    gas->T = sf_reactor_temperature(at->mechanism, enthalpy, gas->Y, coldest, scratch);
    gas->enthalpy = enthalpy;
}

double sf_manifold_unburnt(const sf_manifold *at, double s, double Z) {
    const double carrier =
        at->levels > 1 ? sf_min(s, most_carrier(at, Z)) : Z / sf_max(at->Z_carrier, 1e-12);
    return (1 - vapour_in(at, carrier, Z)) * sf_blend(at->in_oxidiser, at->in_carrier, carrier);
}

typedef struct {
    const sf_manifold *at;
    sf_arena arena;
    sf_mixed_gas fresh, burnt;
    double *Y, *scratch;
    double unburnt, reference;                    /* the weighted sums: at first, and its gain */
    double first[SF_ROW_SIZE], last[SF_ROW_SIZE]; /* the fresh and the burnt gas */
    bool ignites;
    sf_recorder recorder;
    size_t steps;
    double *history;
    const double *seed;
    double *grown; /* the seed that its own premixed flamelet gives */
    size_t grown_size;
} mixture;

static void sample(const mixture *work, const sf_reacting_gas *gas, double *row) {
    sf_manifold_sample(work->at, gas, row);
    sf_extra(work->at, row)[SF_ROW_PROGRESS] -= work->unburnt;
}

static bool keep_last(void *context, double time, const sf_reacting_gas *gas) {
    mixture *work = context;
    (void)time;
    sample(work, gas, work->last);
    return true;
}

/* Keeps each step of the reactor: its row, and then its time. */
static bool keep_step(void *context, double time, const sf_reacting_gas *gas) {
    mixture *work = context;
    const size_t width = work->at->width + 1;
    if (work->steps % STEPS_A_BLOCK == 0) {
        double *grown =
            realloc(work->history, (work->steps + STEPS_A_BLOCK) * width * sizeof *grown);
        work->history = grown ? grown : work->history;
        work->arena.failed |= !grown;
    }
    if (work->arena.failed) {
        return false;
    }
    double *row = memset(work->history + work->steps++ * width, 0, width * sizeof *row);
    sample(work, gas, row);
    row[width - 1] = time;
    work->reference =
        time == 0 ? 0 : sf_max(work->reference, sf_extra(work->at, row)[SF_ROW_PROGRESS]);
    return true;
}

static sf_status react(mixture *work, sf_error *error) {
    const sf_manifold *at = work->at;
    double T = work->fresh.T;
    memcpy(work->Y, work->fresh.Y, at->mechanism->species_count * sizeof *work->Y);
    SF_TRY(sf_reactor_integrate(at->mechanism, at->streams->pressure,
                                at->input->reactor == SF_CONSTANT_VOLUME, at->wait, &T, work->Y,
                                keep_step, work, error));
    if (work->arena.failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    memcpy(work->first, work->history, at->width * sizeof *work->first);
    return SF_OK;
}

/* Puts those steps on the line, once its reference is known. */
static void record_steps(mixture *work) {
    const size_t width = work->at->width;
    for (size_t i = 0; i < work->steps; ++i) {
        const double *row = work->history + i * (width + 1);
        sf_recorder_add(work->at, &work->recorder, row, row[width]);
        if (work->ignites && i + 1 == work->steps) {
            memcpy(work->last, row, width * sizeof *row);
        }
    }
}

static void burn_equivalent(mixture *work, double *gases) {
    const sf_streams *streams = work->at->streams;
    sf_mixture_react(&streams->mixture, 0, gases);
    for (size_t g = 0; g < streams->mixture.count; ++g) {
        for (size_t i = 0; i < sf_chemistry_parts(streams, g); ++i) {
            double fraction = 0;
            const size_t k = sf_chemistry_part(streams, g, i, &fraction);
            work->burnt.Y[k] = fraction * gases[g];
        }
    }
}

/* The equivalent of two unlike fuels has only their need of oxygen, so each burns for itself. */
static void burn_vapours(mixture *work, double *gases) {
    const sf_streams *streams = work->at->streams;
    const sf_chemistry *chemistry = streams->chemistry;
    const double part = sf_mixture_unburnt(&streams->mixture, gases) / gases[SF_FUEL];
    double *Y =
        memcpy(work->burnt.Y, work->fresh.Y, chemistry->mechanism.species_count * sizeof *Y);
    for (size_t c = 0; c < streams->liquids->count; ++c) {
        const double burnt = part * Y[chemistry->component[c]];
        Y[chemistry->component[c]] -= burnt;
        for (size_t g = SF_O2; g < streams->mixture.count; ++g) {
            double *own = Y + chemistry->species[g];
            *own = sf_max(*own + burnt * streams->liquids->part[c].yield[g], 0);
        }
    }
}

/* Burns the mixture completely, and then leaves it to react as long as any flamelet does. Its
 * enthalpy includes all the latent heat, even where that of the fresh gas cannot. */
static sf_status burn(mixture *work, sf_error *error) {
    const sf_manifold *at = work->at;
    const sf_streams *streams = at->streams;
    const size_t count = at->mechanism->species_count;
    double gases[SF_MOST_SPECIES];
    sf_mechanism_thermo(at->mechanism, work->fresh.T, work->scratch, work->scratch + count);
    sf_chemistry_equivalent(streams, work->fresh.Y, work->scratch + count, true, gases);
    (sf_blend_is_dual(&streams->blend) ? burn_vapours : burn_equivalent)(work, gases);
    work->burnt.T = sf_reactor_temperature(at->mechanism, work->fresh.enthalpy, work->burnt.Y,
                                           work->fresh.T, work->scratch);
    return sf_reactor_integrate(at->mechanism, streams->pressure, false, 1 / at->input->strainMin,
                                &work->burnt.T, work->burnt.Y, keep_last, work, error);
}

static double mean_rate(const sf_manifold *at, const double *rows, size_t k) {
    return (at->c[k + 1] - at->c[k]) / rows[k * at->width + at->time];
}

/* A host's species diffuse with the viscosity, and so must the progress. The speed of a flame goes
 * with the root of diffusivity times rate, so one factor on the rate restores it. */
static void match_speed(const sf_manifold *at, double mass_flux, double *rows) {
    sf_front_interval way[SF_FRONT_INTERVALS];
    size_t count = 0;
    for (size_t k = at->burnt; at->c[k] > SF_FRESH && count < SF_FRONT_INTERVALS;) {
        const double *row = rows + --k * at->width, mean = mean_rate(at, rows, k),
                     ratio = sf_rate_ratio(mean_rate(at, rows, k - 1), mean,
                                           mean_rate(at, rows, k + 1));
        way[count++] = (sf_front_interval){
            {k, at->c[k], at->c[k + 1], mean * sf_rate_shape(ratio, 0), log(ratio) / row[at->time]},
            {sf_extra(at, row)[SF_ROW_RHO_MU], sf_extra(at, row + at->width)[SF_ROW_RHO_MU]},
            0};
    }
    const double own = sf_front_mass_flux(way, count, mass_flux / 3, mass_flux * 3);
    for (size_t k = 0; k < at->burnt; ++k) {
        double *time = rows + k * at->width + at->time;
        *time = sf_min(*time * sf_square(own / mass_flux), SF_NEVER);
    }
}

/* Nodes that were not reached lie on the straight way to the burnt gas, and are never crossed. The
 * node of c = 1 is where the gas comes to rest, even if its progress has overshot on the way. */
static void complete(mixture *work) {
    const sf_manifold *at = work->at;
    double *rows = work->recorder.rows;
    sf_recorder_finish(at, &work->recorder);
    memcpy(rows, work->first, at->time * sizeof *rows);
    for (size_t k = 0; k < at->nodes; ++k) {
        double *row = rows + k * at->width;
        const double time = row[at->time];
        if (k > 0 && (row[0] == 0 || k >= at->burnt)) {
            const double *before = row - at->width,
                         part = k > at->burnt ? 0 : (at->c[k] - at->c[k - 1]) / (1 - at->c[k - 1]);
            for (size_t v = 0; v < at->width; ++v) {
                row[v] = sf_blend(before[v], work->last[v], part);
            }
        }
        row[at->time] = time > 0 && k < at->burnt ? time : SF_NEVER;
        sf_extra(at, row)[SF_ROW_PROGRESS] = at->c[k] * work->reference;
        sf_extra(at, row)[SF_ROW_LACK] = sf_max(at->c[k] - 1, 0) * work->reference;
    }
    /* The gas nears its rest exponentially, and so would stay in the last interval, with its
     * radicals. That is given the time of the one before, which is as wide. */
    double *last = rows + (at->burnt - 1) * at->width + at->time;
    *last = sf_min(*last, *(last - at->width));
}

static void sample_node(const mixture *work, const sf_node *node, double *row) {
    sample(work, &(sf_reacting_gas){node->gas.T, node->density, node->Y, node->h, node->production},
           row);
}

/* A rich flame may reform more fuel than the burnt gas that it stands against has. It then ends
 * where it has got furthest. */
static const sf_node *end_rich_flame(mixture *work, const sf_flame *flame) {
    const sf_node *end = flame->node + flame->points;
    double row[SF_ROW_SIZE];
    for (const sf_node *node = flame->node; node < flame->node + flame->points; ++node) {
        sample_node(work, node, row);
        if (sf_extra(work->at, row)[SF_ROW_PROGRESS] > work->reference) {
            work->recorder.reference = work->reference = sf_extra(work->at, row)[SF_ROW_PROGRESS];
            memcpy(work->last, row, work->at->width * sizeof *row);
            end = node + 1;
        }
    }
    return end;
}

static sf_status propagate(mixture *work, sf_error *error) {
    const sf_manifold *at = work->at;
    SF_SCOPED_FLAME sf_flame *flame = NULL;
    double mass_flux = 0, row[SF_ROW_SIZE];
    SF_TRY(sf_premixed_solve(at->input, at->streams, work->fresh, work->burnt, work->seed,
                             &work->arena, &flame, &mass_flux, error));
    work->grown = sf_arena_doubles(&work->arena, sf_premixed_seed_size(flame));
    if (work->grown) {
        work->grown_size = sf_premixed_seed_size(flame);
        sf_premixed_save(flame, work->grown);
    }
    const sf_node *end = flame->node + flame->points;
    if (sf_extra(at, work->first)[SF_ROW_Z] > at->table->scale.flame) {
        end = end_rich_flame(work, flame);
    }
    for (const sf_node *node = flame->node; node < end; ++node) {
        sample_node(work, node, row);
        sf_extra(at, row)[SF_ROW_RHO_MU] = node->density * node->viscosity;
        sf_recorder_add(at, &work->recorder, row, -1);
    }
    complete(work);
    if (mass_flux > 0) {
        match_speed(at, mass_flux, work->recorder.rows);
    }
    return SF_OK;
}

/* A premixed flamelet that fails leaves the reactor's trajectory, and its reason. */
static sf_status follow(mixture *work, sf_error *note, sf_error *error) {
    const sf_manifold *at = work->at;
    SF_TRY(burn(work, error));
    SF_TRY(react(work, error));
    const double burnt = sf_extra(at, work->last)[SF_ROW_PROGRESS];
    work->ignites = work->reference > sf_max(IGNITED * burnt, 1e-9);
    work->recorder.reference = work->reference = sf_max(work->ignites ? work->reference : burnt, 0);
    if (!work->ignites && work->burnt.T > sf_max(COOLEST_FLAME, work->fresh.T + 200)) {
        const sf_status status = propagate(work, note);
        if (status != SF_NOT_CONVERGED) {
            *error = *note;
            return status;
        }
    }
    record_steps(work);
    complete(work);
    return SF_OK;
}

/* The seed follows the line, in rows of its own. */
static sf_profiles *add_seed(const mixture *work, sf_profiles *made) {
    const size_t width = work->at->width, line = made->points * width;
    sf_profiles *whole =
        sf_profiles_create(made->points + (work->grown_size + width - 1) / width, width);
    if (whole) {
        const size_t points = whole->points;
        memcpy(whole, made, sf_profiles_size(made));
        memcpy(whole->row + line, work->grown, work->grown_size * sizeof(double));
        whole->points = points, whole->seed_width = work->grown_size;
    }
    free(made);
    return whole;
}

sf_profiles *sf_manifold_solve_mixture(const sf_manifold *at, size_t place,
                                       const sf_profiles *similar) {
    const size_t count = at->mechanism->species_count, level = place / at->Z.count,
                 index = place % at->Z.count;
    sf_profiles *made = sf_profiles_create(at->nodes, at->width);
    mixture work = {.at = at, .recorder = {.rows = made ? made->row : NULL}};
    work.seed = similar ? similar->row + at->nodes * at->width : NULL;
    double *room = sf_arena_doubles(&work.arena, 5 * count);
    if (made && room) {
        work.fresh.Y = room, work.burnt.Y = room + count, work.Y = room + 2 * count;
        work.scratch = room + 3 * count;
        sf_manifold_mix(at,
                        at->levels > 1 ? LAST_LEVEL * (double)level / (double)(at->levels - 1) : 1,
                        at->Z.at[index], &work.fresh, work.scratch);
        for (size_t k = 0; k < count; ++k) {
            work.unburnt += at->weight[k] * work.fresh.Y[k];
        }
        sf_error error = {"", ""};
        made->status = follow(&work, &made->note, &error);
        made->note = made->status == SF_OK ? made->note : error;
        made->burns = work.ignites;
        made->fall = work.recorder.fall * work.reference;
        made = work.grown ? add_seed(&work, made) : made;
    } else if (made) {
        made->status = SF_OUT_OF_MEMORY(&made->note);
    }
    free(work.history);
    sf_arena_free(&work.arena);
    return made;
}

void sf_manifold_homogeneous(const sf_manifold *at, double s, double Z, size_t node, double *row) {
    const double most = most_carrier(at, Z), top = (double)(at->levels - 1),
                 level = top / LAST_LEVEL * (s < most ? s / most : 1);
    const size_t i = sf_mesh_find(at->Z.count, at->Z.at, Z, 0),
                 j = (size_t)sf_min(level, sf_max(top - 1, 0));
    const double along = sf_clip((Z - at->Z.at[i]) / (at->Z.at[i + 1] - at->Z.at[i]), 0, 1),
                 across = level - (double)j;
    const sf_grid *grid = &at->table->grid;
    memset(row, 0, at->width * sizeof *row);
    for (size_t side = 0; side <= (at->levels > 1); ++side) {
        /* Along Z, a mixture's time counts by the progress that it can make. */
        double timed = 0, logarithm = 0;
        for (size_t end = 0; end < 2; ++end) {
            const double weight = end ? along : 1 - along,
                         *line = at->mixture[(j + side) * at->Z.count + i + end]->row,
                         *own = line + node * at->width,
                         say =
                             weight *
                             (sf_extra(at, line + at->burnt * at->width)[SF_ROW_PROGRESS] + 1e-20);
            for (size_t v = 0; v < at->width; ++v) {
                row[v] += v == at->time ? 0
                                        : (side ? across : 1 - across) * weight *
                                              sf_grid_stored(grid, v, own[v]);
            }
            logarithm += say * log(own[at->time]), timed += say;
        }
        row[at->time] += (side ? across : 1 - across) * logarithm / timed;
    }
    for (size_t v = 0; v < at->time; ++v) {
        row[v] = sf_grid_value(grid, v, row[v]);
    }
    row[at->time] = sf_min(exp(row[at->time]), SF_NEVER);
    sf_extra(at, row)[SF_ROW_PROGRESS] = sf_max(sf_extra(at, row)[SF_ROW_PROGRESS], 0);
}

bool sf_manifold_burns(const sf_manifold *at, double s, double Z) {
    double row[SF_ROW_SIZE];
    sf_manifold_homogeneous(at, s, Z, sf_mesh_find(at->nodes, at->c, 0.5, 0), row);
    return row[at->time] < at->wait && sf_extra(at, row)[SF_ROW_PROGRESS] > SF_LEAST_PROGRESS;
}

double sf_manifold_reach(const sf_manifold *at, double Z) {
    const double top = at->Z.at[at->Z.count - 1];
    size_t i = at->Z.count - 1;
    while (i > 0 && !sf_manifold_burns(at, 0, at->Z.at[i])) {
        --i;
    }
    const double burnt = sf_extra(at, at->mixture[i]->row + at->burnt * at->width)[SF_ROW_PROGRESS];
    const bool front = at->family->copies > 1 && at->streams->carrier.Y[SF_O2] > 0;
    return i == 0 || i + 1 == at->Z.count || Z < at->Z.at[i] || front
               ? 1e100
               : sf_max(burnt * (top - Z) / (top - at->Z.at[i]), 1e-12);
}

double sf_manifold_homogeneous_line(const sf_manifold *at, double s, double Z, double reference,
                                    double *line) {
    double *own = reference > 0 ? line + at->nodes * at->width : line;
    for (size_t k = 0; k < at->nodes; ++k) {
        sf_manifold_homogeneous(at, s, Z, k, own + k * at->width);
    }
    const double burnt = sf_extra(at, own + at->burnt * at->width)[SF_ROW_PROGRESS];
    for (size_t k = 0; k < at->nodes; ++k) {
        double *extra = sf_extra(at, own + k * at->width);
        extra[SF_ROW_RATE] = k < at->burnt ? burnt * mean_rate(at, own, k) : 0;
        extra[SF_ROW_S] = s;
    }
    if (reference > 0) {
        sf_line_resample(at, own, reference, line);
    }
    return burnt;
}
