/* PNG files of any colour type and depth. */
#ifndef LUTC_FORMATS_PICTURE_PNG_PICTURE_H
#define LUTC_FORMATS_PICTURE_PNG_PICTURE_H

#include "device/panel/picture.h"
#include "lutc/base/stream.h"

/* What is transparent becomes white. NULL after an error. */
const RgbPicture *png_picture_read(Context *context, Input input);

#endif
