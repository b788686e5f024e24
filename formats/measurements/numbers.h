/* Numbers as spreadsheets spell them in any locale. */
#ifndef LUTC_FORMATS_MEASUREMENTS_NUMBERS_H
#define LUTC_FORMATS_MEASUREMENTS_NUMBERS_H

#include "lutc/base/unit_words.h"

typedef struct {
    double value;
    char mark;         /* the decimal mark that it implies, or 0 */
    bool is_ambiguous; /* 1,234 or 1.234, read with a decimal mark */
    const char *rest;  /* what follows it, such as a unit */
} SheetNumber;

/* `decimal_mark` is '.' or ',', or 0 if it is not known yet. False unless the text opens with a number. */
bool sheet_number_parse(const char *text, char decimal_mark, SheetNumber *number);

#endif
