/* The time that a table plays and the impulse that it leaves in each row, both exact. */
#ifndef LUTC_MODEL_IMPULSE_H
#define LUTC_MODEL_IMPULSE_H

#include "lutc/model/table.h"

/* The longest timeline's time; false if a rate that plays is not known. */
bool timelines_ticks(const Table *table, const Timelines *timelines, Wide *ticks);

/* Why a row's impulse is not known. */
typedef enum {
    IMPULSE_KNOWN,
    IMPULSE_NO_PHASES,
    IMPULSE_UNLIKE_FRAMES, /* rates differ and one is not known */
    IMPULSE_NO_VOLTAGE,    /* a level plays whose voltage is not known */
    IMPULSE_TOO_LONG,      /* the power row and a source row change too often to follow */
} ImpulseState;

/* Impulses are in millivolt-ticks. Where the rate is unknown but all frames are alike, `in_frames` is set and
   a frame counts as one tick, which makes them millivolt-frames. */
typedef struct {
    bool in_frames;
    Wide net[MAX_ROWS]; /* of each source row: its levels, less VCOM's swing and stated mismatch */
    ImpulseState states[MAX_ROWS];
    int64_t longest_frame_ticks;
    int32_t largest_rail_mv; /* the magnitude, of those that play */
} Impulses;

Impulses impulses_measure(Arena *arena, const Table *table, const Timelines *timelines);
/* "300 Vms" or "15 volt-frames", for an impulse shared among `updates`. */
const char *impulse_format(Arena *arena, const Impulses *impulses, Wide net, size_t updates);
/* The number alone, and its unit. */
const char *impulse_number(Arena *arena, const Impulses *impulses, Wide net, size_t updates);
const char *impulse_unit(const Impulses *impulses);
/* What keeps the figure from being known, as a clause. */
const char *impulse_obstacle(ImpulseState state);

/* Updates that a pixel can go through for ever: one row, or a pair of opposite transitions. */
typedef struct {
    size_t rows[2]; /* black>white comes first */
    size_t updates;
} UpdateLoop;

typedef struct {
    UpdateLoop items[RAM_CODES];
    size_t count;
} UpdateLoops;

enum { RAM_BLACK_TO_WHITE = 1, RAM_WHITE_TO_BLACK = 2 };

/* The row that pixels of a RAM code play. */
size_t layout_source_row(const LutLayout *layout, unsigned ram_code);
UpdateLoops update_loops(const LutLayout *layout, RowsMeaning meaning);
ImpulseState loop_net(const Impulses *impulses, UpdateLoop loop, Wide *net);

/* Frames of one main rail on one row. */
typedef struct {
    size_t row;
    Level level;
    uint64_t frames;
} Stroke;

/* The row and rail that oppose a loop's net impulse; in a pair, the weaker row. It has no frames yet. */
Stroke loop_opposing_stroke(const Impulses *impulses, UpdateLoop loop, Wide net);
/* "10 frames of VSH1 to black" */
const char *stroke_format(Arena *arena, const Table *table, Stroke stroke);

#endif
