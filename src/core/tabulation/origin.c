#include "tabulation/origin.h"

#include "base/error.h"
#include "base/hash.h"
#include "flamelet/chemistry.h"
#include "flamelet/liquids.h"
#include "flamelet/shift.h"
#include "tabulation/minors.h"
#include "tabulation/pollutants.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

char *sf_origin_copy(sf_arena *arena, const char *text) {
    char *copy = sf_arena_take(arena, strlen(text) + 1, 1);
    for (size_t i = 0; copy && text[i]; ++i) {
        copy[i] = (char)((unsigned char)text[i] < ' ' ? ' ' : text[i]);
    }
    return copy;
}

/* In single precision, so that the rounding of another machine's libraries hardly ever counts. */
static uint64_t hash_numbers(uint64_t hash, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; ++i) {
        const float rounded = (float)numbers[i];
        hash = sf_hash(hash, &rounded, sizeof rounded);
    }
    return hash;
}

static uint64_t hash_word(uint64_t hash, const char *word) {
    do {
        hash = sf_hash(hash, &(unsigned char){(unsigned char)tolower((unsigned char)*word)}, 1);
    } while (*word++);
    return hash;
}

static uint64_t hash_of(const sf_origin *origin) {
    uint64_t hash = hash_word(SF_HASH_START, origin->release);
    for (size_t i = 0; sf_declaration_at(i); ++i) {
        const sf_declaration *setting = sf_declaration_at(i);
        double number = 0;
        /* What the other kinds say is in the streams and the sizes. */
        if (origin->setting[i] && setting->kind == SF_BYTES) {
            /* The default is left out, as in the caches of release 1.0.0. */
            number = sf_text_bytes(origin->setting[i]);
            hash = number == sf_text_bytes(setting->fallback)
                       ? hash
                       : sf_hash(hash, &number, sizeof number);
        } else if (origin->setting[i] && sf_text_number(origin->setting[i], &number)) {
            hash = sf_hash(hash_word(hash, setting->name), &number, sizeof number);
        } else if (origin->setting[i] &&
                   (setting->kind == SF_CHOICE || (setting->kind == SF_CHOICE_OR_FILE &&
                                                   !sf_is_transport_file(origin->setting[i])))) {
            hash = hash_word(hash_word(hash, setting->name), origin->setting[i]);
        }
    }
    const sf_streams *streams = &origin->streams;
    if (streams->chemistry) {
        const size_t count = streams->chemistry->mechanism.species_count;
        hash = hash_numbers(sf_hash(hash, &origin->mechanism, sizeof origin->mechanism),
                            streams->chemistry->lewis, count);
        hash = hash_numbers(hash_numbers(hash, streams->chemistry->carrier, count),
                            streams->chemistry->oxidiser, count);
    }
    const char *weights = origin->setting[sf_declaration_find("progressWeights")];
    hash = weights ? hash_word(hash, weights) : hash;
    double range[2];
    if (sf_pressure_range_parse(origin->setting[sf_declaration_find("pressureRange")], range)) {
        hash = hash_numbers(hash, range, 2);
    }
    for (size_t e = 0; e < origin->minors; ++e) {
        hash = hash_word(hash, origin->minor[e].name);
    }
    for (size_t c = 0; c < streams->blend.count; ++c) {
        const sf_component *component = streams->blend.component + c;
        hash = hash_numbers(hash_word(hash, component->name), &component->fraction, 1);
    }
    for (size_t c = 0; streams->droplet && c < streams->droplet->count; ++c) {
        const sf_liquid_part *part = streams->droplet->part + c;
        const double lump[] = {part->fraction, part->vapour.molar_mass, (double)part->into};
        hash = sf_liquids_lumped(streams) ? hash_numbers(hash, lump, 3) : hash;
        hash = streams->liquids
                   ? hash_numbers(hash, streams->liquids->part[part->into].in_stream, 2)
                   : hash;
        hash = hash_numbers(hash, &part->liquid.diffusivity, 1);
        for (size_t i = 0; i < SF_LIQUID_POINTS; ++i) {
            hash = hash_numbers(hash, part->liquid.sample[i + 1], SF_LIQUID_PROPERTIES);
        }
    }
    for (size_t k = 0; k < streams->mixture.count; ++k) {
        const sf_gas *gas = streams->mixture.gas + k;
        const double numbers[] = {gas->molar_mass, streams->mixture.yield[k], streams->lewis[k],
                                  streams->carrier.Y[k], streams->oxidiser.Y[k]};
        hash = hash_numbers(hash_word(hash, gas->name), numbers, sizeof numbers / sizeof *numbers);
        for (size_t i = 0; i < SF_GAS_POINTS; ++i) {
            hash = hash_numbers(hash, gas->sample[i], SF_GAS_PROPERTIES);
        }
    }
    for (size_t i = 0; i < SF_LIQUID_POINTS; ++i) {
        hash = hash_numbers(hash, streams->liquid.sample[i + 1], SF_LIQUID_PROPERTIES);
    }
    hash = hash_numbers(hash, &streams->liquid.diffusivity, 1);
    hash = hash_numbers(hash, origin->sizes.diameter, origin->sizes.count);
    return hash_numbers(hash, origin->sizes.fraction, origin->sizes.count);
}

