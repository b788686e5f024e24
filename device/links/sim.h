/* The software controller as a link. It takes no time, and its BUSY times are lutc's own estimates. */
#ifndef LUTC_DEVICE_LINKS_SIM_H
#define LUTC_DEVICE_LINKS_SIM_H

#include "device/links/link.h"
#include "otp/image.h"

/* With no `chip`, it is whichever chip a job expects. `otp` is what was programmed into it; or NULL. */
Link *sim_link_new(Arena *arena, const Chip *chip, const OtpImage *otp) __attribute__((returns_nonnull));

#endif
