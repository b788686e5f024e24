/* Command sequences: what was added, removed, moved or sent at another length. */
#include "analysis/diff/comparison.h"

#include <inttypes.h>

enum { MOST_ALIGNED = 1500, MOST_BYTES_SHOWN = 12 };

typedef struct Entry Entry;

struct Entry {
    const Action *action;
    int unit; /* the chip of a cascade that it goes to, or -1 */
    /* It only sets registers, and nothing later sets them again, so the comparison of fields covers it. */
    bool is_setting;
    size_t stage; /* how many entries before it are no such setting */
    const Entry *partner;
    bool has_moved;
};

typedef LIST(Entry) EntryList;

static bool same_command(const Entry *first, const Entry *second) {
    return first->action->kind == second->action->kind &&
           (first->action->kind != ACTION_COMMAND || first->action->command == second->action->command);
}

static bool same_step(const Entry *first, const Entry *second) {
    return same_command(first, second) &&
           (first->action->kind != ACTION_COMMAND || first->unit == second->unit);
}

static void mark_settings(const Chip *chip, EntryList *entries) {
    /* Bit n: a later command of this opcode goes to unit n. */
    uint8_t sent_later[UINT8_MAX + 1] = {0};
    for (size_t i = entries->count; i-- > 0;) {
        Entry *entry = &entries->items[i];
        const uint8_t command = entry->action->command;
        if (entry->action->kind == ACTION_COMMAND) {
            const uint8_t units = (uint8_t)(entry->unit < 0 ? (1U << CASCADE_UNITS) - 1 : 1U << entry->unit);
            entry->is_setting =
                (sent_later[command] & units) == 0 &&
                (chip_sends_lut_with(chip, command) || chip_command_has_fields(chip, command));
            sent_later[command] |= units;
        }
    }
    size_t stage = 0;
    LIST_EACH (Entry, entry, entries) {
        entry->stage = stage;
        stage += !entry->is_setting;
    }
}

static EntryList list_entries(Arena *arena, const Chip *chip, const Sequence *sequence) {
    EntryList entries = {0};
    int unit = -1;
    LIST_EACH (const Action, action, sequence) {
        const bool routes =
            action->kind == ACTION_COMMAND && chip->selects_unit != NULL && chip->selects_unit(action, &unit);
        if (!routes && action->kind != ACTION_COMMENT) {
            *LIST_PUSH(arena, &entries) = (Entry){.action = action, .unit = unit};
        }
    }
    mark_settings(chip, &entries);
    return entries;
}

static void join(Entry *before, Entry *after, bool has_moved) {
    before->partner = after;
    after->partner = before;
    after->has_moved = has_moved;
}

static void join_leftovers(Entry *before, size_t before_count, Entry *after, size_t after_count,
                           bool (*matches)(const Entry *, const Entry *)) {
    for (Entry *old = before; old < before + before_count; old++) {
        for (Entry *entry = after; entry < after + after_count && old->partner == NULL; entry++) {
            if (entry->partner == NULL && matches(old, entry)) {
                join(old, entry, true);
            }
        }
    }
}

/* The longest common subsequence stays in place; of the rest, like steps have moved. */
static void align(Arena *scratch, Entry *before, size_t before_count, Entry *after, size_t after_count) {
    const size_t width = after_count + 1;
    uint16_t *common = ARENA_ARRAY(scratch, uint16_t, (before_count + 1) * width);
    for (size_t i = before_count; i-- > 0;) {
        for (size_t j = after_count; j-- > 0;) {
            const uint16_t below = common[(i + 1) * width + j];
            const uint16_t beside = common[i * width + j + 1];
            const uint16_t longest = below > beside ? below : beside;
            common[i * width + j] =
                same_step(&before[i], &after[j]) ? (uint16_t)(common[(i + 1) * width + j + 1] + 1) : longest;
        }
    }
    for (size_t i = 0, j = 0; i < before_count && j < after_count;) {
        if (same_step(&before[i], &after[j])) {
            join(&before[i++], &after[j++], false);
        } else if (common[(i + 1) * width + j] >= common[i * width + j + 1]) {
            i++;
        } else {
            j++;
        }
    }
    join_leftovers(before, before_count, after, after_count, same_step);
    join_leftovers(before, before_count, after, after_count, same_command);
}

