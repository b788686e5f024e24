#include "formats/picture/png_picture.h"

#include "lutc/base/files.h"

#include <inttypes.h>
#include <png.h>

/* Four times the side of the largest chip's RAM. */
enum { MOST_SIDE_PIXELS = 4096 };

const RgbPicture *png_picture_read(Context *context, Input input) {
    static const png_color white = {255, 255, 255};
    const Place place = file_place(context->arena, input.path);
    png_image image = {.version = PNG_IMAGE_VERSION};
    Bytes file;
    if (!input_read(context, input, &file)) {
        return NULL;
    }
    if (file.length == 0 || !png_image_begin_read_from_memory(&image, file.data, file.length)) {
        report(context, RULE_SYNTAX, place, "this cannot be read as a PNG picture: %s",
               file.length == 0 ? "it is empty" : image.message);
        return NULL;
    }
    if (image.width > MOST_SIDE_PIXELS || image.height > MOST_SIDE_PIXELS) {
        report(context, RULE_LIMIT, place,
               "the picture has %" PRIu32 " x %" PRIu32 " pixels; a side may have %d", image.width,
               image.height, MOST_SIDE_PIXELS);
        png_image_free(&image);
        return NULL;
    }
    image.format = PNG_FORMAT_RGB;
    image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB; /* as image editors mean it, and not as linear light */
    uint8_t *pixels = arena_alloc(context->arena, (size_t)image.width * image.height, RGB_BYTES);
    if (!png_image_finish_read(&image, &white, pixels, 0, NULL)) {
        report(context, RULE_SYNTAX, place, "this PNG picture is damaged: %s", image.message);
        return NULL;
    }
    return arena_copy(context->arena, &(RgbPicture){{image.width, image.height}, pixels, place},
                      sizeof(RgbPicture));
}
