/* What is known of a panel: built in, or described in a source. */
#ifndef LUTC_MODEL_PANEL_H
#define LUTC_MODEL_PANEL_H

#include "lutc/model/value.h"

/* LOW < T <= HIGH, in sixteenths of a degree Celsius, as the chips compare. */
typedef struct {
    int32_t low_sixteenths;
    int32_t high_sixteenths;
} TemperatureRange;

enum { LOWEST_SIXTEENTHS = -2048, HIGHEST_SIXTEENTHS = 2047 };

#define EVERY_TEMPERATURE ((TemperatureRange){LOWEST_SIXTEENTHS, HIGHEST_SIXTEENTHS})

bool range_holds(TemperatureRange range, int32_t sixteenths);
/* "10 C .. 30 C" */
const char *range_format(Arena *arena, TemperatureRange range);
/* Reads `LOW .. HIGH`, and reports edges that the chips cannot hold. The range may be empty. */
bool setting_temperatures(Context *context, const Setting *setting, TemperatureRange *range);

/* A figure of 0 is not known. */
typedef struct {
    const char *name;
    const char *summary;
    const char *chip_name;
    /* Settings in the waveform language that hold unless the source gives others. */
    const char *preset;
    const char *otp_preset; /* more of them, for a source that has no LUT and uses the OTP waveform */
    uint32_t width;
    uint32_t height;

    TemperatureRange range;
    int64_t current_ua;
    int64_t rated_charge_uas; /* of one update, from the datasheet */
    int64_t rated_update_ms;
    /* From `lutc fit timing`: BUSY = overhead + the waveform's time x frame_stretch. */

    int64_t overhead_ns;
    double frame_stretch;
    /* How the picture is split between cascaded chips, as lines of prose; or NULL. */
    const char *picture_split;
    bool has_range;
    bool has_measured_timing;
} Panel;

#endif
