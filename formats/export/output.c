#include "analysis/rules/rules.h"
#include "formats/export/code_text.h"
#include "formats/export/writers.h"
#include "formats/project_xml.h"

static bool output_xml(const Output *output) {
    return project_xml_write(output->context, output->project, output->out);
}

enum { DROP_IN = FORMAT_ONE_TABLE | FORMAT_TAKES_NAME };

static const Format formats[] = {
    {"bin", {"bin"}, FORMAT_ONE_TABLE, .write = output_bin},
    {"hex", {"hex", "txt"}, FORMAT_ONE_TABLE, .write = output_hex},
    {"c",
     {"h", "hpp", "c"},
     FORMAT_HAS_VOLTAGES | FORMAT_TAKES_PREFIX,
     .write_family = {[FAMILY_SOLOMON] = output_solomon_header,
                      [FAMILY_FOUR_COLOUR] = output_four_colour_header,
                      [FAMILY_ULTRACHIP] = output_ultrachip_header}},
    {"seq", {"seq"}, FORMAT_ONE_TABLE | FORMAT_HAS_VOLTAGES | FORMAT_TAKES_SEQUENCE, .write = output_seq},
    {"ihex", {"ihex", "ihx"}, FORMAT_ONE_TABLE, .write = output_ihex},
    {"srec", {"srec", "s19", "mot"}, FORMAT_ONE_TABLE, .write = output_srec},
    {"xml", {"xml"}, 0, .write = output_xml},
    {"csv", {"csv"}, 0, .write = output_csv},
    {"python", {"py"}, FORMAT_HAS_VOLTAGES | FORMAT_TAKES_NAME, .write = output_python},
    {"rust", {"rs"}, FORMAT_HAS_VOLTAGES | FORMAT_TAKES_NAME, .write = output_rust},
    {"waveshare",
     {NULL},
     DROP_IN | FORMAT_HAS_VOLTAGES | FORMAT_TAKES_CLASS,
     .write_family =
         {[FAMILY_SOLOMON] = output_solomon_waveshare, [FAMILY_ULTRACHIP] = output_ultrachip_waveshare}},
    {"gxepd2",
     {NULL},
     DROP_IN | FORMAT_TAKES_CLASS,
     .write_family =
         {[FAMILY_SOLOMON] = output_solomon_gxepd2, [FAMILY_ULTRACHIP] = output_ultrachip_gxepd2}},
    {"zephyr",
     {"overlay", "dts", "dtsi"},
     FORMAT_HAS_VOLTAGES,
     .write_family = {[FAMILY_SOLOMON] = output_zephyr}},
    {"circuitpython", {NULL}, DROP_IN, .write_family = {[FAMILY_SOLOMON] = output_circuitpython}},
    {"adafruit",
     {NULL},
     DROP_IN | FORMAT_HAS_VOLTAGES,
     .write_family =
         {[FAMILY_SOLOMON] = output_solomon_adafruit, [FAMILY_ULTRACHIP] = output_ultrachip_adafruit}},
    {"bb-epaper",
     {NULL},
     DROP_IN | FORMAT_HAS_VOLTAGES,
     .write_family = {[FAMILY_SOLOMON] = output_bb_epaper}},
};

const Format *format_at(size_t index) {
    return index < COUNT_OF(formats) ? &formats[index] : NULL;
}

const Format *format_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (same_word(name, formats[i].name)) {
            return &formats[i];
        }
    }
    return NULL;
}

const Format *format_of_extension(const char *extension) {
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        for (size_t j = 0; j < MAX_FORMAT_EXTENSIONS && formats[i].extensions[j] != NULL; j++) {
            if (same_word(extension, formats[i].extensions[j])) {
                return &formats[i];
            }
        }
    }
    return NULL;
}

static FormatWriter *writer_for(const Format *format, const Chip *chip) {
    return format->write != NULL ? format->write : format->write_family[chip->family];
}

static bool suits_tables(Context *context, const Format *format, const Project *project) {
    const Table *first = project->tables.items[0];
    LIST_EACH (Table *const, entry, &project->tables) {
        if ((*entry)->chip != first->chip) {
            hint(context,
                 report(context, RULE_AMBIGUOUS, (*entry)->place,
                        "`%s` is for the %s and `%s` for the %s, and one file is for one chip",
                        first->waveform, first->chip->name, (*entry)->waveform, (*entry)->chip->name),
                 "choose a table with --symbol or --line");
            return false;
        }
    }
    if (writer_for(format, first->chip) == NULL) {
        hint(context,
             report(context, RULE_UNSUPPORTED, first->place,
                    "lutc knows no way to give the %s's settings to %s", first->chip->name, format->name),
             "-f c and -f seq work for every chip");
        return false;
    }
    return true;
}

static bool is_assumed(const Table *table, const Field *field) {
    return field->role != FIELD_PLAIN && field->role != FIELD_RATE && !field->no_safe_default &&
           !field_is_set(field, &table->registers);
}

static void assume_settings(Context *context, Table *table) {
    const Chip *chip = table->chip;
    Text assumed = {.arena = context->arena};
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (is_assumed(table, field)) {
            if (field->has_default) {
                field_set(field, &table->registers, field->default_code, NO_PLACE);
            }
            text_add_item(&assumed, ", ", code_describe_field(context->arena, table, field));
        }
    }
    if (assumed.length > 0) {
        hint(context,
             report(context, RULE_ASSUMED, table->place,
                    "the input does not give these settings of `%s`, so the output has %s", table->waveform,
                    text_string(&assumed)),
             "-D NAME=VALUE gives others");
    }
}

/* Gives raw LUT bytes the defaults that a source would have, and states which settings are assumed. */
static bool prepare(Context *context, const Format *format, const OutputOptions *options, Project *project) {
    const bool names_one_array = options->name != NULL && (format->traits & FORMAT_TAKES_NAME);
    if ((((format->traits & FORMAT_ONE_TABLE) || names_one_array) &&
         project_only_table(context, project) == NULL) ||
        !suits_tables(context, format, project)) {
        return false;
    }
    const bool has_voltages = options->with_voltages || (format->traits & FORMAT_HAS_VOLTAGES);
    LIST_EACH (Table *const, entry, &project->tables) {
        if (has_voltages && options->sequence == SEQUENCE_INIT && project->origin == ORIGIN_TABLES &&
            (*entry)->layout->tail_bytes > 0) {
            assume_settings(context, *entry);
        }
    }
    return true;
}

bool output_build(Context *context, const Format *format, const OutputOptions *options, Project *project,
                  Text *out) {
    const bool is_prepared = prepare(context, format, options, project);
    check_project(context, project);
    return is_prepared &&
           writer_for(format, project->tables.items[0]->chip)(&(Output){context, project, options, out});
}
