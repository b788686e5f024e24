#include "views/json/trace.h"

#include <math.h>

/* To a thousandth, and whole where it can be. */
static json_t *figure_json(bool is_known, double figure) {
    const double rounded = round(figure * 1000) / 1000;
    if (!is_known) {
        return json_null();
    }
    return rounded == floor(rounded) && fabs(rounded) < 1e15 ? json_integer((json_int_t)rounded)
                                                             : json_real(rounded);
}

static json_t *impulses_json(const Play *play) {
    const LutLayout *layout = play->figures.table->layout;
    const Impulses *impulses = &play->figures.balance.impulses;
    if (!play->figures.table->has_lut || impulses->in_frames) {
        return json_null();
    }
    json_t *rows = json_array();
    for (size_t row = 0; row < layout->row_count; row++) {
        if (layout->rows[row].role == ROW_SOURCE) {
            json_array_append_new(rows, figure_json(impulses->states[row] == IMPULSE_KNOWN,
                                                    mv_ticks_to_vms(impulses->net[row])));
        }
    }
    return rows;
}

static json_t *play_json(const Play *play) {
    static const char *const sources[] = {
        [LUT_SOURCE_REGISTER] = "register", [LUT_SOURCE_OTP] = "otp", [LUT_SOURCE_NONE] = "none"};
    const Timing *timing = &play->figures.timing;
    const bool has_lut = play->figures.table->has_lut;
    const bool has_verdict = has_lut && play->figures.balance.verdict != VERDICT_UNKNOWN;
    json_t *unseen = json_array();
    LIST_EACH (const char *const, name, &play->unseen) {
        json_array_append_new(unseen, json_string(*name));
    }
    return json_pack("{ss so so so so so so so}", "lut_source", sources[play->source], "frames",
                     figure_json(has_lut, (double)timing->frames), "busy_ms",
                     figure_json(timing->has_busy, ticks_to_ms(timing->busy_ticks)), "waveform_ms",
                     figure_json(timing->has_time, ticks_to_ms(timing->waveform_ticks)), "net_vms",
                     impulses_json(play), "balanced",
                     has_verdict ? json_boolean(play->figures.balance.verdict == VERDICT_BALANCED)
                                 : json_null(),
                     "slot", figure_json(play->slot != NO_SLOT, play->slot), "unknown_settings", unseen);
}

json_t *update_json(Wiring wiring, const Update *update) {
    json_t *object = play_json(&update->plays[0]);
    json_object_set_new(object, "measured_busy_ms", figure_json(update->is_measured, update->measured_ms));
    json_object_set_new(object, "line", json_integer(update->moment.place.line));
    json_object_set_new(object, "time_ms", figure_json(wiring.has_time, update->moment.time_ms));
    json_object_set_new(object, "slave",
                        update->play_count > 1 ? play_json(&update->plays[CASCADE_SLAVE]) : json_null());
    return object;
}
