#include "formats/export/driver_arrays.h"

#include "formats/export/code_text.h"
#include "formats/export/library_limits.h"

#include <string.h>

typedef struct {
    const Output *output;
    const LibraryDriver *driver;
    Library library;
    CodeStyle style;
    Table table;
    Bytes bytes; /* the LUT, and any voltage bytes */
} DropIn;

/* Drivers keep the voltage bytes in the array only where they include all the rails. */
static bool has_voltage_bytes(const LibraryDriver *driver, const Table *table) {
    return (driver->traits & (DRIVER_SENDS_VOLTAGE_BYTES | DRIVER_IGNORES_VOLTAGE_BYTES)) &&
           layout_tail_has(table->layout, chip_field_with_role(table->chip, FIELD_GATE_RAIL)->command);
}

/* A VCOM that the driver ignores need not be given. Its place then has the reset code. */
static bool encode_arrays(Context *context, const LibraryDriver *driver, const Table *table, Bytes *bytes) {
    Table filled = *table;
    const Field *vcom = chip_field_with_role(table->chip, FIELD_VCOM);
    if ((driver->traits & DRIVER_IGNORES_VOLTAGE_BYTES) && driver->name != NULL) {
        field_set(vcom, &filled.registers, field_code(vcom, &table->registers), NO_PLACE);
    }
    return table_encode(context, &filled, true, bytes);
}

static const char *array_name(const DropIn *drop_in, size_t index) {
    const char *own = drop_in->output->options->name;
    return own != NULL && drop_in->driver->arrays[1] == NULL ? own : drop_in->driver->arrays[index];
}

static const char *class_name(const DropIn *drop_in) {
    const char *asked = drop_in->output->options->class_name;
    const char *known = drop_in->driver->name;
    if (asked != NULL && (known == NULL || !same_word(asked, known))) {
        return asked;
    }
    return known != NULL ? known : "GxEPD2_290_T94_V2";
}

static void open_array(const DropIn *drop_in, const char *name, size_t length) {
    Text *out = drop_in->output->out;
    if (drop_in->library == WAVESHARE_PYTHON) {
        text_printf(out, "%s = [\n", name);
    } else if (drop_in->library == WAVESHARE_C) {
        const bool is_const = drop_in->driver->traits & DRIVER_HAS_CONST_ARRAYS;
        text_printf(out, "%sUBYTE %s[%zu] = {\n", is_const ? "static const " : "", name, length);
    } else {
        text_printf(out, "const unsigned char %s::%s[] PROGMEM = {\n", class_name(drop_in), name);
    }
}

static void close_array(const DropIn *drop_in) {
    text_add(drop_in->output->out, drop_in->library == WAVESHARE_PYTHON ? "]\n" : "};\n");
}

static void add_whole_lut(const DropIn *drop_in) {
    Text *out = drop_in->output->out;
    open_array(drop_in, array_name(drop_in, 0), drop_in->bytes.length);
    if (drop_in->driver->traits & DRIVER_WANTS_OPCODE) {
        text_printf(out, "    0x%02X,  /* the command */\n", drop_in->table.layout->segments[0].opcode);
    }
    code_add_table_lines(out, drop_in->style, &drop_in->table, drop_in->bytes);
    close_array(drop_in);
}

/* Each array has just the length that the driver sends. A LUT row that the chip's table lacks is all zeros.
 */
static void add_row(const DropIn *drop_in, size_t index) {
    Text *out = drop_in->output->out;
    const Table *table = &drop_in->table;
    const uint8_t opcode = (uint8_t)(table->layout->segments[0].opcode + index);
    const LutSegment *segment = layout_segment(table->layout, opcode);
    const size_t length = drop_in->driver->lengths[index];
    size_t written = 0;
    text_add(out, "\n");
    code_comment(out, drop_in->style.comments, "The driver sends this with command 0x%02X.", opcode);
    open_array(drop_in, array_name(drop_in, index), length);
    if (segment != NULL) {
        written = segment->length < length ? segment->length : length;
        code_add_lut_lines(out, drop_in->style, table, drop_in->bytes, segment->offset,
                           segment->offset + written);
    }
    code_add_byte_lines(out, drop_in->style,
                        (Bytes){ARENA_ARRAY(out->arena, uint8_t, length), length - written});
    close_array(drop_in);
}

