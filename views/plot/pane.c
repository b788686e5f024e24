#include "views/plot/pane.h"

#include <math.h>
#include <string.h>

enum { X_TICK_PIXELS = 64, Y_TICK_PIXELS = 24, Y_TITLE_WIDTH = 96, MAX_TICKS = 32 };

typedef struct {
    double values[MAX_TICKS];
    size_t count;
} Ticks;

void interval_include(Interval *interval, double value) {
    if (isfinite(value)) {
        *interval = interval->low > interval->high
                        ? (Interval){value, value}
                        : (Interval){fmin(interval->low, value), fmax(interval->high, value)};
    }
}

Interval interval_padded(Interval interval) {
    if (interval.low > interval.high) {
        return (Interval){0, 1};
    }
    const double size = fmax(fabs(interval.low), fabs(interval.high));
    const double room = size == 0 ? 1 : fmax((interval.high - interval.low) * 0.08, size * 0.02);
    return (Interval){interval.low - room, interval.high + room};
}

/* 1, 2, 5 or 10 times a power of ten. */
static double round_step(double least, double power) {
    static const double multiples[] = {1, 2, 5};
    for (size_t i = 0; i < COUNT_OF(multiples); i++) {
        if (least <= multiples[i] * power) {
            return multiples[i] * power;
        }
    }
    return 10 * power;
}

/* Multiples of 1, 2 or 5 times a power of ten, at least `spacing` of the axis's `pixels` apart. */
static Ticks round_ticks(Interval interval, double pixels, double spacing) {
    const double least = (interval.high - interval.low) * spacing / pixels;
    const double power = pow(10, floor(log10(least)));
    const double step = round_step(least, power);
    const double first = ceil(interval.low / step);
    Ticks ticks = {0};
    while (ticks.count < MAX_TICKS && (first + (double)ticks.count) * step <= interval.high + step * 1e-9) {
        ticks.values[ticks.count] = (first + (double)ticks.count) * step;
        ticks.count++;
    }
    return ticks;
}

const char *format_axis_value(Arena *arena, double value) {
    static const char *const prefixes[] = {"", "k", "M", "G"};

    size_t prefix = 0;
    if (fabs(value) >= 1e4 && fabs(value) < 1e12) {
        for (; fabs(value) >= 1000; prefix++) {
            value /= 1000;
        }
    }
    return arena_printf(arena, "%.4g%s", value == 0 ? 0 : value, prefixes[prefix]);
}

static double fraction_of(Interval interval, double value) {
    return fmin(1, fmax(0, (value - interval.low) / (interval.high - interval.low)));
}

Point pane_point(const Pane *pane, double x, double y) {
    return (Point){PANE_LEFT + PANE_WIDTH * fraction_of(pane->x, x),
                   pane->bottom - (pane->bottom - pane->top) * fraction_of(pane->y, y)};
}

Pane pane_add(Drawing *drawing, double height, Interval x, Interval y) {
    const Pane pane = {x, y, drawing->height, drawing->height + height};
    const Ticks ticks = round_ticks(x, PANE_WIDTH, X_TICK_PIXELS);
    for (size_t i = 0; i < ticks.count; i++) {
        drawing_line(drawing, LINE_PEN(DEPTH_GRID, COLOUR_GRID, 1), pane_point(&pane, ticks.values[i], y.low),
                     pane_point(&pane, ticks.values[i], y.high));
    }
    drawing->height = pane.bottom;
    return pane;
}

/* A word or a few to each line, since the room beside the axis is narrow. */
static void draw_y_title(Drawing *drawing, const Pane *pane, const char *title) {
    Arena *arena = drawing->arena;
    StringList lines = {0};
    for (const char *word = title; *word != '\0';) {
        const int length = (int)strcspn(word, " ");
        const char **last = lines.count > 0 ? &lines.items[lines.count - 1] : NULL;
        const char *longer = arena_printf(arena, "%s %.*s", last != NULL ? *last : "", length, word);
        if (last != NULL && caption_width(longer, FONT_STRONG) <= Y_TITLE_WIDTH) {
            *last = longer;
        } else {
            *LIST_PUSH(arena, &lines) = arena_copy(arena, word, (size_t)length);
        }
        word += length + (word[length] == ' ');
    }
    const size_t count = (size_t)fmin((double)lines.count, (pane->bottom - pane->top) / LINE_HEIGHT);
    const double top = (pane->top + pane->bottom - LINE_HEIGHT * ((double)count - 1)) / 2;
    for (size_t i = 0; i < count && i < lines.count; i++) {
        drawing_caption(drawing, (Point){DRAWING_MARGIN, top + LINE_HEIGHT * (double)i}, FONT_STRONG,
                        ALIGN_LEFT, caption_fitted(arena, lines.items[i], FONT_STRONG, Y_TITLE_WIDTH));
    }
}

void pane_y_axis(Drawing *drawing, const Pane *pane, const char *title) {
    const Ticks ticks = round_ticks(pane->y, pane->bottom - pane->top, Y_TICK_PIXELS);
    for (size_t i = 0; i < ticks.count; i++) {
        const Point left = pane_point(pane, pane->x.low, ticks.values[i]);
        drawing_line(drawing, LINE_PEN(DEPTH_GRID, ticks.values[i] == 0 ? COLOUR_FRAME : COLOUR_GRID, 1),
                     left, (Point){PANE_RIGHT, left.y});
        drawing_caption(drawing, (Point){left.x - 6, left.y}, FONT_SMALL, ALIGN_RIGHT,
                        format_axis_value(drawing->arena, ticks.values[i]));
    }
    drawing_box(drawing, LINE_PEN(DEPTH_GRID, COLOUR_FRAME, 1), (Point){PANE_LEFT, pane->top},
                (Point){PANE_RIGHT, pane->bottom});
    draw_y_title(drawing, pane, title);
}

void pane_x_axis(Drawing *drawing, const Pane *pane, const char *title) {
    const Ticks ticks = round_ticks(pane->x, PANE_WIDTH, X_TICK_PIXELS);
    const double top = drawing->height;
    for (size_t i = 0; i < ticks.count; i++) {
        const double x = pane_point(pane, ticks.values[i], 0).x;
        drawing_line(drawing, LINE_PEN(DEPTH_GRID, COLOUR_FRAME, 1), (Point){x, top}, (Point){x, top + 4});
        drawing_caption(drawing, (Point){x, top + 15}, FONT_SMALL, ALIGN_CENTRE,
                        format_axis_value(drawing->arena, ticks.values[i]));
    }
    drawing_caption(drawing, (Point){(PANE_LEFT + PANE_RIGHT) / 2.0, top + 32}, FONT_PLAIN, ALIGN_CENTRE,
                    caption_fitted(drawing->arena, title, FONT_PLAIN, PANE_WIDTH));
    drawing->height += 44;
}
