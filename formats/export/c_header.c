#include "formats/export/c_header.h"

#include "analysis/timing.h"

#include <inttypes.h>

const char *c_header_prefix(const Output *output) {
    return output->options->prefix != NULL ? output->options->prefix : "lutc";
}

void c_header_open(const Output *output) {
    const char *upper = code_upper_case(output->out->arena, c_header_prefix(output));
    code_banner(output, COMMENT_BLOCK);
    text_printf(output->out,
                "#ifndef %s_WAVEFORMS_H\n"
                "#define %s_WAVEFORMS_H\n"
                "\n#include <stdint.h>\n"
                "\n/* Temperatures are in sixteenths of a degree Celsius, as in the chip. */\n"
                "#define %s_CELSIUS(degrees) ((degrees) * 16)\n"
                "\n",
                upper, upper, upper);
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
