#include "formats/input/sent_tables.h"

/* What is kept of a capture's commands: for one table before its repeats are dropped, and in all. */
enum { ACTIONS_FOR_REPEATS = 500, MOST_CAPTURED_ACTIONS = 20000, MOST_ANSWER_BYTES = 1024 };

typedef struct {
    Table *table;
    Bytes lut;
    Sequence *sequence;
    bool has_played;
} Found;

typedef struct {
    Context *context;
    const Replay *replay;
    Controller *controller;
    LIST(Found) found;
    size_t current;     /* the LUT last seen in the chip */
    Sequence *sequence; /* the last table's, or what comes before the first */
    bool sequence_has_update;
    Arena waiting_arena;
    Sequence waiting; /* since the last update; they belong to whichever LUT plays next */
    size_t kept_count;
    bool some_are_dropped;
} Collector;

static void settle_first(Collector *collector, size_t count, bool keeps) {
    Arena *arena = collector->context->arena;
    for (size_t i = 0; keeps && i < count; i++) {
        Action *action = LIST_PUSH(arena, collector->sequence);
        *action = collector->waiting.items[i];
        action->data.data = arena_copy(arena, action->data.data, action->data.length);
        action->comment = action->comment != NULL ? arena_printf(arena, "%s", action->comment) : NULL;
        collector->kept_count++;
    }
    collector->some_are_dropped |= !keeps && count > 0;
    for (size_t i = count; i < collector->waiting.count; i++) {
        collector->waiting.items[i - count] = collector->waiting.items[i];
    }
    collector->waiting.count -= count;
}

static void settle_waiting(Collector *collector, bool keeps) {
    settle_first(collector, collector->waiting.count, keeps);
    collector->waiting = (Sequence){0};
    arena_release(&collector->waiting_arena);
}

static void add_waiting(Collector *collector, const Event *event, const Effect *effect, bool is_needed) {
    const bool is_too_much = collector->kept_count + collector->waiting.count >= MOST_CAPTURED_ACTIONS ||
                             (event->data_bytes > MOST_ANSWER_BYTES && !effect->is_pixel_data);
    if (collector->replay->wiring.is_capture && is_too_much && !is_needed) {
        collector->some_are_dropped = true;
    } else {
        replay_add_actions(&collector->waiting_arena, collector->replay, event, effect, false,
                           &collector->waiting);
    }
}

/* A table's sequence must not go on to send another LUT, which would then be the one that it builds. */
static bool last_is_current(const Collector *collector) {
    return collector->found.count == 0 || collector->current == collector->found.count - 1;
}

/* Whether the chip holds a LUT that needs a new table. In a sequence, a LUT that comes back gets one too, so
   that no command is lost. */
static bool is_new_lut(Collector *collector, Bytes lut) {
    const size_t count = collector->found.count;
    for (size_t i = collector->replay->wiring.is_capture || count == 0 ? 0 : count - 1; i < count; i++) {
        if (same_bytes(lut, collector->found.items[i].lut)) {
            collector->current = i;
            return false;
        }
    }
    return lut.length > 0;
}

/* How many waiting actions come before the upload that `last` completes. */
static size_t actions_before_upload(const Collector *collector, const Action *last) {
    const Chip *chip = collector->replay->chip;
    bool is_sent[UINT8_MAX + 1] = {false};
    size_t count = collector->waiting.count;
    is_sent[last->command] = true;
    for (size_t i = count; i-- > 0;) {
        const Action *action = &collector->waiting.items[i];
        if (action->kind == ACTION_COMMAND && chip_sends_lut_with(chip, action->command)) {
            if (is_sent[action->command]) {
                break;
            }
            is_sent[action->command] = true;
            count = i;
        }
    }
    return chip_lut_registers(chip)->segment_count > 1 ? count : collector->waiting.count;
}

static bool add_table(Collector *collector, Bytes lut, const Action *last) {
    Arena *arena = collector->context->arena;
    const Place place = last->place;
    if (collector->found.count == LIMIT_TABLES) {
        hint(
            collector->context,
            report(collector->context, RULE_LIMIT, place, "this input sends more than %d LUTs", LIMIT_TABLES),
            "`lutc trace` replays any number");
        return false;
    }
    if (collector->found.count > 0) {
        if (!collector->sequence_has_update) {
            settle_first(collector, actions_before_upload(collector, last), last_is_current(collector));
        }
        collector->sequence = ARENA_NEW(arena, Sequence);
    }
    collector->sequence_has_update = false;
    collector->current = collector->found.count;
    *LIST_PUSH(arena, &collector->found) = (Found){ARENA_NEW(arena, Table),
                                                   {arena_copy(arena, lut.data, lut.length), lut.length},
                                                   collector->sequence,
                                                   false};
    return true;
}

