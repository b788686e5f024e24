#include "formats/input.h"

#include "formats/encoding.h"
#include "formats/files.h"
#include "formats/import/import.h"
#include "formats/project_xml.h"
#include "formats/seq.h"
#include "formats/sequence_input.h"
#include "formats/xml.h"
#include "lutc/lang/language.h"

static bool is_wave_source(const Source *source) {
    return source->text != NULL &&
           (same_word(file_extension(source->name), "wave") || language_recognise(source));
}

static bool read_project(Context *context, const char *path, const InputOptions *options, Project *project) {
    Bytes raw;
    if (!file_read(context, path, &raw)) {
        return false;
    }
    const Source *source = source_from_bytes(context->arena, file_display_name(path), raw);
    const CompileOptions compile = {options->chip, options->defines};
    project->source = source;
    if (source->text != NULL && xml_recognise(source)) {
        return project_xml_read(context, source, &compile, project);
    }
    if (is_wave_source(source)) {
        return language_compile(context, source, &compile, project);
    }
    if (seq_recognise(source)) {
        Sequence *sequence = ARENA_NEW(context->arena, Sequence);
        return seq_read(context, source, sequence) &&
               project_from_sequence(context, source, sequence, options, project);
    }
    return import_tables(context, source, raw, options, project);
}

bool input_load(Context *context, const char *path, const InputOptions *options, Project *project) {
    *project = (Project){.origin = ORIGIN_TABLES};
    bool loaded = read_project(context, path, options, project);
    if (project->tables.count == 0) {
        if (loaded) {
            report(context, RULE_NO_TABLE, file_place(context->arena, path),
                   "there is no waveform in this input");
        }
        return false;
    }
    /* After an error the chosen table may be the one that could not be read. */
    Context unheard = {.arena = context->arena};
    loaded &= project_select(loaded ? context : &unheard, project, &options->selection);
    return (project->origin == ORIGIN_SOURCE ||
            language_apply_defines(context, &options->defines, project)) &&
           loaded;
}
