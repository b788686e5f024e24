#include "lutc/model/table.h"

#include <string.h>

const char *const transition_names[RAM_CODES] = {"black>black", "black>white", "white>black", "white>white"};

const char *rows_meaning_name(RowsMeaning meaning) {
    return meaning == ROWS_TARGETS ? "targets" : "transitions";
}

Table *table_new(Arena *arena, const Chip *chip, const LutLayout *layout, const char *waveform, Place place) {
    Table *table = ARENA_NEW(arena, Table);
    table->chip = chip;
    table->layout = layout;
    table->waveform = waveform;
    table->range = EVERY_TEMPERATURE;
    table->place = place;
    table->band_place = place;
    table->mode = 1;
    table->tail_bytes = layout->tail_bytes;
    table->slot = -1;
    table->field_places = ARENA_ARRAY(arena, Place, chip->field_count);
    return table;
}

/* Where the rate is not in the LUT, its groups take the one in the registers. */
static void follow_rate(Arena *arena, Table *table) {
    const Field *rate = chip_field(table->chip, "rate");
    if (rate != NULL && table->layout->rate_code_bits == 0) {
        lut_set_rate(&table->lut, table->layout, (uint8_t)field_code(rate, &table->registers));
    }
    table->played = lut_timelines(arena, &table->lut, table->layout);
}

void table_decode(Arena *arena, Table *table, Bytes bytes) {
    const LutLayout *layout = table->layout;
    lut_clear(&table->lut, layout, 0);
    layout->decode(bytes.data, &table->lut, &table->registers);

    const size_t extra_bytes = bytes.length - layout->lut_bytes;
    const size_t tail_bytes = extra_bytes < layout->tail_bytes ? extra_bytes : layout->tail_bytes;
    for (size_t i = 0; i < tail_bytes; i++) {
        registers_write(&table->registers, layout->tail[i].command, layout->tail[i].byte,
                        (Bytes){bytes.data + layout->lut_bytes + i, 1}, table->place);
    }
    table->tail_bytes = tail_bytes > 0 ? tail_bytes : layout->tail_bytes;
    table->has_phases = true;
    table->has_lut = true;
    follow_rate(arena, table);
    table_keep_bytes(table, bytes.data);
}

void table_keep_bytes(Table *table, const uint8_t *lut_bytes) {
    uint8_t encoded[MAX_LUT_BYTES] = {0};
    table->layout->encode(&table->lut, &table->registers, encoded);
    for (size_t i = 0; i < table->layout->lut_bytes; i++) {
        table->lut.stray_bits[i] = encoded[i] ^ lut_bytes[i];
    }
}

static bool tail_byte_is_safe(Context *context, const Table *table, TailByte tail) {
    const Chip *chip = table->chip;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command != tail.command || tail.byte < field->byte || tail.byte >= field_end_byte(field) ||
            field_is_set(field, &table->registers)) {
            continue;
        }
        if (field->no_safe_default) {
            Diagnostic *error = report(
                context, RULE_MISSING_SETTING, table->place,
                "this output contains `%s`, which belongs to the panel and has no safe default", field->name);
            hint(context, error, "set it in the source, or pass -D %s=VALUE", field->name);
            return false;
        }
        if (field->role == FIELD_RATE && table->stated_millihertz > 0) {
            Diagnostic *error =
                report(context, RULE_MISSING_SETTING, table->place,
                       "this output contains the line timing, which needs the panel's gate count");
            hint(context, error, "set `gates` or name a `panel` in the source, or pass -D gates=COUNT");
            return false;
        }
    }
    return true;
}

static void report_no_lut(Context *context, const Table *table) {
    const char *title = table_title(context->arena, table);
    if (table->has_phases) {
        hint(context,
             report(context, RULE_UNSUPPORTED, table->place,
                    "the %s's LUT format is not public, so `%s` has no LUT bytes: the panel will go on using "
                    "its OTP waveform",
                    table->chip->name, title),
             "`lut_format = %s` writes a related chip's format, which is unconfirmed on this chip",
             table->layout->name);
    } else {
        hint(context,
             report(context, RULE_NO_TABLE, table->place,
                    "`%s` has settings but no phases, so there is no LUT to write", title),
             "-f seq writes the settings as commands");
    }
}

