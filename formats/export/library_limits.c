#include "formats/export/library_limits.h"

#include "analysis/played.h"
#include "formats/export/code_text.h"

#include <string.h>

DECLARE_RULE(
    RULE_LIBRARY_LIMIT, .name = "library-limit", .severity = SEVERITY_WARNING, .waivable = true,
    .summary = "a library cannot carry something that the waveform needs",
    .what = "The driver library that the output is for cannot carry something that the waveform needs.",
    .why = "The library would run the table with other settings than those that it was checked with.",
    .fix =
        "Send what the message names from your own code, or change the waveform to what the library sets.");

static void note_phase(void *state, const Step *phase, uint64_t total_frames) {
    (void)total_frames;
    bool *drives = state;
    *drives = false;
    for (size_t row = 0; row < MAX_ROWS; row++) {
        *drives |= phase->drive.levels[row] != LEVEL_GROUND;
    }
}

static bool last_frame_drives(const Table *table) {
    const uint64_t frames = timelines_frames(&table->played);
    for (size_t i = 0; i < table->played.count; i++) {
        const StepList *steps = &table->played.items[i].steps;
        bool drives = false;
        steps_visit(steps, note_phase, &drives);
        if (drives && steps_frames(steps) == frames) {
            return true;
        }
    }
    return false;
}

/* Whether the waveform needs another value than the library leaves in these registers. */
static bool needs_other_value(const Table *table, const Field *field, const Registers *left) {
    /* Where a source leaves these out, any value will do. An imported table cannot say what it needs. */
    const bool is_free = field->no_safe_default || (field->role == FIELD_RATE && table->chip->rates == NULL);
    if (!table_plays_field(table, field) ||
        (!field_is_set(field, &table->registers) && (is_free || table->is_imported))) {
        return false;
    }
    if (is_free && !field_is_set(field, left)) {
        return true;
    }
    int64_t needed = 0;
    int64_t given = 0;
    if (field->scale != NULL && field_value(field, &table->registers, &needed) &&
        field_value(field, left, &given)) {
        return needed != given;
    }
    return field_code(field, &table->registers) != field_code(field, left);
}

/* The usual end option only discharges the pixels, which a last frame at ground has done already. */
static void check_usual_end(Context *context, const Table *table, const Field *field, const char *because) {
    const bool was_assumed =
        table->is_imported && registers_find(&table->registers, field->command)->place.source == NULL;
    if (was_assumed) {
        return;
    }
    const char *title = table_title(context->arena, table);
    if (last_frame_drives(table)) {
        hint(context,
             table_report(
                 context, table, RULE_LIBRARY_LIMIT, table->place,
                 "`%s` ends while it drives and leaves the discharge to the end option (EOPT), but %s", title,
                 because),
             "end it with a frame of VSS in every row");
    } else {
        table_report_as(context, table, SEVERITY_NOTE, RULE_LIBRARY_LIMIT, table->place,
                        "`%s` loses its end option (EOPT), since %s; its last frame is at ground already",
                        title, because);
    }
}

static void report_lost(Context *context, const Table *table, const Field *field, const char *because) {
    if (field->role == FIELD_END && field->has_default &&
        field_code(field, &table->registers) == field->default_code) {
        check_usual_end(context, table, field, because);
        return;
    }
    hint(context,
         table_report(context, table, RULE_LIBRARY_LIMIT, table->place, "`%s` needs %s%s, but %s",
                      table_title(context->arena, table), code_describe_field(context->arena, table, field),
                      field->role == FIELD_END ? " (EOPT)" : "", because),
         "make the library send command 0x%02X with this value, or give the source the library's value",
         field->command);
}

void library_check_lost(Context *context, const Table *table, unsigned lost_roles, const char *because) {
    const Chip *chip = table->chip;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if ((lost_roles & ROLE_BIT(field->role)) && needs_other_value(table, field, &(Registers){0})) {
            report_lost(context, table, field, because);
        }
    }
}

void library_check_old_picture(Context *context, const Table *table, const char *because,
                               const char *remedy) {
    if (table_needs_old_picture(context->arena, table)) {
        hint(context,
             table_report(
                 context, table, RULE_LIBRARY_LIMIT, table->place,
                 "`%s` chooses its LUT rows by the old picture, but %s, so pixels would get the wrong rows",
                 table_title(context->arena, table), because),
             "%s", remedy);
    }
}

static bool is_among(const Field *field, const TailByte *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (bytes[i].command == field->command && bytes[i].byte == field->byte) {
            return true;
        }
    }
    return false;
}

static bool is_in_arrays(const Table *table, const LibraryDriver *driver, const Field *field) {
    return ((driver->traits & DRIVER_SENDS_VOLTAGE_BYTES) &&
            is_among(field, table->layout->tail, table->tail_bytes)) ||
           (driver->settings != NULL && is_among(field, driver->settings->bytes, driver->settings->length));
}

