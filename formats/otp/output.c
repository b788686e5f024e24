#include "formats/otp/output.h"

#include "formats/export/code_text.h"
#include "formats/records.h"
#include "otp/family.h"

const char *const image_format_names[IMAGE_FORMATS + 1] = {"bin", "ihex", "srec", "c", "hex", NULL};

ImageFormat image_format_of_extension(const char *extension) {
    static const struct {
        const char *extension;
        ImageFormat format;
    } known[] = {{"hex", IMAGE_IHEX},  {"ihex", IMAGE_IHEX}, {"ihx", IMAGE_IHEX},
                 {"srec", IMAGE_SREC}, {"s19", IMAGE_SREC},  {"mot", IMAGE_SREC},
                 {"c", IMAGE_C},       {"h", IMAGE_C},       {"txt", IMAGE_HEX}};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (same_word(extension, known[i].extension)) {
            return known[i].format;
        }
    }
    return IMAGE_BIN;
}

/* The file has one array and no other, so that it reads back as the image. */
static void write_array(Text *out, const OtpImage *image) {
    Arena *arena = out->arena;
    const OtpMap *map = image->chip->otp;
    text_printf(out,
                "/* OTP image for the %s, made by lutc. Its manifest contains what is burnt apart from it.\n "
                "  %s */\n",
                image->chip->name, crc_describe(arena, CRC32_STANDARD, image->bytes));
    if (image->layout != NULL && image->layout->is_made_up) {
        text_add(out, "/* MADE UP: the layout is an example and no real part's map. Never burn this. */\n");
    }
    text_printf(out,
                "#ifndef LUTC_OTP_IMAGE_DATA\n#define LUTC_OTP_IMAGE_DATA\n\n#include <stdint.h>\n\nstatic "
                "const uint8_t otp_image[%zu] = {\n",
                image->bytes.length);
    size_t done = 0;
    for (size_t slot = 0; map != NULL && slot < map->slot_count; slot++) {
        const Extent place = otp_family(image->chip)->slots->slot_place(image, slot);
        code_add_byte_lines(out, C_STYLE, bytes_at(image->bytes, (Extent){done, place.offset - done}));
        text_printf(out, "    /* %s%s */\n", otp_slot_name(arena, image, slot),
                    otp_slot_is_filled(image, slot) ? "" : ", unused");
        code_add_byte_lines(out, C_STYLE, bytes_at(image->bytes, place));
        done = place.offset + place.length;
    }
    if (map != NULL && done < image->bytes.length) {
        text_printf(out, "    /* %s */\n", otp_family(image->chip)->slots->rest_name);
    }
    code_add_byte_lines(out, C_STYLE, bytes_at(image->bytes, (Extent){done, image->bytes.length - done}));
    text_add(out, "};\n\n#endif\n");
}

Bytes otp_output(Arena *arena, const OtpImage *image, ImageFormat format) {
    Text out = {.arena = arena};
    switch (format) {
    case IMAGE_IHEX:
        records_write_ihex(&out, image->bytes);
        break;
    case IMAGE_SREC:
        records_write_srec(&out, image->bytes);
        break;
    case IMAGE_C:
        write_array(&out, image);
        break;
    case IMAGE_HEX:
        code_add_byte_lines(&out, (CodeStyle){.bytes = BYTES_AS_PAIRS, .indent = ""}, image->bytes);
        break;
    default:
        return image->bytes;
    }
    return text_bytes(&out);
}
