/* The commands that program, read and probe a Solomon OTP. */
#include "otp/solomon/operations.h"

#include "lutc/chips/registry.h"
#include "lutc/chips/solomon/family.h"

typedef struct {
    Arena *arena;
    const Chip *chip;
    Sequence *sequence;
} Writer;

static void send(const Writer *writer, uint8_t command, Bytes data, const char *comment) {
    sequence_send(writer->arena, writer->sequence, command, data, comment);
}

static void add(const Writer *writer, ActionKind kind, const char *comment) {
    sequence_add(writer->arena, writer->sequence, kind, comment);
}

static void send_and_wait(const Writer *writer, uint8_t command, const char *comment) {
    send(writer, command, NO_BYTES, comment);
    add(writer, ACTION_WAIT, NULL);
}

static void send_and_read(const Writer *writer, uint8_t command, size_t length, const char *comment) {
    send(writer, command, NO_BYTES, comment);
    sequence_add(writer->arena, writer->sequence, ACTION_READ, NULL)->amount = (uint32_t)length;
}

static void switch_clock(const Writer *writer, uint8_t control) {
    send(writer, SOLOMON_UPDATE_CONTROL, BYTES(control), control == STEP_CLOCK_ON ? "clock on" : "clock off");
    send_and_wait(writer, SOLOMON_ACTIVATE, NULL);
}

static void rewind_ram(const Writer *writer) {
    send(writer, SOLOMON_X_COUNTER, writer->chip->otp->solomon.ram_x_in_pixels ? BYTES(0, 0) : BYTES(0),
         NULL);
    send(writer, SOLOMON_Y_COUNTER, BYTES(0, 0), NULL);
}

static size_t rows_for(const OtpMap *map, size_t length) {
    const size_t rows = map->ram_row_bytes > 0 ? (length + map->ram_row_bytes - 1) / map->ram_row_bytes : 0;
    return rows < map->ram_rows ? rows : map->ram_rows;
}

/* The smallest window of whole rows that holds `length` bytes, or the start of one row. */
static void open_window(const Writer *writer, size_t length) {
    const OtpMap *map = writer->chip->otp;
    const size_t width = length < map->ram_row_bytes ? length : map->ram_row_bytes;
    const size_t last_row = rows_for(map, length) - 1;
    const size_t last_pixel = 8 * width - 1;
    send(writer, SOLOMON_X_WINDOW,
         map->solomon.ram_x_in_pixels ? BYTES(0, 0, (uint8_t)last_pixel, (uint8_t)(last_pixel >> 8))
                                      : BYTES(0, (uint8_t)(width - 1)),
         arena_printf(writer->arena, "a RAM window of %zu x %zu bytes", width, last_row + 1));
    send(writer, SOLOMON_Y_WINDOW, BYTES(0, 0, (uint8_t)last_row, (uint8_t)(last_row >> 8)), NULL);
    rewind_ram(writer);
}

static void start_chip(const Writer *writer) {
    add(writer, ACTION_RESET, NULL);
    add(writer, ACTION_WAIT, NULL);
    send_and_wait(writer, SOLOMON_SOFTWARE_RESET, NULL);
    if (chip_command(writer->chip, SOLOMON_ANALOG_BLOCK) != NULL) {
        send(writer, SOLOMON_ANALOG_BLOCK, BYTES(SOLOMON_ANALOG_BLOCK_VALUE), NULL);
        send(writer, SOLOMON_DIGITAL_BLOCK, BYTES(SOLOMON_DIGITAL_BLOCK_VALUE), NULL);
    }
    switch_clock(writer, STEP_CLOCK_ON);
    send(writer, SOLOMON_DATA_ENTRY, BYTES(SOLOMON_X_THEN_Y_RISING), NULL);
    if (map_ram_bytes(writer->chip->otp) > 0) {
        open_window(writer, map_ram_bytes(writer->chip->otp));
    } else {
        add(writer, ACTION_COMMENT,
            "the size of the RAM is not known, so its window stays as the reset left it");
        rewind_ram(writer);
    }
}

static void fill_ram(const Writer *writer, size_t length, uint8_t fill, const char *comment) {
    send(writer, SOLOMON_WRITE_RAM, crc_covered_bytes(writer->arena, NO_BYTES, length, fill), comment);
    rewind_ram(writer);
}

static void read_crc(const Writer *writer, const char *comment) {
    send_and_wait(writer, SOLOMON_COMPUTE_CRC, NULL);
    send_and_read(writer, SOLOMON_READ_CRC, 2, comment);
}

