/* The commands that belong with a table's LUT, for the writers that spread them over names and lists. */
#ifndef LUTC_FORMATS_EXPORT_WAVEFORM_COMMANDS_H
#define LUTC_FORMATS_EXPORT_WAVEFORM_COMMANDS_H

#include "lutc/model/table.h"

/* The LUT, and the commands for its voltages and its rate. A Solomon chip has the LUT first, and also its end
   option and any border. A VCOM that is not set is left out, with a note. */
bool waveform_commands(Context *context, const Table *table, Sequence *commands);
/* The data of that command; no bytes if it is not among them. */
Bytes waveform_command_data(const Sequence *commands, uint8_t opcode);

#endif
