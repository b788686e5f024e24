/* What a waveform loses on its way through a library that cannot send all of it. */
#ifndef LUTC_FORMATS_EXPORT_LIBRARY_LIMITS_H
#define LUTC_FORMATS_EXPORT_LIBRARY_LIMITS_H

#include "formats/export/library_drivers.h"

#define ROLE_BIT(role) (1U << (role))

/* Reports `library-limit` for each field whose role is in `lost_roles` and which the waveform needs at
   another value than the chip's reset one. `because` follows "but": "Zephyr sends no end option". */
void library_check_lost(Context *context, const Table *table, unsigned lost_roles, const char *because);
/* Reports it for a waveform that needs the old picture. `because` says what the library does with that. */
void library_check_old_picture(Context *context, const Table *table, const char *because, const char *remedy);
/* Reports it for all that the driver would do otherwise than the table says. The table's `tail_bytes` are
   those in the array. */
void library_check_driver(Context *context, const Table *table, LibraryDrivers drivers,
                          const LibraryDriver *driver, Bytes lut);

#endif
