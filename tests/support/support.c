#include "tests/support/support.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

static Arena arena;
static char scratch[] = "/tmp/lutc-test-XXXXXX";
static bool has_scratch;

Arena *test_arena(void) {
    return &arena;
}

Context *test_context(void) {
    Context *context = ARENA_NEW(&arena, Context);
    context->arena = &arena;
    return context;
}

const Source *test_source(const char *text) {
    Source *source = ARENA_NEW(&arena, Source);
    *source = (Source){"test", text, strlen(text)};
    return source;
}

bool has_finding(const Context *context, const char *rule) {
    LIST_EACH (Diagnostic *const, diagnostic, &context->diagnostics) {
        if (strcmp(rule_info((*diagnostic)->rule)->name, rule) == 0) {
            return true;
        }
    }
    return false;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void remove_scratch(void) {
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name) {
    if (!has_scratch) {
        assert_non_null(mkdtemp(scratch));
        has_scratch = true;
        atexit(remove_scratch);
    }
    return name[0] == '/' ? name : arena_printf(&arena, "%s/%s", scratch, name);
}

const char *shared_path(const char *name) {
    const char *shared = getenv("SHARED");
    assert_non_null(shared);
    return arena_printf(&arena, "%s/%s", shared, name);
}

void write_bytes(const char *name, Bytes bytes) {
    FILE *file = fopen(scratch_path(name), "wb");
    assert_non_null(file);
    if (bytes.length > 0) {
        assert_int_equal(fwrite(bytes.data, 1, bytes.length, file), bytes.length);
    }
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *name, const char *text) {
    write_bytes(name, (Bytes){(const uint8_t *)text, strlen(text)});
}

Bytes read_bytes(const char *name) {
    FILE *file = fopen(scratch_path(name), "rb");
    Text text = {.arena = &arena};
    if (file == NULL) {
        fail_msg("cannot open %s", name);
        return text_bytes(&text);
    }
    char block[4096];
    for (size_t got = 0; (got = fread(block, 1, sizeof block, file)) > 0;) {
        text_add_bytes(&text, block, got);
    }
    fclose(file);
    return text_bytes(&text);
}

const char *read_text(const char *name) {
    return (const char *)read_bytes(name).data;
}

Bytes parse_hex(const char *text) {
    Text bytes = {.arena = &arena};
    for (char *end = NULL;; text = end) {
        const unsigned long byte = strtoul(text, &end, 16);
        if (end == text) {
            return text_bytes(&bytes);
        }
        text_add_byte(&bytes, (uint8_t)byte);
    }
}

static Outcome run_line(const char *line) {
    const char *folder = scratch_path("");
    const int status =
        system(arena_printf(&arena, "cd '%s' && {\n%s\n} </dev/null >.out 2>.err", folder, line));
    const Bytes out = read_bytes(".out");
    return (Outcome){WIFEXITED(status) ? WEXITSTATUS(status) : -1, (const char *)out.data, out.length,
                     read_text(".err")};
}

static void expect_status(const char *line, Outcome outcome, int status) {
    if (outcome.status != status) {
        fprintf(stderr, "%s%s", outcome.out, outcome.err);
        fail_msg("`%s` exited with %d, not %d", line, outcome.status, status);
    }
}

#define FORMAT_LINE(line, format)                                                                            \
    Text line = {.arena = &arena};                                                                           \
    va_list arguments;                                                                                       \
    va_start(arguments, format);                                                                             \
    text_vprintf(&(line), format, arguments);                                                                \
    va_end(arguments)

Outcome run(const char *format, ...) {
    FORMAT_LINE(line, format);
    return run_line(text_string(&line));
}

const char *run_ok(const char *format, ...) {
    FORMAT_LINE(line, format);
    const Outcome outcome = run_line(text_string(&line));
    expect_status(text_string(&line), outcome, 0);
    return outcome.out;
}

Outcome run_finding(int status, const char *rule, const char *format, ...) {
    FORMAT_LINE(line, format);
    const Outcome outcome = run_line(text_string(&line));
    expect_status(text_string(&line), outcome, status);
    assert_contains(outcome.err, arena_printf(&arena, "[%s]", rule));
    return outcome;
}

void check_contains(const char *text, const char *part, bool wanted, const char *file, int line) {
    if ((strstr(text, part) != NULL) != wanted) {
        fprintf(stderr, "\"%s\" is %s:\n%s\n", part, wanted ? "not in" : "in", text);
        _fail(file, line);
    }
}

/* SplitMix64 */
uint32_t random_below(uint64_t *state, uint32_t bound) {
    uint64_t mixed = *state += UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ (mixed >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ (mixed >> 27)) * UINT64_C(0x94D049BB133111EB);
    return (uint32_t)((mixed ^ (mixed >> 31)) % bound);
}

const char *last_line(const char *text) {
    const char *line = text + strlen(text) - 1;
    while (line > text && line[-1] != '\n') {
        line--;
    }
    return line;
}
