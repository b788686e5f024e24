/* From bands to slots and boundaries.

   A boundary is only the top of a band. So the bands must follow each other with no gap and no overlap, in
   rising slots; and the outer two reach to the ends of the scale, since the chip always runs some slot. A
   band with an empty range is old content that nothing selects, and keeps the slot that it is pinned to. */
#include "analysis/rules/rules.h"
#include "otp/ultrachip/contents.h"

#include <string.h>

enum { TOP_SIXTEENTHS = HIGHEST_BOUNDARY * SIXTEENTHS_PER_DEGREE };

static bool is_selectable(const Table *table) {
    return table->range.low_sixteenths < table->range.high_sixteenths;
}

static TableList by_temperature(Arena *arena, const Project *project) {
    TableList sorted = {0};
    LIST_EACH (Table *const, table, &project->tables) {
        if (!is_selectable(*table)) {
            continue;
        }
        size_t at = sorted.count;
        (void)LIST_PUSH(arena, &sorted);
        for (; at > 0 && sorted.items[at - 1]->range.low_sixteenths > (*table)->range.low_sixteenths; at--) {
            sorted.items[at] = sorted.items[at - 1];
        }
        sorted.items[at] = *table;
    }
    return sorted;
}

static const char *describe(Arena *arena, const Table *table) {
    return arena_printf(arena, "`%s` (%s)", table_title(arena, table), range_format(arena, table->range));
}

static void check_one_mode(Context *context, const Project *project) {
    const Table *first = project->tables.items[0];
    LIST_EACH (Table *const, table, &project->tables) {
        if ((*table)->layout != first->layout) {
            hint(context,
                 report(context, RULE_UNSUPPORTED, (*table)->place,
                        "`%s` has layout %s and `%s` has layout %s, but the chip reads all slots in one mode",
                        table_title(context->arena, first), first->layout->name,
                        table_title(context->arena, *table), (*table)->layout->name),
                 "give every waveform the same `layout`, or send one of them through the registers");
            return;
        }
    }
}

static void check_neighbours(Context *context, const Table *lower, const Table *upper) {
    Arena *arena = context->arena;
    const int32_t boundary = lower->range.high_sixteenths;
    if (boundary > upper->range.low_sixteenths) {
        hint(context,
             report_as(context, SEVERITY_ERROR, RULE_BAND_OVERLAP, upper->band_place,
                       "%s and %s overlap, but the OTP of the %s has one waveform for each temperature",
                       describe(arena, lower), describe(arena, upper), upper->chip->name),
             strcmp(lower->waveform, upper->waveform) == 0
                 ? "let one band end where the next begins"
                 : "give the second waveform a band above all real temperatures, and force that temperature "
                   "to run it");
    } else if (boundary < upper->range.low_sixteenths) {
        hint(context,
             report_as(context, SEVERITY_ERROR, RULE_BAND_GAP, upper->band_place,
                       "there is a gap between %s and %s, which the OTP of the %s cannot store",
                       describe(arena, lower), describe(arena, upper), upper->chip->name),
             "widen one of them, so that it ends where the other begins");
    } else if (boundary % SIXTEENTHS_PER_DEGREE != 0 || boundary >= TOP_SIXTEENTHS) {
        report(context, RULE_RANGE, lower->band_place,
               "the OTP of the %s stores boundaries in whole degrees below 127 C, so a band cannot be %s",
               lower->chip->name, range_format(arena, lower->range));
    }
}

static void check_pins(Context *context, const Project *project) {
    LIST_EACH (Table *const, entry, &project->tables) {
        const Table *table = *entry;
        const size_t count = table->chip->otp->slot_count;
        const char *title = table_title(context->arena, table);
        if (table->slot < 0 && !is_selectable(table)) {
            report(context, RULE_RANGE, table->band_place, "`%s` has an empty range, so it needs a `slot`",
                   title);
        } else if (table->slot >= (int)count) {
            report(context, RULE_RANGE, table->band_place,
                   "`%s` is pinned to slot %d, and the %s has slots 0 to %zu", title, table->slot,
                   table->chip->name, count - 1);
        } else if (table->slot >= 0 && project_table_in_slot(project, (size_t)table->slot) != table) {
            report(context, RULE_RANGE, table->band_place, "`%s` and `%s` are both pinned to slot %d",
                   table_title(context->arena, project_table_in_slot(project, (size_t)table->slot)), title,
                   table->slot);
        }
    }
}

