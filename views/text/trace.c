#include "views/text/trace.h"

#include "analysis/played.h"
#include "views/figure_words.h"

#include <inttypes.h>

enum {
    MOMENT_WIDTH = 14,
    LINE_NUMBER_WIDTH = 10,
    BYTES_WIDTH = 22,
    NAME_WIDTH = 20,
    SHOWN_BYTES = 6,
    SHOWN_ANSWER_BYTES = 16
};

static int margin(Wiring wiring) {
    return wiring.has_time ? MOMENT_WIDTH : LINE_NUMBER_WIDTH;
}

static const char *some_bytes(Arena *arena, Bytes data, size_t most) {
    Text text = {.arena = arena};
    text_add_hex(&text, (Bytes){data.data, data.length > most ? most - 1 : data.length});
    text_add(&text, data.length > most ? " .." : "");
    return text_string(&text);
}

static const char *count_bytes(Arena *arena, uint64_t count) {
    return arena_printf(arena, "%" PRIu64 " byte%s", count, plural(count));
}

/* A code between two listed steps still has a value worth seeing. */
static const char *field_words(Arena *arena, const Field *field, const Registers *registers) {
    const uint32_t code = field_code(field, registers);
    const char *words = field_format(arena, field, code);
    int64_t value = 0;
    if (field->scale != NULL && words[0] == 'c' && scale_interpolate(field->scale, code, &value)) {
        words =
            arena_printf(arena, "%s (%s%s)", words, scale_value(field->scale, code, &value) ? "" : "about ",
                         format_quantity(arena, value, field->scale->unit));
    }
    return arena_printf(arena, "%s = %s", field->name, words);
}

static void add_fields(Text *words, const Chip *chip, const Action *action) {
    Registers sent;
    sent.count = 0;
    registers_write(&sent, action->command, 0, action->data, NO_PLACE);
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command == action->command && field_end_byte(field) <= action->data.length) {
            text_add_item(words, ", ", field_words(words->arena, field, &sent));
        }
    }
}

static const char *pixel_words(Arena *arena, const Event *event) {
    const Bytes data = event->action.data;
    bool is_uniform = data.length > 1 && data.length == event->data_bytes;
    for (size_t i = 1; is_uniform && i < data.length; i++) {
        is_uniform = data.data[i] == data.data[0];
    }
    return arena_printf(arena, "%s of pixel data%s", count_bytes(arena, event->data_bytes),
                        is_uniform ? arena_printf(arena, ", all %02X", data.data[0]) : "");
}

static const char *command_words(Arena *arena, const Chip *chip, const Event *event, const Effect *effect) {
    const Action *action = &event->action;
    const CommandInfo *info = chip_command(chip, action->command);
    Text words = {.arena = arena};
    if (effect->is_pixel_data) {
        return pixel_words(arena, event);
    }
    if (info == NULL) {
        return arena_printf(arena, "not a known command of the %s; %s", chip->name,
                            count_bytes(arena, event->data_bytes));
    }
    if (effect->meaning != NULL) {
        text_add(&words, effect->meaning);
    } else if (!effect->is_answer) {
        add_fields(&words, chip, action);
    }
    text_add(&words, words.length == 0 ? info->summary : "");
    if (effect->is_answer && event->data_bytes > 0) {
        text_printf(&words, "; the chip answers with %s", count_bytes(arena, event->data_bytes));
    } else if (event->data_bytes > SHOWN_BYTES && !chip_command_has_fields(chip, action->command)) {
        text_printf(&words, ", %s", count_bytes(arena, event->data_bytes));
    }
    if (info->evidence != EVIDENCE_DATASHEET) {
        text_printf(&words, " (undocumented: %s)", evidence_name(info->evidence));
    }
    return text_string(&words);
}

