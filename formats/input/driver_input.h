/* One way through a driver, as a sequence to replay. */
#ifndef LUTC_FORMATS_INPUT_DRIVER_INPUT_H
#define LUTC_FORMATS_INPUT_DRIVER_INPUT_H

#include "formats/driver/run.h"
#include "formats/input_options.h"

typedef struct {
    DriverRun run;
    Sequence sequence;
    const Chip *chip;
    bool chip_is_guessed;
    bool hides_lut;         /* a command that decides which LUT runs is not known */
    CaveatList assumptions; /* each has been reported */
} DriverInput;

/* The options' functions; or else the driver's `init` function and, if asked, its `display` function. False
   after an error. */
bool driver_input_read(Context *context, const Source *source, const InputOptions *options,
                       bool shows_picture, DriverInput *input);

#endif
