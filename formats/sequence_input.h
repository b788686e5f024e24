/* A command sequence as a project. */
#ifndef LUTC_FORMATS_SEQUENCE_INPUT_H
#define LUTC_FORMATS_SEQUENCE_INPUT_H

#include "formats/input.h"

/* Takes the chip from the options, a `# chip:` comment or the commands. The options' defines and selection
   are left to the caller. */
bool project_from_sequence(Context *context, const Source *source, const Sequence *sequence,
                           const InputOptions *options, Project *project);

#endif
