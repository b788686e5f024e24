/* Every command, in the order of the help. */
#ifndef LUTC_CLI_COMMANDS_H
#define LUTC_CLI_COMMANDS_H

#include "cli/cli.h"

extern const Command command_new __attribute__((weak));
extern const Command command_build __attribute__((weak));
extern const Command command_check __attribute__((weak));
extern const Command command_decode __attribute__((weak));
extern const Command command_list __attribute__((weak));
extern const Command command_diff __attribute__((weak));
extern const Command command_show __attribute__((weak));
extern const Command command_plot __attribute__((weak));
extern const Command command_report __attribute__((weak));
extern const Command command_otp_build __attribute__((weak));
extern const Command command_otp_verify __attribute__((weak));
extern const Command command_otp_inspect __attribute__((weak));
extern const Command command_otp_select __attribute__((weak));
extern const Command command_otp_decode __attribute__((weak));
extern const Command command_otp_sequence __attribute__((weak));
extern const Command command_otp_probe __attribute__((weak));
extern const Command command_crc __attribute__((weak));
extern const Command command_trace __attribute__((weak));
extern const Command command_fit_temperature __attribute__((weak));
extern const Command command_fit_timing __attribute__((weak));
extern const Command command_fit_ink __attribute__((weak));
extern const Command command_chips __attribute__((weak));
extern const Command command_rules __attribute__((weak));
extern const Command command_explain __attribute__((weak));

/* NULL past the last. */
const Command *command_at(size_t index);

#endif
