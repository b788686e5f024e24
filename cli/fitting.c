#include "cli/fitting.h"

#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "lutc/base/stream.h"
#include "views/plot/render.h"

const char *const fitting_repeatable[] = {"column", "unit", NULL};

bool fitting_option(Invocation *invocation, const char *name, Unit unit, int64_t least, int64_t greatest,
                    double per, double *value) {
    int64_t given = 0;
    const bool ok = cli_integer(invocation, name, unit, least, greatest, &given);
    *value = cli_value(invocation, name) != NULL ? (double)given / per : *value;
    return ok;
}

const Source *fitting_open(Invocation *invocation, ReadingOptions *options) {
    static const char *const marks[] = {"point", "comma", NULL};
    size_t mark = 2;
    PictureFormat format = PICTURE_SVG;
    const char *plot = cli_value(invocation, "plot");
    if (!cli_choice(invocation, "decimal", marks, &mark) ||
        !fitting_option(invocation, "rate", UNIT_MILLIHERTZ, 100, 10000000, 1000, &options->rate_hz) ||
        (plot != NULL && !picture_format_of(invocation->context, plot, &format))) {
        return NULL;
    }
    options->sheet =
        (SheetOptions){cli_values(invocation, "column"), cli_values(invocation, "unit"), ".,"[mark]};
    const size_t listed = invocation->context->diagnostics.count;
    const char *path = invocation->operands.items[0];
    const Source *source = source_read(invocation->context, path);
    const char *extension = file_extension(path);
    if (source == NULL && invocation->context->diagnostics.count > listed &&
        (same_word(extension, "xlsx") || same_word(extension, "xls") || same_word(extension, "ods"))) {
        hint(invocation->context, invocation->context->diagnostics.items[listed], "save the sheet as CSV");
    }
    return source;
}

static bool write_plot(Context *context, const char *path, const Drawing *drawing) {
    PictureFormat format = PICTURE_SVG;
    OutputFile file = {.path = path};
    return picture_format_of(context, path, &format) &&
           drawing_render(context, drawing, format, &file.bytes) && files_write(context, &file, 1);
}

void fitting_finish(Invocation *invocation, const Drawing *drawing, const Text *lines) {
    const char *plot = cli_value(invocation, "plot");
    if (plot != NULL && !cli_has_failed(invocation)) {
        write_plot(invocation->context, plot, drawing);
    }
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "source",
                            json_text(invocation->context->arena, text_string(lines)));
    }
    if (cli_value(invocation, "output") != NULL) {
        cli_deliver(invocation, text_bytes(lines));
    } else {
        text_printf(&invocation->out, "\n%s", text_string(lines));
    }
}
