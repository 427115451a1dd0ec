/* A reaction's equation, such as "2 O + M <=> O2 + M" or "CH4^0.2 + 2O2^1.3 => CO2 + 2H2O". */
#include "chemistry/builder.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define REFUSE(...) SF_REFUSE_AT(builder->place, error, __VA_ARGS__)

/* The length of the longest name at `text` that ends a term, or 0. Names may hold a plus. */
static size_t match_name(const sf_builder *builder, const char *text, size_t *species) {
    for (size_t length = strnlen(text, SF_NAME_SIZE); length > 0; --length) {
        if (text[length] == '\0' || text[length] == '^' ||
            (text[length] == '+' && text[length + 1] != '\0')) {
            *species = sf_builder_find(builder, text, length);
            if (*species < builder->species_count || (length == 1 && strchr("Mm", *text))) {
                return length;
            }
        }
    }
    return 0;
}

typedef struct {
    sf_reaction_type type;
    size_t collider;
} third_body;

/* Cuts (+M) or (+NAME) off the end of a side, or (+M) out of its midst. */
static sf_status cut_falloff(const sf_builder *builder, char *text, third_body *with,
                             sf_error *error) {
    char *open = NULL;
    for (char *at = strstr(text, "(+"); at; at = strstr(at + 1, "(+")) {
        if (strncasecmp(at, "(+M)+", 5) == 0) {
            memmove(at, at + 4, strlen(at + 4) + 1);
            with->type = SF_FALLOFF;
            return SF_OK;
        }
        open = at;
    }
    const size_t length = open ? strlen(open) : 0;
    if (length < 4 || open[length - 1] != ')' || open[2] == ')') {
        return SF_OK;
    }
    open[0] = open[length - 1] = '\0';
    *with = (third_body){SF_FALLOFF, sf_builder_find(builder, open + 2, length - 3)};
    if (with->collider == builder->species_count && !sf_text_same(open + 2, "M")) {
        return REFUSE("the collider '%.60s' is not declared as a species", open + 2);
    }
    return SF_OK;
}

static bool read_number(const char *text, size_t length, double most, double *value) {
    char copy[SF_NAME_SIZE + 1];
    snprintf(copy, sizeof copy, "%.*s", (int)length, text);
    return length < sizeof copy && sf_text_number(copy, value) && fabs(*value) <= most;
}

/* The length of the digits at `text`, with an exponent if one follows. */
static size_t span_digits(const char *text) {
    const size_t length = strspn(text, "0123456789.");
    if (length == 0 || (text[length] != 'e' && text[length] != 'E')) {
        return length;
    }
    const size_t start = length + 1 + (text[length + 1] == '-' || text[length + 1] == '+');
    return start + strspn(text + start, "0123456789");
}

/* Cuts a photon off the products, wherever it stands among them. */
static bool cut_photon(const sf_builder *builder, char *text) {
    for (char *at = text; *at && sf_builder_find(builder, "hv", 2) == builder->species_count;
         ++at) {
        const bool first = at == text;
        if ((first || at[-1] == '+') && strncasecmp(at, "hv", 2) == 0 &&
            (at[2] == '+' || (!first && (at[2] == '\0' || at[2] == '(')))) {
            memmove(at - !first, at + 2 + first, strlen(at + 2 + first) + 1);
            return true;
        }
    }
    return false;
}

typedef struct {
    size_t species; /* species_count for M */
    double coefficient, order;
} parsed_term;

