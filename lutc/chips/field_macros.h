/* Short forms for a family's lists of scales and fields. */
#ifndef LUTC_CHIPS_FIELD_MACROS_H
#define LUTC_CHIPS_FIELD_MACROS_H

#include "lutc/model/registers.h"

#define MS(count) (INT64_C(1000000) * (count))

#define SPAN_SCALE(name, unit, ...)                                                                          \
    static const Span name##_spans[] = {__VA_ARGS__};                                                        \
    static const Scale name = SCALE_OF_SPANS(unit, name##_spans)
#define WORD_SCALE(name, ...)                                                                                \
    static const Choice name##_choices[] = {__VA_ARGS__};                                                    \
    static const Scale name = SCALE_OF_CHOICES(name##_choices)
#define ONE(code, value)                                                                                     \
    { (code), (code), 1, (value), 0 }

/* The last arguments are the summary, then any other members. */
#define FIELD(known, setting, opcode, first_byte, lowest_bit, bits, values, reset, ...)                      \
    {                                                                                                        \
        .evidence = (known), .name = (setting), .command = (opcode), .byte = (first_byte),                   \
        .shift = (lowest_bit), .width = (bits), .scale = (values), .reset_code = (reset),                    \
        .summary = __VA_ARGS__                                                                               \
    }

#endif
