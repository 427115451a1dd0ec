#include "tabulation/progress/front.h"

#include "base/error.h"
#include "tabulation/enthalpy.h"
#include "tabulation/progress/rate.h"

#include <string.h>

/* With q = mu dc/dx, the equation is  q dq/dc = m q - rho mu rate.  From q = 0 in the burnt gas, it
 * must reach the fresh gas as q = m c. */
static bool too_slow(sf_front_interval *way, size_t count, double mass_flux) {
    enum { PARTS = 8 };
    double q = 0, c = 1;
    for (sf_front_interval *at = way; at < way + count; ++at) {
        const double step = (at->in.to - at->in.from) / PARTS, drift = 0.5 * mass_flux * step;
        c = at->in.from;
        for (int part = PARTS; part-- > 0;) {
            const double source = sf_interval_rate(&at->in, c + (part + 0.5) * step) *
                                  sf_blend(at->rho_mu[0], at->rho_mu[1], (part + 0.5) / PARTS);
            q = sqrt(sf_square(q - drift) + 2 * source * step) - drift;
        }
        at->flux = q;
    }
    return q > mass_flux * c;
}

double sf_front_mass_flux(sf_front_interval *way, size_t count, double low, double high) {
    while (high > 1.0001 * low) {
        const double middle = sqrt(low * high);
        *(too_slow(way, count, middle) ? &low : &high) = middle;
    }
    return low;
}

enum { SLOPES = 32 };

struct sf_fronts {
    sf_front front;
    bool ignites;
    float slope[SLOPES + 1]; /* dc/dx at even steps of c */
};

typedef struct {
    double density, viscosity, conduction; /* the last is lambda / c_p */
} gas;

static gas gas_at(const sf_trajectory *way, size_t node, double pressure) {
    const sf_table *table = way->table;
    const sf_mixture *mixture = &table->origin.streams.mixture;
    double values[SF_MOST_VARIABLES] = {0}, Y[SF_MOST_SPECIES];
    for (size_t v = 0; v < table->grid.variables; ++v) {
        values[v] = sf_layer_value(&table->grid, &way->line, 0, node, v);
    }
    sf_node_gases(table, values, Y);
    gas found = {.density = sf_mixture_density(mixture, Y, values[0], pressure)};
    sf_mixture_transport(mixture, Y, values[0], &found.viscosity, &found.conduction);
    found.conduction /= sf_mixture_heat_capacity(mixture, Y, values[0]);
    return found;
}

/* Whether the gas burns fast once it is half burnt, and does not get there by itself. */
static bool propagates(const sf_trajectory *way, double wait, bool *ignites) {
    double delay = 0, fastest = 0;
    for (size_t k = 0; sf_trajectory_c(way, k) < 1 - 1e-6; ++k) {
        const sf_progress_interval in = sf_trajectory_interval_at(way, k);
        const double rate = sf_interval_rate(&in, 0.5 * (in.from + in.to));
        delay += in.from < 0.5 ? (in.to - in.from) / sf_max(rate, 1 / SF_NEVER / SF_NEVER) : 0;
        fastest = in.to > 0.5 ? sf_max(fastest, rate) : 0;
    }
    *ignites = delay <= wait;
    return !*ignites && fastest * wait > SF_WAIT;
}

static void find_front(const sf_trajectory *way, double pressure, sf_fronts *made) {
    sf_front_interval all[SF_FRONT_INTERVALS];
    gas gases[SF_FRONT_INTERVALS + 1];
    size_t k = sf_trajectory_interval(way, 1 + 1e-6).index, count = 0;
    double scale = 0;
    for (gases[0] = gas_at(way, k, pressure);
         sf_trajectory_c(way, k) > SF_FRESH && count < SF_FRONT_INTERVALS; ++count) {
        const gas *burnt = gases + count, *fresh = burnt + 1;
        gases[count + 1] = gas_at(way, --k, pressure);
        all[count] = (sf_front_interval){
            sf_trajectory_interval_at(way, k),
            {fresh->density * fresh->viscosity, burnt->density * burnt->viscosity},
            0};
        scale = sf_max(scale, all[count].rho_mu[0] * all[count].in.rate / all[count].in.from);
    }
    if (scale == 0) {
        return;
    }
    /* No front is faster than that of the linear rate above its own (Kolmogorov and others). */
    const double flux = sf_front_mass_flux(all, count, 1e-3 * sqrt(scale), 4 * sqrt(scale));
    sf_front found = {.share = 1, .flux = flux, .speed = flux / gas_at(way, 0, pressure).density};
    double peak = 0, behind = 0;
    for (size_t j = 0, step = SLOPES; j < count; ++j) {
        const sf_progress_interval *in = &all[j].in;
        const double slope = sf_max(all[j].flux, 0) / gases[j + 1].viscosity;
        for (; (double)step / SLOPES >= in->from; --step) {
            made->slope[step] = (float)sf_blend(
                slope, behind, ((double)step / SLOPES - in->from) / (in->to - in->from));
        }
        found.steepness = sf_max(found.steepness, behind = slope);
        if (in->rate > peak) {
            peak = in->rate, found.per_length = flux / gases[j + 1].conduction;
        }
    }
    made->front = found;
}

