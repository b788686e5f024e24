/* The XML file that describes an OTP map; schemas/otp-layout.xsd. */
#ifndef LUTC_FORMATS_OTP_LAYOUT_H
#define LUTC_FORMATS_OTP_LAYOUT_H

#include "formats/xml.h"
#include "otp/layout.h"

enum { LAYOUT_VERSION = 1 };

/* Both give NULL after an error. A manifest holds a copy of the element. */
const OtpLayout *otp_layout_load(Context *context, const char *path);
const OtpLayout *otp_layout_from_xml(Context *context, const XmlElement *root);
/* Adds the element, with every default spelt out. */
void otp_layout_to_xml(Arena *arena, XmlElement *parent, const OtpLayout *layout);

/* The attributes poly, init, xorout and reflect. Those that are absent keep their values. */
bool xml_read_crc(Context *context, const XmlElement *element, CrcParameters *parameters);
void xml_set_crc(Arena *arena, XmlElement *element, CrcParameters parameters);
/* The attribute `bytes`, in hex; `length` is 0 for any. */
bool xml_read_bytes(Context *context, const XmlElement *element, size_t length, Bytes *bytes);

#endif
