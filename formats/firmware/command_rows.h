/* Command lists with a bracket for each command: {{0x04, {0x41, 0xA8, 0x32}, 3}, ...} or ((0x04, 0x41), ...).
 */
#ifndef LUTC_FORMATS_FIRMWARE_COMMAND_ROWS_H
#define LUTC_FORMATS_FIRMWARE_COMMAND_ROWS_H

#include "formats/firmware/literal.h"

/* `row` opens the command that sends `found`. Gives the table the commands before it in the list, and those
   after it up to the next table or update. */
void command_rows_gather(Reading *reading, const Token *row, Found *found);

#endif
