/* What an update plays: the table, its time and its balance. */
#include "analysis/identify.h"
#include "analysis/played.h"
#include "analysis/rules/rules.h"
#include "device/simulator/model.h"
#include "lutc/chips/solomon/opcodes.h"

#include <stdio.h>
#include <string.h>

DECLARE_RULE(RULE_LUT_MISSING, .name = "lut-missing", .severity = SEVERITY_WARNING,
             .summary = "an update starts with no waveform loaded",
             .what = "An update starts with no waveform in the LUT register: none was sent or loaded, or a "
                     "reset has cleared it since.",
             .why = "The picture does not change, or the chip runs what is left in the register.",
             .fix = "Send the LUT after the last reset, or have the update use the OTP waveform.");

DECLARE_RULE(
    RULE_PROGRAM_MODE, .name = "program-mode", .severity = SEVERITY_WARNING,
    .summary = "an update starts while the chip is in OTP program mode",
    .what = "An update starts after the command PGM, with no hardware reset between them.",
    .why = "Only a hardware reset leaves program mode. What an update does in that mode is not documented.",
    .fix = "Pulse the reset pin after programming or reading the OTP, then send the settings again.");

/* The oscillators are good to about 3 %, and no chip has a frame shorter than 5 ms. */
static const double fastest_clock = 0.97;
static const double shortest_update_ms = 5;

/* With the registers silent, the layout is the first that has no segment which was left out. */
static const LutLayout *layout_of_segments(const Chip *chip, const LutRegister *lut) {
    const LutLayout *registers = chip_lut_registers(chip);
    for (size_t i = 0; i < chip->layout_count; i++) {
        bool is_sent = true;
        for (size_t j = 0; j < registers->segment_count; j++) {
            is_sent &= (lut->sent_segments >> j & 1) != 0 ||
                       layout_segment(chip->layouts[i], registers->segments[j].opcode) == NULL;
        }
        if (is_sent) {
            return chip->layouts[i];
        }
    }
    return chip->layouts[0];
}

/* Where a chip has several layouts, a register or a bit of the update control says which it reads. */
static void choose_layout(Table *table, const LutRegister *lut, int control) {
    const Chip *chip = table->chip;
    if (chip->layout_in_use != NULL) {
        const LutLayout *in_use = chip->layout_in_use(table);
        table->layout = in_use != NULL ? in_use : layout_of_segments(chip, lut);
        return;
    }
    if (!lut->is_known) {
        return;
    }
    for (size_t i = 0; i < chip->layout_count && control >= 0 && chip->update_control != NULL; i++) {
        table->layout = chip->layouts[i];
        if (((chip->update_control(table) ^ control) & STEP_MODE_2) == 0) {
            return;
        }
    }
    table->layout = chip->layout_count > 1
                        ? identify_layout(chip, (Bytes){lut->bytes, chip->layouts[0]->lut_bytes})
                        : chip->layouts[0];
}

static Table *table_with_lut(Arena *arena, const Controller *controller, const LutRegister *lut,
                             int control) {
    const LutLayout *registers = chip_lut_registers(controller->chip);
    Table *table = arena_copy(arena, controller->settings, sizeof *table);
    table->place = table->band_place = lut->moment.place;
    choose_layout(table, lut, control);
    if (lut->is_known) {
        Sequence commands = {0};
        for (const LutSegment *segment = registers->segments;
             segment < registers->segments + registers->segment_count; segment++) {
            sequence_send(arena, &commands, segment->opcode,
                          segment_bytes(segment, (Bytes){lut->bytes, registers->lut_bytes}), NULL);
        }
        table_apply_sequence(arena, table, &commands);
    }
    if (table->layout->rows_are_transitions || table->layout->rows_are_colours) {
        table_set_meaning(table, ROWS_TRANSITIONS);
    }
    return table;
}

Table *controller_table(Arena *arena, const Controller *controller, CascadeUnit unit) {
    return table_with_lut(arena, controller, &controller->luts[unit], OWN_UPDATE_CONTROL);
}

static bool is_unseen(const Controller *controller, const Field *field, const Registers *registers) {
    return is_waveform_field(field) && !field_is_set(field, registers) &&
           (!controller->reset_was_seen || controller->tail_is_unseen ||
            (field->role == FIELD_VCOM && controller->vcom_is_unseen));
}

