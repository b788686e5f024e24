/* Any input as a project, told apart by content. */
#ifndef LUTC_FORMATS_INPUT_LOAD_H
#define LUTC_FORMATS_INPUT_LOAD_H

#include "formats/input_options.h"

/* Reads the input, applies the options and keeps the selected tables. The rules are not run. After an error
   it returns false, and the project holds the tables that could be read. */
bool input_load(Context *context, Input input, const InputOptions *options, Project *project);

#endif
