/* The stated limits on input. Past one comes a `limit` error. */
#ifndef LUTC_BASE_LIMITS_H
#define LUTC_BASE_LIMITS_H

#include <stdint.h>

enum {
    LIMIT_FILE_BYTES = 32 * 1024 * 1024, /* captures are streamed and have no limit */
    LIMIT_NESTING = 64,                  /* blocks, brackets, includes, variables that use variables */
    LIMIT_MACRO_TOKENS = 4000000,        /* made by macro expansion in one file */
    LIMIT_TABLES = 512,                  /* bands of all waveforms in one source */
    LIMIT_PHASES = 20000,                /* written in one waveform */
    LIMIT_NAMES = 2000,                  /* settings and variables in one block */
    LIMIT_DIAGNOSTICS = 2000,
};

#define LIMIT_FRAMES (UINT64_C(1) << 40) /* played by one waveform */

#endif
