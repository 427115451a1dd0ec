/* A whole CFD code in one dimension, with sf_model as its combustion model.
 *
 * The flame is the chambered diffusion flame: gas flows through a chamber at a constant mass flux,
 * between porous plates that hold the fuel stream's composition at x = 0 and air's at x = L. Each
 * field f obeys  rho df/dt + m df/dx = G d2f/dx2 + source.  Density, G and cp are constant here.
 *
 * Usage: diffusion_flame [STEP], with a time step in s, or without one for steady iterations.
 * It prints the flame as CSV, and the model's log to stderr. */
#include <math.h>
#include <sprayflamelet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The points are the cells, and then the faces on the two plates. */
enum { CELLS = 100, LEFT = CELLS, RIGHT, POINTS, MOST = 16, ITERATIONS = 100 };

static const double LENGTH = 0.01, DENSITY = 0.5, FLUX = 0.01, DIFFUSIVITY = 5e-5; /* SI */
static const double HEAT_CAPACITY = 1400, T_PLATES = 350, END = 4, DX = LENGTH / CELLS;

typedef struct {
    double inertia; /* rho / step */
    size_t variables;
    double T[POINTS], Y[MOST][POINTS], field[MOST][POINTS];
    const double *assembled;
} chamber;

/* ---- The host's own discretisation: central differences, and implicit Euler steps ---- */

/* The coefficient of a cell's neighbour, in kg/m3/s. A plate is half a cell away. */
static double neighbour(size_t i, int side) {
    const bool plate = side < 0 ? i == 0 : i == CELLS - 1;
    return (plate ? 2 : 1) * (DIFFUSIVITY / DX - side * FLUX / 2) / DX;
}

static double diagonal(const chamber *at, size_t i) {
    return at->inertia + neighbour(i, -1) + neighbour(i, 1);
}

static double before(const double *f, size_t i) { return f[i == 0 ? LEFT : i - 1]; }
static double after(const double *f, size_t i) { return f[i == CELLS - 1 ? RIGHT : i + 1]; }

/* The rate of transport into a cell. */
static double transport(const double *f, size_t i) {
    return neighbour(i, -1) * (before(f, i) - f[i]) + neighbour(i, 1) * (after(f, i) - f[i]);
}

/* One step of f, by Thomas's algorithm. `sink` may be NULL. */
static void advance(const chamber *at, const double *source, const double *sink, double *f) {
    double upper[CELLS];
    for (size_t i = 0; i < CELLS; ++i) {
        const double lower = neighbour(i, -1), pivot = diagonal(at, i) + (sink ? sink[i] : 0) -
                                                       (i ? lower * upper[i - 1] : 0);
        upper[i] = neighbour(i, 1) / pivot;
        f[i] = (at->inertia * f[i] + source[i] + lower * before(f, i)) / pivot;
    }
    for (size_t i = CELLS; i-- > 0;) {
        f[i] += upper[i] * after(f, i);
    }
}

/* What enters through a plate, per m2. */
static double entering(const double *f, size_t face) {
    return (face == LEFT ? FLUX : -FLUX) * f[face] +
           2 * DIFFUSIVITY / DX * (f[face] - f[face == LEFT ? 0 : CELLS - 1]);
}

/* ---- The functions of sf_host ---- */

static void count(void *context, size_t *cells, size_t *points) {
    (void)context;
    *cells = CELLS, *points = POINTS;
}

static double slope(const double *f, size_t point) {
    const size_t i = point == LEFT ? 0 : point == RIGHT ? CELLS - 1 : point;
    return (after(f, i) - before(f, i)) / ((i == 0 || i == CELLS - 1 ? 1.5 : 2) * DX);
}

