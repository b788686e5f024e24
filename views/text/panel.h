/* Jobs on a connected panel as text for the terminal. Each function adds whole lines. */
#ifndef LUTC_VIEWS_TEXT_PANEL_H
#define LUTC_VIEWS_TEXT_PANEL_H

#include "device/panel/read.h"
#include "device/panel/run.h"
#include "formats/panel/sweep.h"

/* The first line of every job, which says whether it is simulated. */
void panel_print_head(Text *out, const Link *link, const Chip *chip);
void panel_print_identity(Text *out, const Identity *identity);
void panel_print_shown(Text *out, const Shown *shown);
void panel_print_impulse(Text *out, const ImpulseSum *sum);
void panel_print_last_trial(Text *out, const Sweep *sweep);
void panel_print_run(Text *out, const RunResult *result, bool is_simulated);
void panel_print_otp(Text *out, const FactoryOtp *otp, const char *path);

#endif
