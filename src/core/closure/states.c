/* A table's states as people ask for them: by named inputs, with defaults for the rest, and with
 * the rates that a solver finds along the axis of progress. */
#include "base/error.h"
#include "closure/trajectory.h"
#include "flamelet/result.h"

#include <string.h>

/* Other ways to give Z_C, chi and the progress. They follow the axes. */
enum { S = SF_MOST_AXES, CHI_Z, CHI_NODE, C, INPUTS };
static const char *const other_names[] = {"s", "chiZ", "chiNode", "c"};

/* The Z of a gaseous table is met to this, which is about the rounding of its values. */
static const double Z_ROUNDING = 3e-7;
enum { MOST_Z_PASSES = 20, CHI_PASSES = 6 };

static const struct {
    unsigned bit;
    const char *text;
} limits[] = {
    {SF_OUTSIDE_CHI_LOW, "chi is below that of any flamelet"},
    {SF_OUTSIDE_CHI_HIGH, "chi is above that of any flamelet"},
    {SF_OUTSIDE_Z_LOW, "Z is below that of any flamelet"},
    {SF_OUTSIDE_Z_HIGH, "Z is above that of any flamelet"},
    {SF_OUTSIDE_OTHER, "an input is beyond the range of its axis"},
    {SF_OUTSIDE_VARIANCE,
     "the variance is above the table's, which is s (1 - s) with s = sqrt(1 - Zc), or 0"}};

typedef struct {
    const sf_table *table;
    size_t count;
    bool gaseous, progress;
    const double *given[INPUTS];
    double *input[INPUTS];              /* as the result has them */
    const double *placed[SF_MOST_AXES]; /* those of the look-up */
    double *value[SF_MOST_VARIABLES];
    unsigned char *outside;
    /* The coordinates of chi that burning and extinguished states may have; which of the two each
     * cell is taken for; and whether it asks for more than that range. */
    double range[2][2];
    bool *extinguished, *beyond;
} query;

/* NULL if this table has no such input. */
static const char *input_name(const query *of, size_t index) {
    const bool lacking = (index == C && !of->progress) || (index == CHI_Z && !of->gaseous);
    return index < S ? sf_table_axis_name(of->table, index)
           : lacking ? NULL
                     : other_names[index - S];
}

static sf_status accept(query *of, const char *name, const double *values, sf_error *error) {
    char all[SF_MOST_AXES * SF_NAME_SIZE] = "";
    size_t index = INPUTS;
    for (size_t k = 0; k < INPUTS; ++k) {
        if (input_name(of, k)) {
            index = index == INPUTS && strcmp(input_name(of, k), name) == 0 ? k : index;
            sf_text_append(all, sizeof all, "%s%s", k ? ", " : "", input_name(of, k));
        }
    }
    if (index == INPUTS) {
        return SF_REFUSE(error, name, "this table has no input '%.200s'; allowed: %s", name, all);
    }
    const double least = index <= SF_AXIS_Z || index >= S ? 0 : -1e30,
                 most = index == SF_AXIS_ZC || index == S ? 1
                        : index == SF_AXIS_VARIANCE       ? 0.25
                        : index == CHI_NODE ? (double)of->table->grid.axis[SF_AXIS_CHI].size - 1
                                            : 1e30;
    for (size_t i = 0; i < of->count; ++i) {
        if (!isfinite(values[i]) || values[i] < least || values[i] > most) {
            return SF_REFUSE(error, name, "%s is %g; allowed: a number from %g to %g", name,
                             values[i], least, most);
        }
    }
    of->given[index] = values;
    return SF_OK;
}

static sf_status check_choice(const query *of, sf_error *error) {
    static const size_t rivals[][2] = {{SF_AXIS_ZC, S},
                                       {SF_AXIS_CHI, CHI_Z},
                                       {SF_AXIS_CHI, CHI_NODE},
                                       {CHI_Z, CHI_NODE},
                                       {SF_AXIS_PROGRESS, C}};
    for (size_t r = 0; r < sizeof rivals / sizeof *rivals; ++r) {
        if (of->given[rivals[r][0]] && of->given[rivals[r][1]]) {
            return SF_REFUSE(error, input_name(of, rivals[r][1]),
                             "both %s and %s are given; only one of them is allowed",
                             input_name(of, rivals[r][0]), input_name(of, rivals[r][1]));
        }
    }
    if (of->given[SF_AXIS_ZC] || of->given[S] || (of->gaseous && of->given[SF_AXIS_Z])) {
        return SF_OK;
    }
    return SF_REFUSE(error, "Zc", "Zc is missing; allowed: Zc, or s = sqrt(1 - Zc)%s",
                     of->gaseous
                         ? ", or Z"
                         : ". Z cannot stand for it in a table with droplets, where Z rises "
                           "and falls across a flamelet");
}

