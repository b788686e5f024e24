#include "formats/firmware/shape.h"

#include "formats/firmware/constants.h"
#include "formats/firmware/expression.h"

#include <string.h>

size_t size_value(Reading *reading, TokenSpan span, const Branch **doubt) {
    const Number size = span.first < span.end ? expression_value(reading, span.first, span.end) : (Number){0};
    *doubt = *doubt != NULL ? *doubt : size.doubt;
    return size.state == NUMBER_KNOWN && size.value > 0 ? (size_t)size.value : 0;
}

Shape shape_of(Reading *reading, const Declarator *declarator) {
    Shape shape = {.dimensions = declarator->dimensions};
    const Branch *doubt = NULL;
    for (size_t i = 0; i < shape.dimensions; i++) {
        shape.sizes[i] = size_value(reading, declarator->sizes[i], &doubt);
    }
    if (shape.dimensions == 0 && declarator->is_member && declarator->name->name->member_size + 1 > 1) {
        shape = (Shape){{declarator->name->name->member_size}, 1};
    }
    return shape;
}

Shape shape_inner(Shape shape) {
    Shape inner = {.dimensions = shape.dimensions > 0 ? shape.dimensions - 1 : 0};
    memcpy(inner.sizes, shape.sizes + 1, inner.dimensions * sizeof(size_t));
    return inner;
}

size_t shape_bytes(Shape shape) {
    size_t bytes = 1;
    for (size_t i = 0; i < shape.dimensions; i++) {
        bytes =
            bytes > LIMIT_MACRO_TOKENS || shape.sizes[i] > LIMIT_MACRO_TOKENS ? 0 : bytes * shape.sizes[i];
    }
    return bytes;
}
