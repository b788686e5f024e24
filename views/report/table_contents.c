/* The second half of table_section.h: what a table holds. */
#include "views/report/table_section.h"

#include "views/report/html.h"

#include <inttypes.h>

enum { BYTES_A_LINE = 16 };

Bytes section_bytes(Arena *arena, const Table *table) {
    Context discarded = {.arena = arena};
    Bytes bytes = {0};
    if (table->has_lut && !table_encode(&discarded, table, true, &bytes)) {
        bytes.length = table->layout->lut_bytes;
    }
    return bytes;
}

static size_t playing_phases(const Part *part) {
    size_t count = 0;
    for (size_t phase = 0; phase < MAX_PART_PHASES; phase++) {
        count += part->runs > 0 && part->phases[phase].frames > 0;
    }
    return count;
}

static void add_levels(Text *out, const Table *table, RowSet rows, const Phase *phase) {
    for (size_t row = 0; row < table->layout->row_count; row++) {
        if (rows >> row & 1) {
            text_printf(out, "<td class=\"level%u\">", phase->levels[row]);
            HTML(out, "$</td>", table_level_name(table, row, phase->levels[row]));
        }
    }
}

static void open_group(Text *out, const Table *table, const Group *group, size_t index) {
    const size_t span = playing_phases(&group->parts[0]) + playing_phases(&group->parts[1]);
    const int64_t ticks = table_frame_ticks(table, group->rate_code);
    text_printf(out, "<td rowspan=\"%zu\"><b>%zu</b></td><td rowspan=\"%zu\">%u</td>", span, index, span,
                group->runs);
    text_printf(out, "<td rowspan=\"%zu\">%s</td><td rowspan=\"%zu\">%" PRIu64 "</td>", span,
                ticks > 0 ? format_rate(out->arena, ticks) : "unknown", span, group_frames(group));
}

static void add_group(Text *out, const Table *table, size_t track, size_t index) {
    const Group *group = &table->lut.tracks[track].groups[index];
    bool group_is_open = false;
    for (size_t part_index = 0; part_index < MAX_PARTS; part_index++) {
        const Part *part = &group->parts[part_index];
        bool part_is_open = false;
        for (size_t phase = 0; phase < MAX_PART_PHASES && part->runs > 0; phase++) {
            if (part->phases[phase].frames == 0) {
                continue;
            }
            text_add(out, "<tr>");
            if (!group_is_open) {
                open_group(out, table, group, index);
            }
            if (!part_is_open) {
                text_printf(out, "<td rowspan=\"%zu\">%u%s</td>", playing_phases(part), part->runs,
                            part->xon ? ", XON" : "");
            }
            group_is_open = part_is_open = true;
            text_printf(out, "<td>%c</td><td>%u</td>", layout_phase_letter(table->layout, part_index, phase),
                        part->phases[phase].frames);
            add_levels(out, table, layout_track_rows(table->layout, track), &part->phases[phase]);
            text_add(out, "</tr>\n");
        }
    }
}

static void add_track(Text *out, const Table *table, size_t track) {
    const LutLayout *layout = table->layout;
    Text headings = {.arena = out->arena};
    Text body = {.arena = out->arena};
    for (size_t row = 0; row < layout->row_count; row++) {
        if (layout_track_rows(layout, track) >> row & 1) {
            text_add_item(&headings, "|", layout->rows[row].name);
        }
    }
    for (size_t group = 0; group < layout->group_count; group++) {
        if (lut_group_plays(&table->lut, layout, track, group)) {
            add_group(&body, table, track, group);
        }
    }
    if (body.length == 0) {
        HTML(out, "<p>No group runs$$.</p>\n", layout->timing_per_row ? " on " : "",
             layout->timing_per_row ? layout->rows[track].name : "");
        return;
    }
    html_open_table(out, arena_printf(out->arena, "Group|Runs|Rate|Frames in all|Part runs|Phase|Frames|%s",
                                      text_string(&headings)));
    text_add(out, text_string(&body));
    html_close_table(out);
}

static const char *field_text(Arena *arena, const Field *field, const Registers *registers) {
    const char *value = field_format(arena, field, field_code(field, registers));
    return field->evidence == EVIDENCE_DATASHEET
               ? arena_printf(arena, "%s = %s", field->name, value)
               : arena_printf(arena, "%s = %s (%s)", field->name, value, evidence_name(field->evidence));
}

static void add_settings(Text *out, const char *heading, const Chip *chip, const Registers *registers) {
    Text items = {.arena = out->arena};
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field_is_set(field, registers)) {
            HTML(&items, "<li>$</li>", field_text(out->arena, field, registers));
        }
    }
    if (items.length > 0) {
        text_printf(out, "<h3>%s</h3>\n<ul class=\"bytes\">%s</ul>\n", heading, text_string(&items));
    }
}

static const char *byte_meaning(Arena *arena, const Table *table, size_t offset) {
    const LutLayout *layout = table->layout;
    const Chip *chip = table->chip;
    if (offset < layout->lut_bytes) {
        return layout->describe_byte != NULL ? layout->describe_byte(arena, offset) : "";
    }
    const TailByte tail = layout->tail[offset - layout->lut_bytes];
    Text meaning = {.arena = arena};
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command == tail.command && tail.byte >= field->byte && tail.byte < field_end_byte(field)) {
            text_add_item(&meaning, ", ", field_text(arena, field, &table->registers));
        }
    }
    return text_string(&meaning);
}

static void add_bytes(Text *out, const Table *table) {
    const Bytes bytes = section_bytes(out->arena, table);
    text_add(out, "<h3>Bytes</h3>\n<pre>");
    for (size_t offset = 0; offset < bytes.length; offset += BYTES_A_LINE) {
        const size_t left = bytes.length - offset;
        text_printf(out, "<span class=\"quiet\">%3zu</span>  ", offset);
        text_add_hex(out, (Bytes){bytes.data + offset, left < BYTES_A_LINE ? left : BYTES_A_LINE});
        text_add(out, "\n");
    }
    text_add(out,
             "</pre>\n<p class=\"quiet\">By decimal offset, leaving out the LUT's bytes that are zero:</p>\n"
             "<ul class=\"bytes\">");
    for (size_t offset = 0; offset < bytes.length; offset++) {
        if (bytes.data[offset] != 0 || offset >= table->layout->lut_bytes) {
            text_printf(out, "<li><span class=\"quiet\">%03zu</span> <b>%02X</b> ", offset,
                        bytes.data[offset]);
            HTML(out, "$</li>\n", byte_meaning(out->arena, table, offset));
        }
    }
    text_add(out, "</ul>\n");
}

void section_add_contents(Text *out, const Table *table) {
    if (table->has_lut) {
        text_add(out, "<h3>Groups</h3>\n");
        for (size_t track = 0; track < layout_track_count(table->layout); track++) {
            add_track(out, table, track);
        }
    } else if (table->has_phases) {
        HTML(
            out,
            "<p>The $'s LUT format is not public, so these phases have no groups or bytes: the panel will go "
            "on using its OTP waveform.</p>\n",
            table->chip->name);
    }
    add_settings(out, "Settings", table->chip, &table->registers);
    add_settings(out, "Settings of the master", table->chip, &table->unit_registers[CASCADE_MASTER]);
    add_settings(out, "Settings of the slave", table->chip, &table->unit_registers[CASCADE_SLAVE]);
    if (table->has_lut) {
        add_bytes(out, table);
    }
}
