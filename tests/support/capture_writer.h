/* Makes the capture that a logic analyser sampling at 1 MHz would take of a sequence. */
#ifndef LUTC_TESTS_CAPTURE_WRITER_H
#define LUTC_TESTS_CAPTURE_WRITER_H

#include "lutc/model/sequence.h"

typedef enum { CAPTURE_VCD, CAPTURE_SAMPLED_CSV, CAPTURE_CHANGES_CSV, CAPTURE_FORMATS } CaptureFormat;

/* All zero is a VCD of 4-wire SPI in mode 0, with the channels CLK, MOSI, CS, DC, RST and BUSY. */
typedef struct {
    CaptureFormat format;
    bool three_wire;
    bool clock_idles_high;
    bool selects_each_word;
    bool without_select;
    bool without_reset;
    bool without_busy;
    bool busy_is_low;
    uint32_t wait_us;     /* how long each `wait` is busy */
    uint32_t missed_bits; /* the capture starts after this many */
    uint64_t least_bytes; /* the sequence is repeated until the file is this large */
} CaptureStyle;

/* Gives how often the sequence was written, or 0 if the file could not be. */
uint64_t capture_write(const char *path, const Sequence *sequence, CaptureStyle style);

#endif
