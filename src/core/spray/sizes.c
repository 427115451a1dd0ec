#include "spray/sizes.h"

#include "numerics/scalar.h"

/* Each class takes the Sauter diameter of its part of the mass, so the spray keeps its surface.
 * The classes at both ends are narrower: they light the flame, and they reach furthest. */
void sf_sizes_merge(size_t count, const sf_bin *bins, size_t classes, sf_sizes *sizes) {
    double total = 0;
    for (size_t i = 0; i < count; ++i) {
        total += bins[i].mass;
    }
    sizes->count = count < classes ? count : classes;
    for (size_t c = 0; c < sizes->count; ++c) {
        if (count <= classes) {
            sizes->diameter[c] = bins[c].diameter;
            sizes->fraction[c] = bins[c].mass / total;
            continue;
        }
        const double low = 0.5 - 0.5 * cos(M_PI * (double)c / (double)classes);
        const double high = 0.5 - 0.5 * cos(M_PI * (double)(c + 1) / (double)classes);
        double passed = 0, surface = 0;
        for (size_t i = 0; i < count; ++i) {
            const double after = passed + bins[i].mass / total;
            surface += sf_max(sf_min(after, high) - sf_max(passed, low), 0) / bins[i].diameter;
            passed = after;
        }
        sizes->fraction[c] = high - low;
        sizes->diameter[c] = (high - low) / surface;
    }
}

void sf_sizes_rosin_rammler(double size, double spread, double largest, size_t classes,
                            sf_sizes *sizes) {
    sf_bin bins[SF_MOST_BINS];
    const double top = sf_min(largest / size, pow(20, 1 / spread));
    double before = 0;
    for (size_t i = 0; i < SF_MOST_BINS; ++i) {
        const double below = -expm1(-pow(top * sf_square((double)(i + 1) / SF_MOST_BINS), spread));
        bins[i] =
            (sf_bin){size * top * sf_square(((double)i + 0.5) / SF_MOST_BINS), below - before};
        before = below;
    }
    sf_sizes_merge(SF_MOST_BINS, bins, classes, sizes);
}
