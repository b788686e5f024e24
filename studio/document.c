#include "studio/document.h"

#include "formats/edit/length_comments.h"
#include "formats/edit/saved_form.h"
#include "formats/input/decode.h"
#include "formats/input/load.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "lutc/base/system_desktop.h"
#include "otp/crc.h"

#include <stdlib.h>
#include <string.h>

/* driver.c gives driver.wave, or driver-2.wave if that is taken. */
static const char *unused_name(Arena *arena, const char *path) {
    const size_t extension = strlen(file_extension(path));
    const int stem = (int)(strlen(path) - (extension > 0 ? extension + 1 : 0));
    const char *name = arena_printf(arena, "%.*s.wave", stem, path);
    for (unsigned number = 2; system_status(name).exists; number++) {
        name = arena_printf(arena, "%.*s-%u.wave", stem, path, number);
    }
    return name;
}

static bool start_from_other_input(Context *context, const char *path, const char *output,
                                   const InputOptions *options, bool is_exact, Document *document) {
    Text source = {.arena = context->arena};
    Project project;
    if (output != NULL && system_name_is_taken(output)) {
        report(context, RULE_IO, file_place(context->arena, output),
               "this file exists already; open it with `lutc studio`, or choose another name");
        return false;
    }
    if (!input_load(context, INPUT_AT(path), options, &project) ||
        !project_decode(context, &project, is_exact ? PRINT_EXACT : PRINT_TIDY, &source)) {
        return false;
    }
    *document = (Document){.path = output != NULL ? output : unused_name(context->arena, path),
                           .first_text = without_length_comments(context->arena, text_string(&source))};
    return true;
}

static bool is_source(Context *context, const char *path) {
    Context trial = {.arena = context->arena};
    if (same_word(file_extension(path), "wave")) {
        return true;
    }
    const Source *source = source_read(&trial, path);
    return source != NULL && language_recognise(source);
}

static bool find_absolute_path(Context *context, Document *document) {
    const char *name = file_base_name(document->path);
    char *folder = system_absolute_folder(
        arena_printf(context->arena, "%.*s.", (int)(name - document->path), document->path));
    if (folder == NULL) {
        return file_report_errno(context, "find the folder", document->path);
    }
    document->absolute_path = arena_printf(context->arena, "%s/%s", folder, name);
    free(folder);
    return true;
}

bool document_open(Context *context, const char *path, const char *output, const InputOptions *options,
                   bool is_exact, Document *document) {
    *document = (Document){.path = path};
    if (strcmp(path, "-") == 0 || (system_status(path).exists && !system_status(path).is_regular)) {
        report(context, RULE_USAGE, NO_PLACE, "the editor needs a file, and `%s` is not one", path);
        return false;
    }
    if (!is_source(context, path)) {
        return start_from_other_input(context, path, output, options, is_exact, document) &&
               find_absolute_path(context, document);
    }
    const Selection *choice = &options->selection;
    if (output != NULL || is_exact || options->chip != NULL || options->has_meaning ||
        options->defines.count > 0 || choice->waveform != NULL || choice->band != NULL ||
        choice->has_temperature) {
        report(context, RULE_USAGE, NO_PLACE,
               "a source is edited as it is, so the options for decoding cannot be used; set the values in "
               "its text");
        return false;
    }
    return source_read(context, path) != NULL && find_absolute_path(context, document);
}

bool document_read(Context *context, const Document *document, DiskState *disk) {
    Arena *arena = context->arena;
    *disk = (DiskState){.version = ""};
    if (!system_status(document->path).exists) {
        return true;
    }
    if (!input_read(context, INPUT_AT(document->path), &disk->raw)) {
        return false;
    }
    const Source *source = source_from_bytes(arena, document->path, disk->raw);
    disk->text = source->text;
    disk->version = arena_printf(arena, "%zu-%s", disk->raw.length,
                                 crc_format_value(arena, 32, crc_compute(CRC32_STANDARD, disk->raw)));
    return source_is_text(context, source, disk->raw);
}

SaveOutcome document_save(Context *context, const Document *document, const char *text, const char *version,
                          DiskState *disk) {
    if (!document_read(context, document, disk)) {
        return SAVE_FAILED;
    }
    if (disk->text != NULL && strcmp(disk->version, version) != 0) {
        return SAVE_CONFLICT;
    }
    /* This is the one input that the user has asked to replace. */
    context->arena->read_files = NULL;
    const OutputFile file = {document->path, text_in_saved_form(context->arena, text, disk->raw)};
    return files_write(context, &file, 1) && document_read(context, document, disk) ? SAVE_DONE : SAVE_FAILED;
}
