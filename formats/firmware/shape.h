/* The sizes that an array is declared with. */
#ifndef LUTC_FORMATS_FIRMWARE_SHAPE_H
#define LUTC_FORMATS_FIRMWARE_SHAPE_H

#include "formats/firmware/declarator.h"

/* Declared sizes, outermost first; 0 where one is left out or not known. */
typedef struct {
    size_t sizes[MAX_DIMENSIONS];
    size_t dimensions;
} Shape;

/* 0 unless it is known and positive. A condition that would settle it goes to `doubt`. */
size_t size_value(Reading *reading, TokenSpan span, const Branch **doubt);
Shape shape_of(Reading *reading, const Declarator *declarator);
/* The shape of one element. */
Shape shape_inner(Shape shape);
/* How many bytes it holds; 1 with no dimensions, 0 if a size is not known. */
size_t shape_bytes(Shape shape);

#endif
