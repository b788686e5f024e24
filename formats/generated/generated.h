/* Reads code that `lutc build` wrote, by this release or an earlier one, with its voltages and bands. */
#ifndef LUTC_FORMATS_GENERATED_GENERATED_H
#define LUTC_FORMATS_GENERATED_GENERATED_H

#include "formats/input_options.h"

/* False, with nothing reported, for a file that is not such code, or that the general readers take in full.
   Otherwise `*is_loaded` tells whether it was read without an error. Defines and the selection are left to
   the caller. */
bool generated_read(Context *context, const Source *source, const InputOptions *options, Project *project,
                    bool *is_loaded);

#endif