/* Until a LUT plays, its table follows the registers. */
static void follow_registers(Collector *collector, CascadeUnit unit, const Play *play) {
    Found *found = &collector->found.items[collector->current];
    if (found->has_played) {
        return;
    }
    Arena scratch = {.on_exhausted = collector->context->arena->on_exhausted};
    *found->table = *controller_table(&scratch, collector->controller, unit);
    found->has_played = play != NULL && play->figures.table->has_lut;
    if (found->has_played && !found->table->is_cascade) {
        const Place place = found->table->place;
        *found->table = *play->figures.table;
        found->table->place = found->table->band_place = place;
    }
    arena_release(&scratch);
}

static bool take_event(Collector *collector, const Event *event) {
    const Action *action = &event->action;
    const Effect effect = controller_take(collector->controller, event);
    const CascadeUnit unit = effect.unit == CASCADE_SLAVE ? CASCADE_SLAVE : CASCADE_MASTER;
    const Bytes lut = controller_seen_lut(collector->controller, unit);
    const bool is_command = event->kind == EVENT_ACTION && action->kind == ACTION_COMMAND;
    const bool fills_lut = is_command && (chip_sends_lut_with(collector->replay->chip, action->command) ||
                                          effect.is_answer || effect.play != NULL);
    const bool is_new = fills_lut && is_new_lut(collector, lut);
    if (is_new && !add_table(collector, lut, action)) {
        return false;
    }
    if (is_command && collector->found.count > 0 &&
        same_bytes(lut, collector->found.items[collector->current].lut)) {
        follow_registers(collector, unit, effect.play);
    }
    const bool ends_update = collector->waiting.count == 0 && event->kind == EVENT_ACTION &&
                             (action->kind == ACTION_WAIT || action->kind == ACTION_DELAY);
    add_waiting(collector, event, &effect, is_new);
    if (is_new || ends_update) {
        settle_waiting(collector, true);
        collector->sequence_has_update |= effect.play != NULL;
    } else if (effect.play != NULL) {
        const bool is_repeat = collector->replay->wiring.is_capture && collector->sequence_has_update &&
                               collector->sequence->count > ACTIONS_FOR_REPEATS;
        settle_waiting(collector, last_is_current(collector) && !is_repeat);
        collector->sequence_has_update = true;
    }
    return true;
}

/* An upload of only some rows is complete at the end of the input, if no update has come before. */
static void take_last_upload(Collector *collector) {
    const Bytes lut = controller_seen_lut(collector->controller, CASCADE_MASTER);
    const Action end = {.place = {.source = collector->replay->source}};
    if (chip_lut_registers(collector->replay->chip)->segment_count > 1 && is_new_lut(collector, lut) &&
        add_table(collector, lut, &end)) {
        follow_registers(collector, CASCADE_MASTER, NULL);
    }
}

/* Drivers of chips with a command for each row load a default in their set-up, and replace it before the
   first update. That is no waveform of the input: `setting-overwritten` reports it, and its commands are
   kept. */
static void drop_replaced_uploads(Collector *collector) {
    size_t kept = 0;
    for (size_t i = 0; i < collector->found.count; i++) {
        const Found found = collector->found.items[i];
        Found *next = i + 1 < collector->found.count ? &collector->found.items[i + 1] : NULL;
        if (found.has_played || next == NULL || !next->has_played ||
            found.table->layout->segment_count == 1) {
            collector->found.items[kept++] = found;
            continue;
        }
        LIST_EACH (const Action, action, next->sequence) {
            *LIST_PUSH(collector->context->arena, found.sequence) = *action;
        }
        next->sequence = found.sequence;
    }
    collector->found.count = kept;
}

static bool inherits_settings(const Table *table, const Sequence *sequence) {
    for (size_t i = 0; i < table->registers.count; i++) {
        bool is_sent = false;
        LIST_EACH (const Action, action, sequence) {
            is_sent |=
                action->kind == ACTION_COMMAND && action->command == table->registers.entries[i].command;
        }
        if (!is_sent) {
            return true;
        }
    }
    return false;
}

