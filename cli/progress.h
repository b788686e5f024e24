/* How far a long input, or a check of many files, has come, on a terminal. */
#ifndef LUTC_CLI_PROGRESS_H
#define LUTC_CLI_PROGRESS_H

#include "lutc/base/stream.h"

/* Silent unless standard error is a terminal and the input is large. */
Progress cli_show_progress;

typedef struct {
    size_t columns; /* 0 unless standard error is a terminal */
    size_t files;
    bool is_shown;
} FileProgress;

FileProgress file_progress_start(void);
void file_progress_show(FileProgress *progress, const char *path);
/* Call it before anything else is printed. */
void file_progress_clear(FileProgress *progress);

#endif