static sf_status check_progress(const sf_input *input, sf_error *error) {
    const bool transported = input->progress == SF_PROGRESS_TRANSPORTED;
    double sum = 0;
    for (size_t i = 0; i < input->progressWeights.count; ++i) {
        sum += input->progressWeights.value[i];
    }
    if (transported && !SF_GIVEN(input, mechanism)) {
        return SF_REFUSE(
            error, "progress",
            "progress is 'transported'; that is allowed only together with a mechanism");
    }
    if (!transported && SF_GIVEN(input, reactor)) {
        return SF_REFUSE(error, "reactor",
                         "reactor is '%s'; it is allowed only with 'progress transported'",
                         input->entry.reactor.text);
    }
    return SF_GIVEN(input, progressWeights) && (!transported || sum == 0)
               ? SF_REFUSE(error, "progressWeights",
                           "progressWeights is '%s'; allowed: some weight above 0, and only with "
                           "'progress transported'",
                           input->entry.progressWeights.text)
               : SF_OK;
}

bool sf_origin_ignores(const char *name, bool droplets, bool liquid) {
    static const char *const of_droplets[] = {"diameter", "spread", "diameterMax", "histogram",
                                              "classes"};
    bool ignored = !droplets && !liquid && strcmp(name, "TLiquid") == 0;
    for (size_t i = 0; !droplets && i < sizeof of_droplets / sizeof *of_droplets; ++i) {
        ignored |= strcmp(name, of_droplets[i]) == 0;
    }
    return ignored;
}

sf_status sf_origin_read(const sf_input *input, sf_arena *arena, sf_origin *origin,
                         sf_error *error) {
    for (size_t i = 0; sf_declaration_at(i); ++i) {
        const sf_declaration *setting = sf_declaration_at(i);
        const char *value = input->entries[i].text;
        if (value && (setting->uses & input->use) && !(setting->uses & SF_RUN_ONLY)) {
            /* Both closures of the variance use the same table. */
            const bool closure =
                input->entries + i == &input->entry.variance && input->variance != SF_VARIANCE_NONE;
            origin->setting[i] = sf_origin_copy(arena, closure ? setting->fallback : value);
        }
    }
    if (arena->failed) {
        return SF_OUT_OF_MEMORY(error);
    }
    snprintf(origin->release, sizeof origin->release, "%s", sf_version());
    sf_streams *streams = &origin->streams;
    SF_TRY(check_progress(input, error));
    SF_TRY(sf_pressure_range(input, (double[2]){0}, error));
    SF_TRY(sf_streams_read(input, arena, streams, error));
    if (streams->chemistry) {
        origin->mechanism = streams->chemistry->mechanism.hash | 1;
        SF_TRY(sf_minors_choose(input, origin, error));
        /* These defaults do not hold with a mechanism. */
        static const char *const derived[] = {"strainMax", "transport"};
        for (size_t i = 0; i < 2; ++i) {
            const size_t index = sf_declaration_find(derived[i]);
            origin->setting[index] = input->entries[index].given ? origin->setting[index] : NULL;
        }
    }
    SF_TRY(sf_pollutants_choose(input, origin, error));
    if (SF_GIVEN(input, histogram)) {
        SF_TRY(sf_sizes_read(input->histogram, input->classes, &origin->sizes, error));
    }
    const bool droplets = input->loading > 0;
    origin->sizes.count *= droplets;
    for (size_t i = 0; sf_declaration_at(i); ++i) {
        if (sf_origin_ignores(sf_declaration_at(i)->name, droplets,
                              input->fuelPhase == SF_FUEL_LIQUID)) {
            origin->setting[i] = NULL;
        }
    }
    if (input->loading > 0 && streams->liquid.T_max > 0) {
        origin->T_boil = sf_liquid_boiling_point(&streams->liquid, streams->pressure);
        origin->latent_heat =
            sf_liquid_value(&streams->liquid, SF_LATENT_HEAT, streams->T_liquid, NULL);
    }
    origin->hash = hash_of(origin);
    return SF_OK;
}
