#include "cli/fitting.h"

#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "lutc/base/stream.h"
#include "views/plot/render.h"

#include <math.h>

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

const char *estimate_format(Arena *arena, Estimate estimate) {
    const double finest = fmax(estimate.error, fmax(fabs(estimate.value), 1) * 1e-4);
    const int decimals = (int)fmax(0, 1 - floor(log10(finest)));
    return arena_printf(arena, "%.*f +/- %.*f", decimals, estimate.value, decimals, estimate.error);
}

void estimate_to_json(Invocation *invocation, json_t *object, const char *key, Estimate estimate,
                      bool is_known) {
    json_object_set_new(object, key, is_known ? json_real(estimate.value) : json_null());
    json_object_set_new(object, arena_printf(invocation->context->arena, "%s_error", key),
                        is_known ? json_real(estimate.error) : json_null());
}

void point_add(Arena *arena, Path *path, double x, double y) {
    *LIST_PUSH(arena, path) = (Point){x, y};
}

static bool write_plot(Context *context, const char *path, const FitPicture *picture, const char *note) {
    Figure *figure = fit_figure(context->arena, picture);
    if (note != NULL) {
        figure_note(figure, note);
    }
    PictureFormat format = PICTURE_SVG;
    OutputFile file = {.path = path};
    return picture_format_of(context, path, &format) && figure_render(context, figure, format, &file.bytes) &&
           files_write(context, &file, 1);
}

void fitting_finish(Invocation *invocation, const FitPicture *picture, const char *note, const Text *lines) {
    const char *plot = cli_value(invocation, "plot");
    if (plot != NULL && !cli_has_failed(invocation)) {
        write_plot(invocation->context, plot, picture, note);
    }
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "source", cli_json_text(invocation, text_string(lines)));
    }
    if (cli_value(invocation, "output") != NULL) {
        cli_deliver(invocation, text_bytes(lines));
    } else {
        text_printf(&invocation->out, "\n%s", text_string(lines));
    }
}
