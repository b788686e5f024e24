/* Makes tables of the lists that a reading finds, each with what is wrong with it. */
#ifndef LUTC_FORMATS_FIRMWARE_TABLES_H
#define LUTC_FORMATS_FIRMWARE_TABLES_H

#include "formats/firmware/literal.h"

typedef struct {
    Found *found;
    const Branch *doubt; /* its bytes depend on this condition; then it is unreadable as it stands */
} SourceTable;

typedef LIST(SourceTable) SourceTableList;

Found *source_table_new(Reading *reading, const char *symbol, const Token *where);
/* Adds the list as `found`, or the tables that it sends if it is a list of commands. `declared` is its size
   in bytes, or 0. */
void source_table_add(Reading *reading, SourceTableList *tables, Found *found, Literal *literal,
                      size_t declared);
/* Makes it unreadable, because of the code at `token`. `how` finishes "`name` ...". */
void source_table_needs_compiler(Found *found, const Token *token, const char *how);

#endif
