#include "cli/printing.h"

#include "lutc/base/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { JSON_SCHEMA = 1, JSON_DIGITS = 15 };

static bool wants_colour(FILE *file) {
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return (no_colour == NULL || no_colour[0] == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0) && system_is_terminal(file);
}

bool cli_wants_colour(void) {
    return wants_colour(stdout);
}

bool cli_has_failed(const Invocation *invocation) {
    return invocation->failed || findings_fail(invocation->context, cli_flag(invocation, "strict"));
}

void cli_add_json(Invocation *invocation, json_t *object) {
    if (invocation->json != NULL) {
        json_object_update(invocation->json, object);
    }
    json_decref(object);
}

static void add_product_to_json(Invocation *invocation, Bytes product) {
    json_t *text = memchr(product.data, 0, product.length) == NULL
                       ? json_stringn((const char *)product.data, product.length)
                       : NULL;
    if (text != NULL) {
        json_object_set_new(invocation->json, "output", text);
        return;
    }
    Text hex = {.arena = invocation->context->arena};
    text_add_hex(&hex, product);
    json_object_set_new(invocation->json, "output_hex", json_string(text_string(&hex)));
}

bool cli_deliver(Invocation *invocation, Bytes product) {
    const char *path = cli_value(invocation, "output");
    if (cli_has_failed(invocation)) {
        return false;
    }
    if (path != NULL && strcmp(path, "-") != 0) {
        return files_write(invocation->context, &(OutputFile){path, product}, 1);
    }
    if (invocation->json != NULL) {
        add_product_to_json(invocation, product);
    } else if (memchr(product.data, 0, product.length) != NULL && system_is_terminal(stdout)) {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "this output is binary and would garble the terminal; give -o FILE");
        return false;
    } else {
        text_add_bytes(&invocation->out, product.data, product.length);
    }
    return true;
}

void cli_print_json_item(const json_t *item, size_t index) {
    fputs(index > 0 ? ",\n    " : "\n    ", stdout);
    json_dumpf(item, stdout, JSON_REAL_PRECISION(JSON_DIGITS));
}

void cli_print_json_findings(Invocation *invocation, const DiagnosticList *printed) {
    const DiagnosticList *lists[] = {printed, &invocation->context->diagnostics};
    size_t count = 0;
    fputs("\n  \"diagnostics\": [", stdout);
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        LIST_EACH (Diagnostic *const, finding, lists[i]) {
            json_t *item = diagnostic_json(invocation->context->arena, *finding);
            cli_print_json_item(item, count++);
            json_decref(item);
        }
    }
    fputs("\n  ],", stdout);
    json_object_set_new(invocation->json, "diagnostics",
                        json_null()); /* tells print_json to leave them out */
}

static void print_json(Invocation *invocation) {
    json_t *object = json_pack("{si sb so}", "schema", JSON_SCHEMA, "ok", !cli_has_failed(invocation),
                               "diagnostics", findings_json(invocation->context->arena, invocation->context));
    json_object_update_missing(object, invocation->json);
    if (json_is_null(json_object_get(invocation->json, "diagnostics"))) {
        json_object_del(object, "diagnostics");
    }
    json_dumpf(object, stdout,
               JSON_INDENT(2) | JSON_REAL_PRECISION(JSON_DIGITS) |
                   (invocation->json_is_open ? JSON_EMBED : 0));
    fputs(invocation->json_is_open ? "}\n" : "\n", stdout);
    json_decref(object);
    json_decref(invocation->json);
}

void cli_print_findings(const Context *context) {
    Text text = {.arena = context->arena};
    const bool colour = context->diagnostics.count > 0 && wants_colour(stderr);
    LIST_EACH (Diagnostic *const, diagnostic, &context->diagnostics) {
        diagnostic_render(&text, *diagnostic, colour);
    }
    fflush(stdout);
    fputs(text_string(&text), stderr);
}

static ExitStatus exit_status(const Invocation *invocation) {
    if (findings_prevent_work(invocation->context)) {
        return EXIT_USAGE;
    }
    return cli_has_failed(invocation) ? EXIT_FAILED : EXIT_DONE;
}

ExitStatus cli_finish(Invocation *invocation) {
    cli_print_findings(invocation->context);
    if (invocation->json != NULL) {
        print_json(invocation);
    } else {
        fwrite(text_string(&invocation->out), 1, invocation->out.length, stdout);
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "lutc: error: cannot write standard output: %s [io]\n", strerror(errno));
        return EXIT_USAGE;
    }
    return exit_status(invocation);
}
