#include "formats/import/uploads.h"

#include "device/simulator/controller.h"
#include "formats/import/driver_chip.h"
#include "lutc/chips/solomon/opcodes.h"

#include <string.h>

enum { SHORTEST_LUT_ROW = 6 };

typedef struct {
    Arena *arena;
    const DriverRun *run;
    Sequence sequence;
    ControllerOptions options;
    DriverChip chip;
    const Context *findings;
    const Sent *last[UINT8_MAX + 1]; /* by opcode, since the last reset */
    bool is_fresh[UINT8_MAX + 1];    /* LUT commands of the entry that are in no upload yet */
    bool has_fresh;
    UploadList *uploads;
} Watch;

static bool is_command(const Sent *sent) {
    return sent->action.kind == ACTION_COMMAND && sent->certainty != SENT_UNKNOWN_COMMAND;
}

static Controller *replay(Context *context, const Watch *watch, size_t first, size_t end) {
    Controller *controller = controller_start(context, &watch->options);
    for (size_t i = first; i < end; i++) {
        const Event event = event_of_action(&watch->sequence.items[i]);
        controller_take(controller, &event);
    }
    controller_finish(controller);
    return controller;
}

static size_t count_settings(const Upload *upload) {
    const Table *table = upload->table;
    size_t count = 0;
    for (const Field *field = table->chip->fields; field < table->chip->fields + table->chip->field_count;
         field++) {
        count += is_waveform_field(field) && field_is_set(field, &table->registers) ? 1 : 0;
    }
    return count;
}

static bool shows_more(const Upload *upload, const Upload *other) {
    if (upload->has_seen_reset != other->has_seen_reset) {
        return upload->has_seen_reset;
    }
    if ((upload->use == USE_ONLY_SENT) != (other->use == USE_ONLY_SENT)) {
        return upload->use > other->use;
    }
    if (count_settings(upload) != count_settings(other)) {
        return count_settings(upload) > count_settings(other);
    }
    return upload->use != other->use ? upload->use > other->use
                                     : upload->run->assumptions.count < other->run->assumptions.count;
}

static bool runs_differently(const Upload *first, const Upload *second) {
    const Chip *chip = first->table->chip;
    bool differs = false;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        differs |= is_waveform_field(field) && field_code(field, &first->table->registers) !=
                                                   field_code(field, &second->table->registers);
    }
    return differs && first->use != USE_ONLY_SENT && second->use != USE_ONLY_SENT && first->has_seen_reset &&
           second->has_seen_reset;
}

static bool is_same_upload(const Upload *first, const Upload *second) {
    const Sent *one = first->parts.items[0];
    const Sent *other = second->parts.items[0];
    const bool same_array = one->symbol_place.source == other->symbol_place.source &&
                            one->symbol_place.line == other->symbol_place.line;
    return same_array && first->table->chip->family == second->table->chip->family &&
           (same_bytes(first->lut, second->lut) ||
            (first->parts.count == second->parts.count && first->table->chip != second->table->chip &&
             same_bytes(one->action.data, other->action.data)));
}

static void keep(Watch *watch, const Upload *upload) {
    LIST_EACH (Upload, earlier, watch->uploads) {
        if (!is_same_upload(earlier, upload)) {
            continue;
        }
        const Upload loser = shows_more(upload, earlier) ? *earlier : *upload;
        const StringList rivals = earlier->rivals;
        *earlier = shows_more(upload, earlier) ? *upload : *earlier;
        earlier->rivals = rivals;
        if (earlier->table->chip == loser.table->chip && runs_differently(earlier, &loser)) {
            *LIST_PUSH(watch->arena, &earlier->rivals) = loser.run->names[STAGE_ENTRY];
        }
        return;
    }
    *LIST_PUSH(watch->arena, watch->uploads) = *upload;
}

static bool shapes_waveform(const Chip *chip, unsigned opcode) {
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command == opcode && is_waveform_field(field)) {
            return true;
        }
    }
    return chip->has_display_modes && opcode == SOLOMON_UPDATE_CONTROL;
}

