#include "lutc/chips/registry.h"

#include "lutc/chips/descriptors.h"

static const Chip *const chips[] = {
    &chip_ssd1680,  &chip_ssd1681, &chip_ssd1608,  &chip_ssd1607, &chip_ssd1675a,
    &chip_ssd1619a, &chip_il3897,  &chip_ssd1675b, &chip_ssd1677, &chip_ssd1683,
    &chip_ssd1680a, &chip_hx8717,  &chip_ssd2683,  &chip_jd79665, &chip_uc8151c,
    &chip_uc8151d,  &chip_uc8176,  &chip_uc8179,   &chip_uc8253,  &chip_uc8276,
};

size_t chip_count(void) {
    return COUNT_OF(chips);
}

const Chip *chip_at(size_t index) {
    return index < COUNT_OF(chips) ? chips[index] : NULL;
}

const Chip *chip_find(const char *name) {
    for (size_t i = 0; i < chip_count(); i++) {
        const Chip *chip = chip_at(i);
        if (same_word(name, chip->name)) {
            return chip;
        }
        for (const char *const *alias = chip->aliases; alias != NULL && *alias != NULL; alias++) {
            if (same_word(name, *alias)) {
                return chip;
            }
        }
    }
    return NULL;
}

const Chip *chip_find_shared(const char *name) {
    for (size_t i = 0; i < chip_count(); i++) {
        if (chip_at(i)->shared_name != NULL && same_word(name, chip_at(i)->shared_name)) {
            return chip_at(i);
        }
    }
    return NULL;
}

const Chip *chip_require(Context *context, const char *name, Place place) {
    const Chip *chip = chip_find(name);
    if (chip == NULL && chip_find_shared(name) != NULL) {
        Text names = {.arena = context->arena};
        for (size_t i = 0; i < chip_count(); i++) {
            if (chip_at(i)->shared_name != NULL && same_word(name, chip_at(i)->shared_name)) {
                text_add_item(&names, " or ", chip_at(i)->name);
            }
        }
        hint(context,
             report(context, RULE_UNKNOWN_NAME, place,
                    "`%s` is the name of chips that read the same bytes differently", name),
             "say which one you have: %s", text_string(&names));
    } else if (chip == NULL) {
        Text known = {.arena = context->arena};
        for (size_t i = 0; i < chip_count(); i++) {
            text_add_item(&known, ", ", chip_at(i)->name);
        }
        /* Names one digit apart are different chips, so none is suggested as the one that was meant. */
        hint(context, report(context, RULE_UNKNOWN_NAME, place, "`%s` is not a supported chip", name),
             "choose from: %s", text_string(&known));
    }
    return chip;
}

const char *chip_specific_names(Arena *arena, const Chip *general) {
    Text names = {.arena = arena};
    for (size_t i = 0; i < chip_count(); i++) {
        if (chip_at(i)->general_chip == general) {
            text_add_item(&names, " or ", chip_at(i)->name);
        }
    }
    return text_string(&names);
}