static void add_burn(const Writer *writer, bool burns, uint8_t command, const char *what) {
    if (burns) {
        send_and_wait(writer, command, arena_printf(writer->arena, "IRREVERSIBLE: burns %s", what));
    } else {
        add(writer, ACTION_COMMENT,
            arena_printf(writer->arena, "left out: the command that burns %s (%s adds it)", what,
                         command == SOLOMON_BURN_VCOM ? "--burn-vcom" : "--burn"));
    }
}

/* The image is written and read as one stream in one RAM plane. */
static bool fits_ram(Context *context, const Chip *chip, Place place) {
    const OtpMap *map = chip->otp;
    const size_t ram_bytes = map_ram_bytes(map);
    if (ram_bytes == 0 || ram_bytes >= map->image_bytes) {
        return true;
    }
    hint(context,
         report(context, RULE_UNSUPPORTED, place,
                "the image has %zu bytes and a RAM plane of the %s only %zu; how the chip takes the rest is "
                "not known",
                map->image_bytes, chip->name, ram_bytes),
         "sent as one stream, the end would overwrite slots 0 to %zu; ask the vendor for the reference "
         "sequence",
         (map->image_bytes - ram_bytes - 1) / map->slot_bytes);
    return false;
}

static bool knows_ram_size(Context *context, const Chip *chip, Place place) {
    if (map_ram_bytes(chip->otp) > 0) {
        return true;
    }
    hint(context,
         report(context, RULE_UNSUPPORTED, place,
                "the RAM size of the %s is not known, and this sequence depends on it", chip->name),
         "if the part is really an %s, say which with --chip; otherwise ask the vendor for the reference "
         "sequence",
         chip_specific_names(context->arena, chip));
    return false;
}

static bool can_burn(Context *context, const OtpImage *image, BurnChoice choice) {
    const size_t errors = context->error_count;
    if (choice.burns && !image->knows_options && image->chip->otp->solomon.mode_bytes > 0) {
        hint(context,
             report(context, RULE_MISSING_SETTING, image->place,
                    "the slots' display modes are burnt with the image, and nothing says what they are"),
             "put the image's manifest beside it, or give --options as 0x2D reads them from a good part");
    }
    if (choice.burns && image->chip_is_guessed) {
        hint(context,
             report(context, RULE_MISSING_SETTING, image->place,
                    "images of several chips have %zu bytes, and each chip needs its own burn sequence",
                    image->bytes.length),
             "put the image's manifest beside it, or name the chip with --chip");
    }
    if (choice.burns_vcom && !image->settings.has_vcom) {
        report(context, RULE_MISSING_SETTING, image->place,
               "no manifest gives a VCOM to burn; set `vcom` in the source");
    }
    return context->error_count == errors;
}

bool solomon_program(Context *context, const OtpImage *image, BurnChoice choice, Sequence *sequence) {
    const Writer writer = {context->arena, image->chip, sequence};
    const OtpSettings *settings = &image->settings;
    if (!can_burn(context, image, choice) || !knows_ram_size(context, image->chip, image->place) ||
        !fits_ram(context, image->chip, image->place)) {
        return false;
    }
    add(&writer, ACTION_COMMENT,
        "PROGRAM. This order is from the IL3897 datasheet, section 9.3, and is untested on a panel.");
    add(&writer, ACTION_COMMENT, "Compare it with the vendor's reference sequence before you burn a part.");
    add(&writer, ACTION_COMMENT,
        "It assumes an external VPP of 7.25 to 7.75 V, switched on after VCI. How the image lies in RAM is "
        "inferred.");
    start_chip(&writer);
    send(&writer, SOLOMON_WRITE_RAM, image->bytes, "the image");
    rewind_ram(&writer);
    add_burn(&writer, choice.burns, SOLOMON_BURN_IMAGE, "the image");
    if (image->knows_options) {
        send(&writer, SOLOMON_WRITE_OPTIONS, (Bytes){settings->options, map_option_bytes(image->chip->otp)},
             "the options: slot modes, version and the like");
        if (settings->has_user_id) {
            send(&writer, SOLOMON_WRITE_USER_ID, (Bytes){settings->user_id, USER_ID_BYTES}, "user ID");
        }
        add_burn(&writer, choice.burns, SOLOMON_BURN_OPTIONS,
                 settings->has_user_id ? "the options and the user ID" : "the options");
    }
    if (settings->has_vcom) {
        send(&writer, SOLOMON_VCOM, BYTES(settings->vcom_code), "VCOM");
        add_burn(&writer, choice.burns_vcom, SOLOMON_BURN_VCOM, "VCOM");
    }
    switch_clock(&writer, STEP_CLOCK_OFF);
    add(&writer, ACTION_COMMENT, "Switch VPP and VCI off before reading back.");
    return true;
}