static void record(Watch *watch, const Table *table, Use use, size_t end, bool has_seen_reset) {
    Arena *arena = watch->arena;
    const Chip *chip = watch->chip.chip;
    Upload upload = {.table = arena_copy(arena, table, sizeof *table),
                     .run = watch->run,
                     .use = use,
                     .has_seen_reset = has_seen_reset,
                     .is_chip_guessed = watch->chip.is_guessed,
                     .end = end,
                     .findings = watch->findings};
    bool is_known = table->has_lut;
    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++) {
        const Sent *sent = watch->last[opcode];
        if (sent != NULL && chip_sends_lut_with(chip, (uint8_t)opcode) && sent->certainty != SENT_PICTURE) {
            is_known &= sent->certainty == SENT_KNOWN;
            *LIST_PUSH(arena, &upload.parts) = sent;
        } else if (sent != NULL && sent->certainty == SENT_UNKNOWN_DATA && shapes_waveform(chip, opcode)) {
            registers_forget(&upload.table->registers, (uint16_t)opcode);
            *LIST_PUSH(arena, &upload.gaps) = sent_gap(arena, sent);
        }
    }
    for (const Sent *sent = watch->run->sent.items; sent < watch->run->sent.items + end; sent++) {
        if (sent->certainty == SENT_UNKNOWN_COMMAND) {
            *LIST_PUSH(arena, &upload.gaps) = sent_gap(arena, sent);
        }
    }
    if (is_known && upload.parts.count > 0 &&
        table_encode(&(Context){.arena = arena}, upload.table, false, &upload.lut)) {
        upload.table->played = lut_timelines(arena, &upload.table->lut, table->layout);
        upload.table->assumptions = (CaveatList){0};
        keep(watch, &upload);
    }
    memset(watch->is_fresh, 0, sizeof watch->is_fresh);
    watch->has_fresh = false;
}

/* For a LUT that has not run by the time that the action at `end` replaces it. */
static void record_unused(Watch *watch, size_t end) {
    Context quiet = {.arena = watch->arena};
    const Controller *controller = replay(&quiet, watch, 0, end);
    record(watch, controller_table(watch->arena, controller, CASCADE_MASTER), USE_ONLY_SENT, end,
           controller_has_seen_reset(controller));
}

static void watch_action(Watch *watch, Controller *controller, size_t index) {
    const Sent *sent = &watch->run->sent.items[index];
    const uint8_t opcode = sent->action.command;
    const bool sends_lut =
        is_command(sent) && sent->certainty != SENT_PICTURE && chip_sends_lut_with(watch->chip.chip, opcode);
    if (watch->has_fresh && ((sends_lut && watch->is_fresh[opcode]) || sent->action.kind == ACTION_RESET)) {
        record_unused(watch, index);
    }
    const bool held_lut = controller_seen_lut(controller, CASCADE_MASTER).length > 0;
    const Event event = event_of_action(&watch->sequence.items[index]);
    const Play *play = controller_take(controller, &event).play;
    if (watch->has_fresh && play != NULL && play->source == LUT_SOURCE_REGISTER) {
        record(watch, play->figures.table, sent->stage == STAGE_ENTRY ? USE_RUN_IN_ENTRY : USE_RUN_AFTER,
               index, controller_has_seen_reset(controller));
    } else if (watch->has_fresh && !sends_lut && held_lut &&
               controller_seen_lut(controller, CASCADE_MASTER).length == 0) {
        record_unused(watch, index);
    }
    if (sent->action.kind == ACTION_RESET) {
        memset((void *)watch->last, 0, sizeof watch->last);
    } else if (is_command(sent)) {
        watch->last[opcode] = sent;
    }
    if (sends_lut && sent->stage == STAGE_ENTRY) {
        watch->is_fresh[opcode] = watch->has_fresh = true;
    }
}

/* Only what the entry itself does to its LUT, when all that it sends is known. How functions are combined is
   a guess, and the details of timing are left to `lutc trace`. */
