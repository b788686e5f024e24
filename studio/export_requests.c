/* Output goes to the browser as a download, so that the server writes no file but the document. */
#include "studio/handlers.h"

#include "formats/export/code_text.h"
#include "formats/export/output.h"
#include "formats/otp/manifest.h"
#include "formats/otp/save.h"
#include "lutc/base/files.h"
#include "views/report/report.h"

#include <string.h>

/* panel.wave gives panel.EXTENSION. */
static void add_file(const Request *request, json_t *files, const char *extension, Bytes bytes) {
    Arena *arena = request->context->arena;
    const char *name = request_input(request).path;
    const char *renamed = arena_printf(arena, "%.*s%s", (int)(file_extension(name) - name), name, extension);
    json_array_append_new(
        files, json_pack("{so ss}", "name", json_text(arena, renamed), "hex", bytes_format(arena, bytes)));
}

static void export_report(const Request *request, json_t *files) {
    Context findings = {.arena = request->context->arena};
    const Review review =
        input_review(&findings, request_input(request), &(InputOptions){0}, OWN_UPDATE_CONTROL, false);
    Text html = {.arena = findings.arena};
    if (report_write(request->context, &review, "", true, &html)) {
        add_file(request, files, "html", text_bytes(&html));
    }
}

static void export_image(const Request *request, json_t *files) {
    Context *context = request->context;
    Project project;
    OtpImage image;
    Bytes manifest;
    if (input_load(context, request_input(request), &(InputOptions){0}, &project) &&
        otp_build_verified(context, &project, NULL, false, &image) &&
        otp_manifest_verified(context, &image, &manifest)) {
        add_file(request, files, "otp.bin", image.bytes);
        add_file(request, files, "otp.bin.xml", manifest);
    }
}

/* A format for one table takes the one in the picture. */
static void export_format(const Request *request, const Format *format, json_t *files) {
    Context *context = request->context;
    const bool takes_shown = (format->traits & FORMAT_ONE_TABLE) != 0 ||
                             json_is_true(json_object_get(request->body, "only_shown"));
    const char *driver = (format->traits & FORMAT_TAKES_CLASS) != 0 ? request_text(request, "driver") : "";
    InputOptions reading = {0};
    if (driver[0] != '\0' && !code_is_identifier(driver)) {
        report(context, RULE_USAGE, NO_PLACE,
               "`%s` cannot be the name of a driver; use letters, digits and underscores", driver);
        return;
    }
    if (takes_shown) {
        Context discarded = {.arena = context->arena};
        const Chosen chosen = request_choose(&(Request){request->studio, &discarded, request->body});
        reading.selection = (Selection){
            .waveform = chosen.waveform, .has_temperature = true, .sixteenths = chosen.sixteenths};
    }
    const OutputOptions options = {.with_voltages =
                                       json_is_true(json_object_get(request->body, "with_voltages")),
                                   .class_name = driver[0] != '\0' ? driver : NULL,
                                   .extension = ""};
    Project project;
    Text product = {.arena = context->arena};
    if (input_load(context, request_input(request), &reading, &project) &&
        output_build(context, format, &options, &project, &product) && context->error_count == 0) {
        add_file(request, files,
                 format->extensions[0] != NULL ? format->extensions[0]
                                               : arena_printf(context->arena, "%s.txt", format->name),
                 text_bytes(&product));
    }
}

json_t *handle_export(const Request *request) {
    const char *name = request_text(request, "format");
    json_t *files = json_array();
    if (strcmp(name, "report") == 0) {
        export_report(request, files);
    } else if (strcmp(name, "otp") == 0) {
        export_image(request, files);
    } else if (format_named(name) != NULL) {
        export_format(request, format_named(name), files);
    } else {
        report(request->context, RULE_USAGE, NO_PLACE, "`%s` is not an output format", name);
    }
    return json_pack("{so}", "files", files);
}
