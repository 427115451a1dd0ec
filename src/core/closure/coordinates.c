/* What a CFD code needs in each cell, before the look-up. docs/coupling.md derives it. */
#include "closure/closure.h"
#include "numerics/mesh.h"

void sf_global_mixture_fraction(const sf_table *table, size_t count, const double *const *Y,
                                double *Z) {
    const sf_origin *origin = &table->origin;
    for (size_t i = 0; i < count; ++i) {
        Z[i] = sf_Z_of(table->scale, Y[SF_FUEL + 1][i], Y[SF_O2 + 1][i]);
    }
    for (size_t e = 0; e < origin->minors; ++e) {
        const double *carried = Y[1 + origin->streams.mixture.count + e],
                     *equivalent = origin->minor[e].equivalent;
        const double weight =
            sf_Z_of(table->scale, equivalent[SF_FUEL], equivalent[SF_O2]) - table->scale.flame;
        for (size_t i = 0; carried && i < count; ++i) {
            Z[i] += weight * carried[i];
        }
    }
}

/* From Z to the least s at which the nominal laminar flamelet has it, or else its greatest Z.
 * Neighbouring cells are alike, so each search starts where the last one ended. */
static void follow_lean_branch(const sf_table *table, size_t count, double *values) {
    const sf_axis_nodes *s = &table->grid.axis[SF_AXIS_ZC];
    const size_t chi = table->grid.axis[SF_AXIS_CHI].size,
                 stride = table->grid.axis[SF_AXIS_VARIANCE].size * chi;
    const double *nominal =
        table->grid.field[SF_AXIS_Z][SF_NOMINAL] + chi / (table->extinction > 0 ? 4 : 2);
    double Z[SF_LONGEST_AXIS] = {nominal[0]};
    size_t rising = 1, at = 0;
    for (; rising < s->size && nominal[rising * stride] > Z[rising - 1] + 1e-100; ++rising) {
        Z[rising] = nominal[rising * stride];
    }
    for (size_t i = 0; i < count; ++i) {
        const double own = sf_clip(values[i], Z[0], Z[rising - 1]);
        at = sf_mesh_find(rising, Z, own, at);
        values[i] = rising < 2 ? 0
                               : sf_blend(s->node[at], s->node[at + 1],
                                          (own - Z[at]) / (Z[at + 1] - Z[at]));
    }
}

/* One gas of the cells, with each minor species that they carry as its equivalent. */
static double equivalent(const sf_origin *origin, const double *const *Y, size_t g, size_t cell) {
    double sum = Y[g + 1][cell];
    for (size_t e = 0; e < origin->minors; ++e) {
        const double *minor = Y[1 + origin->streams.mixture.count + e];
        sum += minor ? minor[cell] * origin->minor[e].equivalent[g] : 0;
    }
    return sum;
}

/* The carrier's fraction of the gas that is not evaporated liquid, from the fuel and oxygen that
 * the cell would hold if nothing had burnt. 0 if the carrier cannot be told from the oxidiser. */
static double carrier_fraction(const sf_streams *streams, double *Y) {
    const sf_mixture *mixture = &streams->mixture;
    sf_stream carrier = streams->carrier, oxidiser = streams->oxidiser;
    sf_mixture_react(mixture, 1, Y);
    sf_mixture_react(mixture, 1, carrier.Y);
    sf_mixture_react(mixture, 1, oxidiser.Y);
    const double ratio = Y[SF_O2] / sf_max(1 - Y[SF_FUEL], 1e-12);
    const double lean = oxidiser.Y[SF_O2] - ratio * (1 - oxidiser.Y[SF_FUEL]);
    const double rich = ratio * (1 - carrier.Y[SF_FUEL]) - carrier.Y[SF_O2];
    return lean + rich > 0.05 * oxidiser.Y[SF_O2] ? sf_clip(lean / (lean + rich), 0, 1) : 0;
}

void sf_global_estimate_s(const sf_table *table, size_t count, const double *const *Y, double *s) {
    sf_global_mixture_fraction(table, count, Y, s);
    follow_lean_branch(table, count, s);
    for (size_t i = 0; table->grid.axis[SF_AXIS_Z].size > 1 && i < count; ++i) {
        double own[SF_MOST_SPECIES] = {0};
        for (size_t g = 0; g < table->origin.streams.mixture.count; ++g) {
            own[g] = equivalent(&table->origin, Y, g, i);
        }
        s[i] = sf_max(s[i], carrier_fraction(&table->origin.streams, own));
    }
}

/* The streams may bring products of their own, in proportion to Z. */
void sf_global_burnt(const sf_table *table, size_t count, const double *const *Y, double *fuel) {
    const sf_streams *streams = &table->origin.streams;
    const size_t product = sf_mixture_main_product(&streams->mixture);
    const double per_Z = 1 / sf_max(sf_Z_of(table->scale, streams->carrier.Y[SF_FUEL],
                                            streams->carrier.Y[SF_O2]),
                                    1e-9),
                 per_product = 1 / sf_max(streams->mixture.yield[product], 1e-9);
    sf_global_mixture_fraction(table, count, Y, fuel);
    for (size_t i = 0; i < count; ++i) {
        const double brought = sf_blend(streams->oxidiser.Y[product], streams->carrier.Y[product],
                                        sf_clip(fuel[i] * per_Z, 0, 1));
        fuel[i] = sf_max(equivalent(&table->origin, Y, product, i) - brought, 0) * per_product;
    }
}

void sf_global_unburnt(const sf_table *table, size_t count, const double *const *Y, double *fuel) {
    const sf_origin *origin = &table->origin;
    for (size_t i = 0; i < count; ++i) {
        const double own[] = {equivalent(origin, Y, SF_FUEL, i), equivalent(origin, Y, SF_O2, i)};
        fuel[i] = sf_max(sf_mixture_unburnt(&origin->streams.mixture, own), 0);
    }
}

void sf_cells_weight(size_t count, const double *Z, const double *s, double *weight) {
    for (size_t i = 0; i < count; ++i) {
        weight[i] = (sf_max(Z[i], 0) + 1e-9) / (sf_max(s[i], 0) + 1e-8);
    }
}
