/* `otp verify` for a part on a link. */
#ifndef LUTC_FORMATS_PANEL_LIVE_PART_H
#define LUTC_FORMATS_PANEL_LIVE_PART_H

#include "device/panel/bench.h"
#include "formats/otp/accept.h"

/* Reads the part twice, adds the answers to the request, and judges as otp_accept does. A part that cannot be
   read is a bad reading, never a bad part. */
Acceptance live_part_accept(Context *context, const Bench *bench, AcceptanceRequest *request);

#endif
