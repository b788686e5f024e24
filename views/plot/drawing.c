#include "views/plot/drawing.h"

#include <math.h>
#include <string.h>

enum { TEXT_WIDTH = DRAWING_WIDTH - 2 * DRAWING_MARGIN, SWATCH_WIDTH = 20, DOT_CORNERS = 12 };

enum { MULTIPLICATION_SIGN = 0xD7 };

static const double dot_radius = 3.5;

Drawing *drawing_new(Arena *arena) {
    Drawing *drawing = ARENA_NEW(arena, Drawing);
    drawing->arena = arena;
    return drawing;
}

uint32_t series_colour(size_t index) {
    static const uint32_t colours[] = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};
    return colours[index % COUNT_OF(colours)];
}

double font_pixels(Font font) {
    static const double pixels[] = {
        [FONT_TITLE] = 16, [FONT_STRONG] = 12, [FONT_PLAIN] = 12, [FONT_SMALL] = 11};
    return pixels[font];
}

static double character_ems(uint32_t code_point) {
    if (code_point >= 0x80 && code_point != MULTIPLICATION_SIGN) {
        if (code_point < 0x250) {
            return 0.8;
        }
        return code_point < 0x2000 ? 0.95 : 1.25;
    }
    if (strchr("ijlI.,:;'|! ", (int)code_point) != NULL) {
        return 0.3;
    }
    if (strchr("ftr()[]/-", (int)code_point) != NULL) {
        return 0.38;
    }
    if (strchr("mwMW@%", (int)code_point) != NULL) {
        return 1;
    }
    return code_point >= 'A' && code_point <= 'Z' ? 0.75 : 0.61;
}

/* How many bytes of `text` fit in `room`, and their width. */
static size_t fitting_length(const char *text, Font font, double room, double *width) {
    const double em = font_pixels(font) * (font == FONT_TITLE || font == FONT_STRONG ? 1.12 : 1);
    const size_t length = strlen(text);
    size_t used = 0;
    for (*width = 0; used < length;) {
        uint32_t code_point = 0xFFFD;
        const size_t size = utf8_decode(text + used, length - used, &code_point);
        if (*width + character_ems(code_point) * em > room) {
            break;
        }
        *width += character_ems(code_point) * em;
        used += size > 0 ? size : 1;
    }
    return used;
}

double caption_width(const char *text, Font font) {
    double width = 0;
    fitting_length(text, font, INFINITY, &width);
    return width;
}

const char *caption_fitted(Arena *arena, const char *text, Font font, double width) {
    if (caption_width(text, font) <= width) {
        return text;
    }
    double used = 0;
    const size_t length = fitting_length(text, font, width - caption_width("…", font), &used);
    return arena_printf(arena, "%.*s…", (int)length, text);
}

void path_add(Arena *arena, Path *path, double x, double y) {
    if (path->count >= 2) {
        const Point before = path->items[path->count - 2];
        const Point last = path->items[path->count - 1];
        const bool goes_on = (last.x - before.x) * (x - last.x) + (last.y - before.y) * (y - last.y) >= 0;
        if (goes_on && ((before.y == y && last.y == y) || (before.x == x && last.x == x))) {
            path->count--;
        }
    }
    *LIST_PUSH(arena, path) = (Point){x, y};
}

static Layer *layer_for(Drawing *drawing, Pen pen) {
    LIST_EACH (Layer, layer, &drawing->layers) {
        const Pen other = layer->pen;
        if (other.depth == pen.depth && other.colour == pen.colour && other.width == pen.width &&
            other.opacity == pen.opacity && other.dashed == pen.dashed) {
            return layer;
        }
    }
    Layer *layer = LIST_PUSH(drawing->arena, &drawing->layers);
    layer->pen = pen;
    return layer;
}

void drawing_path(Drawing *drawing, Pen pen, Path path) {
    if (path.count >= (pen.width > 0 ? 2U : 3U)) {
        Layer *layer = layer_for(drawing, pen);
        *LIST_PUSH(drawing->arena, &layer->paths) = path;
    }
}

static void add_points(Drawing *drawing, Pen pen, const Point *points, size_t count) {
    drawing_path(drawing, pen,
                 (Path){arena_copy(drawing->arena, points, count * sizeof *points), count, count});
}