static void add_command(Text *line, const Chip *chip, const Event *event, const Effect *effect) {
    static const char *const units[CASCADE_UNITS] = {"master: ", "slave: "};
    Arena *arena = line->arena;
    const Action *action = &event->action;
    const CommandInfo *info = chip_command(chip, action->command);
    text_printf(line, "%02X %-*s%-*s %s%s", action->command, BYTES_WIDTH - 3,
                some_bytes(arena, action->data, SHOWN_BYTES), NAME_WIDTH - 1, info != NULL ? info->name : "?",
                effect->unit != ALL_UNITS ? units[effect->unit] : "",
                command_words(arena, chip, event, effect));
    if (effect->remark != NULL) {
        text_printf(line, "; %s", effect->remark);
    }
}

static void add_action(Text *line, const Chip *chip, const Event *event, const Effect *effect) {
    const Action *action = &event->action;
    switch (action->kind) {
    case ACTION_COMMAND:
        add_command(line, chip, event, effect);
        break;
    case ACTION_RESET:
        text_add(line, "hardware reset");
        break;
    case ACTION_WAIT:
        text_add(line, "wait until not busy");
        break;
    case ACTION_DELAY:
        text_printf(line, "delay %" PRIu32 " ms", action->amount);
        break;
    case ACTION_READ:
        text_printf(line, "read %s: %s", count_bytes(line->arena, action->amount),
                    effect->answer.length > 0 ? some_bytes(line->arena, effect->answer, SHOWN_ANSWER_BYTES)
                                              : "not known");
        break;
    case ACTION_COMMENT:
        text_printf(line, "# %s", printable(line->arena, action->comment));
        break;
    }
}

void trace_describe_event(Text *out, const Chip *chip, Wiring wiring, const Event *event,
                          const Effect *effect) {
    Arena *arena = out->arena;
    Text line = {.arena = arena};
    if (event->kind == EVENT_ACTION) {
        add_action(&line, chip, event, effect);
    } else if (event->kind == EVENT_STRAY_DATA) {
        text_printf(&line, "%s of data for a command that was not captured",
                    count_bytes(arena, event->data_bytes));
    } else if (effect->busy_ms > 0) {
        text_printf(&line, "BUSY ends after %.3f ms", effect->busy_ms);
    }
    if (line.length > 0) {
        text_printf(out, "%*s  %s\n", margin(wiring) - 2,
                    moment_format(arena, wiring, (Moment){event->action.place, event->time_ms}),
                    text_string(&line));
    }
}

static void add_row(Text *out, Wiring wiring, const char *label, const char *words) {
    enum { LABEL_WIDTH = 10 };
    text_printf(out, "%*s  %-*s%s\n", margin(wiring), "", LABEL_WIDTH, label, words);
}

static bool is_listed(const StringList *names, const char *name) {
    LIST_EACH (const char *const, listed, names) {
        if (*listed == name) {
            return true;
        }
    }
    return false;
}

static void add_settings(Text *out, Wiring wiring, const Play *play) {
    Arena *arena = out->arena;
    const Table *table = play->figures.table;
    const Chip *chip = table->chip;
    Text set = {.arena = arena};
    Text defaults = {.arena = arena};
    Text unseen = {.arena = arena};
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (is_listed(&play->unseen, field->name)) {
            text_add_item(&unseen, ", ", field->name);
        } else if (is_waveform_field(field)) {
            text_add_item(field_is_set(field, &table->registers) ? &set : &defaults, ", ",
                          field_words(arena, field, &table->registers));
        }
    }
    const bool otp_may_differ = play->source == LUT_SOURCE_OTP && !table->has_lut;
    if (set.length > 0) {
        add_row(out, wiring, "settings", text_string(&set));
    }
    if (defaults.length > 0) {
        add_row(out, wiring, "not sent",
                arena_printf(arena, "%s (reset values%s)", text_string(&defaults),
                             otp_may_differ ? "; the OTP may bring its own" : ""));
    }
    if (unseen.length > 0) {
        add_row(out, wiring, "unknown",
                arena_printf(arena, "%s%s", text_string(&unseen),
                             table->has_lut ? "; the figures assume their reset values" : ""));
    }
}

static bool assumes_rail(const Play *play) {
    const Chip *chip = play->figures.table->chip;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field_rail_level(field) != LEVEL_GROUND && is_listed(&play->unseen, field->name) &&
            table_plays_field(play->figures.table, field)) {
            return true;
        }
    }
    return false;
}

