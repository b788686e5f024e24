/* Clocks, signals and files that change, for jobs that take real time. */
#ifndef LUTC_BASE_SYSTEM_TIME_H
#define LUTC_BASE_SYSTEM_TIME_H

#include <stdbool.h>
#include <stdint.h>

/* Of a clock that never jumps. */
uint64_t system_now_ms(void);
/* A signal does not shorten it. */
void system_sleep_ms(uint32_t ms);

/* From now on Ctrl-C, a termination, a hang-up or a closed pipe no longer ends the program; it must ask. */
void system_catch_stop_signals(void);
bool system_stop_was_asked(void);

/* A number that changes when the file is saved or replaced; 0 if there is no file. */
uint64_t system_file_stamp(const char *path);

#endif
