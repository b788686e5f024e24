/* XML as a plain tree in the arena. Reading uses no network and refuses a DOCTYPE, so no entities. */
#ifndef LUTC_FORMATS_XML_H
#define LUTC_FORMATS_XML_H

#include "lutc/model/value.h"

typedef struct {
    const char *name;
    const char *value;
} XmlAttribute;

typedef struct XmlElement {
    const char *name;
    LIST(XmlAttribute) attributes; /* without those of other namespaces, such as xsi */
    LIST(struct XmlElement *) children;
    const char *text; /* without the white space around it; never NULL */
    Place place;
} XmlElement;

/* Whether the text opens like XML. */
bool xml_recognise(const Source *source);
/* The root, which must have this name and a `version` of 1 to `newest_version`; NULL after an error. */
XmlElement *xml_read(Context *context, const Source *source, const char *root_name, int newest_version);

/* Both give NULL if there is none. */
const char *xml_attribute(const XmlElement *element, const char *name);
const XmlElement *xml_child(const XmlElement *element, const char *name);
bool xml_is(const XmlElement *element, const char *name);
/* Reports names that are not listed, and missing ones. Each list is words between spaces, and `name!` is
   required. */
bool xml_expect(Context *context, const XmlElement *element, const char *attributes, const char *children);

/* These leave the result alone if the attribute is absent, and report a bad value. Numbers are spelt as in
   the waveform language: "0x1021", "10.5 C". `words` ends with NULL. */
bool xml_integer(Context *context, const XmlElement *element, const char *name, Unit unit, int64_t least,
                 int64_t greatest, int64_t *result);
bool xml_choice(Context *context, const XmlElement *element, const char *name, const char *const *words,
                size_t *index);
bool xml_flag(Context *context, const XmlElement *element, const char *name, bool *result);

/* Adds an element to `parent`, or makes a root if that is NULL. */
XmlElement *xml_add(Arena *arena, XmlElement *parent, const char *name) __attribute__((returns_nonnull));
/* Adds an attribute. Characters that XML cannot hold are replaced. */
void xml_set(Arena *arena, XmlElement *element, const char *name, const char *format, ...) PRINTF_LIKE(4, 5);
/* An indented UTF-8 document. */
void xml_write(Text *out, const XmlElement *root);

#endif
