/* From libyaml's events to a tree. Its own loader sets no limits, and searches anchors one by one.
 */
#include "base/hash.h"
#include "chemistry/yaml/reader.h"

#include <string.h>
#include <yaml.h>

enum { MOST_DEPTH = 32, MOST_ANCHORS = 10000, MOST_VALUES = 2000000, BUCKETS = 1024 };
enum { LONGEST_TEXT_PER_VALUE = 64, MOST_DIRECTIVES = 64 };

typedef struct anchor {
    const char *name;
    const sf_yaml_node *node;
    const struct anchor *next;
} anchor;

typedef struct {
    sf_yaml_reader *reader;
    const char *path, *text;
    yaml_parser_t parser;
    yaml_event_t event;
    size_t anchor_count;
    const anchor *bucket[BUCKETS];
} parse;

#define REFUSE_LINE(line, ...)                                                                     \
    SF_REFUSE_AT(((sf_place){"mechanism", in->path, line}), in->reader->error, __VA_ARGS__)
#define REFUSE(...) REFUSE_LINE(in->event.start_mark.line + 1, __VA_ARGS__)

static const char *start_of(const char *text, size_t line) {
    for (; line > 1 && *text; --line) {
        text += strcspn(text, "\r\n");
        text += (*text != '\0') + (text[0] == '\r' && text[1] == '\n');
    }
    return text;
}

static sf_status advance(parse *in) {
    yaml_event_delete(&in->event);
    const yaml_parser_t *parser = &in->parser;
    if (yaml_parser_parse(&in->parser, &in->event)) {
        return SF_OK;
    }
    if (parser->error == YAML_MEMORY_ERROR) {
        return SF_OUT_OF_MEMORY(in->reader->error);
    }
    const size_t line = parser->problem_mark.line + 1, start = parser->context_mark.line + 1;
    const char *text = start_of(in->text, line);
    const int shown = (int)sf_min((double)strcspn(text, "\r\n"), 60);
    if (text[strspn(text, " -")] == '\t') {
        return REFUSE_LINE(line, "YAML is indented with blanks, and this line has a tab");
    }
    return parser->context && start != line
               ? REFUSE_LINE(line, "'%.*s' is not YAML: %s, %s from line %zu", shown, text,
                             parser->problem, parser->context, start)
               : REFUSE_LINE(line, "'%.*s' is not YAML: %s", shown, text, parser->problem);
}

