/* Which controller a run of commands was meant for. */
#ifndef LUTC_DEVICE_SIMULATOR_CHIP_GUESS_H
#define LUTC_DEVICE_SIMULATOR_CHIP_GUESS_H

#include "lutc/model/chip.h"

/* The chip whose command table fits best, which is stated as assumed; NULL after an error if none fits. */
const Chip *chip_guess(Context *context, const Sequence *sequence, Place place);

#endif
