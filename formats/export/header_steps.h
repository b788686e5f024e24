/* A C header of whole sequences as steps, a set for each band, and the lookup. For chips whose BUSY is low.
 */
#ifndef LUTC_FORMATS_EXPORT_HEADER_STEPS_H
#define LUTC_FORMATS_EXPORT_HEADER_STEPS_H

#include "formats/export/output.h"

/* Adds the comments that say how the family's sequences and pictures are sent. */
typedef void GuideWriter(Text *out, const Table *table);

bool header_steps_write(const Output *output, GuideWriter *add_guide);

#endif
