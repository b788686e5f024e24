#include "cli/progress.h"

#include "lutc/base/system.h"

#include <inttypes.h>
#include <stdio.h>

enum { MEGABYTE = 1024 * 1024, STEP_BYTES = 2 * MEGABYTE };

/* The cursor goes back to the start of the line, so that whatever is printed next covers it. */
void cli_show_progress(uint64_t done_bytes, uint64_t total_bytes) {
    const bool is_finished = done_bytes == PROGRESS_FINISHED;
    const bool is_due =
        is_finished ? total_bytes == 0 || total_bytes > STEP_BYTES : done_bytes % STEP_BYTES == 0;
    if (!is_due || !system_is_terminal(stderr)) {
        return;
    }
    if (is_finished) {
        fprintf(stderr, "%32s\r", "");
    } else if (total_bytes >= done_bytes) {
        fprintf(stderr, "reading: %" PRIu64 " %% of %" PRIu64 " MB\r", done_bytes * 100 / total_bytes,
                total_bytes / MEGABYTE);
    } else {
        fprintf(stderr, "reading: %" PRIu64 " MB\r", done_bytes / MEGABYTE);
    }
}
