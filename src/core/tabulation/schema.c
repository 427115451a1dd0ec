#include "tabulation/table.h"

#include <stdio.h>
#include <string.h>

typedef enum { WITH_NO, WITH_MECHANISM, WITH_PROGRESS } condition;

static const struct {
    const char *name, *unit;
    sf_role role;
    condition present;
} derived[] = {[SF_NO_PRODUCTION] = {"NOProduction", "1/s", SF_ROLE_RATE, WITH_NO},
               [SF_NO_DESTRUCTION] = {"NODestruction", "1/s", SF_ROLE_RATE, WITH_NO},
               [SF_NO_CONVERTED] = {"NOConverted", "kg/kg", SF_ROLE_FRACTION, WITH_NO},
               [SF_FUEL_LEFT] = {"fuelLeft", "kg/kg", SF_ROLE_EQUIVALENT, WITH_MECHANISM},
               [SF_OXYGEN_LEFT] = {"oxygenLeft", "kg/kg", SF_ROLE_EQUIVALENT, WITH_MECHANISM},
               [SF_FUEL_BURNT] = {"fuelBurnt", "kg/kg", SF_ROLE_EQUIVALENT, WITH_PROGRESS},
               [SF_PROGRESS_TIME] = {"progressTime", "s", SF_ROLE_TIME, WITH_PROGRESS}};

const char *sf_derived_name(sf_derived which) { return derived[which].name; }

void sf_schema_find(sf_table *table, bool progress) {
    const sf_origin *origin = &table->origin;
    const bool NO = origin->minors >= SF_POLLUTANT_VARIABLES &&
                    strcmp(origin->minor[origin->minors - SF_POLLUTANT_VARIABLES].name,
                           derived[0].name) == 0,
               present[] = {NO, origin->mechanism != 0, progress};
    sf_schema *schema = &table->schema;
    *schema = (sf_schema){.of = {[SF_FUEL_LEFT] = 1 + SF_FUEL, [SF_OXYGEN_LEFT] = 1 + SF_O2},
                          .species = origin->minors - (NO ? SF_POLLUTANT_VARIABLES : 0)};
    for (size_t v = 1; v < SF_MOST_VARIABLES; ++v) {
        schema->role[v] = SF_ROLE_FRACTION;
    }
    for (size_t d = 0, v = 1 + origin->streams.mixture.count + schema->species; d < SF_DERIVED;
         ++d) {
        if (present[derived[d].present]) {
            schema->role[v] = derived[d].role;
            schema->of[d] = v++;
        }
    }
}

static void add_variable(sf_grid *grid, const char *name, const char *unit) {
    snprintf(grid->variable[grid->variables].name, SF_NAME_SIZE, "%s", name);
    snprintf(grid->variable[grid->variables++].unit, SF_NAME_SIZE, "%s", unit);
}

void sf_schema_declare(sf_table *table, bool progress) {
    const sf_origin *origin = &table->origin;
    sf_grid *grid = &table->grid;
    sf_schema_find(table, progress);
    grid->variables = 0;
    add_variable(grid, "T", "K");
    for (size_t g = 0; g < origin->streams.mixture.count; ++g) {
        add_variable(grid, origin->streams.mixture.gas[g].name, "kg/kg");
    }
    for (size_t e = 0; e < table->schema.species; ++e) {
        add_variable(grid, origin->minor[e].name, "kg/kg");
    }
    for (size_t c = 0; !origin->mechanism && c < origin->streams.blend.count; ++c) {
        add_variable(grid, origin->streams.blend.component[c].name, "kg/kg");
    }
    for (size_t d = 0; d < SF_DERIVED; ++d) {
        if (table->schema.of[d] == grid->variables) {
            grid->variable[grid->variables].rooted = derived[d].role == SF_ROLE_RATE;
            add_variable(grid, derived[d].name, derived[d].unit);
        }
    }
}
