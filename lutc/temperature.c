/* The range_ functions of panel.h. */
#include "lutc/base/units.h"
#include "lutc/panel.h"

bool range_holds(TemperatureRange range, int32_t sixteenths) {
    return range.low_sixteenths < sixteenths && sixteenths <= range.high_sixteenths;
}

const char *range_format(Arena *arena, TemperatureRange range) {
    return arena_printf(arena, "%s .. %s", format_quantity(arena, range.low_sixteenths, UNIT_SIXTEENTHS),
                        format_quantity(arena, range.high_sixteenths, UNIT_SIXTEENTHS));
}
