/* Reaches the chemistry, which the library does not export, for tests/support/mechanisms.py.
 * Usage: chemistry_driver MECHANISM THERMO TRANSPORT [REPEATS], with "" for a file that is not
 * given. It reads states (p, T, Y) as doubles from standard input, and writes two lines about the
 * mechanism and then doubles for each state. With REPEATS, it prints timings instead.
 * The variable PHASE may name a phase. */
#include "chemistry/mechanism.h"

#include <fenv.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { PRODUCTION, JACOBIAN, TRANSPORT, THERMO, PARTS };

static double microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e6 * (double)now.tv_sec + 1e-3 * (double)now.tv_nsec;
}

/* The Jacobian's rows are one longer than they need be, to show that the stride is kept. */
static size_t result_count(const sf_mechanism *mechanism) {
    const size_t n = mechanism->species_count;
    return 5 * n + 2 + n * (n + 1) + mechanism->reaction_count;
}

static void evaluate(const sf_mechanism *mechanism, int part, const double *state, double *scratch,
                     double *out) {
    const size_t n = mechanism->species_count;
    const double p = state[0], T = state[1], *Y = state + 2;
    double *mixture = out + 5 * n, *by_Y = mixture + 2, *progress = by_Y + n * (n + 1);
    if (part == PRODUCTION) {
        sf_kinetics_production(mechanism, p, T, Y, scratch, out, progress);
    } else if (part == JACOBIAN) {
        sf_kinetics_jacobian(mechanism, p, T, Y, scratch, by_Y, n + 1, out + n);
    } else if (part == TRANSPORT) {
        sf_transport_mixture(mechanism, T, Y, scratch, mixture, mixture + 1, out + 2 * n);
    } else {
        sf_mechanism_thermo(mechanism, T, out + 3 * n, out + 4 * n);
    }
}

/* That of the fastest batch, since other work on the machine only ever adds. */
static double best_time(const sf_mechanism *mechanism, int part, const double *state,
                        double *scratch, double *out, long repeats) {
    enum { BATCH = 50 };
    double best = INFINITY;
    for (long done = 0; done < repeats; done += BATCH) {
        const double start = microseconds();
        for (int i = 0; i < BATCH; ++i) {
            evaluate(mechanism, part, state, scratch, out);
        }
        best = sf_min(best, (microseconds() - start) / BATCH);
    }
    return best;
}

static void describe(const sf_mechanism *mechanism) {
    printf("%zu %d %" PRIx64 "\n", mechanism->reaction_count, mechanism->has_transport,
           mechanism->hash);
    for (size_t k = 0; k < mechanism->species_count; ++k) {
        const sf_molecule *molecule = &mechanism->species[k].molecule;
        printf("%s %.17g ", molecule->name, molecule->molar_mass);
    }
    printf("\n");
}

int main(int count, char **words) {
    if (count < 4) {
        return 1;
    }
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    SF_SCOPED_ARENA(arena);
    const sf_mechanism_source source = {
        words[1],       *words[2] ? words[2] : NULL, *words[3] ? words[3] : NULL, NULL, NULL,
        getenv("PHASE")};
    const long repeats = count > 4 ? strtol(words[4], NULL, 10) : 0;
    sf_mechanism mechanism;
    sf_error error;
    const double start = microseconds();
    if (sf_mechanism_read(&arena, source, &mechanism, &error) != SF_OK) {
        fprintf(stderr, "[%s] %s\n", error.setting, error.message);
        return 2;
    }
    for (size_t w = 0; w < mechanism.warnings; ++w) {
        fprintf(stderr, "%s\n", mechanism.warning[w]);
    }
    if (repeats) {
        printf("read %.0f us\n", microseconds() - start);
        const double again = microseconds();
        sf_mechanism_identify(source, &mechanism.hash, &error);
        printf("identify %.0f us\n", microseconds() - again);
    } else {
        describe(&mechanism);
    }
    const size_t inputs = mechanism.species_count + 2, results = result_count(&mechanism);
    double *state = sf_arena_doubles(&arena, inputs), *out = sf_arena_doubles(&arena, results);
    const size_t room = sf_mechanism_scratch(&mechanism);
    double *scratch = sf_arena_doubles(&arena, room);
    while (!arena.failed && fread(state, sizeof *state, inputs, stdin) == inputs) {
        for (int part = 0; part < PARTS; ++part) {
            static const char *const names[PARTS] = {"production", "jacobian", "transport",
                                                     "thermo"};
            for (size_t i = 0; i < room; ++i) {
                scratch[i] = NAN; /* whatever is used before it is set shows in the results */
            }
            evaluate(&mechanism, part, state, scratch, out);
            if (repeats) {
                printf("%s %.2f us\n", names[part],
                       best_time(&mechanism, part, state, scratch, out, repeats));
            }
        }
        fwrite(out, sizeof *out, repeats ? 0 : results, stdout);
    }
    return arena.failed;
}
