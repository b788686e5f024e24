/* Python and Rust modules: every table, and for each waveform its bands and a lookup by temperature. */
#include "analysis/timing.h"
#include "formats/export/code_text.h"
#include "formats/export/waveform_commands.h"
#include "formats/export/writers.h"

#include <inttypes.h>

#define RUST_STYLE ((CodeStyle){COMMENT_SLASHES, BYTES_AS_NUMBERS, "    "})

/* What the two languages say about one band. */
typedef struct {
    const Table *table;
    const char *array;
    Sequence commands;      /* all but those of the LUT */
    uint8_t update_control; /* 0 on a chip that has none */
    uint64_t timeout_ms;
} BandEntry;

typedef struct {
    CodeStyle style;
    void (*open_array)(Text *out, const char *name, size_t length);
    const char *array_end;
    void (*add_lookup)(Text *out, bool has_segments);
    void (*open_bands)(Text *out, const char *name);
    const char *band_start;
    const char *key_quote; /* round the name of a member */
    const char *borrow;    /* before an array that a member refers to */
} Language;

static void python_open_array(Text *out, const char *name, size_t length) {
    (void)length;
    text_printf(out, "%s = [\n", name);
}

static void python_open_bands(Text *out, const char *name) {
    text_printf(out, "%s = [\n", name);
}

static const char python_lookup[] =
    "\ndef find(bands, celsius):\n"
    "    \"\"\"As the chip searches its OTP: the last band with low < T <= high, or None.\"\"\"\n"
    "    for band in reversed(bands):\n"
    "        if band[\"low_sixteenths\"] < celsius * 16 <= band[\"high_sixteenths\"]:\n"
    "            return band\n"
    "    return None\n\n";

static void python_add_lookup(Text *out, bool has_segments) {
    (void)has_segments;
    text_add(out, python_lookup);
}

static void rust_open_array(Text *out, const char *name, size_t length) {
    text_printf(out, "#[rustfmt::skip]\npub const %s: [u8; %zu] = [\n", name, length);
}

static void rust_open_bands(Text *out, const char *name) {
    text_printf(out, "pub const %s: &[Setting] = &[\n", name);
}

static const char rust_type_start[] = "pub struct Setting {\n"
                                      "    pub low_sixteenths: i16,\n"
                                      "    pub high_sixteenths: i16,\n"
                                      "    pub lut: &'static [u8],\n"
                                      "    pub lut_bytes: usize,\n";

static const char rust_lookup[] =
    "    pub commands: &'static [(u8, &'static [u8])],\n"
    "    pub update_control: u8,\n"
    "    pub busy_timeout_ms: u64,\n"
    "}\n\n"
    "/// As the chip searches its OTP: the last band with low < T <= high.\n"
    "pub fn find(bands: &[Setting], sixteenths: i16) -> Option<&Setting> {\n"
    "    bands\n"
    "        .iter()\n"
    "        .rfind(|band| band.low_sixteenths < sixteenths && sixteenths <= band.high_sixteenths)\n"
    "}\n";

static void rust_add_lookup(Text *out, bool has_segments) {
    text_add(out, rust_type_start);
    text_add(out, has_segments ? "    pub lut_commands: &'static [(u8, usize, usize)],\n" : "");
    text_add(out, rust_lookup);
}

/* Only a chip whose LUT takes several commands needs to say where each one's data is. */
static bool has_segments(const Table *table) {
    return table->layout->segment_count > 1;
}

/* A band that only has settings gets an empty array. */
static bool add_array(const Output *output, const Language *language, const Table *table, const char *name) {
    const bool has_bytes = table->has_lut || output->options->name != NULL;
    Bytes bytes = NO_BYTES;
    if (has_bytes && !table_encode(output->context, table, output->options->with_voltages, &bytes)) {
        return false;
    }
    code_table_comment(output->out, language->style.comments, table);
    language->open_array(output->out, name, bytes.length);
    if (has_bytes) {
        code_add_table_lines(output->out, language->style, table, bytes);
    }
    text_add(output->out, language->array_end);
    return true;
}

static bool describe_band(Context *context, const Table *table, BandEntry *band) {
    Sequence commands = {0};
    if (!waveform_commands(context, table, &commands)) {
        return false;
    }
    LIST_EACH (const Action, action, &commands) {
        if (layout_segment(table->layout, action->command) == NULL) {
            *LIST_PUSH(context->arena, &band->commands) = *action;
        }
    }
    const Timing timing = timing_measure(context->arena, table, OWN_UPDATE_CONTROL);
    band->table = table;
    band->update_control = timing.update_control < 0 ? 0 : (uint8_t)timing.update_control;
    band->timeout_ms = timing.timeout_ms;
    return true;
}