static const char *describe_bytes(Arena *arena, Bytes data) {
    Text text = {.arena = arena};
    if (data.length == 0 || data.length > MOST_BYTES_SHOWN) {
        text_printf(&text, "%zu bytes", data.length);
    } else {
        text_add_hex(&text, data);
    }
    return text_string(&text);
}

static const char *describe_entry(Arena *arena, const Chip *chip, const Entry *entry) {
    static const char *const kinds[] = {
        [ACTION_RESET] = "reset", [ACTION_WAIT] = "wait", [ACTION_DELAY] = "delay", [ACTION_READ] = "read"};
    static const char *const units[] = {"", " to the master", " to the slave"};
    const Action *action = entry->action;
    if (action->kind != ACTION_COMMAND) {
        return kinds[action->kind];
    }
    const CommandInfo *info = chip_command(chip, action->command);
    return arena_printf(arena, "0x%02X%s%s%s", action->command, info != NULL ? " " : "",
                        info != NULL ? info->name : "", units[entry->unit + 1]);
}

/* Whether two writes of one command differ in any bit that no field or LUT accounts for. */
static bool differ_outside_fields(const Table *table, const Action *before, const Action *after) {
    const Chip *chip = table->chip;
    Registers covered = {0};
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command == after->command) {
            field_set(field, &covered, 0, NO_PLACE);
        }
    }
    const size_t shorter =
        before->data.length < after->data.length ? before->data.length : after->data.length;
    const size_t longer = before->data.length + after->data.length - shorter;
    const LutSegment *segment = layout_segment(table->layout, after->command);
    const bool is_in_lut = segment != NULL && (shorter >= segment->length ||
                                               (shorter > 0 && table->layout->takes_short_segments));
    for (size_t i = is_in_lut ? segment->length : 0; i < longer; i++) {
        const uint8_t mask = i < MAX_REGISTER_BYTES ? covered.entries[0].given[i] : 0;
        if (i >= shorter ? mask == 0 : ((before->data.data[i] ^ after->data.data[i]) & ~mask) != 0) {
            return true;
        }
    }
    return false;
}

static void compare_data(Comparison *comparison, const char *name, const Entry *before, const Entry *after) {
    Arena *arena = comparison->arena;
    const Bytes old_data = before->action->data;
    const Bytes new_data = after->action->data;
    if (before->action->amount != after->action->amount) {
        add_change(comparison, CHANGE_COMMAND, true, "%s: %" PRIu32 " -> %" PRIu32 " %s", name,
                   before->action->amount, after->action->amount,
                   after->action->kind == ACTION_DELAY ? "ms" : "bytes");
    }
    if (same_bytes(old_data, new_data)) {
        return;
    }
    const bool plays = !before->is_setting || !after->is_setting ||
                       differ_outside_fields(comparison->tables[AFTER], before->action, after->action);
    if (old_data.length != new_data.length) {
        add_change(comparison, CHANGE_COMMAND, plays, "%s is sent with %zu byte%s instead of %zu", name,
                   new_data.length, plural(new_data.length), old_data.length);
    } else if (plays && new_data.length > MOST_BYTES_SHOWN) {
        add_change(comparison, CHANGE_COMMAND, true, "%s: its %zu bytes differ", name, new_data.length);
    } else if (plays) {
        add_change(comparison, CHANGE_COMMAND, true, "%s: %s -> %s", name, describe_bytes(arena, old_data),
                   describe_bytes(arena, new_data));
    }
}