/* A driver's table takes the name of the first array that its commands send, unless an earlier table has it.
 */
static void name_after_array(const Replay *replay, const Project *project, Table *table) {
    const char *symbol = NULL;
    LIST_EACH (const Action, action, table->sequences[SEQUENCE_INIT]) {
        const bool sends_lut =
            action->kind == ACTION_COMMAND && chip_sends_lut_with(replay->chip, action->command);
        for (size_t i = 0; sends_lut && symbol == NULL && i < replay->driver->run.sent.count; i++) {
            const Sent *sent = &replay->driver->run.sent.items[i];
            symbol = sent->action.command == action->command && same_bytes(sent->action.data, action->data)
                         ? sent->symbol
                         : NULL;
        }
    }
    LIST_EACH (Table *const, other, &project->tables) {
        symbol = symbol != NULL && same_word((*other)->waveform, symbol) ? NULL : symbol;
    }
    table->waveform = symbol != NULL ? symbol : table->waveform;
}

static void add_to_project(Collector *collector, const InputOptions *options, Project *project) {
    Arena *arena = collector->context->arena;
    const Chip *chip = collector->replay->chip;
    if (collector->found.count == 0) {
        Table *table = table_new(arena, chip, chip->layouts[0], "sent", (Place){.source = project->source});
        table->is_imported = true;
        table_apply_sequence(arena, table, collector->sequence);
        if (chip->layout_in_use != NULL && chip->layout_in_use(table) != NULL) {
            table->layout = chip->layout_in_use(table);
        }
        *LIST_PUSH(arena, &collector->found) = (Found){.table = table, .sequence = collector->sequence};
    }
    LIST_EACH (const Found, found, &collector->found) {
        Table *table = found->table;
        *LIST_PUSH(arena, &project->tables) = table;
        table->waveform =
            collector->found.count > 1 ? arena_printf(arena, "sent%zu", project->tables.count) : "sent";
        table->sequences[SEQUENCE_INIT] = found->sequence;
        table->played = table->has_lut ? lut_timelines(arena, &table->lut, table->layout) : table->played;
        table->assumptions = (CaveatList){0};
        if (collector->replay->chip_is_guessed) {
            caveats_add(arena, &table->assumptions, CAVEAT_ASSUMED, "%s", chip_assumption(arena, chip));
        }
        if (collector->replay->driver != NULL) {
            name_after_array(collector->replay, project, table);
            caveats_add_all(arena, &table->assumptions, &collector->replay->driver->assumptions);
        }
        if (options->has_meaning) {
            table_set_meaning(table, options->meaning);
        }
        if (project->tables.count > 1 && inherits_settings(table, found->sequence)) {
            *LIST_PUSH(arena, &table->waivers) = (Waiver){
                RULE_REGISTER_CONFLICT, "some settings were sent with an earlier waveform", table->place};
        }
    }
}

bool project_from_replay(Context *context, Replay *replay, const InputOptions *options, Project *project) {
    const size_t errors = context->error_count;
    const ControllerOptions controller_options = replay_controller_options(replay, options);
    Context driver_findings = {.arena = context->arena};
    Collector collector = {.context = context,
                           .replay = replay,
                           .controller = controller_start(replay->driver != NULL ? &driver_findings : context,
                                                          &controller_options),
                           .sequence = ARENA_NEW(context->arena, Sequence),
                           .waiting_arena = {.on_exhausted = context->arena->on_exhausted}};
    project->origin = ORIGIN_SEQUENCE;
    project->source = replay->source;
    for (Event event; replay_next(replay, &event) && take_event(&collector, &event);) {
    }
    controller_finish(collector.controller);
    take_last_upload(&collector);
    settle_waiting(&collector, last_is_current(&collector));
    drop_replaced_uploads(&collector);
    replay_report(context, replay, &driver_findings);
    if (context->error_count > errors) {
        return false;
    }
    if (collector.some_are_dropped) {
        hint(
            context,
            report(context, RULE_ASSUMED, (Place){.source = replay->source},
                   "the tables' sequences leave out repeated updates and very long runs of commands or data"),
            "`lutc trace --seq` gives every command");
    }
    add_to_project(&collector, options, project);
    return true;
}

bool project_from_sequence(Context *context, const Source *source, const Sequence *sequence,
                           const InputOptions *options, Project *project) {
    Replay replay;
    return replay_sequence(context, source, sequence, options, &replay) &&
           project_from_replay(context, &replay, options, project);
}
