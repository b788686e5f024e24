#include "analysis/played.h"

#include "lutc/together.h"

Level field_rail_level(const Field *field) {
    switch (field->role) {
    case FIELD_HIGH_RAIL:
        return LEVEL_HIGH;
    case FIELD_LOW_RAIL:
        return LEVEL_LOW;
    case FIELD_SECOND_RAIL:
        return LEVEL_SECOND;
    default:
        return LEVEL_GROUND;
    }
}

/* Without a LUT the chip plays its OTP waveform, which may use any rail. */
bool table_plays_field(const Table *table, const Field *field) {
    const Level level = field_rail_level(field);
    const RowSet driven = (RowSet)~layout_rows_with_role(table->layout, ROW_POWER);
    return level == LEVEL_GROUND || !table->has_lut ||
           (timelines_levels(&table->played, driven) >> level & 1) != 0;
}

const char *table_group_name(Arena *arena, const Table *table, size_t track, size_t group) {
    return table->layout->timing_per_row
               ? arena_printf(arena, "%s group %zu", table_row_name(table, track), group)
               : arena_printf(arena, "group %zu", group);
}
