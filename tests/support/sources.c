#include "tests/support/sources.h"

#include "lutc/lang/language.h"

static void assert_no_error(const Context *context) {
    Text text = {.arena = test_arena()};
    LIST_EACH (Diagnostic *const, diagnostic, &context->diagnostics) {
        diagnostic_render(&text, *diagnostic, false);
    }
    if (context->error_count > 0) {
        fail_msg("%s", text_string(&text));
    }
}

Project compile_ok(const char *text) {
    Context *context = test_context();
    Project project;
    language_compile(context, test_source(text), &(CompileOptions){0}, &project);
    assert_no_error(context);
    return project;
}

const Table *compile_one(const char *text) {
    const Project project = compile_ok(text);
    assert_int_equal(project.tables.count, 1);
    return project.tables.items[0];
}

const Context *compile_findings(const char *text) {
    Context *context = test_context();
    Project project;
    language_compile(context, test_source(text), &(CompileOptions){0}, &project);
    return context;
}

Bytes encode_ok(const Table *table, bool with_tail) {
    Context *context = test_context();
    Bytes bytes = {0};
    table_encode(context, table, with_tail, &bytes);
    assert_no_error(context);
    return bytes;
}
