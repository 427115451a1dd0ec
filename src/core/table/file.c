/* The sections that hold a grid. docs/reference/table-format.md specifies them. */
#include "table/codec.h"

#include "base/error.h"

#include <stdio.h>
#include <string.h>

enum { MOST_VALUES = 1 << 30 };

/* Within these, the coordinates of each map keep the look-up finite in single precision. */
static const double range[][2] = {
    [SF_MAP_LINEAR] = {-1e9, 1e9}, [SF_MAP_SCALED] = {-1e9, 1e9}, [SF_MAP_ROOT] = {0, 1},
    [SF_MAP_VARIANCE] = {0, 1},    [SF_MAP_LOG] = {-40, 40},      [SF_MAP_POWER] = {0, 2}};

typedef struct {
    char text[SF_SECTION_NAME_SIZE];
} section_name;

static section_name numbered(const char *stem, size_t index) {
    section_name name;
    snprintf(name.text, sizeof name.text, "%s.%u", stem, (unsigned)index);
    return name;
}

/* A reader that knows no roots misses their section, and so cannot take them for values. */
static section_name array_name(const sf_grid *grid, size_t v) {
    return numbered(grid->variable[v].rooted ? "roots" : "values", v);
}

static void code_declarations(sf_codec *codec, sf_grid *grid) {
    for (size_t a = 0; sf_codec_row(codec, "axes", a, &grid->axes, SF_MOST_AXES); ++a) {
        sf_codec_word(codec, grid->declared[a].name, SF_NAME_SIZE);
        sf_codec_word(codec, grid->declared[a].unit, SF_NAME_SIZE);
    }
    sf_codec_open(codec, "axes.maps", 4 * grid->axes);
    for (size_t a = 0; a < grid->axes; ++a) {
        sf_axis_declaration *axis = grid->declared + a;
        sf_codec_whole(codec, &axis->map, 0, SF_MAP_POWER);
        sf_codec_whole(codec, &axis->has_nominal, 0, a > 0);
        sf_codec_whole(codec, &axis->below, 0, 255);
        sf_codec_whole(codec, &axis->above, 0, 255);
        sf_codec_require(codec,
                         axis->map < SF_MAP_ROOT || (grid->declared[0].map == SF_MAP_ROOT &&
                                                     (a == 0 || axis->map > SF_MAP_ROOT)),
                         "axis %zu has the map %u, which does not go with the first axis", a,
                         axis->map);
    }
}

static void code_nodes(sf_codec *codec, sf_grid *grid, size_t a, size_t size) {
    double read[SF_LONGEST_AXIS], *node = codec->writing ? grid->axis[a].node : read;
    const double *allowed = range[grid->declared[a].map];
    sf_codec_open(codec, numbered("axis", a).text, size);
    sf_codec_numbers(codec, node, size, allowed[0], allowed[1]);
    for (size_t i = 1; i < size && codec->status == SF_OK; ++i) {
        sf_codec_require(codec,
                         node[i] - node[i - 1] >=
                             sf_max(SF_AXIS_NARROWEST * (node[size - 1] - node[0]), 1e-9),
                         "the nodes of '%s' must rise, by at least %g of their range", codec->name,
                         SF_AXIS_NARROWEST);
    }
    if (!codec->writing && codec->status == SF_OK) {
        sf_axis_create(&grid->arena, size, node, grid->axis + a);
        codec->status = grid->arena.failed ? SF_OUT_OF_MEMORY(&codec->error) : SF_OK;
    }
}

static sf_status find_array(const sf_codec *codec, const sf_grid *grid, size_t v,
                            const sf_section **section, sf_error *error) {
    const size_t nodes = sf_grid_count(grid, grid->axes);
    return sf_sections_find(&codec->list,
                            v < grid->variables ? array_name(grid, v).text : "outside",
                            v < grid->variables ? sizeof(float) : 1, nodes, nodes, section, error);
}

