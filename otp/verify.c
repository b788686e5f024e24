#include "otp/verify.h"

#include "analysis/assumptions.h"
#include "analysis/rules/rules.h"
#include "otp/family.h"

static bool is_selected_but_silent(const Table *table) {
    return table->chip->otp != NULL && table->range.low_sixteenths < table->range.high_sixteenths &&
           lut_groups_used(&table->lut, table->layout) == 0;
}

void otp_verify_image(Context *context, const OtpImage *image) {
    if (image->layout != NULL) {
        otp_layout_check(context, image->layout, image->bytes, image->place);
        /* A layout does not say how the chip chooses among tables, so there are no bands to check. */
        LIST_EACH (Table *const, table, &image->project.tables) {
            check_table(context, *table);
        }
        return;
    }
    if (image->chip->otp == NULL) {
        Diagnostic *warning =
            report(context, RULE_UNCHECKED, image->place,
                   "the OTP map of the %s is not public, so the image's content is not checked; --layout "
                   "describes a map",
                   image->chip->name);
        add_caveat(context, warning, CAVEAT_NOT_COMPARED, "the image's content");
        return;
    }
    if (image->project.tables.count == 0) {
        const size_t errors = context->error_count;
        otp_family(image->chip)->check_image(context, image, NULL);
        if (context->error_count == errors) {
            report(context, RULE_NO_TABLE, image->place, "the image is blank: no slot contains a waveform");
        }
        return;
    }
    check_project(context, &image->project);
    otp_family(image->chip)->check_image(context, image, image->project.tables.items[0]);
    LIST_EACH (Table *const, table, &image->project.tables) {
        if (is_selected_but_silent(*table)) {
            table_report(context, *table, RULE_BAND_GAP, (*table)->band_place,
                         "slot %d is selected for %s but has no frames", (*table)->slot,
                         range_format(context->arena, (*table)->range));
        }
    }
}

void otp_waive_as_found(Arena *arena, OtpImage *image, const char *reason) {
    LIST_EACH (Table *const, table, &image->project.tables) {
        if (is_selected_but_silent(*table) && table_waiver(*table, RULE_BAND_GAP) == NULL) {
            *LIST_PUSH(arena, &(*table)->waivers) = (Waiver){RULE_BAND_GAP, reason, (*table)->place};
        }
    }
    Context trial = {.arena = arena};
    Table *first = image->project.tables.items[0];
    if (image->chip->otp != NULL) {
        otp_family(image->chip)->check_image(&trial, image, first);
    }
    waive_errors(arena, &trial, first, reason);
    waive_as_found(arena, &image->project, reason);
    /* Some rules are stricter with a source than with bytes that were found. */
    LIST_EACH (Table *const, table, &image->project.tables) {
        Table *as_source = arena_copy(arena, *table, sizeof **table);
        Context stricter = {.arena = arena};
        as_source->is_imported = false;
        check_table(&stricter, as_source);
        waive_errors(arena, &stricter, *table, reason);
    }
}

/* Without a panel, each mode only has to cover the span of its own bands. */
static void add_range_caveats(Arena *arena, const OtpImage *image, CaveatList *caveats) {
    const Panel *panel = image->project.tables.items[0]->panel;
    if (panel != NULL && panel->has_range) {
        caveats_add(arena, caveats, CAVEAT_NOT_COMPARED, "temperatures outside %s",
                    range_format(arena, panel->range));
        return;
    }
    for (uint8_t mode = 1; mode <= (uint8_t)DISPLAY_MODES; mode++) {
        const OtpStretches stretches = otp_stretches(arena, image, mode);
        TemperatureRange span = {HIGHEST_SIXTEENTHS, LOWEST_SIXTEENTHS};
        LIST_EACH (const OtpStretch, stretch, &stretches) {
            if (stretch->slot >= 0 && stretch->range.low_sixteenths < span.low_sixteenths) {
                span.low_sixteenths = stretch->range.low_sixteenths;
            }
            span.high_sixteenths = stretch->slot >= 0 ? stretch->range.high_sixteenths : span.high_sixteenths;
        }
        if (span.low_sixteenths < span.high_sixteenths &&
            (span.low_sixteenths > LOWEST_SIXTEENTHS || span.high_sixteenths < HIGHEST_SIXTEENTHS)) {
            caveats_add(arena, caveats, CAVEAT_ASSUMED, "mode %u is needed only for %s", mode,
                        range_format(arena, span));
        }
    }
}

CaveatList otp_image_caveats(const Context *context, const OtpImage *image) {
    Arena *arena = context->arena;
    const OtpMap *map = image->chip->otp;
    CaveatList caveats = findings_caveats(context);
    const CaveatList of_tables = project_caveats(arena, &image->project);
    caveats_add_all(arena, &caveats, &of_tables);
    if (image->layout != NULL) {
        caveats_add(arena, &caveats, CAVEAT_ASSUMED, "the layout is the real map of the %s",
                    image->chip->name);
        caveats_add(arena, &caveats, CAVEAT_NOT_COMPARED, "temperature bands");
    }
    if (map != NULL && map->evidence == EVIDENCE_INFERRED) {
        caveats_add(arena, &caveats, CAVEAT_ASSUMED, "the inferred OTP map of the %s is right",
                    image->chip->name);
    } else if (map != NULL && map->evidence != EVIDENCE_DATASHEET) {
        caveats_add(arena, &caveats, CAVEAT_ASSUMED,
                    "the %s has the OTP map and voltage limits of related chips", image->chip->name);
    }
    if (map != NULL && image->project.tables.count > 0) {
        add_range_caveats(arena, image, &caveats);
    }
    return caveats;
}
