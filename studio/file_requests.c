/* The requests about files: the document, and what it is compared with. */
#include "studio/handlers.h"

#include "analysis/assumptions.h"
#include "formats/export/output.h"
#include "lutc/base/files.h"
#include "otp/bytes.h"
#include "views/json/catalogue.h"

static json_t *disk_json(Arena *arena, const DiskState *disk) {
    return json_pack("{so ss}", "text", json_text(arena, disk->text), "version", disk->version);
}

json_t *handle_disk(const Request *request) {
    DiskState disk;
    const bool is_read = document_read(request->context, &request->studio->document, &disk);
    return json_pack("{so}", "disk", is_read ? disk_json(request->context->arena, &disk) : json_null());
}

json_t *handle_save(const Request *request) {
    static const char *const outcomes[] = {
        [SAVE_DONE] = "saved", [SAVE_CONFLICT] = "conflict", [SAVE_FAILED] = "failed"};
    DiskState disk = {.version = ""};
    SaveOutcome outcome = SAVE_FAILED;
    if (json_is_string(json_object_get(request->body, "text"))) {
        outcome = document_save(request->context, &request->studio->document, request_text(request, "text"),
                                request_text(request, "version"), &disk);
    } else {
        report(request->context, RULE_USAGE, NO_PLACE, "the request has no text to save");
    }
    return json_pack("{ss so}", "outcome", outcomes[outcome], "disk",
                     disk_json(request->context->arena, &disk));
}

static json_t *reference_json(Arena *arena, const Reference *reference) {
    json_t *tables = json_array();
    LIST_EACH (Table *const, table, &reference->project.tables) {
        json_array_append_new(tables, json_text(arena, table_title(arena, *table)));
    }
    return json_pack("{so so}", "name", json_text(arena, reference->name), "tables", tables);
}

static json_t *pattern_names_json(void) {
    json_t *names = json_array();
    for (Pattern pattern = 0; pattern < PATTERN_COUNT; pattern++) {
        json_array_append_new(names, json_string(pattern_names[pattern]));
    }
    return names;
}

json_t *handle_start(const Request *request) {
    Arena *arena = request->context->arena;
    const Studio *studio = request->studio;
    json_t *formats = json_array();
    json_t *rules = json_object();
    json_t *references = json_array();
    for (size_t i = 0; format_at(i) != NULL; i++) {
        json_array_append_new(formats, json_string(format_at(i)->name));
    }
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        json_object_set_new(rules, rule_info(rule)->name, rule_explanation_json(arena, rule));
    }
    LIST_EACH (const Reference, reference, &studio->references) {
        json_array_append_new(references, reference_json(arena, reference));
    }
    report_all_again(request->context, &studio->start_findings);
    json_t *answer = handle_disk(request);
    json_object_update_new(answer,
                           json_pack("{so so so so so so so so}", "name",
                                     json_text(arena, file_base_name(studio->document.path)), "path",
                                     json_text(arena, studio->document.absolute_path), "first_text",
                                     json_text(arena, studio->document.first_text), "link",
                                     json_text(arena, studio->link != NULL ? studio->link->name : NULL),
                                     "patterns", pattern_names_json(), "formats", formats, "rules", rules,
                                     "references", references));
    return answer;
}

bool reference_load(Context *context, Input input, const InputOptions *options, Reference *reference) {
    *reference = (Reference){.name = file_base_name(input.path), .rows_are_stated = options->has_meaning};
    const bool is_whole = input_load(context, input, options, &reference->project);
    report_assumptions(context, &reference->project, options->has_meaning);
    return is_whole;
}

/* No path can go on through /dev/null, so an uploaded driver cannot include a file of this computer. */
json_t *handle_upload(const Request *request) {
    Studio *studio = request->studio;
    Arena *arena = &studio->upload_arena;
    arena_release(arena);
    Context loading = {.arena = arena};
    Bytes *content = ARENA_NEW(arena, Bytes);
    const Input input = {arena_printf(arena, "/dev/null/%s", file_base_name(request_text(request, "name"))),
                         content};
    const bool is_loaded = hex_bytes_parse(arena, request_text(request, "hex"), HEX_PADDED, content) &&
                           reference_load(&loading, input, &(InputOptions){0}, &studio->upload);
    if (!is_loaded) {
        studio->upload = (Reference){0};
    }
    report_all_again(request->context, &loading);
    return json_pack("{so}", "reference",
                     is_loaded ? reference_json(request->context->arena, &studio->upload) : json_null());
}