/* Everything that a play depends on, and nothing that only says where it came from. */
static Bytes play_key(Controller *controller, const UpdateRequest *request, CascadeUnit unit) {
    const Chip *chip = controller->chip;
    const LutRegister *lut = request->luts[unit];
    const Registers registers = table_unit_registers(controller->settings, (int)unit);
    Text key = {.arena = &controller->scratch};
    const int head[] = {
        request->control,           (int)lut->state,           lut->is_known, controller->reset_was_seen,
        controller->tail_is_unseen, controller->vcom_is_unseen};
    text_add_bytes(&key, head, sizeof head);
    text_add_bytes(&key, lut->bytes, lut->is_known ? chip_lut_registers(chip)->lut_bytes : 0);
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        const uint32_t code[] = {field_code(field, &registers), field_is_set(field, &registers)};
        /* Plain settings such as the soft start count for the time, but they differ across a cascade. */
        text_add_bytes(&key, code,
                       is_waveform_field(field) || !controller->settings->is_cascade ? sizeof code : 0);
    }
    return text_bytes(&key);
}

/* A table that plays again and again is reported once. */
static void report_balance(Controller *controller, const Table *table) {
    Context trial = {.arena = &controller->scratch};
    check_table(&trial, table);
    LIST_EACH (Diagnostic *const, entry, &trial.diagnostics) {
        const Diagnostic *found = *entry;
        bool is_new = found->rule == RULE_DC_BALANCE && found->severity > SEVERITY_NOTE;
        LIST_EACH (const char *const, earlier, &controller->balance_findings) {
            is_new &= strcmp(*earlier, found->message) != 0;
        }
        if (is_new) {
            Arena *arena = controller->context->arena;
            *LIST_PUSH(arena, &controller->balance_findings) = arena_printf(arena, "%s", found->message);
            finding(controller, SEVERITY_WARNING, RULE_DC_BALANCE, controller->now,
                    found->hints.count > 0 ? found->hints.items[0] : NULL, "%s", found->message);
        }
    }
}

/* Older drivers run a partial update in mode 1, with the old picture in RAM 0x26. As targets, such a LUT
   would have a black row and a white row that never drive. */
static RowsMeaning likely_meaning(Arena *arena, const Table *table, RowsMeaning by_mode) {
    if (by_mode == ROWS_TRANSITIONS || !table->has_lut || table->chip->colours[0] != NULL) {
        return by_mode;
    }
    for (unsigned code = 0; code < RAM_CODES; code++) {
        const bool changes_pixel = code == RAM_BLACK_TO_WHITE || code == RAM_WHITE_TO_BLACK;
        if (table_row_may_drive(arena, table, layout_source_row(table->layout, code)) != changes_pixel) {
            return by_mode;
        }
    }
    return ROWS_TRANSITIONS;
}

static void work_out_play(Controller *controller, const UpdateRequest *request, CascadeUnit unit,
                          PlayCache *cache) {
    const Chip *chip = controller->chip;
    const ControllerOptions *options = &controller->options;
    Arena *arena = &cache->arena;
    Table *table = table_with_lut(arena, controller, request->luts[unit], request->control);
    Play *play = &cache->play;
    table->registers = table_unit_registers(table, (int)unit);
    table->is_cascade = false;
    table_set_meaning(table, options->has_meaning ? options->meaning
                                                  : likely_meaning(arena, table, request->meaning));
    if (!options->has_meaning && table->meaning != request->meaning) {
        table->mode = 1;
    }
    *play = (Play){.figures = figures_measure(arena, table, request->control, NULL)};
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (is_unseen(controller, field, &table->registers)) {
            *LIST_PUSH(arena, &play->unseen) = field->name;
        }
    }
    if (table->has_lut && options->checks_balance && play->figures.balance.verdict == VERDICT_UNBALANCED &&
        finding_would_be_listed(controller, RULE_DC_BALANCE)) {
        report_balance(controller, table);
    }
}

static const char *doubt_about(const Controller *controller, const LutRegister *lut) {
    if (!lut->is_known) {
        return ", of which only a part is known";
    }
    return controller->chip->lut_is_unconfirmed ? ", read in a related chip's format (unconfirmed)" : "";
}

