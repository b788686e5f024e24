/* Logic-analyser captures as an input like any other. */
#ifndef LUTC_FORMATS_INPUT_CAPTURE_H
#define LUTC_FORMATS_INPUT_CAPTURE_H

#include "formats/input/load.h"

/* Whether a stream is a VCD or CSV capture, or the options say that it is. The stream stays unread. */
bool capture_recognise(const Stream *stream, const InputOptions *options);
/* Defines and the selection are left to the caller. */
bool capture_load(Context *context, Stream *stream, const InputOptions *options, Project *project);

#endif