static const char *copy_of(const parse *in, const yaml_char_t *text) {
    const size_t size = strlen((const char *)text) + 1;
    char *copy = sf_arena_take(in->reader->arena, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

static const anchor **bucket_of(parse *in, const char *name) {
    return in->bucket + sf_hash(SF_HASH_START, name, strlen(name)) % BUCKETS;
}

/* An anchor is known only once its node is whole, so no node can hold itself. */
static sf_status add_anchor(parse *in, const char *name, const sf_yaml_node *node) {
    if (++in->anchor_count > MOST_ANCHORS) {
        return REFUSE_LINE(node->line, "more than %d anchors", MOST_ANCHORS);
    }
    anchor *made = sf_arena_take(in->reader->arena, 1, sizeof *made);
    if (!made) {
        return SF_OUT_OF_MEMORY(in->reader->error);
    }
    const anchor **bucket = bucket_of(in, name);
    *made = (anchor){name, node, *bucket};
    *bucket = made;
    return SF_OK;
}

static sf_status weigh(const parse *in, size_t weight) {
    in->reader->weight += weight;
    return in->reader->weight <= MOST_VALUES
               ? SF_OK
               : REFUSE("more than %d values, with each alias counted as what it stands for",
                        MOST_VALUES);
}

static sf_status follow_alias(parse *in, const sf_yaml_node **node) {
    const char *name = (const char *)in->event.data.alias.anchor;
    for (const anchor *at = *bucket_of(in, name); at; at = at->next) {
        if (strcmp(at->name, name) == 0) {
            *node = at->node;
            return weigh(in, at->node->weight);
        }
    }
    return REFUSE("the alias '*%.60s' follows no complete value with that anchor", name);
}

static sf_status append(const parse *in, sf_yaml_node *node, sf_yaml_entry entry) {
    enum { FIRST_ROOM = 4 };
    const size_t count = node->count;
    if (count == 0 || (count >= FIRST_ROOM && !(count & (count - 1)))) {
        sf_yaml_entry *larger =
            sf_arena_take(in->reader->arena, count ? 2 * count : FIRST_ROOM, sizeof entry);
        if (!larger) {
            return SF_OUT_OF_MEMORY(in->reader->error);
        }
        node->entry = count ? memcpy(larger, node->entry, count * sizeof entry) : larger;
    }
    node->entry[node->count++] = entry;
    return SF_OK;
}

/* "<<: *a" or "<<: [*a, *b]". The map's own keys come first, and then those of a. */
static sf_status merge(const parse *in, sf_yaml_node *map, const sf_yaml_node *from) {
    const bool several = from->kind == SF_YAML_LIST;
    for (size_t i = 0; i < (several ? from->count : 1); ++i) {
        const sf_yaml_node *other = several ? from->entry[i].value : from;
        SF_TRY(sf_yaml_expect(in->reader, other, "what << merges", SF_YAML_MAP));
        for (size_t j = 0; j < other->count; ++j) {
            const sf_yaml_entry entry = other->entry[j];
            SF_TRY(append(in, map, (sf_yaml_entry){entry.key, entry.value, map->count + 1}));
        }
    }
    return SF_OK;
}

static sf_status close_map(const parse *in, sf_yaml_node *map) {
    sf_yaml_sort(map->entry, map->count);
    size_t kept = 0;
    for (size_t i = 0; i < map->count; ++i) {
        const sf_yaml_entry entry = map->entry[i];
        const sf_yaml_node *before = kept ? map->entry[kept - 1].key : NULL;
        if (!before || strcmp(before->text, entry.key->text) != 0) {
            map->entry[kept++] = entry;
        } else if (entry.rank == 0) {
            return REFUSE_LINE(before->line > entry.key->line ? before->line : entry.key->line,
                               "'%.60s' is given twice", before->text);
        }
    }
    map->count = kept;
    return SF_OK;
}

static sf_status read_node(parse *in, size_t depth, const sf_yaml_node **result);

// NOLINTNEXTLINE(misc-no-recursion): MOST_DEPTH bounds it
static sf_status read_entries(parse *in, size_t depth, sf_yaml_node *node) {
    if (depth == MOST_DEPTH) {
        return REFUSE("lists and maps are nested more than %d deep", MOST_DEPTH);
    }
    SF_TRY(advance(in));
    while (in->event.type != YAML_SEQUENCE_END_EVENT && in->event.type != YAML_MAPPING_END_EVENT) {
        sf_yaml_entry entry = {0};
        if (node->kind == SF_YAML_MAP) {
            SF_TRY(read_node(in, depth + 1, &entry.key));
            SF_TRY(sf_yaml_expect(in->reader, entry.key, "a key", SF_YAML_TEXT));
            SF_TRY(advance(in));
        }
        SF_TRY(read_node(in, depth + 1, &entry.value));
        SF_TRY(sf_yaml_is(entry.key, "<<") ? merge(in, node, entry.value)
                                           : append(in, node, entry));
        SF_TRY(advance(in));
    }
    return node->kind == SF_YAML_MAP ? close_map(in, node) : SF_OK;
}

/* Starts at the node's first event, and ends at its last. */
// NOLINTNEXTLINE(misc-no-recursion): MOST_DEPTH bounds it
static sf_status read_node(parse *in, size_t depth, const sf_yaml_node **result) {
    const yaml_event_t *event = &in->event;
    if (event->type == YAML_ALIAS_EVENT) {
        return follow_alias(in, result);
    }
    const bool scalar = event->type == YAML_SCALAR_EVENT,
               map = event->type == YAML_MAPPING_START_EVENT;
    const yaml_char_t *label = scalar ? event->data.scalar.anchor
                               : map  ? event->data.mapping_start.anchor
                                      : event->data.sequence_start.anchor;
    const char *name = label ? copy_of(in, label) : NULL;
    const char *text = scalar ? copy_of(in, event->data.scalar.value) : "";
    sf_yaml_node *node = sf_arena_take(in->reader->arena, 1, sizeof *node);
    if (!node || !text || (label && !name)) {
        return SF_OUT_OF_MEMORY(in->reader->error);
    }
    *node = (sf_yaml_node){.kind = scalar ? SF_YAML_TEXT
                                   : map  ? SF_YAML_MAP
                                          : SF_YAML_LIST,
                           .path = in->path,
                           .text = text,
                           .line = event->start_mark.line + 1};
    *result = node;
    const size_t before = in->reader->weight;
    SF_TRY(weigh(in, 1 + strlen(text) / LONGEST_TEXT_PER_VALUE));
    SF_TRY(scalar ? SF_OK : read_entries(in, depth, node));
    node->weight = in->reader->weight - before;
    return name ? add_anchor(in, name, node) : SF_OK;
}

static sf_status read_stream(parse *in, const sf_yaml_node **root) {
    /* libyaml compares each %TAG with all those before it. */
    size_t directives = 0;
    for (const char *at = strstr(in->text, "%TAG"); at; at = strstr(at + 1, "%TAG")) {
        if (++directives > MOST_DIRECTIVES) {
            return REFUSE("more than %d %%TAG directives", MOST_DIRECTIVES);
        }
    }
    SF_TRY(advance(in));
    SF_TRY(advance(in));
    if (in->event.type == YAML_STREAM_END_EVENT) {
        return REFUSE("the file is empty");
    }
    SF_TRY(advance(in));
    SF_TRY(read_node(in, 0, root));
    SF_TRY(advance(in));
    SF_TRY(advance(in));
    if (in->event.type == YAML_DOCUMENT_START_EVENT) {
        SF_TRY(advance(in));
        if (in->event.type != YAML_SCALAR_EVENT || in->event.data.scalar.length > 0) {
            return REFUSE("a second document starts here; a file may hold only one");
        }
        SF_TRY(advance(in));
        SF_TRY(advance(in));
    }
    return in->event.type == YAML_STREAM_END_EVENT ? SF_OK
                                                   : REFUSE("a file may hold only one document");
}

/* The bytes of the printable UTF-8 character beyond ASCII at `at`, or 0. */
static size_t wide_length(const unsigned char *at) {
    const size_t length = *at >= 0xf0 ? 4 : *at >= 0xe0 ? 3 : 2;
    uint32_t code = *at & (0x7fU >> length);
    for (size_t i = 1; i < length; ++i) {
        if ((at[i] & 0xc0) != 0x80) {
            return 0;
        }
        code = code << 6 | (at[i] & 0x3fU);
    }
    const uint32_t least = length == 4 ? 0x10000 : length == 3 ? 0x800 : 0xa0;
    const bool barred = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff ||
                        code == 0x2028 || code == 0x2029; /* the last two would end a line */
    return *at >= 0xc2 && *at <= 0xf4 && code >= least && code <= 0x10ffff && !barred ? length : 0;
}

/* Notes come in every encoding, and libyaml takes only printable UTF-8. */
static char *printable(sf_arena *arena, const char *text) {
    const size_t size = strlen(text) + 1;
    unsigned char *copy = sf_arena_take(arena, size, 1);
    for (unsigned char *at = copy ? memcpy(copy, text, size) : NULL; at && *at;) {
        const size_t length = *at > '~' ? wide_length(at) : *at >= ' ' || strchr("\t\r\n", *at);
        if (length == 0) {
            *at = *at < ' ' ? ' ' : '?';
        }
        at += length ? length : 1;
    }
    return (char *)copy;
}

sf_status sf_yaml_parse(sf_yaml_reader *reader, const char *path, const char *text,
                        const sf_yaml_node **root) {
    SF_SCOPED_ARENA(arena);
    parse in = {.reader = reader, .path = path, .text = printable(&arena, text)};
    if (!in.text || !yaml_parser_initialize(&in.parser)) {
        return SF_OUT_OF_MEMORY(reader->error);
    }
    yaml_parser_set_input_string(&in.parser, (const unsigned char *)in.text, strlen(in.text));
    const sf_status status = read_stream(&in, root);
    yaml_event_delete(&in.event);
    yaml_parser_delete(&in.parser);
    return status;
}
