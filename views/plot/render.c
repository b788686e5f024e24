#include "views/plot/render.h"

#include "lutc/base/files.h"
#include "views/plot/gnuplot.h"
#include "views/plot/svg.h"

#include <math.h>
#include <string.h>

const char *const picture_format_names[PICTURE_FORMATS + 1] = {"svg", "png", "pdf", NULL};

enum { PNG_ZOOM = 2, PIXELS_PER_INCH = 96, TRAILER_BYTES = 16 };

bool picture_format_of(Context *context, const char *path, PictureFormat *format) {
    for (PictureFormat known = 0; known < PICTURE_FORMATS; known++) {
        if (same_word(file_extension(path), picture_format_names[known])) {
            *format = known;
            return true;
        }
    }
    report(context, RULE_USAGE, NO_PLACE,
           "`%s` does not name a kind of picture; end it in .svg, .png or .pdf", path);
    return false;
}

static double page_height(const Drawing *drawing) {
    return ceil(drawing->height) + DRAWING_MARGIN;
}

/* The scales make a font size or a line width of 1 come out as one of the drawing's pixels. */
static void add_terminal(Text *script, PictureFormat format, double height) {
    if (format == PICTURE_SVG) {
        text_printf(script, "set terminal svg size %d,%.0f", DRAWING_WIDTH, height);
    } else if (format == PICTURE_PNG) {
        text_printf(script, "set terminal pngcairo size %d,%.0f fontscale %g linewidth %d dashlength 2",
                    DRAWING_WIDTH * PNG_ZOOM, height * PNG_ZOOM, 0.75 * PNG_ZOOM, PNG_ZOOM);
    } else {
        text_printf(script, "set terminal pdfcairo size %gin,%gin fontscale 0.5625 linewidth 2 dashlength 2",
                    (double)DRAWING_WIDTH / PIXELS_PER_INCH, height / PIXELS_PER_INCH);
    }
    text_add(script, " noenhanced font 'Arial,12' background '#ffffff'\n");
}

/* gnuplot looks for quotes, backquotes and @macros before it reads escapes, so a string of nothing but
   letters, digits, spaces and octal escapes cannot become a command. */
static void add_string(Text *script, const char *string) {
    text_add(script, "\"");
    for (const char *at = svg_safe_text(script->arena, string); *at != '\0'; at++) {
        if (*at == ' ' || (*at >= '0' && *at <= '9') || ((*at | 0x20) >= 'a' && (*at | 0x20) <= 'z')) {
            text_add_byte(script, (uint8_t)*at);
        } else {
            text_printf(script, "\\0%03o", (uint8_t)*at);
        }
    }
    text_add(script, "\"");
}

static void add_caption(Text *script, const Caption *caption, size_t tag) {
    static const char *const alignments[] = {"left", "center", "right"};
    const bool bold = caption->font == FONT_TITLE || caption->font == FONT_STRONG;
    text_printf(script, "set label %zu ", tag);
    add_string(script, caption->text);
    text_printf(script, " at %.2f,%.2f %s front noenhanced font 'Arial%s,%g' textcolor rgb '#%06x'\n",
                caption->at.x, caption->at.y, alignments[caption->align], bold ? " Bold" : "",
                font_pixels(caption->font), caption->font == FONT_SMALL ? COLOUR_MUTED : COLOUR_INK);
}

static void add_style(Text *script, Pen pen) {
    if (pen.width > 0) {
        text_printf(script, ", '-' with lines linewidth %g dashtype %s", pen.width,
                    pen.dashed ? "(4,3)" : "solid");
    } else {
        text_printf(script, ", '-' with filledcurves closed fillstyle transparent solid %g noborder",
                    pen.opacity);
    }
    text_printf(script, " linecolor rgb '#%06x'", pen.colour);
}

static GnuplotMessage layer_data(Arena *arena, const Layer *layer) {
    Curve *curves = ARENA_ARRAY(arena, Curve, layer->paths.count);
    for (size_t i = 0; i < layer->paths.count; i++) {
        curves[i] = (Curve){layer->paths.items[i].items, layer->paths.items[i].count};
    }
    return (GnuplotMessage){"", curves, layer->paths.count};
}

static void add_drawing(Arena *arena, GnuplotScript *script, const Drawing *drawing, PictureFormat format) {
    Text commands = {.arena = arena};
    text_add(&commands, "reset\nset encoding utf8\n");
    add_terminal(&commands, format, page_height(drawing));
    text_printf(&commands,
                "unset key\nunset border\nunset tics\nset margins 0,0,0,0\n"
                "set xrange [0:%d]\nset yrange [%.0f:0]\n",
                DRAWING_WIDTH, page_height(drawing));
    for (size_t i = 0; i < drawing->captions.count; i++) {
        add_caption(&commands, &drawing->captions.items[i], i + 1);
    }
    text_add(&commands, "plot NaN");
    const size_t commands_at = script->count;
    *LIST_PUSH(arena, script) = (GnuplotMessage){0};
    for (Depth depth = 0; depth < DEPTH_COUNT; depth++) {
        LIST_EACH (const Layer, layer, &drawing->layers) {
            if (layer->pen.depth == depth) {
                add_style(&commands, layer->pen);
                *LIST_PUSH(arena, script) = layer_data(arena, layer);
            }
        }
    }
    text_add(&commands, "\n");
    script->items[commands_at].commands = text_string(&commands);
    *LIST_PUSH(arena, script) = (GnuplotMessage){.commands = "unset output\n"};
}

static bool report_damaged(Context *context) {
    report(context, RULE_IO, NO_PLACE, "gnuplot gave no complete picture; is the temporary folder full?");
    return false;
}

bool drawings_render_inline(Context *context, const DrawingList *drawings, StringList *elements) {
    GnuplotScript script = {0};
    LIST_EACH (Drawing *const, drawing, drawings) {
        add_drawing(context->arena, &script, *drawing, PICTURE_SVG);
    }
    Bytes output = {0};
    if (drawings->count > 0 && !gnuplot_run(context, &script, &output)) {
        return false;
    }
    const char *rest = (const char *)output.data;
    LIST_EACH (Drawing *const, drawing, drawings) {
        const char *element = svg_take_next(context->arena, &rest, (*drawing)->title);
        if (element == NULL) {
            return report_damaged(context);
        }
        *LIST_PUSH(context->arena, elements) = element;
    }
    return true;
}

/* gnuplot does not notice a write that fails. */
static bool ends_with_trailer(Bytes file, const char *trailer) {
    const size_t length = strlen(trailer);
    for (size_t back = length; back <= TRAILER_BYTES && back <= file.length; back++) {
        if (memcmp(file.data + file.length - back, trailer, length) == 0) {
            return true;
        }
    }
    return false;
}

bool drawing_render(Context *context, const Drawing *drawing, PictureFormat format, Bytes *picture) {
    GnuplotScript script = {0};
    add_drawing(context->arena, &script, drawing, format);
    if (!gnuplot_run(context, &script, picture)) {
        return false;
    }
    if (format != PICTURE_SVG) {
        return ends_with_trailer(*picture, format == PICTURE_PNG ? "IEND" : "%%EOF") ||
               report_damaged(context);
    }
    const char *rest = (const char *)picture->data;
    const char *element = svg_take_next(context->arena, &rest, drawing->title);
    if (element == NULL) {
        return report_damaged(context);
    }
    Text file = {.arena = context->arena};
    text_printf(&file, "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n%s\n", element);
    *picture = text_bytes(&file);
    return true;
}
