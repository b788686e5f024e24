/* The family check, which comes before every job. */
#ifndef LUTC_DEVICE_PANEL_IDENTIFY_H
#define LUTC_DEVICE_PANEL_IDENTIFY_H

#include "device/panel/wire.h"

/* Reports a chip that is missing, wrongly wired or of another family than the wire's. Otherwise it narrows
   the wire's possible families, and leaves the chip freshly reset. */
bool panel_identify(Wire *wire, Identity *identity);

#endif
