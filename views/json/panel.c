#include "views/json/panel.h"

json_t *link_json(Arena *arena, const Link *link) {
    return json_pack("{so sb}", "link", json_text(arena, link->name), "simulated", link->is_simulated);
}

static json_t *hex_json(Arena *arena, Bytes bytes) {
    return json_text(arena, bytes.length > 0 ? bytes_format(arena, bytes) : NULL);
}

static json_t *temperature_json(const Identity *identity) {
    return number_json(identity->has_temperature, identity->sixteenths, 16);
}

json_t *identity_json(Arena *arena, const Identity *identity) {
    return json_pack("{ss sb sb sb so so}", "family", family_name(identity->chip->family), "family_confirmed",
                     identity->family_is_read, "busy_answers", identity->has_pulsed, "reads_work",
                     identity->reads_work, "revision", hex_json(arena, identity->revision), "temperature_c",
                     temperature_json(identity));
}

static json_t *busy_json(BusyPulse busy, const Timing *estimate) {
    return json_pack("{so so so}", "busy_ms", number_json(busy.is_timed, busy.microseconds, 1000),
                     "estimate_ms", number_json(estimate->has_busy, estimate->busy_ticks, TICKS_PER_MS),
                     "waveform_ms", number_json(estimate->has_time, estimate->waveform_ticks, TICKS_PER_MS));
}

json_t *shown_json(Arena *arena, const Shown *shown) {
    json_t *object = json_pack("{so so sb sb sb so}", "waveform", json_text(arena, shown->table->waveform),
                               "band", json_text(arena, shown->table->band), "lut_sent",
                               shown->table->has_lut, "cleared", shown->was_cleared, "simulated",
                               shown->is_simulated, "temperature_c", temperature_json(&shown->identity));
    json_object_update_new(object, busy_json(shown->busy, &shown->estimate));
    return object;
}

json_t *impulse_sum_json(const ImpulseSum *sum) {
    return json_pack(
        "{s{so sI sI}}", "impulse", "net_vms",
        number_json(sum->updates > sum->unknown_updates, impulse_sum_worst(sum), (Wide)1000 * TICKS_PER_MS),
        "updates", (json_int_t)sum->updates, "uncounted_updates", (json_int_t)sum->unknown_updates);
}

json_t *sweep_json(Arena *arena, const Sweep *sweep) {
    json_t *trials = json_array();
    LIST_EACH (const Trial, trial, &sweep->trials) {
        json_t *object = shown_json(arena, &trial->shown);
        json_object_set_new(object, "value", json_text(arena, trial->value));
        json_array_append_new(trials, object);
    }
    return json_pack("{so so}", "variable", json_text(arena, sweep->name), "trials", trials);
}

json_t *run_result_json(Arena *arena, const RunResult *result) {
    json_t *updates = json_array();
    json_t *reads = json_array();
    LIST_EACH (const RunUpdate, update, &result->updates) {
        json_t *object = busy_json(update->busy, &update->estimate);
        json_object_set_new(object, "line", json_integer(update->cause->place.line));
        json_array_append_new(updates, object);
    }
    LIST_EACH (const Answer, answer, &result->replies.answers) {
        json_array_append_new(
            reads, json_pack("{si so}", "command", answer->command, "bytes", hex_json(arena, answer->bytes)));
    }
    return json_pack("{so so}", "updates", updates, "reads", reads);
}

json_t *factory_otp_json(Arena *arena, const FactoryOtp *otp) {
    return json_pack("{sI sI so so}", "bytes", (json_int_t)otp->image.bytes.length, "crc32",
                     (json_int_t)crc_compute(CRC32_STANDARD, otp->image.bytes), "options",
                     hex_json(arena, otp->answers.options), "user_id", hex_json(arena, otp->answers.user_id));
}
