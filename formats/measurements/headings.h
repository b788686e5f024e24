/* Which column of a spreadsheet is which, from the words of its headings. */
#ifndef LUTC_FORMATS_MEASUREMENTS_HEADINGS_H
#define LUTC_FORMATS_MEASUREMENTS_HEADINGS_H

#include "formats/csv.h"
#include "formats/measurements/numbers.h"

enum { MAX_ROLES = 10 };

/* What a fit wants from a column. Roles take their columns in the order that they are listed. */
typedef struct {
    const char *name; /* for --column and --unit */
    /* Likeliest first, between commas. A heading needs every word of one; `*` stands for any ending. */
    const char *headings;
    const char *usual_unit; /* where none is stated; NULL for text */
    unsigned measures;
    bool usual_unit_is_a_guess;
} Role;

typedef struct {
    bool is_found;
    size_t index;
    const UnitWord *unit; /* NULL if none is stated */
    const CsvCell *rival; /* another heading that fits as well; or NULL */
} RoleColumn;

/* Fills a column for each role. `chosen` holds, by role, the heading or number that the user gave, or NULL.
   Returns how many headings were recognised. */
size_t headings_match(Arena *arena, const CsvRow *row, const Role *roles, size_t role_count,
                      const char *const *chosen, RoleColumn *columns);
/* The last word of the text that is a unit of these measures, or NULL. */
const UnitWord *heading_unit(Arena *arena, const char *heading, unsigned measures);

#endif