static const char *describe_origin(Controller *controller, const LutRegister *lut) {
    Arena *scratch = &controller->scratch;
    const char *moment = when(controller, lut->moment);
    switch (lut->state) {
    case LUT_UNSEEN:
        return "the LUT register, which was filled before this input starts";
    case LUT_EMPTY:
        return lut->load_conditions != NULL
                   ? arena_printf(scratch, "nothing: no OTP slot is for %s", lut->load_conditions)
                   : arena_printf(scratch, "nothing: the LUT register is empty since the reset at %s",
                                  moment);
    case LUT_SENT:
        return arena_printf(scratch, "the LUT sent at %s%s", moment, doubt_about(controller, lut));
    case LUT_LOADED:
        break;
    }
    return arena_printf(scratch, "%s%s",
                        lut->slot != NO_SLOT ? arena_printf(scratch, "OTP slot %d", lut->slot)
                                             : "the OTP waveform",
                        lut->load_conditions);
}

static void add_play(Controller *controller, const UpdateRequest *request, CascadeUnit unit, Bytes key) {
    static const LutSource sources[] = {[LUT_UNSEEN] = LUT_SOURCE_REGISTER,
                                        [LUT_EMPTY] = LUT_SOURCE_NONE,
                                        [LUT_SENT] = LUT_SOURCE_REGISTER,
                                        [LUT_LOADED] = LUT_SOURCE_OTP};
    const LutRegister *lut = request->luts[unit];
    PlayCache *cache = &controller->caches[unit];
    if (!same_bytes(key, cache->key)) {
        arena_release(&cache->arena);
        cache->key = (Bytes){arena_copy(&cache->arena, key.data, key.length), key.length};
        work_out_play(controller, request, unit, cache);
    }
    Play *play = &controller->update.plays[controller->update.play_count++];
    snprintf(controller->origins[unit], sizeof controller->origins[unit], "%s",
             describe_origin(controller, lut));
    *play = cache->play;
    play->source = sources[lut->state];
    play->slot = lut->state == LUT_LOADED ? lut->slot : NO_SLOT;
    play->origin = controller->origins[unit];
}

static void report_missing(Controller *controller, const LutRegister *lut, const char *whose) {
    const SentValue *lost = &controller->watched_lut.lost;
    Arena *scratch = &controller->scratch;
    const char *cause = arena_printf(scratch, "no LUT was sent or loaded since the reset at %s",
                                     when(controller, lut->moment));
    if (lut->load_conditions != NULL) {
        cause = arena_printf(scratch, "no OTP slot is for %s", lut->load_conditions);
    } else if (lost->exists) {
        cause = arena_printf(scratch, "the reset at %s cleared the LUT sent at %s",
                             when(controller, lost->lost_at), when(controller, lost->moment));
    }
    finding(controller, SEVERITY_WARNING, RULE_LUT_MISSING, controller->now,
            lut->load_conditions != NULL
                ? "`lutc otp inspect` shows the temperatures that the image covers"
                : "send the LUT after the last reset, or have the update use the OTP waveform",
            "this update has no waveform%s: %s", whose, cause);
}

void end_uploads(Controller *controller) {
    for (CascadeUnit unit = CASCADE_MASTER; unit < CASCADE_UNITS; unit++) {
        controller->luts[unit].fresh_segments = 0;
    }
}

void update_start(Controller *controller, const UpdateRequest *request, Effect *effect) {
    Update *update = &controller->update;
    end_uploads(controller);
    busy_begin(controller, shortest_update_ms, effect);
    *update = (Update){.number = update->number + 1, .moment = controller->now, .remark = request->remark};
    if (controller->in_program_mode) {
        finding(controller, SEVERITY_WARNING, RULE_PROGRAM_MODE, controller->now,
                "only a hardware reset leaves program mode",
                "this update starts while the chip is in OTP program mode");
    }
    Bytes first_key = {0};
    bool lut_is_missing = false;
    for (CascadeUnit unit = CASCADE_MASTER; unit < CASCADE_UNITS; unit++) {
        const LutRegister *lut = request->luts[unit];
        const Bytes key = lut != NULL ? play_key(controller, request, unit) : first_key;
        if (lut == NULL || same_bytes(key, first_key)) {
            continue;
        }
        first_key = key;
        add_play(controller, request, unit, key);
        if (lut->state == LUT_EMPTY && !lut_is_missing) {
            report_missing(controller, lut, unit == CASCADE_SLAVE ? " on the slave" : "");
            lut_is_missing = true;
        }
    }
    watch_report_losses(controller, lut_is_missing);
    const Timing *timing = &update->plays[0].figures.timing;
    if (timing->has_time && fastest_clock * ticks_to_ms(timing->waveform_ticks) > shortest_update_ms) {
        controller->busy.least_ms = fastest_clock * ticks_to_ms(timing->waveform_ticks);
    }
    controller->update_is_open = true;
    effect->play = &update->plays[0];
}
