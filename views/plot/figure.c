#include "views/plot/figure.h"

#include <math.h>
#include <string.h>

enum { TEXT_WIDTH = FIGURE_WIDTH - 2 * FIGURE_MARGIN, SWATCH_WIDTH = 20, DOT_CORNERS = 12 };

enum { MULTIPLICATION_SIGN = 0xD7 };

static const double dot_radius = 3.5;

Figure *figure_new(Arena *arena) {
    Figure *figure = ARENA_NEW(arena, Figure);
    figure->arena = arena;
    return figure;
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
        return code_point < 0x250 ? 0.8 : code_point < 0x2000 ? 0.95 : 1.25;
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

static Layer *layer_for(Figure *figure, Pen pen) {
    LIST_EACH (Layer, layer, &figure->layers) {
        const Pen other = layer->pen;
        if (other.depth == pen.depth && other.colour == pen.colour && other.width == pen.width &&
            other.opacity == pen.opacity && other.dashed == pen.dashed) {
            return layer;
        }
    }
    Layer *layer = LIST_PUSH(figure->arena, &figure->layers);
    layer->pen = pen;
    return layer;
}

void figure_path(Figure *figure, Pen pen, Path path) {
    if (path.count >= (pen.width > 0 ? 2U : 3U)) {
        Layer *layer = layer_for(figure, pen);
        *LIST_PUSH(figure->arena, &layer->paths) = path;
    }
}

static void add_points(Figure *figure, Pen pen, const Point *points, size_t count) {
    figure_path(figure, pen, (Path){arena_copy(figure->arena, points, count * sizeof *points), count, count});
}

void figure_line(Figure *figure, Pen pen, Point from, Point to) {
    add_points(figure, pen, (Point[]){from, to}, 2);
}

void figure_box(Figure *figure, Pen pen, Point corner, Point opposite) {
    const Point outline[] = {corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}, corner};
    add_points(figure, pen, outline, COUNT_OF(outline));
}

void figure_dot(Figure *figure, uint32_t colour, Point centre) {
    Point outline[DOT_CORNERS];
    for (int i = 0; i < DOT_CORNERS; i++) {
        const double angle = 2 * M_PI * i / DOT_CORNERS;
        outline[i] = (Point){centre.x + dot_radius * cos(angle), centre.y + dot_radius * sin(angle)};
    }
    add_points(figure, FILL_PEN(DEPTH_MARK, colour, 1), outline, DOT_CORNERS);
}

void figure_caption(Figure *figure, Point at, Font font, Align align, const char *text) {
    if (text != NULL && text[0] != '\0') {
        *LIST_PUSH(figure->arena, &figure->captions) = (Caption){at, font, align, text};
    }
}

void figure_heading(Figure *figure, const char *title, const char *subtitle) {
    figure->title = figure->title != NULL ? figure->title : title;
    figure_caption(figure, (Point){FIGURE_MARGIN, figure->height + 24}, FONT_TITLE, ALIGN_LEFT,
                   caption_fitted(figure->arena, title, FONT_TITLE, TEXT_WIDTH));
    figure->height += 36;
    figure_note(figure, subtitle);
    figure->height += 6;
}

void figure_note(Figure *figure, const char *text) {
    while (text != NULL && text[0] != '\0') {
        double width = 0;
        size_t length = fitting_length(text, FONT_SMALL, TEXT_WIDTH, &width);
        size_t word_end = length;
        while (word_end > 0 && text[word_end] != ' ' && text[word_end] != '\0') {
            word_end--;
        }
        length = word_end > 0 ? word_end : length;
        figure_caption(figure, (Point){FIGURE_MARGIN, figure->height + LINE_HEIGHT / 2.0}, FONT_SMALL,
                       ALIGN_LEFT, arena_copy(figure->arena, text, length));
        figure->height += LINE_HEIGHT;
        text += length + (text[length] == ' ');
    }
}

static void draw_swatch(Figure *figure, Pen pen, Point left) {
    if (pen.width > 0) {
        figure_line(figure, pen, left, (Point){left.x + SWATCH_WIDTH, left.y});
    } else if (pen.depth == DEPTH_MARK) {
        figure_dot(figure, pen.colour, (Point){left.x + SWATCH_WIDTH - dot_radius, left.y});
    } else {
        figure_box(figure, pen, (Point){left.x, left.y - 5}, (Point){left.x + SWATCH_WIDTH, left.y + 5});
    }
}

void figure_legend(Figure *figure, const Legend *legend) {
    double x = FIGURE_WIDTH;
    LIST_EACH (const LegendEntry, entry, legend) {
        const char *name = caption_fitted(figure->arena, entry->name, FONT_SMALL, TEXT_WIDTH / 2.0);
        const double width = SWATCH_WIDTH + 6 + caption_width(name, FONT_SMALL);
        if (x + width > FIGURE_WIDTH - FIGURE_MARGIN) {
            x = FIGURE_MARGIN;
            figure->height += LINE_HEIGHT + 2;
        }
        const double y = figure->height - LINE_HEIGHT / 2.0;
        draw_swatch(figure, entry->pen, (Point){x, y});
        figure_caption(figure, (Point){x + SWATCH_WIDTH + 6, y}, FONT_SMALL, ALIGN_LEFT, name);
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
