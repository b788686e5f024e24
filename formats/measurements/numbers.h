/* Numbers and units as spreadsheets spell them in any locale. */
#ifndef LUTC_FORMATS_MEASUREMENTS_NUMBERS_H
#define LUTC_FORMATS_MEASUREMENTS_NUMBERS_H

#include <stdbool.h>

/* What a column may hold; a set of these is their sum. Each comes in the unit given here. */
typedef enum {
    MEASURE_TEXT = 0,
    MEASURE_MS = 1,
    MEASURE_FRAMES = 2,
    MEASURE_CELSIUS = 4,
    MEASURE_HZ = 8,
    MEASURE_MV = 16,
    MEASURE_RATIO = 32,
} Measure;

/* The measure is (number + offset) x scale. */
typedef struct {
    const char *names; /* between spaces, the usual one first */
    Measure measure;
    double scale;
    double offset;
} SheetUnit;

/* In any case; NULL if none of these measures has a unit of that name. */
const SheetUnit *sheet_unit_find(const char *name, unsigned measures);

typedef struct {
    double value;
    char mark;         /* the decimal mark that it implies, or 0 */
    bool is_ambiguous; /* 1,234 or 1.234, read with a decimal mark */
    const char *rest;  /* what follows it, such as a unit */
} SheetNumber;

/* `decimal_mark` is '.' or ',', or 0 if it is not known yet. False unless the text opens with a number. */
bool sheet_number_parse(const char *text, char decimal_mark, SheetNumber *number);

#endif