static double value_of(const chamber *at, sf_quantity quantity, size_t index, size_t i) {
    switch (quantity) {
    case SF_GET_VOLUME:
        return DX;
    case SF_GET_POSITION:
        return index == 0 ? ((double)i + 0.5) * DX : 0;
    case SF_GET_INLET:
        return i < CELLS ? SF_NO_INLET : SF_INLET;
    case SF_GET_DENSITY:
        return DENSITY;
    case SF_GET_TEMPERATURE:
        return at->T[i];
    case SF_GET_PRESSURE:
        return 101325;
    case SF_GET_ENERGY:
        return HEAT_CAPACITY * at->T[i];
    case SF_GET_SPECIES:
    case SF_GET_INFLOW:
        return at->Y[index][i];
    case SF_GET_VISCOSITY:
        return DIFFUSIVITY;
    case SF_GET_FIELD:
    case SF_GET_START:
        return at->field[index][i];
    case SF_GET_GRADIENT_SQUARED:
        return pow(slope(at->field[index], i), 2);
    case SF_GET_INERTIA:
        return at->inertia;
    case SF_GET_DIAGONAL:
    case SF_GET_SPECIES_DIAGONAL:
        return diagonal(at, i);
    case SF_GET_RESIDUAL:
        return i < CELLS ? transport(at->assembled, i) : 0;
    default: /* there are no eddies and no droplets */
        return 0;
    }
}

static void get(void *context, sf_quantity quantity, size_t index, double *values) {
    for (size_t i = 0; i < POINTS; ++i) {
        values[i] = value_of(context, quantity, index, i);
    }
}

static bool stored(void *context, size_t field) {
    (void)context, (void)field;
    return false;
}

static void set(void *context, size_t field, const double *values, bool afresh) {
    (void)afresh;
    memcpy(((chamber *)context)->field[field], values, POINTS * sizeof *values);
}

/* Without droplets the weight is constant, and drops out. */
static void assemble(void *context, size_t field, const double *inflow, const double *weight) {
    (void)weight;
    chamber *at = context;
    at->assembled = at->field[field];
    for (size_t face = LEFT; inflow && face < POINTS; ++face) {
        at->field[field][face] = inflow[face];
    }
}

static void solve(void *context, size_t field, const double *source, const double *sink) {
    advance(context, source, sink, ((chamber *)context)->field[field]);
}

static void predict(void *context, const double *const *source, double *const *Y) {
    const chamber *at = context;
    for (size_t v = 1; v < at->variables; ++v) {
        advance(at, source[v], NULL, memcpy(Y[v], at->Y[v], sizeof at->Y[v]));
    }
}

static void multiply(void *context, const double *x, double *source) {
    double change[POINTS] = {0};
    memcpy(change, x, CELLS * sizeof *x);
    for (size_t i = 0; i < CELLS; ++i) {
        source[i] = ((const chamber *)context)->inertia * change[i] - transport(change, i);
    }
}

static void divide(void *context, const double *source, const double *sink, double *x) {
    advance(context, source, sink, memset(x, 0, POINTS * sizeof *x));
}

static void say(void *context, bool warning, const char *text) {
    (void)context;
    fprintf(stderr, "%s%s\n", warning ? "Warning: " : "", text);
}

/* ---- The run ---- */

static void fill(const sf_table *table, chamber *at) {
    at->variables = sf_table_variables(table);
    const size_t fuel = sf_table_variable_index(table, "CH3OH"),
                 oxygen = sf_table_variable_index(table, "O2"),
                 nitrogen = sf_table_variable_index(table, "N2");
    for (size_t i = 0; i < POINTS; ++i) {
        at->T[i] = T_PLATES;
        at->Y[fuel][i] = i == LEFT ? 0.3 : 0;
        at->Y[oxygen][i] = i == LEFT ? 0 : 0.233;
        at->Y[nitrogen][i] = 1 - at->Y[fuel][i] - at->Y[oxygen][i];
    }
}

static sf_status account(sf_model *model, const chamber *at, double step, sf_error *error) {
    double species[2][MOST];
    sf_flow flows[2];
    for (size_t k = 0; k < 2; ++k) {
        for (size_t v = 1; v < at->variables; ++v) {
            species[k][v] = entering(at->Y[v], LEFT + k);
        }
        flows[k] = (sf_flow){"patch", k ? "air" : "fuel", k ? -FLUX : FLUX,
                             HEAT_CAPACITY * entering(at->T, LEFT + k), species[k]};
    }
    return sf_model_account(model, flows, 2, step, error);
}

