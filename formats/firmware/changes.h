/* Code that writes to an array after its initialiser, which makes the written bytes untrue. */
#ifndef LUTC_FORMATS_FIRMWARE_CHANGES_H
#define LUTC_FORMATS_FIRMWARE_CHANGES_H

#include "formats/firmware/tables.h"

typedef struct {
    const Token *name;
    const Token *function; /* that it stands in, or NULL */
} Change;

typedef LIST(Change) ChangeList;

/* The array that a call or a reference starting at `token` writes to, as in memcpy(lut or lut.append(; or
 * NULL. */
const Token *changed_indirectly(const Token *token);
/* Makes the tables of every changed array unreadable. An array that only code fills becomes such a table. */
void changes_apply(Reading *reading, const ChangeList *changes, SourceTableList *tables);

#endif
