/* The inside of the public builder, which every format's reader fills. */
#ifndef SF_CHEMISTRY_BUILDER_H
#define SF_CHEMISTRY_BUILDER_H

#include "base/error.h"
#include "chemistry/reaction.h"

enum { SF_MOST_DECLARED_ELEMENTS = 128, SF_NAME_SLOTS = 16384 };

typedef struct {
    sf_species data;
    sf_terms atoms; /* by declared element */
    double stated_mass;
    bool has_thermo, has_transport, checked;
    sf_place declared, thermo;
} sf_builder_species;

struct sf_builder {
    sf_arena arena;
    sf_place place;                           /* what a refusal names */
    const char *thermo_file, *transport_file; /* where missing data were looked for, or NULL */
    bool has_transport;
    bool forms_differ; /* as in Cantera, rates of different forms are no duplicates */
    double log_volume, log_pressure, kelvins; /* the units of rates */
    size_t element_count, species_count, reaction_count;
    struct {
        char name[SF_NAME_SIZE];
        double mass;
    } element[SF_MOST_DECLARED_ELEMENTS];
    sf_builder_species *species;
    sf_mechanism_reaction *reactions;
    uint16_t slot[SF_NAME_SLOTS]; /* a hash table of species' indices plus one */
    size_t warnings;
    struct {
        const char *format;
        size_t count;
        sf_error first;
    } warning[SF_MOST_MECHANISM_WARNINGS];
};

void sf_place_error(sf_place place, sf_error *error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
#define SF_REFUSE_AT(place, error, ...)                                                            \
    (sf_place_error(place, error, __VA_ARGS__), (sf_status)SF_BAD_INPUT)

/* Notes a doubt at the present place. Of those with one format, the first stands for the rest. */
void sf_builder_warn(sf_builder *builder, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Refuses a value outside its range. `of` names its species, or is NULL. */
sf_status sf_builder_range(const sf_builder *builder, const char *quantity, const char *of,
                           double value, double least, double most, sf_error *error);

/* An array of `count` items that has room for one more, or NULL. */
void *sf_builder_grow(sf_builder *builder, void *items, size_t count, size_t size);

/* These searches give the count if they find nothing, and the last one refuses. Letter case counts
 * only between species that differ in nothing else. */
size_t sf_builder_element(const sf_builder *builder, const char *symbol);
size_t sf_builder_find(const sf_builder *builder, const char *name, size_t length);
sf_status sf_builder_require(const sf_builder *builder, const char *name, size_t *k,
                             sf_error *error);

/* The reaction that was added last. */
sf_status sf_builder_latest(const sf_builder *builder, sf_mechanism_reaction **reaction,
                            sf_error *error);

/* sf_builder_set_transport in the angstrom and debye of data files. */
sf_status sf_builder_set_transport_customary(sf_builder *builder, const char *species,
                                             const double values[6], sf_error *error);

/* Weighs each species, and refuses one that lacks data. */
sf_status sf_builder_complete_species(sf_builder *builder, sf_error *error);
void sf_species_estimate_transport(sf_species *species, const sf_terms *atoms);

/* Fills the sides, orders, type and third body. */
sf_status sf_equation_parse(sf_builder *builder, const char *equation, unsigned options,
                            sf_mechanism_reaction *reaction, sf_error *error);

/* Sets log_A of each rate. The unit of A is known only once the orders are. */
void sf_reaction_convert(sf_mechanism_reaction *reaction);

/* Completes and checks what needs the whole mechanism. The hash needs that done. */
sf_status sf_builder_complete(sf_builder *builder, sf_error *error);
uint64_t sf_builder_hash(const sf_builder *builder, bool rounded);
uint64_t sf_side_hash(const sf_mechanism_reaction *reaction, size_t direction);

#endif
