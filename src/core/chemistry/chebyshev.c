/* Rate constants as Chebyshev series in 1/T and log p. */
#include "chemistry/builder.h"
#include "chemistry/kinetics.h"

#include <string.h>

#define REFUSE(...) SF_REFUSE_AT(builder->place, error, __VA_ARGS__)

static sf_status check(const sf_builder *builder, const double T[2], const double p[2], size_t rows,
                       size_t columns, const double *coefficients, sf_error *error) {
    SF_TRY(sf_builder_range(builder, "the lowest temperature", "Chebyshev", T[0], 1, 1e5, error));
    SF_TRY(sf_builder_range(builder, "the highest temperature", "Chebyshev", T[1], 1.01 * T[0], 1e6,
                            error));
    SF_TRY(sf_builder_range(builder, "the lowest pressure", "Chebyshev", p[0], 1e-30, 1e30, error));
    SF_TRY(sf_builder_range(builder, "the highest pressure", "Chebyshev", p[1], 1.01 * p[0], 1e40,
                            error));
    if (rows < 1 || rows > SF_MOST_CHEBYSHEV || columns < 1 || columns > SF_MOST_CHEBYSHEV) {
        return REFUSE("a Chebyshev series has %zu by %zu terms; allowed: 1 to %d each way", rows,
                      columns, SF_MOST_CHEBYSHEV);
    }
    for (size_t i = 0; i < rows * columns; ++i) {
        SF_TRY(sf_builder_range(builder, "a coefficient", "Chebyshev", coefficients[i], -1e4, 1e4,
                                error));
    }
    return SF_OK;
}

sf_status sf_builder_set_chebyshev(sf_builder *builder, const double T[2], const double p[2],
                                   size_t rows, size_t columns, const double *coefficients,
                                   sf_error *error) {
    sf_mechanism_reaction *reaction = NULL;
    SF_TRY(sf_builder_latest(builder, &reaction, error));
    SF_TRY(check(builder, T, p, rows, columns, coefficients, error));
    if (reaction->chebyshev || reaction->type == SF_THREE_BODY ||
        reaction->collider != builder->species_count || reaction->efficiency_count ||
        reaction->default_efficiency != 1 || reaction->has_rate[SF_RATE_LOW] ||
        reaction->broadening != SF_LINDEMANN || reaction->activated) {
        return REFUSE(
            "a Chebyshev series may come once, for a reaction with (+M) or no third body, "
            "and with no efficiencies or fall-off parameters");
    }
    const size_t size = rows * columns * sizeof *coefficients;
    sf_chebyshev *made = sf_arena_take(&builder->arena, 1, sizeof *made);
    double *copy = sf_arena_take(&builder->arena, size, 1);
    if (!made || !copy) {
        return SF_OUT_OF_MEMORY(error);
    }
    *made = (sf_chebyshev){{1 / T[0], 1 / T[1]},
                           {log(p[0]) + builder->log_pressure, log(p[1]) + builder->log_pressure},
                           rows,
                           columns,
                           memcpy(copy, coefficients, size)};
    reaction->chebyshev = made;
    reaction->type = SF_ELEMENTARY; /* (+M) only says that the pressure matters */
    return SF_OK;
}

/* Maps a range to [-1, 1]. Beyond it the series is used as it is. */
static double reduced(double value, const double range[2]) {
    return (2 * value - range[0] - range[1]) / (range[1] - range[0]);
}

/* Clenshaw's recurrence. */
static double series(size_t count, const double *coefficients, double x, double *slope) {
    double b[2] = {0, 0}, by_x[2] = {0, 0};
    for (size_t i = count - 1; i > 0; --i) {
        const double next = coefficients[i] + 2 * x * b[0] - b[1];
        const double next_by_x = 2 * b[0] + 2 * x * by_x[0] - by_x[1];
        b[1] = b[0];
        b[0] = next;
        by_x[1] = by_x[0];
        by_x[0] = next_by_x;
    }
    *slope = b[0] + x * by_x[0] - by_x[1];
    return coefficients[0] + x * b[0] - b[1];
}

double sf_log_chebyshev(const sf_chebyshev *fit, const sf_conditions *at, double *by_T) {
    const double pressure = reduced(at->log_p, fit->log_p);
    double row[SF_MOST_CHEBYSHEV] = {0}, slope = 0;
    for (size_t i = 0; i < fit->rows; ++i) {
        row[i] = series(fit->columns, fit->coefficient + i * fit->columns, pressure, &slope);
    }
    const double value = M_LN10 * series(fit->rows, row, reduced(at->per_T, fit->per_T), &slope);
    /* Far outside its range a series grows without bound, and the rate is held. */
    *by_T =
        fabs(value) < 1e3
            ? sf_clip(M_LN10 * slope * 2 * sf_square(at->per_T) / (fit->per_T[0] - fit->per_T[1]),
                      -1e6, 1e6)
            : 0;
    return sf_clip(value, -1e3, 1e3);
}
