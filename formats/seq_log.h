/* The lines that the recorder prints, among whatever else a serial log holds. */
#ifndef LUTC_FORMATS_SEQ_LOG_H
#define LUTC_FORMATS_SEQ_LOG_H

#include "lutc/base/diagnostics.h"

bool seq_log_recognise(const Source *source);
/* The same file as a plain seq file, with each command on the line that it had. NULL after an error. */
const Source *seq_log_clean(Context *context, const Source *source);

#endif