static size_t whole_rows(const OtpMap *map, size_t length) {
    return map->ram_row_bytes > 0 ? rows_for(map, length) * map->ram_row_bytes : length;
}

/* A chip whose command 0x41 takes a count can cover exactly `length` bytes. The others cover a window. */
static void cover_with_crc(const Writer *writer, size_t length) {
    if (chip_command(writer->chip, SOLOMON_READ_RAM_OPTION)->max_bytes == 1 || length > UINT16_MAX) {
        open_window(writer, length);
        return;
    }
    rewind_ram(writer);
    send(writer, SOLOMON_READ_RAM_OPTION,
         BYTES(SOLOMON_CRC_BY_COUNT, (uint8_t)length, (uint8_t)(length >> 8)),
         arena_printf(writer->arena, "the CRC covers %zu bytes", length));
}

bool solomon_read(Context *context, const OtpImage *image, Sequence *sequence) {
    const Chip *chip = image->chip;
    const Writer writer = {context->arena, chip, sequence};
    const size_t length = image->bytes.length;
    if (!fits_ram(context, chip, image->place)) {
        return false;
    }
    const size_t covered = image->settings.crc_length > 0 ? image->settings.crc_length : length;
    add(&writer, ACTION_COMMENT,
        "READ BACK. Others report this method on an SSD1683; it is untested here. It burns nothing.");
    add(&writer, ACTION_COMMENT, "Reads are half-duplex on SDA, at 2.5 MHz or less.");
    add(&writer, ACTION_COMMENT,
        "Save each answer by itself, or all of them in one log for --readback or --over.");
    start_chip(&writer);
    send_and_read(&writer, SOLOMON_READ_OPTIONS, map_option_bytes(chip->otp) + 1, "for --options");
    if (chip_command(chip, SOLOMON_READ_USER_ID) != NULL) {
        send_and_read(&writer, SOLOMON_READ_USER_ID, USER_ID_BYTES, "for --user-id");
    }
    fill_ram(&writer, whole_rows(chip->otp, covered > length ? covered : length), image->settings.crc_fill,
             "wipe the RAM, so that a copy of the image left there cannot pass for the OTP");
    send_and_wait(&writer, SOLOMON_LOAD_IMAGE, "copy the OTP to RAM");
    rewind_ram(&writer);
    send(&writer, SOLOMON_READ_RAM_OPTION, BYTES(0), NULL);
    send_and_read(&writer, SOLOMON_READ_RAM, length + 1, "a dummy byte, then the image: for --readback");
    if (chip_command(chip, SOLOMON_COMPUTE_CRC) != NULL && map_ram_bytes(chip->otp) > 0) {
        cover_with_crc(&writer, covered);
        read_crc(&writer, "for --chip-crc, once `lutc otp probe` has found the chip's CRC");
    }
    switch_clock(&writer, STEP_CLOCK_OFF);
    return true;
}

static Bytes make_pattern(Arena *arena, size_t length, uint32_t *state) {
    uint8_t *bytes = ARENA_ARRAY(arena, uint8_t, length);
    for (size_t i = 0; i < length; i++) {
        *state = *state * 1664525 + 1013904223;
        bytes[i] = (uint8_t)(*state >> 24);
    }
    return (Bytes){bytes, length};
}

bool solomon_probe(Context *context, const Chip *chip, Bytes patterns[PROBE_COUNT], Sequence *sequence) {
    const Writer writer = {context->arena, chip, sequence};
    if (!knows_ram_size(context, chip, NO_PLACE)) {
        return false;
    }
    const size_t row = chip->otp->ram_row_bytes;
    const size_t image_rows = rows_for(chip->otp, chip->otp->image_bytes);
    /* Each overwrites the one before. Two lengths one byte apart settle init as far as anything can. */
    const size_t lengths[PROBE_COUNT] = {row - 1, row - 1, row,     row,     row,
                                         2 * row, 2 * row, 5 * row, 5 * row, image_rows * row};
    uint32_t state = 1;
    add(&writer, ACTION_COMMENT,
        "CRC PROBE. It writes only RAM and burns nothing. It is untested on a panel.");
    start_chip(&writer);
    fill_ram(&writer, map_ram_bytes(chip->otp), 0,
             "clear the RAM, in case the CRC covers more than the window");
    for (size_t i = 0; i < PROBE_COUNT; i++) {
        patterns[i] = make_pattern(context->arena, lengths[i], &state);
        open_window(&writer, lengths[i]);
        send(&writer, SOLOMON_WRITE_RAM, patterns[i], NULL);
        rewind_ram(&writer);
        read_crc(&writer, arena_printf(context->arena, "the CRC of probe%zu.bin, high byte first", i + 1));
    }
    switch_clock(&writer, STEP_CLOCK_OFF);
    return true;
}
