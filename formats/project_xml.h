/* A whole project as XML, for other tools. schemas/project.xsd describes it. */
#ifndef LUTC_FORMATS_PROJECT_XML_H
#define LUTC_FORMATS_PROJECT_XML_H

#include "lutc/lang/language.h"

/* Every value is worked out, and the document builds to the same bytes. */
bool project_xml_write(Context *context, const Project *project, Text *out);
bool project_xml_read(Context *context, const Source *source, const CompileOptions *options,
                      Project *project);

#endif
