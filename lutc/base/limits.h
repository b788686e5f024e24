/* The stated limits on input. Past one comes a `limit` error. */
#ifndef LUTC_BASE_LIMITS_H
#define LUTC_BASE_LIMITS_H

#include <stdint.h>

enum {
    LIMIT_FILE_BYTES = 32 * 1024 * 1024, /* captures are streamed and have no limit */
    LIMIT_NESTING = 64,                  /* blocks, brackets, includes, variables that use variables */
    LIMIT_MACRO_TOKENS = 1000000,        /* made by macro expansion in one file */
    LIMIT_TABLES = 512,                  /* bands of all waveforms in one source */
    LIMIT_PHASES = 20000,                /* written in one band */
    LIMIT_STATEMENTS = 200000,           /* of one source, counting each once for every band that uses it */
    LIMIT_TERMS = 256,                   /* in one value */
    LIMIT_NAMES = 2000,                  /* settings and variables in force at once */
    LIMIT_DIAGNOSTICS = 2000,
};

#define LIMIT_FRAMES (UINT64_C(1) << 40) /* played by one waveform */

#endif
