#include "formats/export/c_header.h"

#include "analysis/timing.h"

#include <inttypes.h>

const char *c_header_prefix(const Output *output) {
    return output->options->prefix != NULL ? output->options->prefix : "lutc";
}

void c_header_add_template(const Output *output, const char *template) {
    const char *prefix = c_header_prefix(output);
    const char *upper = code_upper_case(output->out->arena, prefix);
    for (const char *at = template; *at != '\0'; at++) {
        if (*at == '@' || *at == '$') {
            text_add(output->out, *at == '@' ? prefix : upper);
        } else {
            text_add_byte(output->out, (uint8_t)*at);
        }
    }
}

const char *c_header_storage(const Output *output) {
    Arena *arena = output->out->arena;
    return arena_printf(arena, "%s_STORAGE", code_upper_case(arena, c_header_prefix(output)));
}

/* Flash is the user's choice, since code that reads an array directly would then get other bytes. */
static const char opening[] =
    "#ifndef $_WAVEFORMS_H\n"
    "#define $_WAVEFORMS_H\n"
    "\n#include <stdint.h>\n"
    "\n/* On an AVR, define $_IN_FLASH before this file is included, and the arrays take no RAM. */\n"
    "/* The functions below work as before. Your own code must then read an array with $_READ. "
    "*/\n" C_HEADER_IF_IN_FLASH "#include <avr/pgmspace.h>\n"
    "#define $_STORAGE PROGMEM\n"
    "#define $_READ(address) pgm_read_byte(address)\n"
    "#else\n"
    "#define $_STORAGE\n"
    "#define $_READ(address) (*(address))\n"
    "#endif\n"
    "\n/* Temperatures are in sixteenths of a degree Celsius, as in the chip. */\n"
    "#define $_CELSIUS(degrees) ((degrees) * 16)\n"
    "\n";

void c_header_open(const Output *output) {
    code_banner(output, COMMENT_BLOCK);
    c_header_add_template(output, opening);
}

void c_header_close(const Output *output) {
    text_add(output->out, "#endif\n");
}

void c_header_add_setting_type(const Output *output, const char *members) {
    text_printf(
        output->out,
        "typedef struct {\n"
        "    int16_t low_sixteenths; /* the band is low < T <= high */\n"
        "    int16_t high_sixteenths;\n"
        "%s"
        "    uint32_t busy_timeout_ms; /* give up on an update after this; 0 if its time is not known */\n"
        "} %s_setting;\n\n",
        members, c_header_prefix(output));
}

static void add_band(Text *out, const Table *table, const char *members) {
    const uint64_t timeout_ms = timing_measure(out->arena, table, OWN_UPDATE_CONTROL).timeout_ms;
    text_add(out, "    {\n");
    text_printf(out, "        %" PRId32 ", %" PRId32 ", ", table->range.low_sixteenths,
                table->range.high_sixteenths);
    code_comment(out, COMMENT_BLOCK, "%s: %s", table_title(out->arena, table),
                 range_format(out->arena, table->range));
    text_printf(out, "%s        %" PRIu64 "UL, /* BUSY time-out in ms%s */\n    },\n", members,
                timeout_ms < UINT32_MAX ? timeout_ms : UINT32_MAX,
                timeout_ms < UINT32_MAX ? "" : ": the most that fits, and too short");
}

static void add_search(Text *out, const char *prefix) {
    text_printf(
        out,
        "/* As the chip searches its OTP: the last band that covers the temperature, or a null pointer. */\n"
        "static inline const %s_setting *%s_search(const %s_setting *bands, unsigned count, int32_t "
        "sixteenths) {\n"
        "    while (count-- > 0) {\n"
        "        if (bands[count].low_sixteenths < sixteenths && sixteenths <= bands[count].high_sixteenths) "
        "{\n"
        "            return &bands[count];\n"
        "        }\n"
        "    }\n"
        "    return 0;\n"
        "}\n"
        "\n",
        prefix, prefix, prefix);
}

void c_header_add_lookups(const Output *output, const CodeNames *names, const char *const *members) {
    const Project *project = output->project;
    const char *prefix = c_header_prefix(output);
    Text *out = output->out;
    add_search(out, prefix);
    for (size_t first = 0, count = 0; first < project->tables.count; first += count) {
        const char *name = names[first].waveform;
        count = project_band_count(project, first);
        text_printf(out, "static const %s_setting %s_bands_%s[%zu] = {\n", prefix, prefix, name, count);
        for (size_t i = first; i < first + count; i++) {
            add_band(out, project->tables.items[i], members[i]);
        }
        text_printf(out,
                    "};\n\nstatic inline const %s_setting *%s_find_%s(int32_t sixteenths) {\n"
                    "    return %s_search(%s_bands_%s, %zu, sixteenths);\n}\n\n",
                    prefix, prefix, name, prefix, prefix, name, count);
    }
}
