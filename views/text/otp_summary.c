#include "views/text/otp_summary.h"

#include "analysis/timing.h"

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
    if (image->chip->otp != NULL && chip_command(image->chip, SOLOMON_COMPUTE_CRC) != NULL) {
        text_add(
            out,
            "  The chip's own CRC is not published; only a reading from a part can show that this is it.\n");
    }
}

void otp_summary_cells(Text *out, const OtpImage *image) {
    Arena *arena = out->arena;
    const OtpSettings *settings = &image->settings;
    if (image->chip->otp != NULL && image->knows_options) {
        text_printf(out, "display options (0x37): %s%s\n",
                    bytes_format(arena, (Bytes){settings->options, map_option_bytes(image->chip->otp)}),
                    map_has_ping_pong(image->chip->otp) && settings->options[PING_PONG_BYTE] & PING_PONG_BIT
                        ? " (ping-pong on)"
                        : "");
    }
    if (settings->has_user_id) {
        text_printf(out, "user ID (0x38): %s\n",
                    bytes_format(arena, (Bytes){settings->user_id, USER_ID_BYTES}));
    }
    if (settings->has_vcom) {
        text_printf(out, "VCOM (0x2C): %02X (%s)\n", settings->vcom_code,
                    field_format(arena, chip_field_with_role(image->chip, FIELD_VCOM), settings->vcom_code));
    }
}

static void add_slot_line(Text *out, const Table *table) {
    Arena *arena = out->arena;
    const Timing timing = timing_measure(arena, table, OWN_UPDATE_CONTROL);
    text_printf(out, "WS%-3d %-5u %-12s %-26s %7" PRIu64 " %11s  %s", table->slot, table_search_mode(table),
                table->meaning == ROWS_TARGETS ? "targets" : "transitions", range_format(arena, table->range),
                timing.frames, timing.has_time ? format_ticks(arena, timing.waveform_ticks) : "unknown",
                printable(arena, table_title(arena, table)));
    LIST_EACH (const Waiver, waiver, &table->waivers) {
        text_printf(out, ", allows %s", rule_info(waiver->rule)->name);
    }
    text_add(out, "\n");
}

void otp_summary_slots(Text *out, const OtpImage *image) {
    if (image->layout != NULL) {
        text_printf(out, "\n bytes  content%s\n",
                    image->layout->is_made_up ? " (the layout is made up)" : "");
        LIST_EACH (const OtpItem, item, &image->layout->items) {
            text_printf(out, "%6zu  %s%s%s\n", item->extent.length, otp_item_name(out->arena, item),
                        item->kind == ITEM_TABLE ? "" : ": ",
                        item->kind == ITEM_TABLE
                            ? ""
                            : bytes_format(out->arena, bytes_at(image->bytes, item->extent)));
        }
    } else if (image->project.tables.count > 0) {
        text_printf(out, "\n%-5s %-5s %-12s %-26s %7s %11s  %s\n", "slot", "mode", "rows",
                    "range (LOW < T <= HIGH)", "frames", "time", "waveform");
        for (size_t slot = 0; slot < otp_slot_count(image); slot++) {
            if (otp_slot_table(image, slot) != NULL) {
                add_slot_line(out, otp_slot_table(image, slot));
            }
        }
    }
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
        LIST_EACH (const OtpStretch, stretch, &modes[mode]) {
            text_printf(out, "  %-26s %s\n", range_format(out->arena, stretch->range),
                        stretch->slot < 0 ? "no waveform" : arena_printf(out->arena, "WS%d", stretch->slot));
        }
    }
}