static sf_status run(sf_model *model, chamber *at, double step, sf_error *error) {
    double rates[MOST][CELLS] = {{0}}, *source[MOST], heat[CELLS];
    for (size_t v = 0; v < MOST; ++v) {
        source[v] = rates[v];
    }
    const long steps = step > 0 ? lround(END / step) : ITERATIONS;
    const double tick = step > 0 ? step : 1;
    sf_status status = sf_model_open_audit(model, error);
    for (long n = 1; !status && n <= steps; ++n) {
        const sf_step now = {n, (double)n * tick, tick, (double)steps * tick, true, 1, 1};
        status = sf_model_step(model, &now, source, heat, error);
        if (!status) {
            for (size_t v = 1; v < at->variables; ++v) {
                advance(at, source[v], NULL, at->Y[v]);
            }
            for (size_t i = 0; i < CELLS; ++i) {
                heat[i] /= HEAT_CAPACITY;
            }
            advance(at, heat, NULL, at->T);
            status = account(model, at, tick, error);
        }
    }
    const char *json = NULL;
    return status ? status : sf_model_report(model, (double)steps * tick, &json, error);
}

static void print(const sf_table *table, const sf_model *model, const chamber *at) {
    printf("x,T");
    for (size_t v = 1; v < at->variables; ++v) {
        printf(",%s", sf_table_variable_name(table, v));
    }
    for (size_t k = 0; sf_model_field(model, k); ++k) {
        printf(",%s", sf_model_field(model, k)->name);
    }
    for (size_t i = 0; i < CELLS; ++i) {
        printf("\n%g,%.9g", ((double)i + 0.5) * DX, at->T[i]);
        for (size_t v = 1; v < at->variables; ++v) {
            printf(",%.9g", at->Y[v][i]);
        }
        for (size_t k = 0; sf_model_field(model, k); ++k) {
            printf(",%.9g", at->field[k][i]);
        }
    }
    printf("\n");
}

static sf_status choose(sf_settings **settings, sf_error *error) {
    static const char *const entries[][2] = {{"fuel", "methanol"},
                                             {"fuelStream", "CH3OH:0.3,N2:0.7"},
                                             {"oxidiser", "O2:0.233,N2:0.767"},
                                             {"TFuel", "350"},
                                             {"TOxidiser", "350"},
                                             {"loading", "0"},
                                             {"variance", "none"}};
    sf_status status = sf_settings_create(settings, error);
    for (size_t i = 0; !status && i < sizeof entries / sizeof *entries; ++i) {
        status = sf_settings_set(*settings, entries[i][0], entries[i][1], error);
    }
    return status;
}

int main(int argc, char **argv) {
    char *rest = "";
    const double step = argc > 1 ? strtod(argv[1], &rest) : 0;
    if (argc > 2 || *rest || (argc > 1 && !(step >= 1e-6 && step <= END))) {
        fprintf(stderr, "STEP is '%s'; allowed: one number from 1e-6 to %g\n", argv[1], END);
        return 2;
    }
    static chamber at;
    at.inertia = step > 0 ? DENSITY / step : 0;
    bool carried[MOST];
    memset(carried, true, sizeof carried);
    const sf_host host = {.context = &at,
                          .stepping = step > 0 ? SF_TIME_STEPS : SF_STEADY,
                          .carried = carried,
                          .count = count,
                          .get = get,
                          .stored = stored,
                          .set = set,
                          .assemble = assemble,
                          .solve = solve,
                          .predict = predict,
                          .multiply = multiply,
                          .divide = divide,
                          .say = say};
    sf_settings *settings = NULL;
    sf_table *table = NULL;
    sf_model *model = NULL;
    sf_error error;
    bool failed = choose(&settings, &error) ||
                  sf_table_build(settings, 0, NULL, NULL, &table, &error) ||
                  sf_model_create(table, settings, &host, &model, &error);
    if (!failed) {
        fill(table, &at);
        failed = run(model, &at, step, &error);
    }
    if (failed) {
        fprintf(stderr, "%s\n", error.message);
    } else {
        print(table, model, &at);
    }
    sf_model_destroy(model);
    sf_table_destroy(table);
    sf_settings_destroy(settings);
    return failed;
}
