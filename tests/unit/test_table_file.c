#include "support.h"

#include "tabulation/origin.h"

#include <stdlib.h>
#include <unistd.h>

static void require_refusal(const unsigned char *bytes, size_t size) {
    static sf_sections list;
    sf_error error;
    assert_int_equal(sf_sections_list(bytes, size, "my table", &list, &error), SF_BAD_INPUT);
    assert_non_null(strstr(error.message, "'my table'"));
}

TEST(every_truncation_and_every_flipped_bit_is_refused) {
    sf_table *table = build("loading=0 fuelStream=fuel:1 refinement=0.25 variance=none");
    SF_SCOPED_ARENA(arena);
    unsigned char *bytes = NULL;
    size_t size = 0;
    sf_error error;
    char path[] = "/tmp/flipped-XXXXXX";
    close(mkstemp(path));
    require(sf_table_write(table, path, &error), &error);
    require(sf_sections_load(path, &arena, &bytes, &size, &error), &error);
    unlink(path);
    sf_table_destroy(table);
    for (size_t kept = 0; kept < size; ++kept) {
        /* A copy, so that the sanitizer sees any read past its end. */
        unsigned char *part = malloc(kept + !kept);
        memcpy(part, bytes, kept);
        require_refusal(part, kept);
        free(part);
    }
    for (size_t bit = 0; bit < 8 * size; ++bit) {
        bytes[bit / 8] ^= (unsigned char)(1 << bit % 8);
        require_refusal(bytes, size);
        bytes[bit / 8] ^= (unsigned char)(1 << bit % 8);
    }
    static sf_sections list;
    require(sf_sections_list(bytes, size, "my table", &list, &error), &error);
}

TEST(a_value_that_is_not_finite_is_reported_with_its_index) {
    sf_table *table = build("refinement=0.25");
    static const char *const names[] = {"Zc is", "chi is", "variance is", "Z is"};
    const double bad[] = {NAN, INFINITY, -INFINITY};
    double *const none[SF_MOST_VARIABLES] = {NULL};
    for (size_t trial = 0; trial < 120; ++trial) {
        double input[4][300] = {{0}};
        const size_t index = trial * 37 % 300;
        input[trial % 4][index] = bad[trial % 3];
        sf_error error;
        assert_int_equal(
            sf_table_lookup(table, 300, input[0], input[1], input[2], input[3], none, NULL, &error),
            SF_BAD_INPUT);
        char place[32];
        snprintf(place, sizeof place, "at index %zu;", index);
        assert_true(strstr(error.message, place) && strstr(error.message, names[trial % 4]));
    }
    sf_table_destroy(table);
}

static void require_unwritten(const sf_table *table, const char *cause) {
    char folder[] = "/tmp/unwritten-XXXXXX", path[64];
    snprintf(path, sizeof path, "%s/t.sft", mkdtemp(folder));
    sf_error error;
    assert_int_equal(sf_table_write(table, path, &error), SF_CANNOT_WRITE);
    assert_non_null(strstr(error.message, cause));
    assert_int_equal(rmdir(folder), 0);
}

TEST(a_table_that_could_not_be_read_is_not_written) {
    sf_table *table = build("loading=0 fuelStream=fuel:1 refinement=0.25 variance=none");
    const struct {
        double *number, value;
        const char *cause;
    } faults[] = {{table->grid.field[SF_AXIS_CHI][SF_REFERENCE], -1, "'reference.2'"},
                  {table->grid.field[SF_AXIS_Z][SF_NOMINAL], INFINITY, "'nominal.3'"},
                  {&table->error, 1e13, "'figures'"},
                  {&table->worst[1].error, -1, "'errors'"},
                  {&table->origin.streams.pressure, -1, "'conditions'"},
                  {&table->origin.streams.mixture.gas[0].molar_mass, 0, "'gases'"},
                  {(double *)table->grid.axis[SF_AXIS_ZC].node + 1, 1e-7, "must rise"},
                  {(double *)table->grid.axis[SF_AXIS_CHI].node, 41, "'axis.2'"}};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; ++i) {
        const double sound = *faults[i].number;
        *faults[i].number = faults[i].value;
        require_unwritten(table, faults[i].cause);
        *faults[i].number = sound;
    }
    table->grid.values[0] = 1e13F;
    require_unwritten(table, "beyond the allowed");
    table->grid.values[0] = 300;
    static char text[(1 << 20) + 2];
    table->origin.setting[0] = memset(text, 'a', sizeof text - 1);
    require_unwritten(table, "'settings'");
    /* Too many values, and with few variables too large a section. No array is touched. */
    table->grid.axis[SF_AXIS_ZC].size = table->grid.axis[SF_AXIS_CHI].size = 4096;
    table->grid.axis[SF_AXIS_Z].size = 12;
    require_unwritten(table, "the limit is");
    table->grid.axis[SF_AXIS_Z].size = 17;
    table->grid.variables = 3;
    require_unwritten(table, "the limit is");
    sf_table_destroy(table);
}

TEST(everyday_numbers_get_no_exponent) {
    assert_string_equal(sf_text_rounded(99.7, 2).text, "100");
    assert_string_equal(sf_text_rounded(-1234.5678, 3).text, "-1235");
    assert_string_equal(sf_text_rounded(4.878, 2).text, "4.9");
    assert_string_equal(sf_text_rounded(2e-5, 3).text, "2e-05");
    assert_string_equal(sf_text_rounded(1e300, 3).text, "1e+300");
}

RUN_TESTS(cmocka_unit_test(a_table_that_could_not_be_read_is_not_written),
          cmocka_unit_test(everyday_numbers_get_no_exponent),
          cmocka_unit_test(every_truncation_and_every_flipped_bit_is_refused),
          cmocka_unit_test(a_value_that_is_not_finite_is_reported_with_its_index))