static bool add_settings(const DropIn *drop_in) {
    const SettingsArray *settings = drop_in->driver->settings;
    Text *out = drop_in->output->out;
    LutLayout layout = *drop_in->table.layout;
    Table table = drop_in->table;
    Bytes bytes;
    layout.tail = settings->bytes;
    layout.tail_bytes = table.tail_bytes = settings->length;
    table.layout = &layout;
    if (!table_encode(drop_in->output->context, &table, true, &bytes)) {
        return false;
    }
    text_add(out, "\n");
    open_array(drop_in, settings->name, settings->length);
    for (size_t i = 0; i < settings->length; i++) {
        const TailByte place = settings->bytes[i];
        text_printf(out, "    0x%02X,  ", bytes.data[layout.lut_bytes + i]);
        if (place.command < FIRST_UNSENT_REGISTER) {
            code_comment(out, drop_in->style.comments, "byte %u of command 0x%02X", place.byte + 1U,
                         place.command);
        } else {
            code_comment(out, drop_in->style.comments, "not used");
        }
    }
    close_array(drop_in);
    return true;
}

static void add_guide(const DropIn *drop_in) {
    Text *out = drop_in->output->out;
    const LibraryDriver *driver = drop_in->driver;
    const CommentStyle style = drop_in->style.comments;
    const char *subject = driver->arrays[1] == NULL ? "it" : "each array";
    code_banner(drop_in->output, style);
    if (drop_in->library == WAVESHARE_PYTHON) {
        code_comment(out, style, "Assign %s to the driver's attribute of the same name before init().",
                     subject);
    } else {
        code_comment(out, style, "Put %s in place of the array of the same name in the panel's %s file.",
                     subject, drop_in->library == WAVESHARE_C ? ".c" : ".cpp");
    }
    if (driver->name != NULL) {
        code_comment(out, style, "driver: %s%s", driver->name,
                     drop_in->library == GXEPD2_4G ? ", of GxEPD2_4G" : "");
    }
    if (driver->traits & DRIVER_IGNORES_VOLTAGE_BYTES) {
        code_comment(out, style, "The driver does not use the voltage bytes at the end.");
    }
    if (driver->remedy != NULL) {
        code_comment(out, style, "In the driver: %s.", driver->remedy);
    }
    code_table_comment(out, style, &drop_in->table);
}

static void report_unknown_driver(const DropIn *drop_in, LibraryDrivers drivers) {
    Context *context = drop_in->output->context;
    const Table *table = &drop_in->table;
    const char *known = driver_names(context->arena, drivers, drop_in->library, table);
    Diagnostic *finding =
        drop_in->library == GXEPD2
            ? table_report(
                  context, table, RULE_LIBRARY_LIMIT, table->place,
                  "this is the form of GxEPD2's SSD1680 drivers; its others have other names, and some "
                  "want 0x32 as the first byte")
            : table_report_as(
                  context, table, SEVERITY_NOTE, RULE_LIBRARY_LIMIT, table->place,
                  "this array is for no driver that lutc knows, so check what yours sends with it");
    if (known[0] != '\0') {
        hint(context, finding, "--driver takes one of: %s", known);
    }
}

bool driver_arrays_write(const Output *output, LibraryDrivers drivers, Library library) {
    DropIn drop_in = {.output = output,
                      .driver = driver_choose(output, drivers, library),
                      .library = library,
                      .style = library == WAVESHARE_PYTHON ? PYTHON_STYLE : C_STYLE,
                      .table = *output->project->tables.items[0]};
    const LibraryDriver *driver = drop_in.driver;
    Table *table = &drop_in.table;
    if (driver == NULL) {
        return false;
    }
    /* The drivers index all the voltage bytes, however few of them the input had. */
    table->tail_bytes = has_voltage_bytes(driver, table) ? table->layout->tail_bytes : 0;
    if (!encode_arrays(output->context, driver, table, &drop_in.bytes)) {
        return false;
    }
    if (driver->name == NULL) {
        report_unknown_driver(&drop_in, drivers);
    }
    library_check_driver(output->context, table, drivers, driver, drop_in.bytes);
    add_guide(&drop_in);
    if (driver->arrays[1] == NULL) {
        add_whole_lut(&drop_in);
        return true;
    }
    for (size_t i = 0; i < MAX_DRIVER_ARRAYS && driver->arrays[i] != NULL; i++) {
        add_row(&drop_in, i);
    }
    return driver->settings == NULL || add_settings(&drop_in);
}

Library waveshare_library(const Output *output) {
    return same_word(output->options->extension, "py") ? WAVESHARE_PYTHON : WAVESHARE_C;
}
