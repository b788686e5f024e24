/* A manifest's slot table: all that the rules know of a table besides its bytes. */
#ifndef LUTC_FORMATS_OTP_MANIFEST_SLOTS_H
#define LUTC_FORMATS_OTP_MANIFEST_SLOTS_H

#include "formats/xml.h"
#include "otp/image.h"

/* The elements <panel>, <ink> and <slot>. */
void manifest_slots_write(Arena *arena, XmlElement *root, const OtpImage *image);
/* Fills the image's project, and reports a slot table that is not that of its bytes. */
bool manifest_slots_read(Context *context, const XmlElement *root, OtpImage *image);

#endif
