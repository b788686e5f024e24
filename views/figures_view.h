/* A table with the figures and the lanes that every view of it shows: terminal, picture and report. */
#ifndef LUTC_VIEWS_FIGURES_VIEW_H
#define LUTC_VIEWS_FIGURES_VIEW_H

#include "analysis/balance.h"
#include "analysis/timing.h"
#include "lutc/model/project.h"

typedef struct {
    const Table *table;
    const char *title;
    Timing timing;
    Balance balance;
    Rails rails;
    /* What plays: as the author wrote it where that is known, or else labelled by the chip's groups. */
    Timelines timelines;
} Subject;

typedef LIST(Subject) SubjectList;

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

Subject subject_of(Arena *arena, const Table *table, int update_control);
SubjectList subjects_of(Arena *arena, const Project *project, int update_control);
/* Source rows, then VCOM and power. Rows that one column drives share a lane. */
Lanes subjects_lanes(const Subject *subjects, size_t count);

/* What a level gives on a source or VCOM row. */
Voltage subject_voltage(const Subject *subject, size_t row, uint8_t power_mode, uint8_t level);
/* "VSH1 15 V", or "VSPL, voltage not known". */
const char *subject_level_text(Arena *arena, const Subject *subject, size_t row, uint8_t power_mode,
                               uint8_t level);
/* "ssd1680, mode 1, 10 C .. 30 C" */
const char *subject_setting_text(Arena *arena, const Subject *subject);
/* "37 frames at 50 Hz, 740 ms; BUSY about 1013 ms", or that there are no phases. */
const char *subject_time_text(Arena *arena, const Subject *subject);
/* "balanced: worst loop black, 0 Vms an update, tolerance 300 Vms" */
const char *subject_balance_text(Arena *arena, const Subject *subject);
/* A source row's net impulse with its unit, or "unknown". */
const char *subject_net_text(Arena *arena, const Subject *subject, size_t row);
/* An amount in the unit of the subject's impulses, as Vms or volt-frames. */
double subject_impulse_value(const Subject *subject, Wide impulse);

bool table_has_range(const Table *table);

#endif
