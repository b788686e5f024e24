/* What the commands that use a link share. */
#ifndef LUTC_CLI_CMD_PANEL_H
#define LUTC_CLI_CMD_PANEL_H

#include "cli/cli.h"
#include "device/panel/show.h"

/* clang-format off */
/* Read by cli_bench_open. */
#define LINK_OPTIONS \
    {"link", 0, "LINK", "sim, sim:IMAGE, serial:PORT, linux:hat or linux:hat-gpio, with any options after commas"}, \
    {"record", 0, "FILE", "save all that was sent, as a seq file"}, \
    {"timeout", 0, "TIME", "how long BUSY may last, such as 30s; by default from the waveform's length"}

#define FORCE_OPTION \
    {"force", 0, NULL, "send a waveform that has errors or is not balanced; this never allows a burn"}

/* Read by cli_show_options. */
#define SHOW_OPTIONS \
    {"pattern", 0, "NAME", "checker (the default), transitions, greys, lines, white or black"}, \
    {"picture", 0, "PNG", "a picture of the panel's size, in place of a pattern"}, \
    {"no-clear", 0, NULL, "never clear with the factory waveform first"}, \
    FORCE_OPTION
/* clang-format on */

/* From now on Ctrl-C stops a job safely. After success, cli_bench_close must follow. */
bool cli_bench_open(Invocation *invocation, Bench *bench);
/* Closes the link, and saves the record even after a failure. */
void cli_bench_close(Invocation *invocation, Bench *bench);
/* Says which chip and link the results are from. */
void cli_bench_head(Invocation *invocation, const Bench *bench, const Chip *chip);
/* A time with its unit. `ms` stays as it is if the option is absent. */
bool cli_milliseconds(Invocation *invocation, const char *name, int64_t least_ms, uint32_t *ms);
/* Leaves `options->clearing` as it is, unless a flag sets it. */
bool cli_show_options(Invocation *invocation, ShowOptions *options);

#endif