static double Z_of_state(const query *of, size_t i) {
    const size_t *variable = of->table->schema.of;
    return sf_Z_of(of->table->scale, of->value[variable[SF_FUEL_LEFT]][i],
                   of->value[variable[SF_OXYGEN_LEFT]][i]);
}

/* The input of cell i at which axis `a` has the coordinate u. The axes before it are placed. */
static double input_at(const query *of, size_t a, size_t i, double u) {
    return sf_grid_input_at(&of->table->grid, a, of->placed, i, u);
}

/* Since Z_C = 1 - s^2,  chi = chiZ (2 s / (dZ/ds))^2.  That slope may depend on chi. */
static void place_chi(query *of, size_t i) {
    const sf_axis_nodes *axis = of->table->grid.axis + SF_AXIS_CHI;
    const double s = of->input[S][i], unit = input_at(of, SF_AXIS_CHI, i, 0);
    /* With a progress axis, the first node is that of no dissipation. */
    const double place = of->given[CHI_NODE] ? of->given[CHI_NODE][i] : of->progress;
    const size_t node = (size_t)sf_min(place, (double)axis->size - 1),
                 next = node + (node + 1 < axis->size);
    double chi =
        of->given[SF_AXIS_CHI]
            ? of->given[SF_AXIS_CHI][i]
            : unit * exp(sf_blend(axis->node[node], axis->node[next], place - (double)node));
    const double *range = of->range[of->extinguished[i]];
    double u = log((chi + 1e-100) / (unit + 1e-100));
    for (int pass = 0; of->gaseous && pass < (of->given[CHI_Z] ? CHI_PASSES : 1); ++pass) {
        const double ratio =
            sf_square(2 * s / sf_slope_of_Z(&of->table->grid, s, sf_clip(u, range[0], range[1])));
        if (of->given[CHI_Z]) {
            chi = of->given[CHI_Z][i] * ratio;
            u = log((chi + 1e-100) / (unit + 1e-100));
        } else {
            of->input[CHI_Z][i] = chi / (ratio + 1e-100);
        }
    }
    of->beyond[i] = u > range[1];
    of->input[SF_AXIS_CHI][i] =
        u < range[0] || u > range[1] ? unit * exp(sf_clip(u, range[0], range[1])) : chi;
}

/* With chi given, the progress has the default of sf_table_interpolate. */
static void place_progress(query *of, size_t i) {
    const double burnt = input_at(of, SF_AXIS_PROGRESS, i, 1),
                 c = of->given[C] ? of->given[C][i] : !of->given[SF_AXIS_CHI];
    const double *given = of->given[SF_AXIS_PROGRESS];
    of->input[SF_AXIS_PROGRESS][i] = given ? given[i] : c * burnt;
    of->input[C][i] = given ? given[i] / sf_max(burnt, 1e-20) : c;
}

/* From s, which the result holds, to all the variables. */
static sf_status look_up(query *of, sf_error *error) {
    for (size_t i = 0; i < of->count; ++i) {
        of->input[SF_AXIS_ZC][i] =
            of->given[SF_AXIS_ZC] ? of->given[SF_AXIS_ZC][i] : 1 - sf_square(of->input[S][i]);
        place_chi(of, i);
        if (of->progress) {
            place_progress(of, i);
        }
    }
    return sf_table_interpolate(of->table, of->count, of->placed, of->value, of->outside, error);
}

/* The states on both sides of the wanted Z, by how far they miss it, and which moved last. */
typedef struct {
    double s[2], miss[2];
    int side;
} bracket;

