/* Figures as SVG, PNG or PDF, drawn by gnuplot. */
#ifndef LUTC_VIEWS_PLOT_RENDER_H
#define LUTC_VIEWS_PLOT_RENDER_H

#include "lutc/base/diagnostics.h"
#include "views/plot/drawing.h"

typedef enum { PICTURE_SVG, PICTURE_PNG, PICTURE_PDF, PICTURE_FORMATS } PictureFormat;

/* "svg", "png", "pdf", NULL */
extern const char *const picture_format_names[PICTURE_FORMATS + 1];

/* From a file's extension; reports `usage` for any other. */
bool picture_format_of(Context *context, const char *path, PictureFormat *format);
/* The whole file. Reports `io` if gnuplot is missing or fails. */
bool drawing_render(Context *context, const Drawing *drawing, PictureFormat format, Bytes *picture);
/* An <svg> element for each drawing, fit to stand inside HTML, from one run of gnuplot. */
bool drawings_render_inline(Context *context, const DrawingList *drawings, StringList *elements);

#endif
