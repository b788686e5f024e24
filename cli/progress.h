/* How far a long input has been read, on a terminal. */
#ifndef LUTC_CLI_PROGRESS_H
#define LUTC_CLI_PROGRESS_H

#include "lutc/base/stream.h"

/* Silent unless standard error is a terminal and the input is large. */
Progress cli_show_progress;

#endif
