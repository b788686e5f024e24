#include "cli/progress.h"

#include "lutc/base/system.h"
#include "views/text/columns.h"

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

FileProgress file_progress_start(void) {
    enum { USUAL_COLUMNS = 80 };
    if (!system_is_terminal(stderr)) {
        return (FileProgress){0};
    }
    const size_t columns = system_terminal_columns(stderr);
    return (FileProgress){.columns = columns > 0 ? columns : USUAL_COLUMNS};
}

/* The last column stays free, since some terminals start a new line when it is written. */
void file_progress_show(FileProgress *progress, const char *path) {
    progress->files++;
    if (progress->columns > 1) {
        Arena scratch = {0};
        const size_t width = progress->columns - 1;
        const char *line = terminal_fitted(
            &scratch, arena_printf(&scratch, "reading file %zu: %s", progress->files, path), width);
        fprintf(stderr, "%s%*s\r", line,
                terminal_width(line) < width ? (int)(width - terminal_width(line)) : 0, "");
        arena_release(&scratch);
        progress->is_shown = true;
    }
}

void file_progress_clear(FileProgress *progress) {
    if (progress->is_shown) {
        fprintf(stderr, "%*s\r", (int)progress->columns - 1, "");
    }
    progress->is_shown = false;
}
