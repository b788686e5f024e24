/* The drop-in output that says more than its arrays do one by one:

       LUT_OPTIONS = dict(custom_lut=LUT, vcom=0x30, vsh2=0xA8)              for CircuitPython
       const unsigned char GxEPD2_420::lut_20_vcom0_full[] PROGMEM = {...};  and an array for each other LUT
   row static const uint8_t custom_lut[] = {0x01, 5, ..., 0x20, 44, ..., 0xFE};   for Adafruit_EPD

   A voltage that has no place in the file is the one that the library sends, and the verdict says so. */
#include "formats/export/command_lists.h"
#include "formats/export/library_drivers.h"
#include "formats/generated/readers.h"
#include "lutc/chips/solomon/opcodes.h"

#include <string.h>

/* What CircuitPython's driver sends for every panel. */
enum { CIRCUITPYTHON_VGH = 0x17, CIRCUITPYTHON_VSH1 = 0x41, CIRCUITPYTHON_VSL = 0x32 };

static GeneratedBand *add_only_band(Code *code, const Definition *array, GeneratedBandList *bands) {
    GeneratedBand *band = LIST_PUSH(code->context->arena, bands);
    const Place place = token_place(array->token);
    *band = (GeneratedBand){.waveform = array->name,
                            .waveform_place = place,
                            .place = place,
                            .array = array,
                            .range = EVERY_TEMPERATURE};
    return band;
}

static bool read_circuitpython(Code *code, Definition *options, GeneratedBandList *bands) {
    PieceList items;
    Piece lut;
    Piece value;
    uint8_t byte = 0;
    if (!code_use(code, options) || !piece_items(code, options->value, &items)) {
        return false;
    }
    if (!piece_member(&items, "custom_lut", &lut)) {
        return code_expected(code, options->value.first, "`custom_lut`");
    }
    const Definition *array = code_referred(code, lut);
    GeneratedBand *band = array != NULL ? add_only_band(code, array, bands) : NULL;
    if (band == NULL || !piece_bytes(code, lut, &band->lut)) {
        return false;
    }
    band->assumption = "the VGH, VSH1 and VSL that CircuitPython sends";
    band_send(code, band, SOLOMON_WRITE_LUT, band->lut, lut);
    band_send(code, band, SOLOMON_GATE_VOLTAGE, BYTES(CIRCUITPYTHON_VGH), lut);
    if (piece_member(&items, "vsh2", &value) && !piece_byte(code, value, &byte)) {
        return false;
    }
    band_send(code, band, SOLOMON_SOURCE_VOLTAGE, BYTES(CIRCUITPYTHON_VSH1, byte, CIRCUITPYTHON_VSL),
              options->value);
    if (piece_member(&items, "vcom", &value)) {
        if (!piece_byte(code, value, &byte)) {
            return false;
        }
        band_send(code, band, SOLOMON_VCOM, (Bytes){&byte, 1}, value);
    }
    return true;
}

/* Several drivers have arrays of the same names. Their class tells them apart, or else the comment does. */
static const LibraryDriver *find_driver(const Code *code, const Table *table) {
    const bool is_python = code->reading.language->id == LANGUAGE_PYTHON;
    const LibraryDriver *named = NULL;
    LIST_EACH (const LibraryDriver, driver, &ultrachip_drivers) {
        const Definition *first = code_find(code, driver->arrays[0]);
        const unsigned libraries = is_python ? WAVESHARE_PYTHON : WAVESHARE_C | GXEPD2;
        if (first == NULL || !(driver->libraries & libraries) || !driver_suits(driver, table)) {
            continue;
        }
        if (first->token[-1].mark == MARK(':', ':') && token_spells(first->token - 2, driver->name)) {
            return driver;
        }
        const char *comment = strstr(code->reading.source->text, " driver: ");
        const char *name = comment != NULL ? comment + strlen(" driver: ") : "";
        if (strcspn(name, " \n") == strlen(driver->name) && starts_with_letters(name, driver->name)) {
            named = driver;
        }
    }
    return named;
}

/* The driver sends `length` bytes, whatever the array has. */
static bool read_array(Code *code, const char *name, size_t length, Bytes *bytes, Piece *where) {
    Definition *array = code_find(code, name);
    if (array == NULL) {
        return code_expected(code, code->reading.first,
                             arena_printf(code->context->arena, "an array `%s`", name));
    }
    *where = (Piece){array->token, array->token + 1};
    if (!piece_bytes(code, *where, bytes)) {
        return false;
    }
    if (bytes->length != length) {
        report(code->context, RULE_TABLE_LENGTH, token_place(array->token),
               "`%s` has %zu bytes, but its driver sends %zu", name, bytes->length, length);
    }
    return bytes->length == length;
}

