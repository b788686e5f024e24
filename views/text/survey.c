#include "views/text/survey.h"

#include "views/survey_words.h"

/* More than this would push the findings off the screen. JSON has them all. */
enum { MOST_NAMED = 5, MOST_OF_A_KIND = 12 };

static void print_coverage(Text *out, const Survey *survey, Coverage coverage) {
    const StringList *names = &survey->names[coverage];
    text_printf(out, "  %s%s", coverage >= COVERAGE_BINARY ? "not read: " : "",
                coverage_phrase(out->arena, survey, coverage));
    for (size_t i = 0; i < names->count && i < MOST_NAMED; i++) {
        text_printf(out, "%s%s", i == 0 ? ": " : ", ", printable(out->arena, names->items[i]));
    }
    if (names->count > MOST_NAMED) {
        text_printf(out, " and %zu more", survey->files[coverage] - MOST_NAMED);
    }
    text_add(out, "\n");
}

static void print_caveats(Text *out, const Survey *survey, CaveatKind kind) {
    size_t count = 0;
    LIST_EACH (CountedCaveat, counted, &survey->caveats) {
        if (counted->caveat.kind == kind && count++ < MOST_OF_A_KIND) {
            text_printf(out, "  %s (%zu file%s)\n",
                        caveats_format(out->arena, &(CaveatList){&counted->caveat, 1, 1}), counted->files,
                        plural(counted->files));
        }
    }
    if (count > MOST_OF_A_KIND) {
        text_printf(out, "  and %zu more of that kind, which --json lists\n", count - MOST_OF_A_KIND);
    }
}

void survey_print(Text *out, const Survey *survey) {
    text_printf(out, "summary: %zu table%s\n", survey->tables, plural(survey->tables));
    for (Coverage coverage = 0; coverage < COVERAGE_KINDS; coverage++) {
        if (survey->files[coverage] > 0) {
            print_coverage(out, survey, coverage);
        }
    }
    if (survey->pictures > 0) {
        text_printf(out, "  not read: %zu long array%s, taken as pictures or fonts\n", survey->pictures,
                    plural(survey->pictures));
    }
    for (CaveatKind kind = 0; kind < CAVEAT_KINDS; kind++) {
        print_caveats(out, survey, kind);
    }
    if (survey->unmatched > 0) {
        text_printf(out, "  not found in these inputs: %zu finding%s of the baseline\n", survey->unmatched,
                    plural(survey->unmatched));
    }
}

void survey_print_verdict(Text *out, const Survey *survey, bool failed) {
    const size_t *counts = survey->findings;
    CaveatList caveats = survey_limits(out->arena, survey);
    LIST_EACH (const CountedCaveat, counted, &survey->caveats) {
        const CaveatKind kind = counted->caveat.kind;
        if (kind != CAVEAT_NOT_COMPARED) { /* those files are counted as judged in part */
            caveats_add(out->arena, &caveats, kind, "%s",
                        kind == CAVEAT_WAIVED ? counted->caveat.text : "what the summary lists");
        }
    }
    text_printf(out, "%s: %zu error%s, %zu warning%s, %zu note%s%s\n", failed ? "failed" : "passed",
                counts[SEVERITY_ERROR], plural(counts[SEVERITY_ERROR]), counts[SEVERITY_WARNING],
                plural(counts[SEVERITY_WARNING]), counts[SEVERITY_NOTE], plural(counts[SEVERITY_NOTE]),
                caveats_suffix(out->arena, &caveats));
}