static const Context *entry_findings(const Watch *watch) {
    Context *findings = arena_copy(watch->arena, &(Context){.arena = watch->arena}, sizeof *findings);
    Context all = {.arena = watch->arena};
    const SentList *sent = &watch->run->sent;
    size_t first = 0;
    while (first < sent->count && sent->items[first].stage == STAGE_BEFORE) {
        first++;
    }
    size_t end = first;
    while (end < sent->count && sent->items[end].stage == STAGE_ENTRY &&
           !sent_hides_lut(&sent->items[end], watch->chip.chip)) {
        end++;
    }
    replay(&all, watch, first, end);
    LIST_EACH (Diagnostic *const, finding, &all.diagnostics) {
        const Rule rule = (*finding)->rule;
        if (rule == RULE_LUT_RELOADED || rule == RULE_LUT_MISSING) {
            report_again(findings, *finding);
        }
    }
    return findings;
}

static bool sends_table(const DriverRun *run) {
    enum { FIRST_ROW = 0x20, LAST_ROW = 0x24 };
    LIST_EACH (const Sent, sent, &run->sent) {
        const uint8_t opcode = sent->action.command;
        if (sent->stage == STAGE_ENTRY && sent->certainty == SENT_KNOWN &&
            sent->action.data.length >= SHORTEST_LUT_ROW &&
            (opcode == SOLOMON_WRITE_LUT || (opcode >= FIRST_ROW && opcode < LAST_ROW))) {
            return true;
        }
    }
    return false;
}

static void watch_run(Arena *arena, const DriverRun *run, DriverChip chip, UploadList *uploads) {
    Context quiet = {.arena = arena};
    Watch watch = {.arena = arena,
                   .run = run,
                   .sequence = run_sequence(arena, run),
                   .options.chip = chip.chip,
                   .chip = chip,
                   .uploads = uploads};
    watch.findings = entry_findings(&watch);
    Controller *controller = controller_start(&quiet, &watch.options);
    for (size_t i = 0; i < run->sent.count; i++) {
        watch_action(&watch, controller, i);
    }
    controller_finish(controller);
    if (watch.has_fresh) {
        record_unused(&watch, run->sent.count);
    }
}

/* One function may send too little to tell the chip, so the other runs of its class count too, except those
   that send a LUT of another length. */
static Sequence commands_like(Arena *arena, const DriverRunList *runs, const DriverRun *run) {
    enum { MOST_ACTIONS = 2000 };
    Sequence all = run_sequence(arena, run);
    const size_t length = sequence_whole_lut(&all).length;
    for (const DriverRun *other = runs->items;
         other < runs->items + runs->count && run->is_of_code && all.count < MOST_ACTIONS; other++) {
        const Sequence sequence =
            other != run && other->class == run->class ? run_sequence(arena, other) : (Sequence){0};
        const size_t other_length = sequence_whole_lut(&sequence).length;
        for (size_t i = 0; i < sequence.count && (other_length == 0 || other_length == length); i++) {
            *LIST_PUSH(arena, &all) = sequence.items[i];
        }
    }
    return all;
}

UploadList uploads_find(Context *refusals, const Source *source, const DriverRunList *runs,
                        const Chip *wanted) {
    Arena *arena = refusals->arena;
    UploadList uploads = {0};
    DriverChip chip = {.chip = wanted};
    const DriverRun *last = NULL;
    size_t last_length = 0;
    LIST_EACH (const DriverRun, run, runs) {
        if (!sends_table(run) || uploads.count > LIMIT_TABLES) {
            continue;
        }
        const Sequence own = run_sequence(arena, run);
        const size_t length = sequence_whole_lut(&own).length;
        Context trial = {.arena = arena};
        if (wanted == NULL &&
            (last == NULL || !run->is_of_code || last->class != run->class || last_length != length)) {
            const Sequence all = commands_like(arena, runs, run);
            const Source *names = run_surroundings(arena, source, run);
            chip = driver_chip(&trial, &all, source, names);
            /* One class may drive two families. */
            if (length == 0 && chip.chip != NULL && chip.chip->family == FAMILY_SOLOMON) {
                trial = (Context){.arena = arena};
                chip = driver_chip(&trial, &own, source, names);
            }
        }
        last = run;
        last_length = length;
        if (chip.chip != NULL) {
            watch_run(arena, run, chip, &uploads);
        } else if (refusals->error_count == 0 && trial.diagnostics.count > 0 &&
                   trial.diagnostics.items[0]->rule == RULE_UNSUPPORTED) {
            report_all_again(refusals, &trial);
        }
    }
    return uploads;
}