static void add_member(Text *out, const Language *language, const char *name) {
    text_printf(out, "        %s%s%s: ", language->key_quote, name, language->key_quote);
}

static void add_number(Text *out, const Language *language, const char *name, int64_t number) {
    add_member(out, language, name);
    text_printf(out, "%" PRId64 ",\n", number);
}

static void add_segments(Text *out, const Language *language, const Table *table) {
    add_member(out, language, "lut_commands");
    text_printf(out, "%s[  ", language->borrow);
    code_comment(out, language->style.comments,
                 "each is a command, and the offset and length of its data in `lut`");
    for (size_t i = 0; table->has_lut && i < table->layout->segment_count; i++) {
        const LutSegment *segment = &table->layout->segments[i];
        text_printf(out, "            (0x%02X, %u, %u),\n", segment->opcode, segment->offset,
                    segment->length);
    }
    text_add(out, "        ],\n");
}

static void add_band(Text *out, const Language *language, const BandEntry *band) {
    const Table *table = band->table;
    text_printf(out, "    %s\n", language->band_start);
    add_number(out, language, "low_sixteenths", table->range.low_sixteenths);
    add_number(out, language, "high_sixteenths", table->range.high_sixteenths);
    add_member(out, language, "lut");
    text_printf(out, "%s%s,\n", language->borrow, band->array);
    add_number(out, language, "lut_bytes", table->has_lut ? (int64_t)table->layout->lut_bytes : 0);
    if (has_segments(table)) {
        add_segments(out, language, table);
    }
    add_member(out, language, "commands");
    text_printf(out, "%s[\n", language->borrow);
    LIST_EACH (const Action, action, &band->commands) {
        text_printf(out, "            (0x%02X, ", action->command);
        code_add_bytes(out, BYTES_AS_LITERAL, action->data);
        text_add(out, "),  ");
        code_comment(out, language->style.comments, "%s",
                     code_describe_command(out->arena, table, action->command));
    }
    text_add(out, "        ],\n");
    add_member(out, language, "update_control");
    text_printf(out, "0x%02X,\n", band->update_control);
    add_number(out, language, "busy_timeout_ms", (int64_t)band->timeout_ms);
    text_add(out, "    },\n");
}

static bool write_module(const Output *output, const Language *language) {
    Arena *arena = output->out->arena;
    const Project *project = output->project;
    code_banner(output, language->style.comments);
    if (output->options->name != NULL) {
        return add_array(output, language, project->tables.items[0], output->options->name);
    }
    const CodeNames *names = code_names(arena, project);
    BandEntry *bands = ARENA_ARRAY(arena, BandEntry, project->tables.count);
    for (size_t i = 0; i < project->tables.count; i++) {
        bands[i].array = arena_printf(arena, "LUT_%s", code_upper_case(arena, names[i].table));
        if (!add_array(output, language, project->tables.items[i], bands[i].array) ||
            !describe_band(output->context, project->tables.items[i], &bands[i])) {
            return false;
        }
        text_add(output->out, "\n");
    }
    language->add_lookup(output->out, has_segments(project->tables.items[0]));
    for (size_t first = 0, count = 0; first < project->tables.count; first += count) {
        count = project_band_count(project, first);
        text_add(output->out, "\n");
        language->open_bands(output->out,
                             arena_printf(arena, "BANDS_%s", code_upper_case(arena, names[first].waveform)));
        for (size_t i = first; i < first + count; i++) {
            add_band(output->out, language, &bands[i]);
        }
        text_add(output->out, language->array_end);
    }
    return true;
}

bool output_python(const Output *output) {
    const Language python = {.style = PYTHON_STYLE,
                             .open_array = python_open_array,
                             .array_end = "]\n",
                             .add_lookup = python_add_lookup,
                             .open_bands = python_open_bands,
                             .band_start = "{",
                             .key_quote = "\"",
                             .borrow = ""};
    return write_module(output, &python);
}

bool output_rust(const Output *output) {
    const Language rust = {.style = RUST_STYLE,
                           .open_array = rust_open_array,
                           .array_end = "];\n",
                           .add_lookup = rust_add_lookup,
                           .open_bands = rust_open_bands,
                           .band_start = "Setting {",
                           .key_quote = "",
                           .borrow = "&"};
    return write_module(output, &rust);
}
