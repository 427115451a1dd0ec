#include "command.h"

static exit_code run(const options *given) {
    const bool json = option(given, "json");
    fputs(json ? "[" : "fuel         vapour\n", stdout);
    for (size_t i = 0; sf_fuel_name(i); ++i) {
        if (json) {
            printf("%s{\"name\": \"%s\", \"species\": \"%s\"}", i ? ", " : "", sf_fuel_name(i),
                   sf_fuel_species(i));
        } else {
            printf("%-12s %s\n", sf_fuel_name(i), sf_fuel_species(i));
        }
    }
    puts(json ? "]"
              : "\n--fuel also takes the path of a fuel file of your own, or a blend by mass\n"
                "such as n-heptane:0.7,ethanol:0.3: see docs/how-to/fuels.md.");
    return DONE;
}

const command fuels_command = {.name = "fuels",
                               .usage = "[--json]",
                               .summary = "List the built-in fuels",
                               .flags = {{"json", NULL, "print a JSON array"}},
                               .run = run};