static void check_settings(Context *context, const Table *table, const LibraryDriver *driver,
                           const char *name, const char *const *lost_settings) {
    Arena *arena = context->arena;
    const Chip *chip = table->chip;
    const Sequence commands = driver_commands(arena, driver);
    Table *left = table_new(arena, chip, table->layout, name, NO_PLACE);
    table_apply_sequence(arena, left, &commands);
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        const bool shapes_waveform =
            field->role != FIELD_PLAIN ||
            (field->command < FIRST_UNSENT_REGISTER && string_is_among(field->name, lost_settings));
        /* A driver that sends the gate count has line timing, which makes the rate from it. */
        const bool has_gates = strcmp(field->name, "gates") == 0 && field_is_set(field, &left->registers) &&
                               field_is_set(field, &table->registers);
        if (!(shapes_waveform || has_gates) || is_in_arrays(table, driver, field) ||
            !needs_other_value(table, field, &left->registers)) {
            continue;
        }
        const char *value = code_describe_field(arena, left, field);
        const char *because = arena_printf(arena, "%s does not send it", name);
        if (field_is_set(field, &left->registers)) {
            because = arena_printf(arena, "%s sends %s", name, value);
        } else if (driver->traits & DRIVER_KEEPS_OTP_VOLTAGES) {
            because = arena_printf(arena, "%s keeps the value from the panel's OTP", name);
        } else if (driver->name != NULL && !field->no_safe_default && field->role != FIELD_END) {
            because = arena_printf(arena, "%s leaves it at its reset value, %s", name, value);
        }
        report_lost(context, table, field, because);
    }
    if (driver->traits & DRIVER_KEEPS_OTP_VOLTAGES) {
        Diagnostic *note = report(context, RULE_ASSUMED, table->place,
                                  "%s runs the table with the voltages that its full update loaded from the "
                                  "panel's OTP, which lutc has not seen",
                                  name);
        add_caveat(context, note, CAVEAT_ASSUMED, "the OTP has the reset rails");
    }
}

static void check_lengths(Context *context, const Table *table, const LibraryDriver *driver, Bytes lut) {
    const LutLayout *layout = table->layout;
    for (size_t i = 0; i < layout->segment_count && driver->lengths[0] > 0; i++) {
        const LutSegment *segment = &layout->segments[i];
        const size_t index = (size_t)(segment->opcode - layout->segments[0].opcode);
        const size_t sent = driver->arrays[index] != NULL ? driver->lengths[index] : 0;
        size_t needed = segment->length;
        while (needed > 0 && lut.data[segment->offset + needed - 1] == 0) {
            needed--;
        }
        if (needed > sent) {
            hint(context,
                 table_report(
                     context, table, RULE_LIBRARY_LIMIT, table->place,
                     "`%s` needs %zu bytes with command 0x%02X, but %s sends %zu, so the rest is left out",
                     table_title(context->arena, table), needed, segment->opcode, driver->name, sent),
                 "use fewer groups, or send the waveform with the header of -f c");
        }
    }
}

static void check_rows(Context *context, const Table *table, const LibraryDriver *driver, const char *name) {
    Arena *arena = context->arena;
    const char *title = table_title(arena, table);
    if (driver->update == DRIVER_FULL) {
        library_check_old_picture(context, table,
                                  arena_printf(arena, "%s does not send that for its full update", name),
                                  "choose the arrays of a partial update with --name or --driver");
    } else if (driver->traits & DRIVER_LOSES_OLD_PICTURE) {
        library_check_old_picture(
            context, table,
            arena_printf(arena, "%s sends the negative of the new picture in its place", name),
            "make the driver send the picture that the panel shows with command 0x10");
    }
    if (driver->update == DRIVER_PARTIAL && table->mode == 1 && table->meaning == ROWS_TARGETS &&
        !table->is_imported) {
        hint(context,
             table_report(context, table, RULE_LIBRARY_LIMIT, table->place,
                          "`%s` is a full update, but %s runs `%s` as its partial update", title, name,
                          driver->arrays[0]),
             "a driver with no array for the full update takes that from the OTP");
    }
    if ((driver->traits & DRIVER_HAS_WHITE_IN_LUT0) &&
        (same_word(table_row_name(table, 0), "black") ||
         same_word(table_row_name(table, RAM_CODES - 1), "white"))) {
        hint(context,
             table_report(context, table, RULE_LIBRARY_LIMIT, table->place,
                          "%s uses lut0 for white and lut3 for black, so `%s` would show a negative", name,
                          title),
             "invert the picture, or name the LUT rows `lut0` to `lut3` in the source, with white first");
    }
}

void library_check_driver(Context *context, const Table *table, LibraryDrivers drivers,
                          const LibraryDriver *driver, Bytes lut) {
    const char *name = driver->name != NULL ? driver->name : "the driver";
    if (driver->flaw != NULL) {
        hint(context,
             table_report(context, table, RULE_LIBRARY_LIMIT, table->place, "%s %s", name, driver->flaw),
             "%s", driver->remedy);
    }
    check_settings(context, table, driver, name, drivers.lost_settings);
    check_lengths(context, table, driver, lut);
    check_rows(context, table, driver, name);
}