void sf_codec_grid(sf_codec *codec, sf_grid *grid) {
    if (codec->writing || codec->list.format > 1) {
        code_declarations(codec, grid);
    }
    for (size_t v = 0; sf_codec_row(codec, "variables", v, &grid->variables, SF_MOST_VARIABLES);
         ++v) {
        sf_codec_word(codec, grid->variable[v].name, SF_NAME_SIZE);
        sf_codec_word(codec, grid->variable[v].unit, SF_NAME_SIZE);
        if (!codec->writing) {
            grid->variable[v].rooted = sf_sections_has(&codec->list, numbered("roots", v).text);
        }
    }
    size_t size[SF_MOST_AXES] = {0}, resolved = 0;
    double nodes = 1;
    for (size_t a = 0; a < grid->axes; ++a) {
        size[a] =
            sf_codec_count(codec, numbered("axis", a).text, grid->axis[a].size, 1, SF_LONGEST_AXIS);
        nodes *= (double)size[a];
        resolved += size[a] > 1;
    }
    const double values = nodes * (double)grid->variables,
                 most_nodes = (double)SF_LARGEST_SECTION / sizeof(float);
    sf_codec_require(codec, resolved > 0 && resolved <= SF_MOST_RESOLVED,
                     "it resolves %zu axes; allowed: 1 to %d", resolved, SF_MOST_RESOLVED);
    sf_codec_require(codec, values <= MOST_VALUES && nodes <= most_nodes,
                     "it has %.0f values on %.0f nodes; the limit is %d values on %.0f nodes",
                     values, nodes, MOST_VALUES, most_nodes);
    for (size_t a = 0; a < grid->axes && codec->status == SF_OK; ++a) {
        code_nodes(codec, grid, a, size[a]);
    }
    /* No memory is taken for arrays that the file does not have. */
    for (size_t v = 0; !codec->writing && v <= grid->variables && codec->status == SF_OK; ++v) {
        codec->status = find_array(codec, grid, v, &(const sf_section *){NULL}, &codec->error);
    }
}

/* A variable, or after the last one the flags. */
static sf_status read_array(const sf_codec *codec, sf_grid *grid, size_t v, sf_error *error) {
    const sf_section *section = NULL;
    SF_TRY(find_array(codec, grid, v, &section, error));
    return v < grid->variables ? sf_sections_unpack(&codec->list, section, grid->values + v,
                                                    grid->variables * sizeof(float), error)
                               : sf_sections_unpack(&codec->list, section, grid->flags, 1, error);
}

static sf_status read_arrays(sf_codec *codec, sf_grid *grid, int threads) {
    size_t failed = SIZE_MAX;
    (void)threads; /* Unused in a build without OpenMP. */
#pragma omp parallel for schedule(dynamic) num_threads(threads) reduction(min : failed)
    for (size_t v = 0; v <= grid->variables; ++v) {
        failed = v < failed && read_array(codec, grid, v, NULL) != SF_OK ? v : failed;
    }
    if (failed < SIZE_MAX) {
        SF_TRY(read_array(codec, grid, failed, &codec->error));
        return SF_OUT_OF_MEMORY(&codec->error);
    }
    return SF_OK;
}

static void check_values(sf_codec *codec, const sf_grid *grid) {
    const float most = 1e12F;
    uint32_t limit = 0, greatest = 0;
    memcpy(&limit, &most, sizeof limit);
    const size_t count = sf_grid_count(grid, grid->axes) * grid->variables;
    for (size_t i = 0; i < count; ++i) {
        uint32_t bits = 0;
        memcpy(&bits, grid->values + i, sizeof bits);
        bits &= INT32_MAX;
        greatest = bits > greatest ? bits : greatest;
    }
    sf_codec_require(codec, greatest <= limit, "it has a value beyond the allowed %g",
                     (double)most);
}

void sf_codec_arrays(sf_codec *codec, sf_grid *grid, sf_workers workers) {
    static const char *const stems[SF_FIELDS] = {"reference", "offset", "nominal"};
    const size_t nodes = sf_grid_count(grid, grid->axes);
    bool fill = sf_comm_is_master(workers.comm);
    if (!codec->writing && codec->status == SF_OK) {
        codec->status = sf_grid_allocate(grid, workers.comm, &fill, &codec->error);
        codec->status = codec->status == SF_OK && fill ? read_arrays(codec, grid, workers.threads)
                                                       : codec->status;
    }
    if (fill && codec->status == SF_OK) {
        check_values(codec, grid);
    }
    for (size_t a = 0; a < grid->axes; ++a) {
        for (sf_field f = 0; f < SF_FIELDS && codec->status == SF_OK; ++f) {
            const double *allowed = range[f == SF_NOMINAL ? grid->declared[a].map : SF_MAP_LINEAR];
            if (grid->field[a][f]) {
                sf_codec_open(codec, numbered(stems[f], a).text, sf_grid_count(grid, a));
                sf_codec_numbers(codec, grid->field[a][f], sf_grid_count(grid, a),
                                 f == SF_REFERENCE ? 0 : allowed[0], allowed[1]);
            }
        }
    }
    if (codec->writing) {
        for (size_t v = 0; v < grid->variables; ++v) {
            sf_sections_add(&codec->list, array_name(grid, v).text, sizeof(float), nodes,
                            grid->values + v)
                ->stride = grid->variables * sizeof(float);
        }
        sf_sections_add(&codec->list, "outside", 1, nodes, grid->flags);
    } else if (codec->status == SF_OK) {
        codec->status = sf_grid_vectorise(grid, &codec->error);
    }
}