/* The driver's other settings are its own business, and so is a VCOM that is not in the arrays. */
static bool read_settings(Code *code, const LibraryDriver *driver, Table *table, GeneratedBand *band) {
    const Chip *chip = table->chip;
    const SettingsArray *settings = driver->settings;
    const Sequence commands = driver_commands(code->context->arena, driver);
    table_apply_sequence(code->context->arena, table, &commands);
    if (settings == NULL) {
        band->assumption =
            arena_printf(code->context->arena, "the rails and the rate that %s sends", driver->name);
    } else {
        Bytes bytes = NO_BYTES;
        Piece where = {0};
        if (!read_array(code, settings->name, settings->length, &bytes, &where)) {
            return false;
        }
        for (size_t i = 0; i < settings->length; i++) {
            registers_write(&table->registers, settings->bytes[i].command, settings->bytes[i].byte,
                            (Bytes){bytes.data + i, 1}, token_place(where.first));
        }
    }
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->role != FIELD_PLAIN && (field->role != FIELD_VCOM || settings != NULL)) {
            field_set(field, &band->settings, field_code(field, &table->registers), band->place);
        }
    }
    return true;
}

static bool read_rows(Code *code, const LibraryDriver *driver, Table *table, GeneratedBandList *bands) {
    GeneratedBand *band = add_only_band(code, code_find(code, driver->arrays[0]), bands);
    for (size_t i = 0; i < MAX_DRIVER_ARRAYS && driver->arrays[i] != NULL; i++) {
        Bytes bytes = NO_BYTES;
        Piece where = {0};
        if (!read_array(code, driver->arrays[i], driver->lengths[i], &bytes, &where)) {
            return false;
        }
        band_send(code, band, (uint8_t)(table->layout->segments[0].opcode + i), bytes, where);
    }
    return read_settings(code, driver, table, band);
}

/* The entry waits for BUSY and then for the delay. Just after the reset, it is there for the delay alone. */
static void add_wait(Arena *arena, Sequence *sequence, uint8_t delay_ms) {
    if (delay_ms == 0 || sequence->count > 1) {
        sequence_add(arena, sequence, ACTION_WAIT, NULL);
    }
    if (delay_ms > 0) {
        sequence_add(arena, sequence, ACTION_DELAY, NULL)->amount = delay_ms;
    }
}

static bool read_adafruit(Code *code, const Definition *list, GeneratedBandList *bands) {
    const Piece where = {list->token, list->token + 1};
    Bytes bytes;
    if (!piece_bytes(code, where, &bytes)) {
        return false;
    }
    GeneratedBand *band = add_only_band(code, list, bands);
    band->has_set_up = true;
    /* The library resets the chip before it sends the list. */
    sequence_add(code->context->arena, &band->sequences[SEQUENCE_INIT], ACTION_RESET, NULL);
    for (size_t at = 0; at < bytes.length;) {
        Bytes head;
        Bytes data = NO_BYTES;
        if (bytes.data[at] == ADAFRUIT_END) {
            return true;
        }
        if (!code_slice(code, where, bytes, at, 2, &head)) {
            return false;
        }
        if (head.data[0] == ADAFRUIT_WAIT) {
            add_wait(code->context->arena, &band->sequences[SEQUENCE_INIT], head.data[1]);
        } else {
            if (!code_slice(code, where, bytes, at + head.length, head.data[1], &data)) {
                return false;
            }
            band_send(code, band, head.data[0], data, where);
        }
        at += head.length + data.length;
    }
    return code_expected(code, list->value.end - 1, "0xFE, which ends the list,");
}

bool drop_in_read_band(Code *code, const Chip *chip, GeneratedBandList *bands) {
    if (code->definitions.count == 0) {
        return true;
    }
    Arena *arena = code->context->arena;
    const Definition *first = &code->definitions.items[0];
    Definition *options = code_find(code, arena_printf(arena, "%s_OPTIONS", first->name));
    if (options != NULL) {
        return read_circuitpython(code, options, bands);
    }
    if (chip->layouts[0]->segment_count == 1) {
        return true;
    }
    Table *table = table_new(arena, chip, chip->layouts[0], first->name, NO_PLACE);
    const LibraryDriver *driver = find_driver(code, table);
    if (driver != NULL) {
        return read_rows(code, driver, table, bands);
    }
    return strstr(code->reading.source->text, "_epd_init_code") == NULL || code->definitions.count > 1 ||
           read_adafruit(code, first, bands);
}
