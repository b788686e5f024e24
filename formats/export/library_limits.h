/* What a waveform loses on its way through a library that cannot send all of it. */
#ifndef LUTC_FORMATS_EXPORT_LIBRARY_LIMITS_H
#define LUTC_FORMATS_EXPORT_LIBRARY_LIMITS_H

#include "lutc/model/table.h"

#define ROLE_BIT(role) (1U << (role))

/* Reports `library-limit` for each field whose role is in `lost_roles` and which the waveform needs at
   another value than the chip's reset one. `because` follows "but": "Zephyr sends no end option". */
void library_check_lost(Context *context, const Table *table, unsigned lost_roles, const char *because);

#endif
