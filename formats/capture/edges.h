/* The changes of the pins that matter to SPI, and how the bits among them fall into words. */
#ifndef LUTC_FORMATS_CAPTURE_EDGES_H
#define LUTC_FORMATS_CAPTURE_EDGES_H

#include "formats/capture/samples.h"

typedef enum {
    EDGE_BIT,    /* a rising clock while the chip is selected */
    EDGE_SELECT, /* chip select, either way */
    EDGE_RESET,
    EDGE_BUSY,
} EdgeKind;

typedef struct {
    double time_ms;
    uint32_t line;
    EdgeKind kind;
    bool is_high; /* the bit, or the BUSY pin */
    bool dc;
} Edge;

typedef struct {
    SampleReader *samples;
    Sample previous;
    double start_ms;
    bool reset_was_seen;
    bool at_end;
    LIST(Edge) ahead; /* read, and not yet given from `given` on */
    size_t given;

    unsigned word_bits;  /* 8, or 9 where D/C is the first bit */
    unsigned loose_bits; /* at the start, the end of a word that began before the capture */
} EdgeReader;

/* Looks ahead to settle the size of a word and where the first one starts. `wires` is 3, 4, or 0 to tell
   from the capture. */
bool edges_start(EdgeReader *reader, SampleReader *samples, unsigned wires);
bool edges_next(EdgeReader *reader, Edge *edge);

#endif
