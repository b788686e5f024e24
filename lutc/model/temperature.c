/* The temperature ranges of panel.h. */

#include "lutc/model/panel.h"
#include "lutc/model/registers.h"

bool range_holds(TemperatureRange range, int32_t sixteenths) {
    return range.low_sixteenths < sixteenths && sixteenths <= range.high_sixteenths;
}

const char *range_format(Arena *arena, TemperatureRange range) {
    return arena_printf(arena, "%s .. %s", format_quantity(arena, range.low_sixteenths, UNIT_SIXTEENTHS),
                        format_quantity(arena, range.high_sixteenths, UNIT_SIXTEENTHS));
}

static bool read_edge(Context *context, const Setting *setting, Quantity edge, int32_t *sixteenths) {
    static const Span codes[] = {{0, HIGHEST_SIXTEENTHS - LOWEST_SIXTEENTHS, 1, LOWEST_SIXTEENTHS, 1}};
    static const Scale scale = SCALE_OF_SPANS(UNIT_SIXTEENTHS, codes);
    uint32_t code = 0;
    const bool valid = scale_read(
        context, &scale, 0,
        &(Setting){setting->name, {.number = edge, .place = setting->value.place}, setting->place}, &code);
    *sixteenths = (int32_t)code + LOWEST_SIXTEENTHS;
    return valid;
}

bool setting_temperatures(Context *context, const Setting *setting, TemperatureRange *range) {
    if (setting->value.kind != VALUE_RANGE) {
        hint(context, report(context, RULE_SYNTAX, setting->value.place, "expected two temperatures"),
             "write them like `10 C .. 30 C`");
        return false;
    }
    const bool has_low = read_edge(context, setting, setting->value.number, &range->low_sixteenths);
    return read_edge(context, setting, setting->value.second, &range->high_sixteenths) && has_low;
}