static sf_status read_term(const sf_builder *builder, char **cursor, parsed_term *term,
                           sf_error *error) {
    char *text = *cursor;
    /* Names may start with digits, so the coefficient takes as few of them as it can. */
    const size_t digits = span_digits(text);
    size_t used = 0, length = match_name(builder, text, &term->species);
    while (!length && used < digits && used < SF_NAME_SIZE) {
        length = match_name(builder, text + ++used, &term->species);
    }
    if (!length) {
        text[strcspn(text + 1, "+") + 1] = '\0';
        return REFUSE(sf_text_same(text, "hv")
                          ? "'%.60s' is a photon, which is allowed only among the products"
                          : "'%.60s' is not declared as a species",
                      text);
    }
    term->coefficient = 1;
    if (used && !read_number(text, used, 1e7, &term->coefficient)) {
        return REFUSE("'%.*s' is no coefficient up to 1e7", (int)used, text);
    }
    term->order = term->coefficient;
    text += used + length;
    if (*text == '^') {
        length = strcspn(++text, "+");
        if (!read_number(text, length, 60, &term->order)) {
            return REFUSE("'%.20s' is no order up to 60", text);
        }
        text += length;
    }
    *cursor = text + (*text == '+');
    return SF_OK;
}

static sf_status read_side(sf_builder *builder, char *text, sf_terms *side, sf_terms *orders,
                           third_body *with, sf_error *error) {
    *with = (third_body){SF_ELEMENTARY, builder->species_count};
    SF_TRY(cut_falloff(builder, text, with, error));
    while (*text) {
        parsed_term term;
        SF_TRY(read_term(builder, &text, &term, error));
        if (term.species == builder->species_count) {
            if (with->type == SF_FALLOFF || term.order != term.coefficient || term.order < 1) {
                return REFUSE("a side may have either M or (+M), and M takes no order");
            }
            if (term.coefficient != 1 || with->type != SF_ELEMENTARY) {
                sf_builder_warn(builder, "several M on one side count as one");
            }
            with->type = SF_THREE_BODY;
        } else if (term.coefficient > 0 || term.order != 0) {
            double *order = sf_terms_entry(orders, term.species);
            if (!order) {
                return REFUSE("more than %d species on a side", SF_MOST_TERMS);
            }
            *order += term.order;
            if (term.coefficient > 0) {
                *sf_terms_entry(side, term.species) += term.coefficient;
            }
        }
    }
    return side->count ? SF_OK : REFUSE("a side of the equation has no species");
}

sf_status sf_equation_parse(sf_builder *builder, const char *equation, unsigned options,
                            sf_mechanism_reaction *reaction, sf_error *error) {
    SF_SCOPED_ARENA(arena);
    char *text = sf_arena_take(&arena, strlen(equation) + 1, 1);
    if (!text) {
        return SF_OUT_OF_MEMORY(error);
    }
    for (char *to = text; *equation; ++equation) {
        if ((unsigned char)*equation > ' ') {
            *to++ = *equation;
        }
    }
    char *equals = strchr(text, '=');
    const bool left = equals && equals > text && equals[-1] == '<';
    const bool right = equals && equals[1] == '>';
    if (!equals || strchr(equals + 1, '=') || (left && !right)) {
        return REFUSE("an equation needs exactly one of =, <=> and =>");
    }
    reaction->reversible = left == right && !(options & SF_REACTION_IRREVERSIBLE);
    *(equals - left) = '\0';
    if (cut_photon(builder, equals + 1 + right) && reaction->reversible) {
        sf_builder_warn(builder, "a reaction that gives off a photon counts as irreversible");
        reaction->reversible = false;
    }
    third_body with[SF_DIRECTIONS];
    for (size_t i = 0; i < SF_DIRECTIONS; ++i) {
        const size_t d = options & SF_REACTION_BACKWARD ? 1 - i : i;
        SF_TRY(read_side(builder, i ? equals + 1 + right : text, reaction->side + d,
                         reaction->orders + d, with + d, error));
    }
    if (with[0].type != with[1].type || with[0].collider != with[1].collider) {
        return REFUSE("the third body must be the same on both sides");
    }
    reaction->type = with->type != SF_ELEMENTARY        ? with->type
                     : options & SF_REACTION_FALLOFF    ? SF_FALLOFF
                     : options & SF_REACTION_THREE_BODY ? SF_THREE_BODY
                                                        : SF_ELEMENTARY;
    reaction->collider = with->collider;
    if (!reaction->reversible) {
        reaction->orders[SF_REVERSE] = reaction->side[SF_REVERSE];
    }
    return SF_OK;
}
