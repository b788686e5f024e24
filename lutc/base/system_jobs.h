/* Independent jobs on several processor cores, with their results taken in order. */
#ifndef LUTC_BASE_SYSTEM_JOBS_H
#define LUTC_BASE_SYSTEM_JOBS_H

#include <stddef.h>

/* From its start to its finish, a job has one of these slots of the caller's memory to itself. */
enum { JOB_SLOTS = 6 };

typedef struct {
    size_t count;
    void *state;
    void (*work)(void *state, size_t job, size_t slot); /* for several jobs at once */
    void (*finish)(void *state, size_t slot);           /* for one at a time, in order, on any thread */
} Jobs;

/* Returns when all are finished. Where no thread can be started, the caller's does them all. */
void system_run_jobs(const Jobs *jobs);

#endif
