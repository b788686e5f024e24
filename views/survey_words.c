#include "views/survey_words.h"

static const struct {
    const char *key;
    const char *noun;
    const char *rest;
} words[COVERAGE_KINDS] = {
    [COVERAGE_JUDGED] = {"judged", "file", " judged in full"},
    [COVERAGE_IN_PART] = {"judged_in_part", "file", " judged only in part"},
    [COVERAGE_NOT_JUDGED] = {"not_judged", "file", " that could not be judged"},
    [COVERAGE_NO_TABLE] = {"no_table", "file", " with no table"},
    [COVERAGE_BINARY] = {"binary", "binary file", ""},
    [COVERAGE_OTHER_KIND] = {"other_kind", "file", " of other kinds"},
    [COVERAGE_IGNORED] = {"ignored", "path", " that git ignores"},
    [COVERAGE_NO_FILE] = {"not_a_file", "path", " to no ordinary file"},
};

const char *coverage_key(Coverage coverage) {
    return words[coverage].key;
}

const char *coverage_phrase(Arena *arena, const Survey *survey, Coverage coverage) {
    const size_t count = survey->files[coverage];
    return arena_printf(arena, "%zu %s%s%s", count, words[coverage].noun, plural(count),
                        words[coverage].rest);
}

CaveatList survey_limits(Arena *arena, const Survey *survey) {
    CaveatList caveats = {0};
    if (survey->tables == 0) {
        caveats_add(arena, &caveats, CAVEAT_FOUND, "no table to check");
    }
    if (survey->known > 0) {
        caveats_add(arena, &caveats, CAVEAT_WAIVED, "%zu finding%s in the baseline", survey->known,
                    plural(survey->known));
    }
    for (Coverage coverage = COVERAGE_IN_PART; coverage < COVERAGE_KINDS; coverage++) {
        if (survey->files[coverage] > 0 && coverage != COVERAGE_NO_TABLE) {
            caveats_add(arena, &caveats, CAVEAT_NOT_COMPARED, "%s", coverage_phrase(arena, survey, coverage));
        }
    }
    return caveats;
}

CaveatList survey_caveats(Arena *arena, const Survey *survey) {
    CaveatList caveats = survey_limits(arena, survey);
    LIST_EACH (const CountedCaveat, counted, &survey->caveats) {
        *LIST_PUSH(arena, &caveats) = counted->caveat;
    }
    return caveats;
}
