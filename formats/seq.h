/* The `seq` format: one command to a line, in hex. */
#ifndef LUTC_FORMATS_SEQ_H
#define LUTC_FORMATS_SEQ_H

#include "lutc/model/chip.h"

/* Comments are dropped. A serial log with lines of the recorder is a sequence too. */
bool seq_read(Context *context, const Source *source, Sequence *sequence);
void seq_write(Text *out, const Sequence *sequence);
/* Whether text is a sequence and not a hex dump. */
bool seq_recognise(const Source *source);
/* The chip that a `# chip: NAME` comment names, or NULL. */
const Chip *seq_named_chip(const Source *source);

#endif
