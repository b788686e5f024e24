/* The words and the lanes that the views of a table's figures share: terminal, picture and report. */
#ifndef LUTC_VIEWS_FIGURE_WORDS_H
#define LUTC_VIEWS_FIGURE_WORDS_H

#include "analysis/figures.h"

enum { MAX_OVERLAID = 2, NO_ROW = -1 };

/* The rows of one or two tables that the same pixels play. */
typedef struct {
    RowRole role;
    int rows[MAX_OVERLAID];
} Lane;

typedef struct {
    Lane items[MAX_ROWS];
    size_t count;
} Lanes;

/* Source rows, then VCOM and power. Rows that one column drives share a lane. */
Lanes figures_lanes(const Figures *shown, size_t count);

/* What a level gives on a source or VCOM row. */
Voltage figures_voltage(const Figures *figures, size_t row, uint8_t power_mode, uint8_t level);
/* "VSH1 15 V", or "VSPL, voltage not known". */
const char *figures_level_text(Arena *arena, const Figures *figures, size_t row, uint8_t power_mode,
                               uint8_t level);
/* "ssd1680, mode 1, 10 C .. 30 C" */
const char *figures_setting_text(Arena *arena, const Figures *figures);
/* "37 frames at 50 Hz, 740 ms; BUSY about 1013 ms", or that there are no phases. */
const char *figures_time_text(Arena *arena, const Figures *figures);
/* "1460 ms" or "unknown". */
const char *figures_time(Arena *arena, const Figures *figures);
/* "black 0, white 300 Vms" */
const char *figures_impulses(Arena *arena, const Figures *figures);
/* A row's net impulse without its unit, or "?". */
const char *figures_row_impulse(Arena *arena, const Figures *figures, size_t row);
/* False for a row that is no source row, or that repeats an earlier one. */
bool figures_list_row(const Figures *figures, size_t row);
/* "not balanced: black has a net impulse of 600 Vms per update (tolerance 300 Vms)" */
/* Where a LUT row is in the chip: "lut2", or "0x23" where it has a command of its own. */
const char *hardware_row_name(Arena *arena, const LutLayout *layout, size_t row);
const char *figures_balance_text(Arena *arena, const Figures *figures);
/* A source row's net impulse with its unit, or "unknown". */
const char *figures_net_text(Arena *arena, const Figures *figures, size_t row);
/* An amount in the unit of the figures's impulses, as Vms or volt-frames. */
double figures_impulse_value(const Figures *figures, Wide impulse);

bool table_has_range(const Table *table);

#endif
