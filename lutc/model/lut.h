/* A waveform in a chip's own groups, and the shape that each chip gives them. */
#ifndef LUTC_MODEL_LUT_H
#define LUTC_MODEL_LUT_H

#include "lutc/model/registers.h"
#include "lutc/model/timeline.h"

enum { MAX_GROUPS = 20, MAX_PARTS = 2, MAX_PART_PHASES = 3, MAX_LUT_BYTES = 535, RAM_CODES = 4 };

typedef struct {
    uint16_t frames;
    uint8_t levels[MAX_ROWS]; /* by layout row; ground for rows of other tracks */
} Phase;

/* Runs are times played, whatever the chip stores: 0 skips. */
typedef struct {
    Phase phases[MAX_PART_PHASES];
    uint16_t runs;
    bool xon;
} Part;

typedef struct {
    Part parts[MAX_PARTS];
    uint16_t runs;
    uint8_t rate_code; /* the same everywhere unless the layout has a rate for each group */
} Group;

/* Rows that share one timing: all of them, or on some chips one each. */
typedef struct {
    Group groups[MAX_GROUPS];
} Track;

typedef struct {
    Track tracks[MAX_ROWS];
    /* Bits that no field above holds, as the difference (XOR) from what the codec would write. */
    uint8_t stray_bits[MAX_LUT_BYTES];
} Lut;

typedef enum { ROW_SOURCE, ROW_VCOM, ROW_POWER, ROW_ROLES } RowRole;

typedef struct {
    const char *name; /* the column that means just this row: "lut0", "vcom", "power" */
    RowRole role;
    /* Bit n: pixels of RAM code n play this row. The code is 2 x old + new with white as 1, or the pixel
       code of a four-colour chip. A source row is named after its lowest. */
    uint8_t ram_codes;
} LayoutRow;

typedef enum {
    XON_NONE,
    XON_PER_PART,
    XON_PINNED_ONLY, /* stored, in the VCOM row's track, but which row's timing it follows is unknown */
    XON_BY_SETTING,  /* in the field `xon_groups`, and not in the phases */
} XonSupport;

/* The part of a LUT that one command sends. */
typedef struct {
    uint8_t opcode;
    uint16_t offset;
    uint16_t length;
} LutSegment;

enum { MAX_SEGMENTS = MAX_ROWS };

/* The members of a LutLayout whose whole LUT goes to one command. */
#define LUT_IN_ONE_COMMAND(opcode, bytes)                                                                    \
    .lut_bytes = (bytes), .segments = {{(opcode), 0, (bytes)}}, .segment_count = 1

/* A byte that follows the LUT in a whole waveform setting. */
typedef struct {
    uint16_t command;
    uint8_t byte;
} TailByte;

typedef struct {
    const char *name; /* the value of the `layout` or `lut_format` setting */
    size_t lut_bytes;
    LutSegment segments[MAX_SEGMENTS]; /* in the order of the bytes, which they cover exactly */
    size_t segment_count;
    bool takes_short_segments; /* drivers send only the start of one, and the rest is taken as zeros */
    const TailByte *tail;
    size_t tail_bytes;

    LayoutRow rows[MAX_ROWS]; /* in the order of the table's bytes */
    size_t row_count;
    bool timing_per_row;       /* track n plays row n; otherwise track 0 plays all */
    bool rows_are_transitions; /* the chip always picks a row by old and new pixel, so bare bytes are read so
                                */
    bool rows_are_colours;     /* each source row always serves the colour that it is named after */
    bool for_red;              /* preferred when a source has a red row */

    size_t group_count;
    size_t part_count;
    size_t part_phases;
    uint16_t max_frames[MAX_PART_PHASES]; /* by place in a part */
    uint16_t max_part_runs;               /* 1 where there is no counter */
    uint16_t max_group_runs;
    bool runs_can_be_zero;       /* counters hold n, not n - 1, so unused ones read 0 */
    bool zero_runs_end_track;    /* a group of no runs stops its track */
    bool empty_group_ends_track; /* and so does one whose phases have no frames */
    bool empty_parts_run_once;   /* in a group that runs, as vendors write them */
    bool rate_per_group;
    uint8_t rate_code_bits; /* 0 where the rate is not in the LUT */
    XonSupport xon;

    /* The codec. `bytes` has lut_bytes, zeroed for encode. Decode gets a cleared Lut and takes any bytes;
       whatever the pair does not carry is kept for it in stray_bits. Registers are for settings inside the
       LUT. */
    void (*encode)(const Lut *lut, const Registers *registers, uint8_t *bytes);
    void (*decode)(const uint8_t *bytes, Lut *lut, Registers *registers);
    /* Optional: what the byte at `offset` holds, "group 0, phase A frames". Bytes with the same text before
     * the comma form one line of generated code. */
    const char *(*describe_byte)(Arena *arena, size_t offset);
} LutLayout;

/* NULL if the command sends no part of the LUT. */
const LutSegment *layout_segment(const LutLayout *layout, uint8_t opcode);
Bytes segment_bytes(const LutSegment *segment, Bytes lut);
/* Puts `data` into a whole LUT, cut to the segment or filled up with zeros. */
void segment_fill(const LutSegment *segment, Bytes data, uint8_t *lut);
bool bytes_are_zero_from(Bytes bytes, size_t offset);
size_t layout_track_count(const LutLayout *layout);
RowSet layout_track_rows(const LutLayout *layout, size_t track);
RowSet layout_rows_with_role(const LutLayout *layout, RowRole role);
/* The first row with that role, or -1. */
int layout_find_role(const LutLayout *layout, RowRole role);
/* Whether the bytes after the LUT include data of this command. */
bool layout_tail_has(const LutLayout *layout, uint16_t command);
/* 'A' for the first phase of the first part. */
char layout_phase_letter(const LutLayout *layout, size_t part, size_t phase);

/* What the counter of an unused part reads. */
uint16_t layout_idle_part_runs(const LutLayout *layout);

/* Makes every group unused: no frames, counters stored as zero, and this rate. */
void lut_clear(Lut *lut, const LutLayout *layout, uint8_t rate_code);
void lut_set_rate(Lut *lut, const LutLayout *layout, uint8_t rate_code);
uint64_t part_frames(const Part *part);
uint64_t group_frames(const Group *group);
bool group_ends_track(const Group *group, const LutLayout *layout);
/* False for a group of no frames, or one behind the end of its track. */
bool lut_group_plays(const Lut *lut, const LutLayout *layout, size_t track, size_t group);
/* Groups that play, in the track that has most. */
size_t lut_groups_used(const Lut *lut, const LutLayout *layout);
/* One timeline for each track: its playing phases and its counters above 1. */
Timelines lut_timelines(Arena *arena, const Lut *lut, const LutLayout *layout);

#endif