static bool place_bands(Context *context, const OtpImage *image, const TableList *bands) {
    const size_t count = image->chip->otp->slot_count;
    size_t next = 0;
    LIST_EACH (Table *const, entry, bands) {
        Table *table = *entry;
        while (table->slot < 0 && project_table_in_slot(&image->project, next) != NULL) {
            next++;
        }
        if (table->slot < 0 && next >= count) {
            hint(context,
                 report(context, RULE_CAPACITY, table->band_place,
                        "no slot is left for `%s`: the source has %zu bands, and the %s has %zu slots",
                        table_title(context->arena, table), image->project.tables.count, image->chip->name,
                        count),
                 "join neighbouring bands, or leave a waveform out");
            return false;
        }
        if (table->slot >= 0 && (size_t)table->slot < next) {
            hint(context,
                 report(context, RULE_RANGE, table->band_place,
                        "%s is pinned to slot %d, before the colder %s in slot %d",
                        describe(context->arena, table), table->slot, describe(context->arena, entry[-1]),
                        entry[-1]->slot),
                 "the first boundary that matches wins, so the slots must rise with the temperature");
            return false;
        }
        table->slot = table->slot >= 0 ? table->slot : (int)next;
        next = (size_t)table->slot + 1;
    }
    return true;
}

/* Once the outer bands are widened, nothing shows that they were not written for the whole working range. */
static void check_working_range(Context *context, const Project *project) {
    Context trial = {.arena = context->arena};
    check_bands(&trial, project);
    LIST_EACH (Diagnostic *const, finding, &trial.diagnostics) {
        if ((*finding)->rule == RULE_BAND_GAP &&
            ((*finding)->severity == SEVERITY_ERROR || (*finding)->waiver_reason != NULL)) {
            report_again(context, *finding);
        }
    }
}

static void widen_outer_bands(Context *context, Table *coldest, Table *hottest) {
    Arena *arena = context->arena;
    if (coldest->range.low_sixteenths > LOWEST_SIXTEENTHS) {
        report(context, RULE_ASSUMED, coldest->band_place,
               "the chip always runs some slot, so `%s` will also run at %s and below",
               table_title(arena, coldest),
               format_quantity(arena, coldest->range.low_sixteenths, UNIT_SIXTEENTHS));
    }
    if (hottest->range.high_sixteenths < TOP_SIXTEENTHS) {
        report(context, RULE_ASSUMED, hottest->band_place,
               "the chip always runs some slot, so `%s` will also run above %s", table_title(arena, hottest),
               format_quantity(arena, hottest->range.high_sixteenths, UNIT_SIXTEENTHS));
    }
    coldest->range.low_sixteenths = LOWEST_SIXTEENTHS;
    hottest->range.high_sixteenths = coldest == hottest ? HIGHEST_SIXTEENTHS : TOP_SIXTEENTHS;
}

/* Reads the finished bytes as the chip would, so that no `bytes_at` setting can change its choice. */
static bool selects_as_written(Context *context, const OtpImage *image, size_t bank_number) {
    const Bank bank = ultrachip_bank(image);
    if (bank.number != bank_number) {
        report(context, RULE_RANGE, image->place,
               "bank 0 starts with the check code, so the chip would never use bank 1");
        return false;
    }
    for (size_t slot = 0; slot < bank.map->slot_count; slot++) {
        const Table *table = project_table_in_slot(&image->project, slot);
        const TemperatureRange stored = bank_slot_range(&bank, slot);
        const bool is_right = table != NULL && is_selectable(table)
                                  ? memcmp(&stored, &table->range, sizeof stored) == 0
                                  : !bank_slot_is_selected(&bank, slot);
        if (!is_right) {
            report(context, RULE_RANGE, table != NULL ? table->band_place : image->place,
                   "the chip would select slot %zu for %s, which is not what the bands say", slot,
                   range_format(context->arena, stored));
            return false;
        }
        if (table == NULL && bank_slot_is_filled(&bank, slot)) {
            report(context, RULE_RANGE, image->place,
                   "the `otp` block puts data into slot %zu, which has no band", slot);
            return false;
        }
    }
    LIST_EACH (Table *const, table, &image->project.tables) {
        (*table)->range = bank_slot_range(&bank, (size_t)(*table)->slot);
    }
    return true;
}

bool ultrachip_assemble(Context *context, OtpImage *image) {
    const Project *project = &image->project;
    const size_t errors = context->error_count;
    const BankSettings settings = bank_settings_read(context, image->chip, &project->otp);
    const TableList bands = by_temperature(context->arena, project);
    check_one_mode(context, project);
    check_pins(context, project);
    for (size_t i = 1; i < bands.count; i++) {
        check_neighbours(context, bands.items[i - 1], bands.items[i]);
    }
    if (bands.count == 0) {
        report(context, RULE_NO_TABLE, image->place, "no band covers any temperature");
        return false;
    }
    if (context->error_count > errors || !place_bands(context, image, &bands)) {
        return false;
    }
    check_working_range(context, project);
    widen_outer_bands(context, bands.items[0], bands.items[bands.count - 1]);
    image->settings.slot_layout = bands.items[0]->layout;
    return contents_make(context, image, &settings, &image->bytes) &&
           selects_as_written(context, image, settings.bank) && context->error_count == errors;
}
