#include "tabulation/table.h"

#include <stdio.h>
#include <string.h>

/* A variable is there with some pollutants, or with these. */
enum { WITH_MECHANISM = SF_ANY_POLLUTANT + 1, WITH_PROGRESS = 2 * WITH_MECHANISM };

static const struct {
    const char *name, *unit;
    sf_role role;
    unsigned with;
} derived[] = {
    [SF_NO_PRODUCTION] = {"NOProduction", "1/s", SF_ROLE_RATE, SF_POLLUTANT_NO},
    [SF_NO_DESTRUCTION] = {"NODestruction", "1/s", SF_ROLE_RATE, SF_POLLUTANT_NO},
    [SF_NO_CONVERTED] = {"NOConverted", "kg/kg", SF_ROLE_FRACTION, SF_POLLUTANT_NO},
    [SF_SOOT_INCEPTION] = {"sootInception", "1/s", SF_ROLE_RATE, SF_POLLUTANT_SOOT},
    [SF_SOOT_GROWTH] = {"sootGrowth", "kg^0.5/m/s", SF_ROLE_RATE, SF_POLLUTANT_SOOT},
    [SF_SOOT_OXIDATION] = {"sootOxidation", "kg/m2/s", SF_ROLE_RATE, SF_POLLUTANT_SOOT},
    [SF_SOOT_PRECURSOR] = {"sootPrecursor", "kg/kg", SF_ROLE_SUM, SF_POLLUTANT_SOOT},
    [SF_EXCESS_FUEL] = {"excessFuel", "kg/kg", SF_ROLE_SUM, SF_POLLUTANT_SOOT | SF_POLLUTANT_CO},
    [SF_UHC] = {"hydrocarbons", "kg/kg", SF_ROLE_SUM, SF_ANY_POLLUTANT},
    [SF_ZONE_SHARE] = {"flameZoneShare", "kg/kg", SF_ROLE_SUM, SF_POLLUTANT_CO},
    [SF_ZONE_CO] = {"flameZoneCO", "kg/kg", SF_ROLE_SUM, SF_POLLUTANT_CO},
    [SF_ZONE_POOL] = {"flameZonePool", "kg/kg", SF_ROLE_SUM, SF_POLLUTANT_CO},
    [SF_FUEL_LEFT] = {"fuelLeft", "kg/kg", SF_ROLE_EQUIVALENT, WITH_MECHANISM},
    [SF_OXYGEN_LEFT] = {"oxygenLeft", "kg/kg", SF_ROLE_EQUIVALENT, WITH_MECHANISM},
    [SF_FUEL_BURNT] = {"fuelBurnt", "kg/kg", SF_ROLE_EQUIVALENT, WITH_PROGRESS},
    [SF_PROGRESS_TIME] = {"progressTime", "s", SF_ROLE_TIME, WITH_PROGRESS}};

const char *sf_derived_name(sf_derived which) { return derived[which].name; }

unsigned sf_derived_pollutants(sf_derived which) { return derived[which].with & SF_ANY_POLLUTANT; }

void sf_schema_find(sf_table *table, bool progress) {
    const sf_origin *origin = &table->origin;
    sf_schema *schema = &table->schema;
    const unsigned has = (origin->mechanism ? WITH_MECHANISM : 0) | (progress ? WITH_PROGRESS : 0);
    bool present[SF_DERIVED];
    *schema = (sf_schema){.of = {[SF_FUEL_LEFT] = 1 + SF_FUEL, [SF_OXYGEN_LEFT] = 1 + SF_O2},
                          .species = origin->minors};
    for (size_t d = SF_DERIVED; d-- > 0;) {
        const bool last = d < SF_FUEL_LEFT && schema->species > 0 &&
                          strcmp(origin->minor[schema->species - 1].name, derived[d].name) == 0;
        schema->species -= last;
        present[d] = last || derived[d].with & has;
    }
    for (size_t v = 1; v < SF_MOST_VARIABLES; ++v) {
        schema->role[v] = SF_ROLE_FRACTION;
    }
    for (size_t d = 0, v = 1 + origin->streams.mixture.count + schema->species; d < SF_DERIVED;
         ++d) {
        if (present[d]) {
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
