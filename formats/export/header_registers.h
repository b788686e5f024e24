/* The C header for a four-colour controller: its sequences as steps, a set for each band, and the lookup. */
#ifndef LUTC_FORMATS_EXPORT_HEADER_REGISTERS_H
#define LUTC_FORMATS_EXPORT_HEADER_REGISTERS_H

#include "formats/export/output.h"

bool header_registers_write(const Output *output);

#endif
