#include "views/text/otp.h"

#include "analysis/timing.h"
#include "otp/family.h"
#include "views/text/columns.h"

#include <inttypes.h>
#include <string.h>

enum { SIXTEENTHS = 16, RULER_COLUMNS = 80, TICK_COLUMNS = 10 };

void otp_summary_head(Text *out, const OtpImage *image) {
    text_printf(out, "%s: %s, %zu bytes", printable(out->arena, image->place.source->name), image->chip->name,
                image->bytes.length);
    if (image->chip->otp != NULL) {
        text_printf(out, ", %zu of %zu slots filled", image->project.tables.count, otp_slot_count(image));
    }
    text_add(out, image->has_manifest ? ", with its manifest\n" : ", no manifest\n");
}

void otp_summary_crcs(Text *out, const OtpImage *image) {
    const OtpSettings *settings = &image->settings;
    text_printf(
        out, "%s\n%s\n", crc_describe(out->arena, CRC32_STANDARD, image->bytes),
        crc_describe(out->arena, settings->crc16, otp_crc16_bytes(out->arena, settings, image->bytes)));
    if (settings->crc_length > image->bytes.length) {
        text_printf(out, "  The bytes after the image are taken as 0x%02X.\n", settings->crc_fill);
    }
    if (otp_answer_length(image->chip, ANSWER_CRC) > 0) {
        text_printf(out, "  This may not be what the chip gives: %s.\n",
                    otp_family(image->chip)->crc_doubt(image->chip));
    }
}

void otp_summary_cells(Text *out, const OtpImage *image) {
    if (image->chip->otp != NULL) {
        otp_family(image->chip)->describe(out, image);
    }
}

static void add_slot_row(Columns *columns, const OtpImage *image, const Table *table) {
    Arena *arena = columns->arena;
    const Timing timing = timing_measure(arena, table, OWN_UPDATE_CONTROL);
    Text name = {.arena = arena};
    text_add(&name, table_title(arena, table));
    LIST_EACH (const Waiver, waiver, &table->waivers) {
        text_printf(&name, ", allows %s", rule_info(waiver->rule)->name);
    }
    COLUMNS_ROW(columns, otp_slot_name(arena, image, (size_t)table->slot),
                arena_printf(arena, "%u", table_search_mode(table)), rows_meaning_name(table->meaning),
                range_format(arena, table->range), arena_printf(arena, "%" PRIu64, timing.frames),
                timing.has_time ? format_ticks(arena, timing.waveform_ticks) : "unknown", text_string(&name));
}

static void add_item_row(Columns *columns, const OtpImage *image, const OtpItem *item) {
    Arena *arena = columns->arena;
    const char *content = otp_item_name(arena, item);
    if (item->kind != ITEM_TABLE) {
        content =
            arena_printf(arena, "%s: %s", content, bytes_format(arena, bytes_at(image->bytes, item->extent)));
    }
    COLUMNS_ROW(columns, arena_printf(arena, "%zu", item->extent.length), content);
}

void otp_summary_slots(Text *out, const OtpImage *image) {
    Columns columns = {.arena = out->arena};
    if (image->layout != NULL) {
        columns_add_headings(&columns, image->layout->is_made_up ? ">bytes|content (the layout is made up)"
                                                                 : ">bytes|content");
        LIST_EACH (const OtpItem, item, &image->layout->items) {
            add_item_row(&columns, image, item);
        }
    } else if (image->project.tables.count > 0) {
        columns_add_headings(&columns, "slot|mode|rows|range (LOW < T <= HIGH)|>frames|>time|waveform");
        for (size_t slot = 0; slot < otp_slot_count(image); slot++) {
            if (otp_slot_table(image, slot) != NULL) {
                add_slot_row(&columns, image, otp_slot_table(image, slot));
            }
        }
    }
    text_add(out, columns.rows.count > 0 ? "\n" : "");
    columns_write(out, &columns);
}

/* The left end, on a tick, and the width of a column, both in sixteenths. */
typedef struct {
    int32_t start;
    int32_t step;
} RulerScale;

/* Shows 0 to 50 C and every edge, with room on both sides. */
static RulerScale choose_scale(const OtpStretches modes[DISPLAY_MODES]) {
    int32_t low = 0;
    int32_t high = 50 * SIXTEENTHS;
    for (size_t mode = 0; mode < DISPLAY_MODES; mode++) {
        for (size_t i = 1; i < modes[mode].count; i++) {
            const int32_t edge = modes[mode].items[i].range.low_sixteenths;
            low = edge < low ? edge : low;
            high = edge > high ? edge : high;
        }
    }
    for (RulerScale scale = {.step = SIXTEENTHS};; scale.step += SIXTEENTHS / 2) {
        const int32_t tick = TICK_COLUMNS * scale.step;
        scale.start = (low / tick - 1) * tick;
        if (scale.start + (RULER_COLUMNS - 2) * scale.step > high) {
            return scale;
        }
    }
}