bool table_encode(Context *context, const Table *table, bool with_tail, Bytes *bytes) {
    if (!table->has_lut) {
        report_no_lut(context, table);
        return false;
    }
    const LutLayout *layout = table->layout;
    const size_t tail_bytes = with_tail ? table->tail_bytes : 0;
    uint8_t *data = ARENA_ARRAY(context->arena, uint8_t, layout->lut_bytes + tail_bytes);
    layout->encode(&table->lut, &table->registers, data);
    for (size_t i = 0; i < layout->lut_bytes; i++) {
        data[i] ^= table->lut.stray_bits[i];
    }
    bool complete = true;
    for (size_t i = 0; i < tail_bytes; i++) {
        const TailByte tail = layout->tail[i];
        complete &= tail_byte_is_safe(context, table, tail);
        data[layout->lut_bytes + i] =
            chip_register_bytes(context->arena, table->chip, &table->registers, tail.command, tail.byte + 1U)
                .data[tail.byte];
    }
    *bytes = (Bytes){data, layout->lut_bytes + tail_bytes};
    return complete;
}

void table_set_meaning(Table *table, RowsMeaning asked) {
    const RowsMeaning meaning = table->layout->rows_are_colours ? ROWS_TARGETS : asked;
    table->meaning = meaning;
    table->mode = meaning == ROWS_TRANSITIONS && table->chip->has_display_modes ? 2 : 1;
    for (size_t row = 0; row < table->layout->row_count; row++) {
        const LayoutRow *info = &table->layout->rows[row];
        if (info->role == ROW_SOURCE && meaning == ROWS_TRANSITIONS) {
            table->row_names[row] = transition_names[__builtin_ctz(info->ram_codes)];
        } else if (info->role == ROW_SOURCE) {
            table->row_names[row] = table->layout->rows_are_colours ? info->name : NULL;
        }
    }
}

bool table_sequence(Context *context, const Table *table, SequenceKind kind, Sequence *sequence) {
    if (table->sequences[kind] == NULL) {
        return table->chip->write_sequence(context, table, kind, sequence);
    }
    LIST_EACH (const Action, action, table->sequences[kind]) {
        *LIST_PUSH(context->arena, sequence) = *action;
    }
    return true;
}

/* A write to both chips of a cascade replaces what was sent to either alone. */
static void write_register(Table *table, int unit, const Action *action) {
    if (unit < 0) {
        registers_write(&table->registers, action->command, 0, action->data, action->place);
    }
    for (int other = 0; other < CASCADE_UNITS; other++) {
        if (other == unit ||
            (unit < 0 && registers_find(&table->unit_registers[other], action->command) != NULL)) {
            registers_write(&table->unit_registers[other], action->command, 0, action->data, action->place);
        }
    }
}

static void forget_sent(Table *table, const Action *first, const Action *end) {
    for (const Action *action = first; action < end; action++) {
        if (action->kind == ACTION_COMMAND) {
            registers_forget(&table->registers, action->command);
            registers_forget(&table->unit_registers[CASCADE_MASTER], action->command);
            registers_forget(&table->unit_registers[CASCADE_SLAVE], action->command);
        }
    }
}

/* The chip takes its voltages from their registers, not from a header inside the LUT. */
static void take_sent_lut(Arena *arena, Table *table, const uint8_t *lut_bytes) {
    const Registers sent = table->registers;
    table_decode(arena, table, (Bytes){lut_bytes, table->layout->lut_bytes});
    registers_merge(&table->registers, &sent);
}

void table_send_lut(Arena *arena, const Table *table, Bytes lut, Sequence *sequence) {
    for (size_t i = 0; i < table->layout->segment_count; i++) {
        const LutSegment *segment = &table->layout->segments[i];
        sequence_send(arena, sequence, segment->opcode, segment_bytes(segment, lut), NULL);
    }
}

static bool fills_segment(const LutLayout *layout, const LutSegment *segment, const Action *action) {
    return action->data.length >= (layout->takes_short_segments ? 1 : segment->length);
}

/* The first update after the last write to the LUT; or else the end. */
static const Action *find_first_run(const Chip *chip, const Sequence *sequence) {
    const Action *end = sequence->items + sequence->count;
    const Action *run = end;
    bool has_lut = false;
    for (const Action *action = sequence->items; action < end && chip->starts_update != NULL; action++) {
        if (action->kind == ACTION_COMMAND && chip_sends_lut_with(chip, action->command)) {
            has_lut = true;
            run = end;
        } else if (has_lut && run == end && chip->starts_update(action)) {
            run = action;
        }
    }
    return run;
}

