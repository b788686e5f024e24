/* Edited text, in the form in which its file was saved. */
#ifndef LUTC_FORMATS_EDIT_SAVED_FORM_H
#define LUTC_FORMATS_EDIT_SAVED_FORM_H

#include "lutc/base/text.h"

/* `text` is UTF-8 with LF line ends. The result has the encoding, the byte-order mark and the first line end
   of `original`. A line that was not edited keeps its bytes, so a comment in any code page survives. */
Bytes text_in_saved_form(Arena *arena, const char *text, Bytes original);

#endif
