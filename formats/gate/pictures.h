/* Takes pictures and fonts out of a source before it is read. They are most of the bytes of a real
 * repository. */
#ifndef LUTC_FORMATS_GATE_PICTURES_H
#define LUTC_FORMATS_GATE_PICTURES_H

#include "formats/input_options.h"

typedef struct {
    ReadFilter filter; /* for an arena's read_filter */
    const InputOptions *options;
    const char *path; /* the file whose pictures are counted; those of its headers are not */
    size_t count;
} PictureFilter;

PictureFilter picture_filter(const InputOptions *options, const char *path);

#endif