static void report_entry(Comparison *comparison, const char *prefix, const EntryList *entries,
                         const Entry *entry, size_t side) {
    Arena *arena = comparison->arena;
    const Chip *chip = comparison->tables[side]->chip;
    const char *name = arena_printf(arena, "%s%s", prefix, describe_entry(arena, chip, entry));
    const char *position = entry == entries->items
                               ? "at the start"
                               : arena_printf(arena, "after %s", describe_entry(arena, chip, entry - 1));
    if (entry->partner == NULL) {
        const Bytes data = entry->action->data;
        const bool is_covered =
            entry->is_setting &&
            (chip_sends_lut_with(chip, entry->action->command)
                 ? comparison->tables[side]->has_lut
                 : !differ_outside_fields(comparison->tables[side], &(Action){0}, entry->action));
        add_change(comparison, CHANGE_COMMAND, !is_covered, "%s%s is %s %s", name,
                   data.length > 0 ? arena_printf(arena, " (%s)", describe_bytes(arena, data)) : "",
                   side == AFTER ? "added" : "no longer sent", position);
    } else if (side == AFTER) {
        const bool is_harmless =
            entry->is_setting && entry->partner->is_setting && entry->stage == entry->partner->stage;
        if (!same_step(entry, entry->partner)) {
            static const char *const units[] = {"both chips", "the master", "the slave"};
            add_change(comparison, CHANGE_COMMAND, !is_harmless, "%s used to go to %s", name,
                       units[entry->partner->unit + 1]);
        } else if (entry->has_moved) {
            add_change(comparison, CHANGE_COMMAND, !is_harmless, "%s has moved: it now comes %s", name,
                       position);
        }
        compare_data(comparison, name, entry->partner, entry);
    }
}

static void compare_entries(Comparison *comparison, const char *prefix, EntryList lists[SIDES]) {
    size_t head = 0;
    for (; head < lists[BEFORE].count && head < lists[AFTER].count &&
           same_step(&lists[BEFORE].items[head], &lists[AFTER].items[head]);
         head++) {
        join(&lists[BEFORE].items[head], &lists[AFTER].items[head], false);
    }
    const size_t rest[SIDES] = {lists[BEFORE].count - head, lists[AFTER].count - head};
    if (rest[BEFORE] > MOST_ALIGNED || rest[AFTER] > MOST_ALIGNED) {
        add_change(comparison, CHANGE_COMMAND, true,
                   "%sthe commands part ways after step %zu; too many follow to list", prefix, head);
        return;
    }
    if (rest[BEFORE] > 0 && rest[AFTER] > 0) {
        Arena scratch = {.on_exhausted = comparison->arena->on_exhausted};
        align(&scratch, &lists[BEFORE].items[head], rest[BEFORE], &lists[AFTER].items[head], rest[AFTER]);
        arena_release(&scratch);
    }
    for (size_t side = 0; side < SIDES; side++) {
        for (size_t i = 0; i < lists[side].count && comparison->changes.count < MOST_ALIGNED; i++) {
            report_entry(comparison, prefix, &lists[side], &lists[side].items[i], side);
        }
    }
}

/* The chip's usual sequences differ only where the settings do. */
static bool is_worth_comparing(const Comparison *comparison, SequenceKind kind) {
    bool is_spelt_out = false;
    for (size_t side = 0; side < SIDES; side++) {
        const Table *table = comparison->tables[side];
        const Origin origin = comparison->origins[side];
        const bool can_have_sequences = origin == ORIGIN_SEQUENCE || origin == ORIGIN_GENERATED;
        if (origin != ORIGIN_SOURCE && (!can_have_sequences || table->sequences[kind] == NULL)) {
            return false;
        }
        is_spelt_out |=
            table->sequences[kind] != NULL || (kind == SEQUENCE_INIT && table->extra_commands.count > 0);
    }
    return is_spelt_out &&
           comparison->tables[BEFORE]->chip->family == comparison->tables[AFTER]->chip->family;
}

void compare_sequences(Comparison *comparison) {
    Arena *arena = comparison->arena;
    for (SequenceKind kind = SEQUENCE_INIT; kind < SEQUENCE_KINDS; kind++) {
        if (!is_worth_comparing(comparison, kind)) {
            continue;
        }
        Context trial = {.arena = arena};
        EntryList lists[SIDES];
        for (size_t side = 0; side < SIDES; side++) {
            Sequence sequence = {0};
            table_sequence(&trial, comparison->tables[side], kind, &sequence);
            lists[side] = list_entries(arena, comparison->tables[side]->chip, &sequence);
        }
        if (trial.error_count > 0) {
            add_change(comparison, CHANGE_COMMAND, true,
                       "one side's %s sequence cannot be written, so the commands cannot match",
                       sequence_kind_names[kind]);
        } else {
            compare_entries(
                comparison,
                kind == SEQUENCE_INIT ? "" : arena_printf(arena, "%s: ", sequence_kind_names[kind]), lists);
        }
    }
}
