/* The files beside a Python or Rust driver that it imports. */
#ifndef LUTC_FORMATS_DRIVER_MODULES_H
#define LUTC_FORMATS_DRIVER_MODULES_H

#include "formats/firmware/language.h"

/* Paths of regular files, nearest first.  */
StringList modules_imported(Arena *arena, const Source *source, const Language *language);

#endif
