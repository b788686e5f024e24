#include "lutc/base/diagnostics.h"

#include "lutc/base/limits.h"

#include <inttypes.h>
#include <string.h>

static bool is_listed(const Context *context, const Diagnostic *diagnostic) {
    LIST_EACH (Diagnostic *const, entry, &context->diagnostics) {
        const Diagnostic *other = *entry;
        if (other->rule == diagnostic->rule && other->severity == diagnostic->severity &&
            other->place.source == diagnostic->place.source && other->place.line == diagnostic->place.line &&
            other->place.column == diagnostic->place.column &&
            strcmp(other->message, diagnostic->message) == 0) {
            return true;
        }
    }
    return false;
}

static Diagnostic *record(Context *context, Diagnostic finding) {
    Diagnostic *diagnostic = ARENA_NEW(context->arena, Diagnostic);
    *diagnostic = finding;
    const bool is_first_error = finding.severity == SEVERITY_ERROR && context->error_count == 0;
    context->error_count += finding.severity == SEVERITY_ERROR;
    context->warning_count += finding.severity == SEVERITY_WARNING;
    if (context->diagnostics.count == LIMIT_DIAGNOSTICS) {
        Diagnostic *notice = ARENA_NEW(context->arena, Diagnostic);
        *notice = (Diagnostic){.rule = RULE_LIMIT, .message = "further findings are counted but not listed"};
        *LIST_PUSH(context->arena, &context->diagnostics) = notice;
    }
    if (is_first_error ||
        (context->diagnostics.count < LIMIT_DIAGNOSTICS && !is_listed(context, diagnostic))) {
        *LIST_PUSH(context->arena, &context->diagnostics) = diagnostic;
    }
    return diagnostic;
}

Diagnostic *report_list(Context *context, Severity severity, Rule rule, Place place, const char *format,
                        va_list arguments) {
    Text message = {.arena = context->arena};
    text_vprintf(&message, format, arguments);
    return record(
        context,
        (Diagnostic){.rule = rule, .severity = severity, .place = place, .message = text_string(&message)});
}

Diagnostic *report(Context *context, Rule rule, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = report_list(context, rule_info(rule)->severity, rule, place, format, arguments);
    va_end(arguments);
    return diagnostic;
}

Diagnostic *report_as(Context *context, Severity severity, Rule rule, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = report_list(context, severity, rule, place, format, arguments);
    va_end(arguments);
    return diagnostic;
}

void report_again(Context *context, const Diagnostic *diagnostic) {
    record(context, *diagnostic);
}

void report_all_again(Context *context, const Context *other) {
    LIST_EACH (Diagnostic *const, finding, &other->diagnostics) {
        report_again(context, *finding);
    }
}

bool findings_fail(const Context *context, bool is_strict) {
    return context->error_count > 0 || (is_strict && context->warning_count > 0);
}

bool findings_prevent_work(const Context *context) {
    LIST_EACH (Diagnostic *const, finding, &context->diagnostics) {
        if ((*finding)->severity == SEVERITY_ERROR &&
            ((*finding)->rule == RULE_IO || (*finding)->rule == RULE_USAGE)) {
            return true;
        }
    }
    return false;
}

