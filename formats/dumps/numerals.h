/* Whether the bare numbers of a dump are hex or decimal, and the bytes that they stand for. */
#ifndef LUTC_FORMATS_DUMPS_NUMERALS_H
#define LUTC_FORMATS_DUMPS_NUMERALS_H

#include "formats/dumps/dump_line.h"
#include "formats/input_options.h"

/* What the numbers seen so far give away. Start from zero. */
typedef struct {
    bool has_marked;
    bool has_letters;
    bool has_words;  /* several bytes run together */
    bool has_padded; /* "07" */
    bool has_single; /* "7" */
    bool has_short;  /* fewer than three digits */
    bool has_hundreds;
    Numeral doubtful; /* the first whose value depends on the radix */
    Place doubtful_place;
    unsigned radix;
} Notation;

void notation_observe(Notation *notation, Numeral numeral, Place line);
/* Sets the radix, or reports that only --radix can. */
bool notation_settle(Context *context, Notation *notation, Radix stated);
/* Reports a number that is no byte, or no whole run of bytes. */
bool numeral_add_bytes(Context *context, Text *bytes, Numeral numeral, Place line, unsigned radix,
                       bool is_little_endian);

#endif
