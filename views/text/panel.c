#include "views/text/panel.h"

#include <inttypes.h>

static void add_line(Text *out, const char *label, const char *text) {
    enum { LABEL_COLUMNS = 13 };
    text_add(out, "  ");
    text_add_padded(out, label, LABEL_COLUMNS);
    text_printf(out, "%s\n", text);
}

void panel_print_head(Text *out, const Link *link, const Chip *chip) {
    text_printf(out, "%s on %s%s\n", chip->name, link->name,
                link->is_simulated ? " (simulated: no real panel is connected)" : "");
}

static const char *temperature_words(Arena *arena, const Identity *identity) {
    if (identity->has_temperature) {
        return format_quantity(arena, identity->sixteenths, UNIT_SIXTEENTHS);
    }
    return identity->reads_work ? "not known: this chip has no sensor of its own"
                                : "not known: it cannot be read";
}

void panel_print_identity(Text *out, const Identity *identity) {
    Arena *arena = out->arena;
    const Chip *chip = identity->chip;
    add_line(out, "chip", "found");
    add_line(out, "family",
             arena_printf(arena, "%s, %s", family_name(chip->family),
                          identity->family_is_read
                              ? "confirmed by a read"
                              : "assumed: it agrees with BUSY, and no read confirms it"));
    add_line(out, "BUSY",
             arena_printf(arena, "%s when idle, and %s", chip->busy_is_low ? "high" : "low",
                          identity->has_pulsed ? "it answers a command" : "not tested with a command"));
    add_line(out, "reads", identity->reads_work ? "work" : "do not work");
    if (identity->revision.length > 0) {
        add_line(out, "revision", bytes_format(arena, identity->revision));
    }
    add_line(out, "temperature", temperature_words(arena, identity));
}

static const char *busy_words(Arena *arena, BusyPulse busy, const Timing *estimate, bool is_simulated) {
    Text text = {.arena = arena};
    if (busy.is_timed) {
        text_printf(&text, "%s ms %s", format_ratio(arena, busy.microseconds, 1000, 1),
                    is_simulated ? "simulated" : "measured");
    } else {
        text_add(&text, busy.has_pulsed && !is_simulated ? "not measured, because an edge was missed"
                                                         : "not measured");
    }
    if (!estimate->has_time) {
        text_add(&text, "; no estimate");
        return text_string(&text);
    }
    text_printf(&text, "; estimated %s", timing_busy_format(arena, estimate));
    if (busy.is_timed && !is_simulated && estimate->has_busy && estimate->busy_ticks > 0) {
        const double estimate_ms = ticks_to_ms(estimate->busy_ticks);
        text_printf(&text, " (%+.1f %%)",
                    100 * ((double)busy.microseconds / 1000 - estimate_ms) / estimate_ms);
    }
    return text_string(&text);
}

void panel_print_shown(Text *out, const Shown *shown) {
    Arena *arena = out->arena;
    add_line(out, "waveform",
             arena_printf(arena, "%s%s",
                          shown->table->has_lut ? printable(arena, table_title(arena, shown->table))
                                                : "the panel's own, from its OTP: no LUT was sent",
                          shown->was_cleared ? ", after a clear with the factory waveform" : ""));
    add_line(out, "temperature", temperature_words(arena, &shown->identity));
    add_line(out, "BUSY", busy_words(arena, shown->busy, &shown->estimate, shown->is_simulated));
}

void panel_print_impulse(Text *out, const ImpulseSum *sum) {
    Text text = {.arena = out->arena};
    const uint64_t known = sum->updates - sum->unknown_updates;
    if (known > 0) {
        text_printf(&text, "%s Vms net on the worst pixel, after %" PRIu64 " update%s",
                    format_ratio(out->arena, impulse_sum_worst(sum), (Wide)1000 * TICKS_PER_MS, 1), known,
                    plural(known));
    }
    if (sum->unknown_updates > 0) {
        text_add_item(&text, "; ",
                      arena_printf(out->arena,
                                   "not counted: %" PRIu64 " update%s with a factory or unknown waveform",
                                   sum->unknown_updates, plural(sum->unknown_updates)));
    }
    if (text.length > 0) {
        add_line(out, "impulse", text_string(&text));
    }
}

void panel_print_last_trial(Text *out, const Sweep *sweep) {
    Arena *arena = out->arena;
    const Trial *trial = &sweep->trials.items[sweep->trials.count - 1];
    add_line(out, arena_printf(arena, "%zu of %zu", sweep->trials.count, sweep->planned),
             printable(arena, arena_printf(arena, "%s = %s: BUSY %s", sweep->name, trial->value,
                                           busy_words(arena, trial->shown.busy, &trial->shown.estimate,
                                                      trial->shown.is_simulated))));
}

void panel_print_run(Text *out, const RunResult *result, bool is_simulated) {
    Arena *arena = out->arena;
    LIST_EACH (const RunUpdate, update, &result->updates) {
        add_line(out, arena_printf(arena, "line %" PRIu32, update->cause->place.line),
                 arena_printf(arena, "update: BUSY %s",
                              busy_words(arena, update->busy, &update->estimate, is_simulated)));
    }
    LIST_EACH (const Answer, answer, &result->replies.answers) {
        add_line(out, arena_printf(arena, "read 0x%02X", answer->command),
                 bytes_format(arena, answer->bytes));
    }
    panel_print_impulse(out, &result->sum);
}

void panel_print_otp(Text *out, const FactoryOtp *otp, const char *path) {
    Arena *arena = out->arena;
    const Bytes bytes = otp->image.bytes;
    const Bytes options = otp->answers.options;
    add_line(out, "OTP",
             arena_printf(arena, "%zu bytes, the same in two readings; CRC-32 %s", bytes.length,
                          crc_format_value(arena, 32, crc_compute(CRC32_STANDARD, bytes))));
    if (options.length > 0) {
        add_line(out, "options", bytes_format(arena, options));
    }
    if (otp->answers.user_id.length > 0) {
        add_line(out, "user ID", bytes_format(arena, otp->answers.user_id));
    }
    if (otp->image.chip->otp != NULL) {
        text_printf(out, "To see its waveforms:\n  lutc otp decode %s --chip %s", printable(arena, path),
                    otp->image.chip->name);
        text_printf(
            out, "%s\n",
            options.length > 0 ? arena_printf(arena, " --options \"%s\"", bytes_format(arena, options)) : "");
    }
}
