/* Calls each sf_cells_* function of release 1.1.0 on seeded cells, and prints what it gives.
 * Usage: cells TABLE [SPECIES...], where the species are minor ones that the cells carry. */
#include <math.h>
#include <sprayflamelet.h>
#include <stdio.h>
#include <string.h>

enum { CELLS = 6, MOST = 20 };

static double draw(double low, double high) {
    static uint64_t seed = 7;
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * (double)(seed >> 11) * 0x1p-53;
}

static void print(const char *name, const double *values) {
    printf("%s", name);
    for (size_t i = 0; i < CELLS; ++i) {
        printf(" %.7g", values[i]);
    }
    printf("\n");
}

static const sf_table *table;
static size_t variables;
static double input[SF_MOST_AXES][CELLS], own[MOST][CELLS], wanted[MOST][CELLS], T[CELLS];
static const double *inputs[SF_MOST_AXES], *Y[MOST];
static double *target[MOST];

static void print_carried(const char *name, double *const *values) {
    printf("%s\n", name);
    for (size_t v = 1; v < variables; ++v) {
        if (Y[v]) {
            print(sf_table_variable_name(table, v), values[v]);
        }
    }
}

/* The cells lie between the streams, partly burnt. */
static void mix(int count, char **carried) {
    const bool hydrogen = sf_table_has_progress(table);
    for (size_t i = 0; i < CELLS; ++i) {
        const double share = draw(0.02, hydrogen ? 0.6 : 0.2), air = 1 - share,
                     fuel = hydrogen ? 0.08 * share : share,
                     burnt = hydrogen ? draw(0, 0.9) * fmin(fuel, 0.233 * air / 7.936) : 0,
                     part = draw(0.4, 0.9);
        const struct {
            const char *name;
            double value;
        } all[] = {{"H2", fuel - burnt},
                   {"C7H16", fuel * part},
                   {"C2H5OH", fuel * (1 - part)},
                   {"O2", 0.233 * air - 7.936 * burnt},
                   {"H2O", 8.936 * burnt},
                   {"CO2", 0},
                   {"N2", 0.767 * air + share - fuel}};
        for (size_t v = 1; v < variables; ++v) {
            for (size_t k = 0; k < sizeof all / sizeof *all; ++k) {
                if (strcmp(sf_table_variable_name(table, v), all[k].name) == 0) {
                    own[v][i] = all[k].value, Y[v] = own[v];
                }
            }
            for (int k = 0; k < count; ++k) {
                Y[v] = strcmp(sf_table_variable_name(table, v), carried[k]) == 0 ? own[v] : Y[v];
            }
            target[v] = wanted[v];
        }
        T[i] = 300 + 7e4 * burnt;
    }
    target[0] = wanted[0];
}

static void place(void) {
    double s[CELLS], squared[CELLS], nu[CELLS], eddy[CELLS], width[CELLS], frequency[CELLS],
        variance[CELLS], found[CELLS];
    for (size_t i = 0; i < CELLS; ++i) {
        squared[i] = draw(1e3, 1e5), nu[i] = draw(1e-5, 2e-4), eddy[i] = draw(0, 1e-3);
        width[i] = draw(1e-4, 1e-3);
    }
    sf_cells_mixture_fraction(table, CELLS, Y, input[SF_AXIS_Z]);
    print("Z", input[SF_AXIS_Z]);
    sf_cells_estimate_s(table, CELLS, Y, s);
    print("s", s);
    sf_cells_weight(CELLS, input[SF_AXIS_Z], s, found);
    print("weight", found);
    sf_cells_frequency_ras(CELLS, 2, eddy, width, NULL, frequency);
    print("RAS", frequency);
    sf_cells_frequency_ras(CELLS, 2, eddy, NULL, squared, frequency);
    print("strain", frequency);
    sf_cells_frequency_les(CELLS, 0.1, nu, eddy, width, frequency);
    print("LES", frequency);
    sf_cells_algebraic_variance(CELLS, squared, eddy, frequency, variance);
    print("variance", variance);
    sf_cells_evaporation_growth(table, CELLS, input[SF_AXIS_Z], Y, found);
    print("growth", found);
    sf_cells_controls(CELLS, s, squared, nu, frequency, variance, input[SF_AXIS_ZC],
                      input[SF_AXIS_CHI]);
    print("Zc", input[SF_AXIS_ZC]);
    print("chi", input[SF_AXIS_CHI]);
    for (size_t a = 0; a < sf_table_axes(table); ++a) {
        inputs[a] = input[a];
    }
}

static void progress(void) {
    double *enthalpy = input[sf_table_axis_index(table, "enthalpy")], step[CELLS], found[CELLS];
    sf_cells_enthalpy(table, CELLS, Y, T, enthalpy);
    print("enthalpy", enthalpy);
    sf_cells_estimate_progress(table, CELLS, inputs, Y, input[SF_AXIS_PROGRESS]);
    print("progress", input[SF_AXIS_PROGRESS]);
    sf_cells_advance(table, CELLS, inputs, NULL, found);
    print("lit", found);
    for (size_t i = 0; i < CELLS; ++i) {
        step[i] = exp(draw(-12, -7));
    }
    sf_cells_advance(table, CELLS, inputs, step, found);
    print("advanced", found);
    memcpy(input[SF_AXIS_PROGRESS], found, sizeof found);
}

static void react(void) {
    static double room[3][MOST][CELLS];
    double *change[MOST], *slope[MOST], *memory[MOST], heat[CELLS];
    for (size_t v = 0; v < variables; ++v) {
        change[v] = room[0][v], slope[v] = room[1][v], memory[v] = room[2][v];
    }
    const double *const *to = (const double *const *)target;
    for (int follow = 0; follow < 2; ++follow) {
        sf_cells_react(table, CELLS, Y, T, follow, to, change, heat);
        print_carried("step", change);
        print("heat", heat);
    }
    const sf_steady_history histories[] = {SF_STEADY_FRESH, SF_STEADY_RUNNING, SF_STEADY_RESUMED};
    for (size_t h = 0; h < 3; ++h) {
        sf_cells_react_steady(table, CELLS, Y, T, to, histories[h], memory, change, slope, heat);
        print_carried("steady", change);
        print_carried("slope", slope);
        print("heat", heat);
    }
}

int main(int argc, char **argv) {
    sf_table *read = NULL;
    if (argc < 2 || sf_table_read(argv[1], &read, NULL) != SF_OK) {
        return 1;
    }
    table = read, variables = sf_table_variables(table);
    mix(argc - 2, argv + 2);
    place();
    if (sf_table_has_progress(table)) {
        progress();
    }
    const sf_status status = sf_table_interpolate(table, CELLS, inputs, target, NULL, NULL);
    for (size_t v = 0; v < variables; ++v) {
        print(sf_table_variable_name(table, v), target[v]);
    }
    if (sf_table_has_progress(table)) {
        sf_cells_fit_target(table, CELLS, Y, target);
        print("fitted", target[sf_table_variable_index(table, "fuelLeft")]);
    }
    react();
    sf_table_destroy(read);
    return status != SF_OK;
}
