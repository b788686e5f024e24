#include "formats/input/decode.h"

#include "analysis/rules/rules.h"
#include "lutc/base/files.h"

bool project_decode(Context *context, Project *project, PrintStyle style, Text *source) {
    waive_as_found(context->arena, project, "found so in the decoded table");
    text_printf(source, "# Decoded from %s. %s\n",
                printable(context->arena, file_base_name(project->source->name)),
                style == PRINT_TIDY ? "It drives the same frames; the bytes may differ."
                                    : "It builds to the same bytes.");
    return language_print(context, project, style, source);
}
