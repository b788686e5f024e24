#include "cli/commands.h"

static const Command *const commands[] = {
    &command_new,         &command_build,
    &command_check,       &command_decode,
    &command_list,        &command_diff,
    &command_show,        &command_studio,
    &command_plot,        &command_report,
    &command_otp_build,   &command_otp_verify,
    &command_otp_inspect, &command_otp_select,
    &command_otp_decode,  &command_otp_sequence,
    &command_otp_probe,   &command_crc,
    &command_trace,       &command_panel_info,
    &command_panel_show,  &command_panel_sweep,
    &command_panel_read,  &command_panel_crc,
    &command_panel_run,   &command_fit_temperature,
    &command_fit_timing,  &command_fit_ink,
    &command_chips,       &command_rules,
    &command_explain,
};

const Command *command_at(size_t index) {
    return index < COUNT_OF(commands) ? commands[index] : NULL;
}
