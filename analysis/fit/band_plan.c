#include "analysis/fit/band_plan.h"

#include <math.h>
#include <stdlib.h>

static const double longest_drive = 1e9;

BandPlan band_plan_usual(const DriveData *data, const ArrheniusFit *fit, int64_t step_celsius,
                         double rate_hz) {
    const double step = (double)step_celsius;
    return (BandPlan){
        .from_celsius = (int64_t)fmax(COLDEST_CELSIUS, fmin(0, floor(fit->low_celsius / step) * step)),
        .to_celsius = (int64_t)fmin(WARMEST_CELSIUS, fmax(50, ceil(fit->high_celsius / step) * step)),
        .step_celsius = step_celsius,
        .rate_hz = rate_hz > 0 ? rate_hz : data->rate_hz};
}

/* In whole frames wherever a rate is known, so that building rounds nothing. */
static double drive_at(const DriveData *data, const ArrheniusFit *fit, const BandPlan *plan, double celsius) {
    double drive = arrhenius_drive(fit, celsius).value;
    if (plan->rate_hz > 0) {
        drive *= plan->rate_hz / (data->in_frames ? data->rate_hz : 1000);
    }
    return fmax(1, round(drive));
}

static const char *degrees_in_name(Arena *arena, int celsius) {
    return arena_printf(arena, "%s%d", celsius < 0 ? "m" : "", abs(celsius));
}

bool band_plan_fill(Context *context, const DriveData *data, const ArrheniusFit *fit, BandPlan *plan) {
    const double rounding_celsius = 1e-6;
    Arena *arena = context->arena;
    plan->unit = data->in_frames || plan->rate_hz > 0 ? "frames" : "ms";
    plan->room_drive = drive_at(data, fit, plan, ROOM_CELSIUS);
    for (int low = (int)plan->from_celsius, high = 0; low < plan->to_celsius; low = high) {
        high =
            (int)(low + plan->step_celsius < plan->to_celsius ? low + plan->step_celsius : plan->to_celsius);
        const double drive = drive_at(data, fit, plan, (low + high) / 2.0);
        if (!(drive < longest_drive && plan->room_drive < longest_drive)) {
            hint(context,
                 report(context, RULE_FIT, data->place, "the curve is too steep to use at %d C", low),
                 "keep --from and --to near the readings");
            return false;
        }
        *LIST_PUSH(arena, &plan->bands) = (PlannedBand){
            .name = arena_printf(arena, "t%s_%s", degrees_in_name(arena, low), degrees_in_name(arena, high)),
            .low_celsius = low,
            .high_celsius = high,
            .drive = drive,
            .is_extrapolated =
                low < fit->low_celsius - rounding_celsius || high > fit->high_celsius + rounding_celsius};
    }
    return true;
}