void hint(Context *context, Diagnostic *diagnostic, const char *format, ...) {
    Text text = {.arena = context->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    *LIST_PUSH(context->arena, &diagnostic->hints) = text_string(&text);
}

Diagnostic *add_caveat(Context *context, Diagnostic *diagnostic, CaveatKind kind, const char *format, ...) {
    Text text = {.arena = context->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    *LIST_PUSH(context->arena, &diagnostic->caveats) = (Caveat){kind, text_string(&text)};
    return diagnostic;
}

void add_amount(Context *context, Diagnostic *diagnostic, const char *name, double value) {
    *LIST_PUSH(context->arena, &diagnostic->amounts) = (Amount){name, value};
}

static const char *copy_of(Arena *arena, const char *string) {
    return string != NULL ? arena_copy(arena, string, strlen(string)) : NULL;
}

Diagnostic *diagnostic_copy(Arena *arena, const Diagnostic *diagnostic) {
    Diagnostic *copy = ARENA_NEW(arena, Diagnostic);
    *copy = (Diagnostic){.rule = diagnostic->rule,
                         .severity = diagnostic->severity,
                         .place = diagnostic->place,
                         .message = copy_of(arena, diagnostic->message),
                         .waiver_reason = copy_of(arena, diagnostic->waiver_reason)};
    if (diagnostic->place.source != NULL) {
        Source *source = ARENA_NEW(arena, Source);
        source->name = copy_of(arena, diagnostic->place.source->name);
        copy->place.source = source;
    }
    LIST_EACH (const char *const, line, &diagnostic->hints) {
        *LIST_PUSH(arena, &copy->hints) = copy_of(arena, *line);
    }
    LIST_EACH (const Caveat, caveat, &diagnostic->caveats) {
        *LIST_PUSH(arena, &copy->caveats) = (Caveat){caveat->kind, copy_of(arena, caveat->text)};
    }
    LIST_EACH (const Amount, amount, &diagnostic->amounts) {
        *LIST_PUSH(arena, &copy->amounts) = (Amount){copy_of(arena, amount->name), amount->value};
    }
    return copy;
}

CaveatList findings_caveats(const Context *context) {
    CaveatList caveats = {0};
    LIST_EACH (Diagnostic *const, entry, &context->diagnostics) {
        const Diagnostic *finding = *entry;
        caveats_add_all(context->arena, &caveats, &finding->caveats);
        if (finding->waiver_reason != NULL) {
            caveats_add(context->arena, &caveats, CAVEAT_WAIVED, "%s", rule_info(finding->rule)->name);
        } else if (finding->rule == RULE_ASSUMED && finding->caveats.count == 0) {
            caveats_add(context->arena, &caveats, CAVEAT_ASSUMED, "%s", finding->message);
        }
    }
    return caveats;
}

void hint_choices(Context *context, Diagnostic *diagnostic, const char *word, const StringList *known) {
    enum { MOST_LISTED = 24 };
    if (context->diagnostics.count > LIMIT_DIAGNOSTICS) {
        return;
    }
    const char *nearest = nearest_word(word, known);
    if (nearest != NULL) {
        hint(context, diagnostic, "did you mean `%s`?", nearest);
    } else if (known->count > 0 && known->count <= MOST_LISTED) {
        Text list = {.arena = context->arena};
        LIST_EACH (const char *const, name, known) {
            text_add_item(&list, ", ", *name);
        }
        hint(context, diagnostic, "choose from: %s", text_string(&list));
    }
}

/* Skips at most `*lines` line ends before `end`, and leaves the number skipped. */
static const char *skip_lines(const char *text, const char *end, uint32_t *lines) {
    uint32_t skipped = 0;
    for (const char *next = NULL;
         skipped < *lines && (next = memchr(text, '\n', (size_t)(end - text))) != NULL; skipped++) {
        text = next + 1;
    }
    *lines = skipped;
    return text;
}

Place place_at(const Source *source, size_t offset) {
    if (source->text == NULL) {
        return (Place){.source = source};
    }
    const char *at = source->text + (offset < source->length ? offset : source->length);
    uint32_t lines = UINT32_MAX;
    const char *line = skip_lines(source->text, at, &lines);
    return (Place){source, lines + 1, (uint32_t)utf8_count(line, (size_t)(at - line)) + 1};
}

static const char *skip_characters(const char *text, const char *end, size_t count) {
    for (; text < end && count > 0; count--) {
        do {
            text++;
        } while (text < end && ((uint8_t)*text & 0xC0) == 0x80);
    }
    return text;
}

/* A long line is cut to the part around the caret. */
static void render_excerpt(Text *out, Place place) {
    enum { WIDTH = 110, BEFORE_CARET = 70 };
    const char *end = place.source->text + place.source->length;
    uint32_t lines = place.line - 1;
    const char *line = skip_lines(place.source->text, end, &lines);
    const char *line_end = memchr(line, '\n', (size_t)(end - line));
    end = line_end != NULL ? line_end : end;
    if (lines != place.line - 1) {
        return;
    }
    const size_t hidden = place.column > WIDTH ? place.column - BEFORE_CARET : 0;
    const char *first = skip_characters(line, end, hidden);
    const char *last = skip_characters(first, end, WIDTH);
    text_printf(out, "%5" PRIu32 " | %s%s%s\n", place.line, hidden > 0 ? "..." : "",
                printable(out->arena, arena_copy(out->arena, first, (size_t)(last - first))),
                last < end ? "..." : "");
    if (place.column > 0) {
        text_printf(out, "      | %*s\n", (int)(place.column - hidden + (hidden > 0 ? 3 : 0)), "^");
    }
}

void diagnostic_render(Text *out, const Diagnostic *diagnostic, bool colour) {
    static const char *const colours[] = {"\033[1;36m", "\033[1;33m", "\033[1;31m"};
    const Place place = diagnostic->place;
    text_add(out, place.source != NULL ? printable(out->arena, place.source->name) : "lutc");
    if (place.line > 0) {
        text_printf(out, ":%" PRIu32 ":%" PRIu32, place.line, place.column > 0 ? place.column : 1);
    }
    text_printf(out, ": %s%s%s: %s [%s]\n", colour ? colours[diagnostic->severity] : "",
                severity_name(diagnostic->severity), colour ? "\033[0m" : "",
                printable(out->arena, diagnostic->message), rule_info(diagnostic->rule)->name);
    if (place.source != NULL && place.source->text != NULL && place.line > 0 &&
        diagnostic->severity != SEVERITY_NOTE) {
        render_excerpt(out, place);
    }
    if (diagnostic->waiver_reason == NULL) {
        LIST_EACH (const char *const, line, &diagnostic->hints) {
            text_printf(out, "      hint: %s\n", printable(out->arena, *line));
        }
    }
}
