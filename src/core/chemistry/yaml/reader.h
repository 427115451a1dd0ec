/* What the parts of the YAML reader share. */
#ifndef SF_CHEMISTRY_YAML_READER_H
#define SF_CHEMISTRY_YAML_READER_H

#include "chemistry/builder.h"

typedef enum { SF_YAML_TEXT, SF_YAML_LIST, SF_YAML_MAP } sf_yaml_kind;

typedef struct sf_yaml_node sf_yaml_node;
typedef struct {
    const sf_yaml_node *key, *value; /* a list has no keys */
    size_t rank;                     /* of entries with the same key, the lowest counts */
} sf_yaml_entry;

/* Every scalar stays text until its use is known, so that the species NO is not false. */
struct sf_yaml_node {
    sf_yaml_kind kind;
    const char *path, *text; /* the text of a list or map is empty */
    size_t line, count;
    size_t weight;        /* its values, with every alias written out */
    sf_yaml_entry *entry; /* a map's are sorted by key */
};

/* What a bare number means, in kg, m, s, kmol and K. */
typedef struct {
    double mass, length, time, quantity, pressure, energy;
    double activation; /* 0 for energy per quantity */
} sf_yaml_units;

/* A node, with the units that hold inside it. */
typedef struct {
    const sf_yaml_node *node;
    sf_yaml_units units;
} sf_yaml_scope;

enum { SF_YAML_MOST_SECTIONS = 64 };

typedef struct {
    sf_builder *builder;
    sf_arena *arena; /* for the trees */
    sf_error *error;
    size_t weight; /* of all files so far */
    size_t file_count;
    sf_yaml_scope file[SF_YAML_MOST_SECTIONS]; /* the first holds the phase */
    const sf_yaml_node *phase;
} sf_yaml_reader;

#define SF_REFUSE_NODE(reader, node, ...)                                                          \
    SF_REFUSE_AT(((sf_place){"mechanism", (node)->path, (node)->line}), (reader)->error,           \
                 __VA_ARGS__)

/* ---- tree.c ---- */

/* `path` must outlive the tree. */
sf_status sf_yaml_parse(sf_yaml_reader *reader, const char *path, const char *text,
                        const sf_yaml_node **root);

/* ---- values.c ---- */

/* Sorts by key, and then by rank. The search gives NULL if the key is missing. */
void sf_yaml_sort(sf_yaml_entry *entries, size_t count);
const sf_yaml_node *sf_yaml_find(const sf_yaml_node *map, const char *key);

/* Whether the node is there, and is this text. */
bool sf_yaml_is(const sf_yaml_node *node, const char *text);

/* Makes this node's line the one that the builder's refusals name. */
void sf_yaml_visit(const sf_yaml_reader *reader, const sf_yaml_node *node);

/* `name` is what a refusal calls the node. */
sf_status sf_yaml_expect(const sf_yaml_reader *reader, const sf_yaml_node *node, const char *name,
                         sf_yaml_kind kind);
sf_status sf_yaml_require(const sf_yaml_reader *reader, const sf_yaml_node *map, const char *key,
                          sf_yaml_kind kind, const sf_yaml_node **value);
sf_status sf_yaml_number(const sf_yaml_reader *reader, const sf_yaml_node *node, const char *name,
                         double *value);
sf_status sf_yaml_numbers(const sf_yaml_reader *reader, const sf_yaml_node *list, const char *name,
                          size_t count, double *values);

/* False if the key is missing. */
sf_status sf_yaml_flag(const sf_yaml_reader *reader, const sf_yaml_node *map, const char *key,
                       bool *value);

/* Refuses any key but `units`, `note` and those of a list such as "A, b, Ea". */
sf_status sf_yaml_allow(const sf_yaml_reader *reader, const sf_yaml_node *map, const char *keys);

/* The same, but any key may hold words, as in "source: Baulch". */
sf_status sf_yaml_allow_remarks(const sf_yaml_reader *reader, const sf_yaml_node *map,
                                const char *keys);

/* ---- units.c ---- */

typedef enum {
    SF_YAML_TEMPERATURE,
    SF_YAML_PRESSURE,
    SF_YAML_MOLAR_ENERGY,
    SF_YAML_MOLAR_ENTROPY,
    SF_YAML_ACTIVATION /* gives E/R */
} sf_yaml_quantity;

/* Enters a map, or a list whose first item may give units, which the scope then leaves out. */
sf_status sf_yaml_enter(const sf_yaml_reader *reader, sf_yaml_units outer, const sf_yaml_node *node,
                        const char *name, sf_yaml_kind kind, sf_yaml_scope *scope);

/* A number, which may have its own unit, as in "1 atm". */
sf_status sf_yaml_measure(const sf_yaml_reader *reader, sf_yaml_units units,
                          const sf_yaml_node *node, const char *name, sf_yaml_quantity quantity,
                          double *value);

/* The same for a rate's A, in (m3/kmol)^power/s. */
sf_status sf_yaml_rate_factor(const sf_yaml_reader *reader, sf_yaml_units units,
                              const sf_yaml_node *node, double power, double *value);
double sf_yaml_rate_unit(sf_yaml_units units, double power);

/* ---- sections.c ---- */

/* Parses a file and adds it to the reader's. `text` may be NULL. */
sf_status sf_yaml_open(sf_yaml_reader *reader, const char *path, const char *text);

/* The list that "name" or "file.yaml/name" stands for. A refusal names the line of `from`. */
sf_status sf_yaml_section(sf_yaml_reader *reader, const sf_yaml_node *from, const char *name,
                          sf_yaml_scope *section);

/* A map of a section's items by their entry `key`. */
sf_status sf_yaml_index(const sf_yaml_reader *reader, const sf_yaml_node *section, const char *key,
                        sf_yaml_node *index);

/* Calls `read` for each item "- section: choice" of a phase's list. */
typedef sf_status sf_yaml_section_reader(sf_yaml_reader *reader, const char *section,
                                         const sf_yaml_node *choice);
sf_status sf_yaml_each_section(sf_yaml_reader *reader, const sf_yaml_node *list,
                               sf_yaml_section_reader *read);

/* ---- One item each, in species.c and reactions.c ---- */

sf_status sf_yaml_read_species(const sf_yaml_reader *reader, sf_yaml_scope species);
sf_status sf_yaml_read_reaction(const sf_yaml_reader *reader, sf_yaml_scope reaction,
                                bool declared_only);

/* The latest reaction's rate, in rates.c. */
sf_status sf_yaml_read_rate(const sf_yaml_reader *reader, sf_yaml_scope reaction, double scale);

#endif