/* The Illinois form of regula falsi. Returns the next s. */
static double narrow(bracket *at, double s, double miss) {
    const int side = miss > 0;
    at->miss[!side] *= side == at->side ? 0.5 : 1;
    at->s[side] = s, at->miss[side] = miss, at->side = side;
    return sf_blend(at->s[0], at->s[1], at->miss[0] / (at->miss[0] - at->miss[1] - 1e-100));
}

/* Differential diffusion makes Z(s) differ from flamelet to flamelet, so s is corrected until the
 * state has the Z that was asked for. */
static sf_status match_Z(query *of, sf_error *error) {
    sf_lean_branch branch, *lean = &branch;
    sf_lean_branch_find(of->table, lean);
    SF_SCOPED_ARENA(arena);
    bracket *brackets = sf_arena_take(&arena, of->count + 1, sizeof *brackets);
    if (!brackets) {
        return SF_OUT_OF_MEMORY(error);
    }
    const sf_grid *grid = &of->table->grid;
    const double *Z = of->given[SF_AXIS_Z], least = lean->Z[0],
                 most = grid->field[SF_AXIS_Z][SF_NOMINAL][sf_grid_count(grid, SF_AXIS_Z) - 1];
    memcpy(of->input[S], Z, of->count * sizeof *Z);
    sf_lean_branch_invert(lean, of->count, of->input[S]);
    for (size_t i = 0; i < of->count; ++i) {
        const double wanted = sf_clip(Z[i], least, most);
        brackets[i] = (bracket){{0, 1}, {least - wanted, most - wanted}, -1};
    }
    bool met = false;
    for (int pass = 1; !met; ++pass) {
        SF_TRY(look_up(of, error));
        met = true;
        for (size_t i = 0; i < of->count; ++i) {
            const double miss = Z_of_state(of, i) - sf_clip(Z[i], least, most);
            of->outside[i] |= Z[i] > most + 1e-4 ? SF_OUTSIDE_Z_HIGH : 0;
            if (fabs(miss) > Z_ROUNDING && pass < MOST_Z_PASSES) {
                of->input[S][i] = narrow(brackets + i, of->input[S][i], miss);
                met = false;
            }
        }
    }
    return SF_OK;
}

static sf_status find_states(query *of, sf_error *error) {
    const double *Zc = of->given[SF_AXIS_ZC];
    for (size_t i = 0; Zc && i < of->count; ++i) {
        of->input[S][i] = sqrt(1 - Zc[i]);
    }
    sf_status (*const find)(query *, sf_error *) = Zc || of->given[S] ? look_up : match_Z;
    const sf_axis_nodes *chi = of->table->grid.axis + SF_AXIS_CHI;
    /* Z and its gradient jump at extinction, so a flame and cold gas may both fit. The flame is
     * tried first. */
    if (of->gaseous && !of->progress && of->table->extinction > 0 && chi->size > 1 &&
        (of->given[CHI_Z] || (find == match_Z && of->given[SF_AXIS_CHI]))) {
        const size_t last = sf_axis_locate(chi, log(of->table->extinction), &(double){0});
        of->range[0][1] = chi->node[last], of->range[1][0] = chi->node[last + 1];
    }
    SF_TRY(find(of, error));
    bool any = false;
    for (size_t i = 0; i < of->count; ++i) {
        any |= of->extinguished[i] = of->beyond[i];
    }
    return any ? find(of, error) : SF_OK;
}

/* dP/dt, and the heat release  -Q (d fuelLeft / dP) dP/dt,  as a cell without transport has them.
 */
static void add_rates(const query *of, sf_flamelet *states) {
    double *rate = sf_result_add_profile(states, "progressRate", "1/s"),
           *heat = sf_result_add_profile(states, "heatReleaseRate", "W/kg");
    sf_trajectory way;
    for (size_t i = 0; i < of->count; ++i) {
        sf_trajectory_find(of->table, of->placed, i, &way);
        const double c = sf_max(of->input[SF_AXIS_PROGRESS][i], 0) / way.burnt;
        const sf_progress_interval in = sf_trajectory_interval(&way, c);
        const double speed = sf_interval_rate(&in, c);
        rate[i] = speed * way.line.reference;
        if (speed > 0) {
            heat[i] = of->table->origin.streams.mixture.heat_of_combustion * speed *
                      (sf_trajectory_value(&way, in.index, SF_FUEL_LEFT) -
                       sf_trajectory_value(&way, in.index + 1, SF_FUEL_LEFT)) /
                      (in.to - in.from);
        }
    }
}