/* `|3---` is slot 3 from that edge on, and dots are temperatures with no waveform. */
static void add_ruler(Text *out, const OtpStretches *stretches, RulerScale scale) {
    char bar[RULER_COLUMNS + 1] = {0};
    LIST_EACH (const OtpStretch, stretch, stretches) {
        const int32_t edge = stretch->range.low_sixteenths - scale.start;
        const size_t first = stretch > stretches->items ? (size_t)(edge / scale.step) : 0;
        const size_t end = (size_t)((stretch->range.high_sixteenths - scale.start) / scale.step);
        const char *label = stretch->slot < 0 ? "|" : arena_printf(out->arena, "|%d", stretch->slot);
        label += stretch == stretches->items;
        for (size_t column = first; column < end && column < RULER_COLUMNS; column++) {
            bar[column] = stretch->slot < 0 ? '.' : '-';
            if (column - first < strlen(label) && (column == first || strlen(label) <= end - first)) {
                bar[column] = label[column - first];
            }
        }
    }
    text_add(out, "  ");
    for (size_t column = 0; column < strlen(bar); column += TICK_COLUMNS) {
        const char *label =
            format_quantity(out->arena, scale.start + (int32_t)column * scale.step, UNIT_SIXTEENTHS);
        text_add_padded(out, label, column + TICK_COLUMNS < strlen(bar) ? TICK_COLUMNS : 0);
    }
    text_printf(out, "\n  %s\n", bar);
}

void otp_summary_rulers(Text *out, const OtpImage *image) {
    const OtpStretches modes[DISPLAY_MODES] = {otp_stretches(out->arena, image, 1),
                                               otp_stretches(out->arena, image, 2)};
    const RulerScale scale = choose_scale(modes);
    for (size_t mode = 0; mode < DISPLAY_MODES; mode++) {
        if (modes[mode].count > 0) {
            text_printf(out, "\nmode %zu\n", mode + 1);
            add_ruler(out, &modes[mode], scale);
        }
        Columns columns = {.arena = out->arena, .indent = 2};
        LIST_EACH (const OtpStretch, stretch, &modes[mode]) {
            COLUMNS_ROW(&columns, range_format(out->arena, stretch->range),
                        stretch->slot < 0 ? "no waveform"
                                          : otp_slot_name(out->arena, image, (size_t)stretch->slot));
        }
        columns_write(out, &columns);
    }
}

void otp_summary_choice(Text *out, const OtpImage *image, int slot) {
    const Table *table = slot >= 0 ? otp_slot_table(image, (size_t)slot) : NULL;
    if (slot < 0) {
        text_add(out, "no slot: the display would not be updated\n");
    } else if (table == NULL) {
        text_printf(out, "slot %d, which is empty\n", slot);
    } else {
        text_printf(out, "slot %d: %s, %s\n", slot, printable(out->arena, table_title(out->arena, table)),
                    range_format(out->arena, table->range));
    }
}

void crc_solutions_print(Text *out, const CrcSolutions *result, const OtpSettings *settings) {
    enum { MOST_PRINTED = 16 };
    const size_t count = result->solutions.count;
    if (count > 1) {
        text_printf(
            out,
            result->outcome <= CRC_UNCONFIRMED
                ? "%zu equivalent solutions, which give the same CRC for any data of two bytes or more:\n"
                : "%zu of the solutions that fit:\n",
            count);
    }
    for (size_t i = 0; i < count && i < MOST_PRINTED; i++) {
        text_printf(out, "%s%s\n", count > 1 ? "  " : "",
                    crc_format_parameters(out->arena, result->solutions.items[i]));
    }
    if (count > MOST_PRINTED) {
        text_printf(out, "  and %zu more, which --json lists\n", count - MOST_PRINTED);
    }
    if (count == 0 || result->outcome > CRC_NEEDS_LENGTHS) {
        return;
    }
    const CrcParameters *best = result->solutions.items;
    text_printf(out,
                "\nFor the source's `otp` block:\n    crc_poly = 0x%04X; crc_init = 0x%04X; crc_xorout = "
                "0x%04X; crc_reflect = %s",
                (unsigned)best->poly, (unsigned)best->init, (unsigned)best->xorout,
                best->reflect ? "on" : "off");
    if (settings->crc_length > 0) {
        text_printf(out, "; crc_length = %zu; crc_fill = 0x%02X", settings->crc_length, settings->crc_fill);
    }
    text_add(out, "\n");
}
