#include "analysis/played.h"

#include "lutc/model/parallel_rows.h"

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

typedef struct {
    size_t row;
    int vcom_row; /* -1 where the LUT has none */
    bool drives;
} DriveSearch;

static void look_for_drive(void *state, const Step *phase, uint64_t total_frames) {
    DriveSearch *search = state;
    const uint8_t vcom_level = search->vcom_row >= 0 ? phase->drive.levels[search->vcom_row] : LEVEL_GROUND;
    (void)total_frames;
    search->drives |= phase->drive.levels[search->row] != vcom_level;
}

bool table_row_may_drive(Arena *arena, const Table *table, size_t row) {
    DriveSearch search = {.row = row, .vcom_row = layout_find_role(table->layout, ROW_VCOM)};
    const RowSet rows = (RowSet)(1U << row | layout_rows_with_role(table->layout, ROW_VCOM));
    return !table_visit_rows_in_parallel(arena, table, &table->played, rows, look_for_drive, &search) ||
           search.drives;
}

const char *table_group_name(Arena *arena, const Table *table, size_t track, size_t group) {
    return table->layout->timing_per_row
               ? arena_printf(arena, "%s group %zu", table_row_name(table, track), group)
               : arena_printf(arena, "group %zu", group);
}
