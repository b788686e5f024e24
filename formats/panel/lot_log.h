/* The log of a lot: a CSV row for each part that was verified. Rows are only ever appended. */
#ifndef LUTC_FORMATS_PANEL_LOT_LOG_H
#define LUTC_FORMATS_PANEL_LOT_LOG_H

#include "formats/otp/accept.h"

typedef struct {
    const char *part_id; /* or NULL */
    const char *link;    /* or NULL */
    bool is_simulated;
    const AcceptanceRequest *request;
    const Acceptance *acceptance;
} LotRow;

/* Starts the log if there is none. Reports one that cannot be written, and a file that is something else. */
bool lot_log_prepare(Context *context, const char *path);
/* When it returns, the row is on the disk. */
bool lot_log_append(Context *context, const char *path, const LotRow *row);
/* A part must not be released without its row, so a verdict that passes becomes UNCHECKED. */
OtpVerdict lot_verdict_on_unlogged(const OtpVerdict *verdict);

#endif
