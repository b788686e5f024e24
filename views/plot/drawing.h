/* A picture as lines, areas and captions at fixed places. Laying it out here, and not in gnuplot, is what
   keeps labels apart in every format. */
#ifndef LUTC_VIEWS_PLOT_DRAWING_H
#define LUTC_VIEWS_PLOT_DRAWING_H

#include "lutc/base/text.h"
#include "views/plot/gnuplot_stream.h"

/* Places are in pixels from the top left corner. */
enum { DRAWING_WIDTH = 960, DRAWING_MARGIN = 16, LINE_HEIGHT = 16 };

enum {
    COLOUR_INK = 0x1F2933,
    COLOUR_MUTED = 0x5F6B7A,
    COLOUR_FRAME = 0xA9B2BD,
    COLOUR_GRID = 0xE6E9ED,

    COLOUR_BAD = 0xD1342B,
};

/* What is drawn over what, lowest first. Captions are on top of all. */
typedef enum { DEPTH_SHADE, DEPTH_GRID, DEPTH_AREA, DEPTH_LINE, DEPTH_MARK, DEPTH_COUNT } Depth;

typedef struct {
    Depth depth;
    uint32_t colour;
    double width;   /* of a line; 0 fills the shape */
    double opacity; /* of a fill */
    bool dashed;
} Pen;

#define LINE_PEN(at_depth, in_colour, of_width) ((Pen){(at_depth), (in_colour), (of_width), 1, false})
#define FILL_PEN(at_depth, in_colour, of_opacity) ((Pen){(at_depth), (in_colour), 0, (of_opacity), false})

typedef LIST(Point) Path;

typedef struct {
    Pen pen;
    LIST(Path) paths;
} Layer;

typedef enum { FONT_TITLE, FONT_STRONG, FONT_PLAIN, FONT_SMALL } Font;
typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

typedef struct {
    Point at; /* y is the middle of the line */
    Font font;
    Align align;
    const char *text;
} Caption;

typedef struct {
    Arena *arena;
    const char *title;
    double height; /* used so far; what comes next starts here */
    LIST(Layer) layers;
    LIST(Caption) captions;
} Drawing;

typedef LIST(Drawing *) DrawingList;

typedef struct {
    Pen pen;
    const char *name;
} LegendEntry;

typedef LIST(LegendEntry) Legend;

Drawing *drawing_new(Arena *arena) __attribute__((returns_nonnull));

/* Colours that stay apart for colour-blind readers; they come round again after six. */
uint32_t series_colour(size_t index);
double font_pixels(Font font);
/* A generous estimate, since the viewer chooses the typeface. */
double caption_width(const char *text, Font font);
/* The text, cut short with an ellipsis if it is wider than `width`. */
const char *caption_fitted(Arena *arena, const char *text, Font font, double width);

/* Leaves out points that add nothing to a level or upright line. */
void path_add(Arena *arena, Path *path, double x, double y);
void drawing_path(Drawing *drawing, Pen pen, Path path);
void drawing_line(Drawing *drawing, Pen pen, Point from, Point to);
void drawing_box(Drawing *drawing, Pen pen, Point corner, Point opposite);
void drawing_dot(Drawing *drawing, uint32_t colour, Point centre);
void drawing_caption(Drawing *drawing, Point at, Font font, Align align, const char *text);

/* These add whole lines at the bottom. The first heading is also the drawing's title. */
void drawing_heading(Drawing *drawing, const char *title, const char *subtitle);
void drawing_note(Drawing *drawing, const char *text);
void drawing_legend(Drawing *drawing, const Legend *legend);

/* Does nothing if the legend has that name already. A fill at DEPTH_MARK is shown as a dot. */
void legend_add(Arena *arena, Legend *legend, Pen pen, const char *name);

#endif