/* The place of a line without dissipation among all such. */
static size_t place_of(const sf_grid *grid, size_t corner, size_t layers, size_t layer) {
    const size_t Z = grid->axis[SF_AXIS_Z].size;
    return (corner / (Z * grid->axis[SF_AXIS_CHI].size) * Z + corner % Z) * layers + layer;
}

sf_status sf_fronts_of_table(const sf_table *table, sf_arena *arena, sf_fronts **fronts,
                             sf_error *error) {
    const sf_grid *grid = &table->grid;
    const size_t corners = sf_grid_count(grid, SF_AXIS_PROGRESS),
                 nodes = grid->axis[SF_AXIS_PROGRESS].size,
                 layers = sf_grid_count(grid, grid->axes) / (corners * nodes),
                 pressure = sf_table_axis_index(table, "pressure");
    double strain = 10;
    const char *given = sf_table_setting(table, "strainMin");
    if (given) {
        sf_text_number(given, &strain);
    }
    sf_fronts *all =
        sf_arena_take(arena, corners * layers / grid->axis[SF_AXIS_CHI].size, sizeof *all);
    *fronts = NULL;
    if (!all) {
        return SF_OUT_OF_MEMORY(error);
    }
    sf_trajectory way = {table, grid->axis + SF_AXIS_PROGRESS,
                         .line = {.count = 1,
                                  .weight = {1},
                                  .part = {1},
                                  .stride = layers,
                                  .layers = 1,
                                  .layer_weight = {1}},
                         .burnt = 1};
    for (size_t line = 0; line < corners * layers; ++line) {
        const size_t corner = line / layers;
        way.line.node[0] = corner * nodes * layers, way.line.layer[0] = line % layers;
        sf_fronts *own = all + place_of(grid, corner, layers, line % layers);
        if (corner / grid->axis[SF_AXIS_Z].size % grid->axis[SF_AXIS_CHI].size == 0 &&
            propagates(&way, SF_WAIT / strain, &own->ignites)) {
            double inputs[SF_MOST_AXES];
            sf_grid_inputs(grid, way.line.node[0] + way.line.layer[0], inputs);
            find_front(&way,
                       pressure < grid->axes ? inputs[pressure] : table->origin.streams.pressure,
                       own);
            *fronts = all;
        }
    }
    return SF_OK;
}

sf_front sf_front_of_cell(const sf_table *table, const sf_fronts *fronts,
                          const double *const *inputs, size_t i, double c, double *slope) {
    const sf_grid *grid = &table->grid;
    const double *unstrained[SF_MOST_AXES];
    memcpy(unstrained, inputs, sizeof unstrained);
    unstrained[SF_AXIS_CHI] = NULL;
    sf_grid_line line;
    sf_grid_find_line(grid, SF_AXIS_PROGRESS, unstrained, i, &line);
    const size_t step = (size_t)sf_clip(c * SLOPES, 0, SLOPES - 1);
    sf_front sum = {0};
    double counted = 1e-30;
    *slope = 0;
    for (size_t k = 0; k < line.count; ++k) {
        const size_t corner = line.node[k] / (grid->axis[SF_AXIS_PROGRESS].size * line.stride);
        for (size_t l = 0; l < line.layers; ++l) {
            const sf_fronts *own = fronts + place_of(grid, corner, line.stride, line.layer[l]);
            const double weight = line.weight[k] * line.layer_weight[l];
            counted += own->ignites ? 0 : weight;
            sum.share += weight * own->front.share;
            sum.flux += weight * own->front.flux;
            sum.speed += weight * own->front.speed;
            sum.steepness += weight * own->front.steepness;
            sum.per_length += weight * own->front.per_length;
            *slope += weight *
                      sf_blend(own->slope[step], own->slope[step + 1], c * SLOPES - (double)step);
        }
    }
    /* A front slows down towards gas that cannot burn, but not towards gas that ignites. */
    *slope /= counted;
    return (sf_front){sum.share, sum.flux / counted, sum.speed / counted, sum.steepness / counted,
                      sum.per_length / counted};
}
