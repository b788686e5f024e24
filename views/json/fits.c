#include "views/json/fits.h"

/* Sets `key` and `key`_error; both are null unless the estimate `is_known`. */
static void estimate_to_json(Arena *arena, json_t *object, const char *key, Estimate estimate,
                             bool is_known) {
    json_object_set_new(object, key, is_known ? json_real(estimate.value) : json_null());
    json_object_set_new(object, arena_printf(arena, "%s_error", key),
                        is_known ? json_real(estimate.error) : json_null());
}

json_t *temperature_fit_json(Arena *arena, const DriveData *data, const ArrheniusFit *fit,
                             const BandPlan *plan) {
    json_t *residuals = json_array();
    json_t *bands = json_array();
    LIST_EACH (const DriveReading, reading, &data->readings) {
        const double celsius = drive_reading_celsius(reading);
        json_array_append_new(residuals,
                              json_pack("{si sf sf sf sf}", "line", (int)reading->place.line, "temperature_c",
                                        celsius, "measured", reading->drive, "fitted",
                                        arrhenius_drive(fit, celsius).value, "residual_percent",
                                        100 * arrhenius_residual(fit, reading)));
    }
    LIST_EACH (const PlannedBand, band, &plan->bands) {
        json_array_append_new(bands,
                              json_pack("{ss si si sf ss sb}", "name", band->name, "low_c", band->low_celsius,
                                        "high_c", band->high_celsius, "drive", band->drive, "unit",
                                        plan->unit, "extrapolated", band->is_extrapolated));
    }
    json_t *json = json_object();
    estimate_to_json(arena, json, "b_kelvin", fit->line.slope, true);
    estimate_to_json(arena, json, "drive_at_25_c", arrhenius_drive(fit, ROOM_CELSIUS), true);
    json_object_update_new(json, json_pack("{ss sf sf so so}", "unit", drive_data_unit(data),
                                           "rms_residual_percent", 100 * fit->rms_residual,
                                           "worst_residual_percent", 100 * fit->worst_residual, "residuals",
                                           residuals, "bands", bands));
    return json;
}

json_t *busy_fit_json(Arena *arena, const BusyData *data, const BusyFit *fit) {
    json_t *json = json_object();
    estimate_to_json(arena, json, "overhead_ms", fit->line.intercept, true);
    estimate_to_json(arena, json, "frame_ms", fit->frame_ms, fit->frame_ms.value > 0);
    estimate_to_json(arena, json, "frame_stretch", fit->stretch, fit->stretch.value > 0);
    json_object_set_new(json, "rate_hz", fit->rate_hz > 0 ? json_real(fit->rate_hz) : json_null());
    json_object_set_new(json, "rms_residual_ms", json_real(fit->rms_residual_ms));
    json_t *residuals = json_array();
    LIST_EACH (const BusyReading, reading, &data->readings) {
        const double residual_ms = busy_residual_ms(fit, reading);
        json_array_append_new(residuals,
                              json_pack("{si sf sf sf sf}", "line", (int)reading->place.line,
                                        data->in_frames ? "frames" : "waveform_ms", reading->length,
                                        "measured", reading->busy_ms, "fitted",
                                        reading->busy_ms - residual_ms, "residual_ms", residual_ms));
    }
    json_object_set_new(json, "residuals", residuals);
    return json;
}

json_t *ink_fit_json(Arena *arena, const InkData *data, const InkFit *fit) {
    json_t *json = json_pack("{so sf sf sf}", "panel", json_text(arena, data->panel), "voltage_v",
                             data->voltage_mv / 1000, "leave_one_out_steps", fit->model.error_steps,
                             "rms_residual_steps", fit->rms_residual_steps);
    estimate_to_json(arena, json, "darken_ms", fit->darken_ms, true);
    estimate_to_json(arena, json, "whiten_ms", fit->whiten_ms, true);
    estimate_to_json(arena, json, "gamma", fit->gamma, true);
    json_t *residuals = json_array();
    for (size_t i = 0; i < data->readings.count; i++) {
        const InkReading *reading = &data->readings.items[i];
        json_array_append_new(residuals,
                              json_pack("{si so sf sf sf sf}", "line", (int)reading->place.line, "drive",
                                        json_text(arena, reading->drive), "measured", reading->lightness,
                                        "fitted", fit->fitted[i], "residual_steps",
                                        grey_steps_between(reading->lightness, fit->fitted[i]),
                                        "leave_one_out_steps",
                                        grey_steps_between(reading->lightness, fit->left_out[i])));
    }
    json_object_set_new(json, "residuals", residuals);
    return json;
}