void table_apply_sequence(Arena *arena, Table *table, const Sequence *sequence) {
    const Chip *chip = table->chip;
    if (sequence->count == 0) {
        return;
    }
    uint8_t lut_bytes[MAX_LUT_BYTES] = {0};
    Bytes held = {0};
    if (table->has_lut && table_encode(&(Context){.arena = arena}, table, false, &held)) {
        memcpy(lut_bytes, held.data, held.length);
    }
    bool sends_lut = false;
    const Action *last_reset = sequence->items;
    const Action *end = find_first_run(chip, sequence);
    int unit = -1;
    for (const Action *action = sequence->items; action < end; action++) {
        if (action->kind == ACTION_RESET) {
            forget_sent(table, last_reset, action);
            last_reset = action;
            unit = -1;
        }
        if (action->kind != ACTION_COMMAND) {
            continue;
        }
        const LutSegment *segment = layout_segment(table->layout, action->command);
        if (chip->selects_unit != NULL && chip->selects_unit(action, &unit)) {
            table->is_cascade |= unit >= 0;
        } else if (segment != NULL && fills_segment(table->layout, segment, action)) {
            segment_fill(segment, action->data, lut_bytes);
            take_sent_lut(arena, table, lut_bytes);
            sends_lut = true;
        } else if (chip_command_has_fields(chip, action->command)) {
            write_register(table, unit, action);
        }
    }
    if (table->has_lut) {
        follow_rate(arena, table);
    }
    if (sends_lut) {
        table_keep_bytes(table, lut_bytes);
    }
}

Place table_field_place(const Table *table, const Field *field) {
    const Place own = table->field_places[field - table->chip->fields];
    if (own.source != NULL) {
        return own;
    }
    const Register *entry = registers_find(&table->registers, field->command);
    return entry != NULL && entry->place.source != NULL ? entry->place : table->place;
}

Registers table_unit_registers(const Table *table, int unit) {
    Registers registers = table->registers;
    if (unit >= 0) {
        registers_merge(&registers, &table->unit_registers[unit]);
    }
    return registers;
}

uint8_t table_search_mode(const Table *table) {
    if (table->chip->otp == NULL || !table->chip->otp->selects_by_layout) {
        return table->mode;
    }
    return table->layout->for_red ? 1 : 2;
}

int64_t table_frame_ticks(const Table *table, uint8_t rate_code) {
    const Chip *chip = table->chip;
    int64_t millihertz = table->stated_millihertz;
    if (chip->rates != NULL) {
        scale_value(chip->rates, rate_code, &millihertz);
    } else {
        const int64_t ticks = chip->line_timing_ticks(table);
        if (ticks > 0) {
            return ticks;
        }
    }
    return millihertz > 0 ? ticks_per_frame(millihertz) : 0;
}

const char *table_row_name(const Table *table, size_t row) {
    return table->row_names[row] != NULL ? table->row_names[row] : table->layout->rows[row].name;
}

const char *table_level_name(const Table *table, size_t row, uint8_t level) {
    static const char *const codes[LEVEL_COUNT] = {"code 0", "code 1", "code 2", "code 3"};
    const char *name = table->chip->level_names[table->layout->rows[row].role][level];
    return name != NULL ? name : codes[level];
}

const char *table_title(Arena *arena, const Table *table) {
    return table->band != NULL ? arena_printf(arena, "%s/%s", table->waveform, table->band) : table->waveform;
}

Diagnostic *table_assume(Context *context, Table *table, Diagnostic *note, const char *assumption) {
    caveats_add(context->arena, &table->assumptions, CAVEAT_ASSUMED, "%s", assumption);
    return add_caveat(context, note, CAVEAT_ASSUMED, "%s", assumption);
}

const Waiver *table_waiver(const Table *table, Rule rule) {
    LIST_EACH (const Waiver, waiver, &table->waivers) {
        if (waiver->rule == rule) {
            return waiver;
        }
    }
    return NULL;
}

static Diagnostic *report_waived(Context *context, const Table *table, Severity severity, Rule rule,
                                 Place place, const char *format, va_list arguments) PRINTF_LIKE(6, 0);

static Diagnostic *report_waived(Context *context, const Table *table, Severity severity, Rule rule,
                                 Place place, const char *format, va_list arguments) {
    const Waiver *waiver = table_waiver(table, rule);
    if (waiver != NULL) {
        Text message = {.arena = context->arena};
        text_vprintf(&message, format, arguments);
        Diagnostic *note = report_as(context, SEVERITY_NOTE, rule, place, "%s (allowed: %s)",
                                     text_string(&message), waiver->reason);
        note->waiver_reason = waiver->reason;
        return note;
    }
    const bool is_raised = table->in_otp && severity == SEVERITY_WARNING && rule_info(rule)->error_in_otp;
    return report_list(context, is_raised ? SEVERITY_ERROR : severity, rule, place, format, arguments);
}

Diagnostic *table_report(Context *context, const Table *table, Rule rule, Place place, const char *format,
                         ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic =
        report_waived(context, table, rule_info(rule)->severity, rule, place, format, arguments);
    va_end(arguments);
    return diagnostic;
}

Diagnostic *table_report_as(Context *context, const Table *table, Severity severity, Rule rule, Place place,
                            const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = report_waived(context, table, severity, rule, place, format, arguments);
    va_end(arguments);
    return diagnostic;
}