void drawing_line(Drawing *drawing, Pen pen, Point from, Point to) {
    add_points(drawing, pen, (Point[]){from, to}, 2);
}

void drawing_box(Drawing *drawing, Pen pen, Point corner, Point opposite) {
    const Point outline[] = {corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}, corner};
    add_points(drawing, pen, outline, COUNT_OF(outline));
}

void drawing_dot(Drawing *drawing, uint32_t colour, Point centre) {
    Point outline[DOT_CORNERS];
    for (int i = 0; i < DOT_CORNERS; i++) {
        const double angle = 2 * M_PI * i / DOT_CORNERS;
        outline[i] = (Point){centre.x + dot_radius * cos(angle), centre.y + dot_radius * sin(angle)};
    }
    add_points(drawing, FILL_PEN(DEPTH_MARK, colour, 1), outline, DOT_CORNERS);
}

void drawing_caption(Drawing *drawing, Point at, Font font, Align align, const char *text) {
    if (text != NULL && text[0] != '\0') {
        *LIST_PUSH(drawing->arena, &drawing->captions) = (Caption){at, font, align, text};
    }
}

void drawing_heading(Drawing *drawing, const char *title, const char *subtitle) {
    drawing->title = drawing->title != NULL ? drawing->title : title;
    drawing_caption(drawing, (Point){DRAWING_MARGIN, drawing->height + 24}, FONT_TITLE, ALIGN_LEFT,
                    caption_fitted(drawing->arena, title, FONT_TITLE, TEXT_WIDTH));
    drawing->height += 36;
    drawing_note(drawing, subtitle);
    drawing->height += 6;
}

void drawing_note(Drawing *drawing, const char *text) {
    while (text != NULL && text[0] != '\0') {
        double width = 0;
        size_t length = fitting_length(text, FONT_SMALL, TEXT_WIDTH, &width);
        size_t word_end = length;
        while (word_end > 0 && text[word_end] != ' ' && text[word_end] != '\0') {
            word_end--;
        }
        length = word_end > 0 ? word_end : length;
        drawing_caption(drawing, (Point){DRAWING_MARGIN, drawing->height + LINE_HEIGHT / 2.0}, FONT_SMALL,
                        ALIGN_LEFT, arena_copy(drawing->arena, text, length));
        drawing->height += LINE_HEIGHT;
        text += length + (text[length] == ' ');
    }
}

static void draw_swatch(Drawing *drawing, Pen pen, Point left) {
    if (pen.width > 0) {
        drawing_line(drawing, pen, left, (Point){left.x + SWATCH_WIDTH, left.y});
    } else if (pen.depth == DEPTH_MARK) {
        drawing_dot(drawing, pen.colour, (Point){left.x + SWATCH_WIDTH - dot_radius, left.y});
    } else {
        drawing_box(drawing, pen, (Point){left.x, left.y - 5}, (Point){left.x + SWATCH_WIDTH, left.y + 5});
    }
}

void drawing_legend(Drawing *drawing, const Legend *legend) {
    double x = DRAWING_WIDTH;
    LIST_EACH (const LegendEntry, entry, legend) {
        const char *name = caption_fitted(drawing->arena, entry->name, FONT_SMALL, TEXT_WIDTH / 2.0);
        const double width = SWATCH_WIDTH + 6 + caption_width(name, FONT_SMALL);
        if (x + width > DRAWING_WIDTH - DRAWING_MARGIN) {
            x = DRAWING_MARGIN;
            drawing->height += LINE_HEIGHT + 2;
        }
        const double y = drawing->height - LINE_HEIGHT / 2.0;
        draw_swatch(drawing, entry->pen, (Point){x, y});
        drawing_caption(drawing, (Point){x + SWATCH_WIDTH + 6, y}, FONT_SMALL, ALIGN_LEFT, name);
        x += width + 14;
    }
}

void legend_add(Arena *arena, Legend *legend, Pen pen, const char *name) {
    LIST_EACH (const LegendEntry, entry, legend) {
        if (strcmp(entry->name, name) == 0) {
            return;
        }
    }
    *LIST_PUSH(arena, legend) = (LegendEntry){pen, name};
}
