/* The byte lists of code_text.h. */
#include "formats/export/code_text.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_BYTES = 16 };

void code_add_bytes(Text *out, ByteStyle style, Bytes bytes) {
    if (style == BYTES_AS_PAIRS) {
        text_add_hex(out, bytes);
        return;
    }
    text_add(out, style == BYTES_AS_LITERAL ? "b\"" : "");
    for (size_t i = 0; i < bytes.length; i++) {
        if (style == BYTES_AS_LITERAL) {
            text_printf(out, "\\x%02x", bytes.data[i]);
        } else {
            text_printf(out, "%s0x%02X,", i > 0 ? " " : "", bytes.data[i]);
        }
    }
    text_add(out, style == BYTES_AS_LITERAL ? "\"" : "");
}

static void add_line(Text *out, CodeStyle style, Bytes bytes, const char *remark) {
    text_add(out, style.indent);
    code_add_bytes(out, style.bytes, bytes);
    if (remark[0] == '\0') {
        text_add(out, "\n");
    } else {
        text_add(out, "  ");
        code_comment(out, style.comments, "%s", remark);
    }
}

void code_add_byte_lines(Text *out, CodeStyle style, Bytes bytes) {
    for (size_t at = 0; at < bytes.length; at += LINE_BYTES) {
        const size_t left = bytes.length - at;
        add_line(out, style, (Bytes){bytes.data + at, left < LINE_BYTES ? left : LINE_BYTES}, "");
    }
}

const char *code_describe_field(Arena *arena, const Table *table, const Field *field) {
    int64_t value = 0;
    const bool has_value = field->scale != NULL && field_value(field, &table->registers, &value);
    return arena_printf(arena, "%s = %s", field->name,
                        has_value ? format_quantity(arena, value, field->scale->unit)
                                  : field_format(arena, field, field_code(field, &table->registers)));
}

const char *code_describe_command(Arena *arena, const Table *table, uint16_t command) {
    const Chip *chip = table->chip;
    Text text = {.arena = arena};
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command == command &&
            (field->role != FIELD_PLAIN || field_is_set(field, &table->registers))) {
            text_add_item(&text, ", ", code_describe_field(arena, table, field));
        }
    }
    const CommandInfo *info = command < FIRST_UNSENT_REGISTER ? chip_command(chip, (uint8_t)command) : NULL;
    return info != NULL && !chip_command_has_fields(chip, command) ? info->summary : text_string(&text);
}

/* What a byte's description has before its comma; "" if there is none. */
static const char *section_of(Arena *arena, const LutLayout *layout, size_t offset) {
    const char *description = layout->describe_byte != NULL ? layout->describe_byte(arena, offset) : "";
    const char *comma = strchr(description, ',');
    return comma != NULL ? arena_copy(arena, description, (size_t)(comma - description)) : "";
}

static const char *describe_group(Arena *arena, const Table *table, size_t track, size_t index) {
    const Group *group = &table->lut.tracks[track].groups[index];
    if (!lut_group_plays(&table->lut, table->layout, track, index)) {
        return "unused";
    }
    const uint64_t frames = group_frames(group);
    const int64_t ticks = table_frame_ticks(table, group->rate_code);
    return arena_printf(arena, "%" PRIu64 " frame%s%s%s", frames, plural(frames), ticks > 0 ? " at " : "",
                        ticks > 0 ? format_rate(arena, ticks) : "");
}

/* Where each LUT row has a command, the sections are like "LUTWW group 3". */
static const char *remark_on_segment(Arena *arena, const Table *table, const char *section, size_t offset) {
    const LutLayout *layout = table->layout;
    const char *ending = strstr(section, " group ");
    size_t row = 0;
    while (offset >= (size_t)layout->segments[row].offset + layout->segments[row].length) {
        row++;
    }
    const size_t group = ending != NULL ? strtoul(ending + strlen(" group "), NULL, 10) : layout->group_count;
    if (group >= layout->group_count) {
        return section;
    }
    const bool starts_named_row = group == 0 && table->row_names[row] != NULL;
    return arena_printf(arena, "%s%s: %s", section,
                        starts_named_row ? arena_printf(arena, " (%s)", table->row_names[row]) : "",
                        describe_group(arena, table, row, group));
}

/* A group's line says what it plays, and a row's line which column drives it. */
static const char *remark_on(Arena *arena, const Table *table, const char *section) {
    const LutLayout *layout = table->layout;
    for (size_t track = 0; track < layout_track_count(layout); track++) {
        const char *row = layout->timing_per_row ? arena_printf(arena, "%s ", layout->rows[track].name) : "";
        for (size_t group = 0; group < layout->group_count; group++) {
            char name[32];
            snprintf(name, sizeof name, "%sgroup %zu", row, group);
            if (strcmp(section, name) == 0) {
                return arena_printf(arena, "%s: %s", section, describe_group(arena, table, track, group));
            }
        }
    }
    for (size_t row = 0; row < layout->row_count; row++) {
        const char *name = layout->rows[row].name;
        if (table->row_names[row] != NULL && strncmp(section, name, strlen(name)) == 0) {
            return arena_printf(arena, "%s: %s", section, table->row_names[row]);
        }
    }
    return section;
}

void code_add_lut_lines(Text *out, CodeStyle style, const Table *table, Bytes lut, size_t first, size_t end) {
    Arena *arena = out->arena;
    for (size_t start = first, next = first; start < end; start = next) {
        const char *section = section_of(arena, table->layout, start);
        for (next = start + 1; next < end && next - start < LINE_BYTES &&
                               strcmp(section_of(arena, table->layout, next), section) == 0;) {
            next++;
        }
        add_line(out, style, (Bytes){lut.data + start, next - start},
                 table->layout->segment_count > 1 ? remark_on_segment(arena, table, section, start)
                                                  : remark_on(arena, table, section));
    }
}

void code_add_table_lines(Text *out, CodeStyle style, const Table *table, Bytes bytes) {
    Arena *arena = out->arena;
    const LutLayout *layout = table->layout;
    code_add_lut_lines(out, style, table, bytes, 0, layout->lut_bytes);
    const size_t tail_bytes = bytes.length - layout->lut_bytes;
    for (size_t start = 0, end = 0; start < tail_bytes; start = end) {
        const uint16_t command = layout->tail[start].command;
        for (end = start + 1; end < tail_bytes && layout->tail[end].command == command;) {
            end++;
        }
        add_line(out, style, (Bytes){bytes.data + layout->lut_bytes + start, end - start},
                 code_describe_command(arena, table, command));
    }
}