static void finish(query *of, sf_flamelet *states) {
    const double *Z = of->given[SF_AXIS_Z];
    const bool idle = of->gaseous && Z && (of->given[SF_AXIS_ZC] || of->given[S]);
    /* What was chosen here lies on the table, whatever rounding says. */
    const unsigned chosen =
        of->given[SF_AXIS_CHI] || of->given[CHI_Z] ? 0 : SF_OUTSIDE_CHI_LOW | SF_OUTSIDE_CHI_HIGH;
    unsigned outside = 0;
    double miss = 0;
    for (size_t i = 0; i < of->count; ++i) {
        if (of->gaseous || !Z) {
            of->input[SF_AXIS_Z][i] = sf_max(Z_of_state(of, i), 0);
        }
        miss = sf_max(miss, Z && !(of->outside[i] & SF_OUTSIDE_Z_HIGH)
                                ? fabs(Z[i] - of->input[SF_AXIS_Z][i])
                                : 0);
        outside |= of->outside[i] & ~chosen;
    }
    for (size_t k = 0; k < sizeof limits / sizeof *limits; ++k) {
        if (outside & limits[k].bit) {
            sf_result_warn(states, "%s", limits[k].text);
        }
    }
    if (miss > 1e-3) {
        sf_result_warn(states, idle ? "Z does not go with Zc, which fixes it in a gaseous table"
                                    : "no state has this Z at this chi");
    }
}

/* The inputs, then the variables. An axis after the progress is listed only if it is given. */
static void add_columns(query *of, sf_flamelet *states) {
    const sf_grid *grid = &of->table->grid;
    for (size_t k = 0; k < INPUTS; ++k) {
        const bool chosen =
            k == SF_AXIS_ZC || k == SF_AXIS_CHI || (k == SF_AXIS_PROGRESS && of->progress);
        if (input_name(of, k) && k != CHI_NODE &&
            (k <= SF_AXIS_Z || k >= S || chosen || of->given[k])) {
            of->input[k] = sf_result_add_profile(states, input_name(of, k),
                                                 k < S        ? grid->declared[k].unit
                                                 : k == CHI_Z ? "1/s"
                                                              : "");
        }
        if (of->given[k] && of->input[k]) {
            memcpy(of->input[k], of->given[k], of->count * sizeof(double));
        }
        if (k < S) {
            of->placed[k] = chosen                          ? of->input[k]
                            : k == SF_AXIS_Z && of->gaseous ? NULL
                                                            : of->given[k];
        }
    }
    for (size_t v = 0; v < grid->variables; ++v) {
        of->value[v] = sf_result_add_species(states, grid->variable[v].name);
        states->profile[states->profile_count - 1].unit = grid->variable[v].unit;
    }
}

sf_status sf_table_states(const sf_table *table, size_t count, size_t inputs,
                          const char *const *names, const double *const *values,
                          sf_flamelet **states, sf_error *error) {
    *states = NULL;
    SF_SCOPED_ARENA(arena);
    query of = {.table = table,
                .count = count,
                .gaseous = table->grid.axis[SF_AXIS_Z].size == 1,
                .progress = sf_table_has_progress(table),
                .outside = sf_arena_take(&arena, count + 1, 1),
                .range = {{-1e100, 1e100}, {-1e100, 1e100}},
                .extinguished = sf_arena_take(&arena, count + 1, sizeof(bool)),
                .beyond = sf_arena_take(&arena, count + 1, sizeof(bool))};
    for (size_t k = 0; k < inputs; ++k) {
        SF_TRY(accept(&of, names[k], values[k], error));
    }
    SF_TRY(check_choice(&of, error));
    SF_TRY(arena.failed
               ? SF_OUT_OF_MEMORY(error)
               : sf_result_create(count, INPUTS + table->grid.variables + 2, states, error));
    add_columns(&of, *states);
    const sf_status status = find_states(&of, error);
    if (status != SF_OK) {
        sf_flamelet_destroy(*states);
        *states = NULL;
        return status;
    }
    if (of.progress) {
        add_rates(&of, *states);
    }
    finish(&of, *states);
    return SF_OK;
}
