/* The commands that belong with a table's LUT, for the writers that spread them over names and lists. */
#ifndef LUTC_FORMATS_EXPORT_WAVEFORM_COMMANDS_H
#define LUTC_FORMATS_EXPORT_WAVEFORM_COMMANDS_H

#include "lutc/model/table.h"

/* For a Solomon chip: the LUT first, then its end option, voltages, line timing and any border. A VCOM that
 * is not set is left out, with a note. For other chips, only the LUT. */
bool waveform_commands(Context *context, const Table *table, Sequence *commands);
/* The data of that command; no bytes if it is not among them. */
Bytes waveform_command_data(const Sequence *commands, uint8_t opcode);

#endif
