/* Decides whether a list that the scanner meets is a table, and under what name and size. */
#ifndef LUTC_FORMATS_FIRMWARE_CANDIDATE_H
#define LUTC_FORMATS_FIRMWARE_CANDIDATE_H

#include "formats/firmware/changes.h"
#include "formats/firmware/label.h"

/* Items in the shortest list that is shown, by how plainly it is declared. */
enum { FEWEST_DECLARED = 2, FEWEST_IN_A_MEMBER = 6, FEWEST_UNNAMED = 16 };

typedef struct {
    Reading *reading;
    SourceTableList *tables;
    ChangeList changes;
    const Token *function; /* the name of the one that is being read, or NULL */
    size_t depth;
} Scanner;

/* The inside of one pair of brackets, or the whole file. */
typedef struct {
    const Token *first;
    const Token *end;
    const Label *outer;
    Label label;
    size_t index;
    const Token *item;          /* where the present item or statement starts */
    const Token *previous_item; /* or NULL */
} Scope;

/* Where a table is expected, names that are not defined are taken for its mnemonics. */
bool candidate_is_mostly_bytes(const Literal *literal, bool is_expected);
/* Gives the token after the table, or NULL if none starts at `first`. */
const Token *candidate_try(Scanner *scanner, const Scope *scope, const Label *label, const Token *first,
                           Array *array);
/* A list that never closes: the file is cut short, or each side of an #if opens it. */
void candidate_report_unclosed(Scanner *scanner, const Label *label, const Token *opener);
/* A waveform's name whose value is a call or a structure with no bytes in it. */
void candidate_report_built(Scanner *scanner, const Label *label, const Token *value, const Token *end,
                            Array *array);

#endif
