/* Every command, in the order of the help. */
#ifndef LUTC_CLI_COMMANDS_H
#define LUTC_CLI_COMMANDS_H

#include "cli/cli.h"

extern const Command command_new;
extern const Command command_build;
extern const Command command_check;
extern const Command command_decode;
extern const Command command_list;
extern const Command command_diff;
extern const Command command_show;
extern const Command command_studio;
extern const Command command_plot;
extern const Command command_report;
extern const Command command_otp_build;
extern const Command command_otp_verify;
extern const Command command_otp_inspect;
extern const Command command_otp_select;
extern const Command command_otp_decode;
extern const Command command_otp_sequence;
extern const Command command_otp_probe;
extern const Command command_crc;
extern const Command command_trace;
extern const Command command_panel_info;
extern const Command command_panel_show;
extern const Command command_panel_sweep;
extern const Command command_panel_read;
extern const Command command_panel_crc;
extern const Command command_panel_run;
extern const Command command_fit_temperature;
extern const Command command_fit_timing;
extern const Command command_fit_ink;
extern const Command command_chips;
extern const Command command_rules;
extern const Command command_explain;

/* NULL past the last. */
const Command *command_at(size_t index);

#endif
