/* One line of a text dump, taken apart into its prefix, its address, its numbers and its text column. */
#ifndef LUTC_FORMATS_DUMPS_DUMP_LINE_H
#define LUTC_FORMATS_DUMPS_DUMP_LINE_H

#include "lutc/base/diagnostics.h"

typedef struct {
    const char *digits;
    uint32_t length;
    uint32_t column;
    uint8_t radix; /* 0 unless the number is marked, as in 0x80 or 80h */
} Numeral;

typedef enum {
    LINE_BLANK,
    LINE_PROSE,
    LINE_DATA,
    LINE_REPEAT, /* the `*` of hexdump and od */
    LINE_DAMAGED,
} LineKind;

typedef struct {
    LineKind kind;
    Place place;       /* of the bad word in a damaged line */
    const char *label; /* the letters before the numbers, all those of prose, or the bad word */
    Numeral address;   /* no digits if there is none */
    bool address_has_colon;
    bool is_little_endian; /* its text column shows that each word's bytes are swapped */
    LIST(Numeral) numerals;
} DumpLine;

typedef LIST(DumpLine) DumpLineList;

DumpLineList dump_lines(Arena *arena, const Source *source);
/* How many bytes its numbers stand for. */
size_t dump_line_length(const DumpLine *line);
/* False unless the word is all hex digits, with or without a mark. */
bool numeral_parse(const char *word, size_t length, Numeral *numeral);
/* Saturates. False if a digit is too large for the radix. */
bool numeral_value(Numeral numeral, unsigned radix, uint64_t *value);

#endif