static const char *balance_words(Arena *arena, const Play *play) {
    const Figures *figures = &play->figures;
    CaveatList caveats = {0};
    const LutLayout *layout = figures->table->layout;
    if (!layout->rows_are_transitions && !layout->rows_are_colours) {
        caveats_add(arena, &caveats, CAVEAT_ASSUMED, "the rows are %s",
                    rows_meaning_name(figures->table->meaning));
    }
    if (assumes_rail(play)) {
        caveats_add(arena, &caveats, CAVEAT_ASSUMED, "the reset voltages");
    }
    caveats_add_all(arena, &caveats, &figures->caveats);
    return arena_printf(arena, "%s%s", figures_balance_text(arena, figures), caveats_suffix(arena, &caveats));
}

static void add_play(Text *out, Wiring wiring, const Play *play) {
    Arena *arena = out->arena;
    const Timing *timing = &play->figures.timing;
    if (play->source == LUT_SOURCE_NONE) {
        return;
    }
    add_settings(out, wiring, play);
    if (!play->figures.table->has_lut) {
        add_row(out, wiring, "waveform",
                play->source == LUT_SOURCE_OTP && play->figures.table->chip->otp != NULL
                    ? "its frames and balance are unknown without the OTP's contents (--otp)"
                    : "its frames and balance are unknown");
        return;
    }
    add_row(
        out, wiring, "waveform",
        arena_printf(arena, "%" PRIu64 " frame%s, %s", timing->frames, plural(timing->frames),
                     timing->has_time ? format_ticks(arena, timing->waveform_ticks) : "at an unknown rate"));
    add_row(out, wiring, "impulse", figures_impulses(arena, &play->figures));
    add_row(out, wiring, "balance", balance_words(arena, play));
}

static void add_busy(Text *out, Wiring wiring, const Update *update) {
    Arena *arena = out->arena;
    const Timing *timing = &update->plays[0].figures.timing;
    Text busy = {.arena = arena};
    if (update->is_measured) {
        text_printf(&busy, "measured %.1f ms", update->measured_ms);
    } else if (wiring.has_busy) {
        text_add(&busy, "not measured, as the capture has no whole timed pulse");
    }
    if (timing->has_time) {
        text_add_item(&busy, "; ",
                      arena_printf(arena, "estimated %s (%s)", timing_busy_format(arena, timing),
                                   timing_parts_format(arena, timing)));
    }
    if (busy.length > 0) {
        add_row(out, wiring, "BUSY", text_string(&busy));
    }
}

void trace_describe_update(Text *out, Wiring wiring, const Update *update) {
    for (size_t unit = 0; unit < update->play_count && unit < CASCADE_UNITS; unit++) {
        static const char *const of_unit[CASCADE_UNITS] = {": the master", ": the slave"};
        text_printf(out, "%*supdate %" PRIu64 ", at %s%s runs %s\n", margin(wiring), "", update->number,
                    moment_format(out->arena, wiring, update->moment),
                    update->play_count == 1 ? "," : of_unit[unit], update->plays[unit].origin);
        add_play(out, wiring, &update->plays[unit]);
    }
    add_busy(out, wiring, update);
    if (update->remark != NULL) {
        add_row(out, wiring, "note", update->remark);
    }
}

void trace_describe_end(Text *out, Wiring wiring, uint64_t commands, uint64_t updates, bool starts_midway) {
    text_printf(out, "\n%" PRIu64 " command%s, %" PRIu64 " update%s\n", commands, plural(commands), updates,
                plural(updates));
    if (starts_midway) {
        text_add(out, "No reset comes first, so what was sent before this input starts is unknown.\n");
    }
    if (wiring.is_capture && !wiring.has_reset) {
        text_add(out, "The reset pin was not captured, so a hardware reset may have gone unseen.\n");
    }
    if (wiring.is_capture && !wiring.has_busy && !wiring.has_time) {
        text_add(out, "Neither BUSY nor the time was captured, so a missing wait cannot be seen.\n");
    }
}
