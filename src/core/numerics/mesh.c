#include "numerics/mesh.h"

#include "numerics/scalar.h"

void sf_mesh_interpolate(size_t count, const double *x, const double *values, size_t width,
                         size_t new_count, const double *new_x, double *new_values) {
    size_t i = 0;
    for (size_t j = 0; j < new_count; ++j) {
        i = sf_mesh_find(count, x, new_x[j], i);
        const double length = x[i + 1] - x[i];
        const double fraction = length > 0 ? sf_clip(new_x[j] - x[i], 0, length) / length : 1;
        for (size_t k = 0; k < width; ++k) {
            new_values[j * width + k] =
                (1 - fraction) * values[i * width + k] + fraction * values[(i + 1) * width + k];
        }
    }
}

void sf_mesh_monitor(size_t count, const double *x, const double *values, size_t stride,
                     double range, double slope, double curvature, double *density) {
    double previous = 0;
    for (size_t i = 0; i + 1 < count; ++i) {
        const double gradient =
            (values[(i + 1) * stride] - values[i * stride]) / (range * (x[i + 1] - x[i]));
        density[i] += slope * fabs(gradient);
        if (i > 0) {
            const double bend = sqrt(2 * fabs(gradient - previous) / (x[i + 1] - x[i - 1]));
            density[i - 1] += 0.5 * curvature * bend;
            density[i] += 0.5 * curvature * bend;
        }
        previous = gradient;
    }
}

/* The spacing 1/density at a node. It is linear between nodes, so the new mesh has no jumps. */
static double node_spacing(size_t count, const double *x, const double *density, size_t node) {
    if (node == 0 || node + 1 == count) {
        return 1 / density[node == 0 ? 0 : node - 1];
    }
    const double fraction = (x[node] - x[node - 1]) / (x[node + 1] - x[node - 1]);
    return sf_blend(1 / density[node - 1], 1 / density[node], fraction);
}

/* How many spacings fit into interval i; also the spacing at its start, and its slope. */
static double interval_content(size_t count, const double *x, const double *density, size_t i,
                               double *start, double *slope) {
    const double length = x[i + 1] - x[i];
    *start = node_spacing(count, x, density, i);
    *slope = (node_spacing(count, x, density, i + 1) - *start) / length;
    if (fabs(*slope) < 1e-12) {
        *slope = 1e-12;
    }
    return log1p(*slope * length / *start) / *slope;
}

void sf_mesh_distribute(size_t count, const double *x, double *density, double grading,
                        size_t new_count, double *new_x) {
    for (size_t i = 1; i + 1 < count; ++i) {
        const double reach = 0.5 * grading * (x[i + 1] - x[i - 1]);
        density[i] = sf_max(density[i], 1 / (1 / density[i - 1] + reach));
    }
    for (size_t i = count - 2; i > 0; --i) {
        const double reach = 0.5 * grading * (x[i + 1] - x[i - 1]);
        density[i - 1] = sf_max(density[i - 1], 1 / (1 / density[i] + reach));
    }
    double start = 0, slope = 0, total = 0, passed = 0;
    for (size_t i = 0; i + 1 < count; ++i) {
        total += interval_content(count, x, density, i, &start, &slope);
    }
    const double each = total / (double)(new_count - 1);
    size_t j = 1;
    for (size_t i = 0; i + 1 < count; ++i) {
        const double content = interval_content(count, x, density, i, &start, &slope);
        for (; j + 1 < new_count && (double)j * each <= passed + content; ++j) {
            new_x[j] = x[i] + start * expm1(slope * ((double)j * each - passed)) / slope;
        }
        passed += content;
    }
    new_x[0] = x[0];
    new_x[new_count - 1] = x[count - 1];
}

static double slope_at(size_t count, const double *x, const double *values, size_t stride,
                       size_t node) {
    const size_t before = node - (node > 0), after = node + (node + 1 < count);
    const double a = values[before * stride], own = values[node * stride],
                 b = values[after * stride];
    if (before == node || after == node) {
        return (b - a) / (x[after] - x[before]);
    }
    const double left = x[node] - x[before], right = x[after] - x[node];
    return sf_blend((own - a) / left, (b - own) / right, left / (left + right));
}

double sf_mesh_slope(size_t count, const double *x, const double *values, size_t node) {
    return slope_at(count, x, values, 1, node);
}

void sf_mesh_interpolate_cubic(size_t count, const double *x, const double *values, size_t width,
                               size_t new_count, const double *new_x, double *new_values) {
    for (size_t j = 0, i = 0; j < new_count; ++j) {
        i = sf_mesh_find(count, x, new_x[j], i);
        const double length = x[i + 1] - x[i], t = (new_x[j] - x[i]) / length;
        for (size_t k = 0; k < width; ++k) {
            const double a = values[i * width + k], b = values[(i + 1) * width + k],
                         start = length * slope_at(count, x, values + k, width, i),
                         end = length * slope_at(count, x, values + k, width, i + 1);
            const double cubic =
                a + t * (b - a + (1 - t) * sf_blend(start - (b - a), b - a - end, t));
            new_values[j * width + k] =
                sf_clip(cubic, sf_min(a, b), start > 0 && end < 0 ? HUGE_VAL : sf_max(a, b));
        }
    }
}

double sf_mesh_peak(size_t count, const double *x, const double *values) {
    size_t top = 0;
    for (size_t i = 1; i < count; ++i) {
        top = values[i] > values[top] ? i : top;
    }
    if (top == 0 || top + 1 == count) {
        return values[top];
    }
    const double fall = (values[top] - values[top - 1]) / (x[top] - x[top - 1]) +
                        (values[top] - values[top + 1]) / (x[top + 1] - x[top]);
    return values[top] + 0.25 * sf_square(sf_mesh_slope(count, x, values, top)) *
                             (x[top + 1] - x[top - 1]) / fall;
}
