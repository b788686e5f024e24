/* Runs the sources and commands that the manual shows, and follows its links. docs/development.md has the
   conventions. */
#include "tests/support/support.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *page;
    const char *at;
    const char *output; /* of the last command */
    size_t commands;
} Reader;

static const char *next_line(Reader *reader) {
    if (*reader->at == '\0') {
        return NULL;
    }
    const size_t length = strcspn(reader->at, "\n");
    const char *line = arena_copy(test_arena(), reader->at, length);
    reader->at += length + (reader->at[length] != '\0');
    return line;
}

static const char *next_fenced_line(Reader *reader) {
    const char *line = next_line(reader);
    return line == NULL || strcmp(line, "```") == 0 ? NULL : line;
}

static void run_command(Reader *reader, const char *command) {
    const char *marker = strstr(command, "# exits ");
    const long expected = marker != NULL ? strtol(marker + strlen("# exits "), NULL, 10) : 0;
    const Outcome outcome = run("cd page && { %s\n} 2>&1", command);
    if (outcome.status != expected) {
        fail_msg("%s: `%s` exited with %d:\n%s", reader->page, command, outcome.status, outcome.out);
    }
    reader->output = outcome.out;
    reader->commands++;
}

static void read_console(Reader *reader) {
    for (const char *line = NULL; (line = next_fenced_line(reader)) != NULL;) {
        if (strncmp(line, "$ ", 2) == 0) {
            run_command(reader, line + 2);
        } else if (strcmp(line + strspn(line, " "), "...") != 0 && strstr(reader->output, line) == NULL) {
            fail_msg("%s shows\n%s\nwhich is not in\n%s", reader->page, line, reader->output);
        }
    }
}

static void read_fence(Reader *reader, const char *opening) {
    const char *name = strchr(opening, ' ');
    Text content = {.arena = test_arena()};
    for (const char *line = NULL; (line = next_fenced_line(reader)) != NULL;) {
        text_printf(&content, "%s\n", line);
    }
    if (name != NULL) {
        write_text(arena_printf(test_arena(), "page/%s", name + 1), text_string(&content));
    }
    if (name != NULL && strncmp(opening, "wave ", strlen("wave ")) == 0) {
        run_command(reader, arena_printf(test_arena(), "lutc check %s", name + 1));
    }
}

static void follow_links(const Reader *reader, const char *line) {
    for (const char *link = line; (link = strstr(link, "](")) != NULL;) {
        link += 2;
        const int length = (int)strcspn(link, "#)");
        const int folder = (int)(strrchr(reader->page, '/') - reader->page);
        if (strncmp(link, "http", 4) != 0 &&
            access(arena_printf(test_arena(), "%.*s/%.*s", folder, reader->page, length, link), R_OK) != 0) {
            fail_msg("%s links to %.*s, which is not there", reader->page, length, link);
        }
    }
}

static size_t run_page(const char *page) {
    Reader reader = {.page = page, .at = read_text(page), .output = ""};
    run_ok("rm -rf page && mkdir page && cp -R \"$ROOT/samples\" \"$ROOT/schemas\" page");
    for (const char *line = NULL; (line = next_line(&reader)) != NULL;) {
        if (strcmp(line, "```console") == 0) {
            read_console(&reader);
        } else if (strncmp(line, "```", 3) == 0) {
            read_fence(&reader, line + 3);
        } else {
            follow_links(&reader, line);
        }
    }
    return reader.commands;
}

static void a_page_does_what_it_says(void **state) {
    const char *page = *state;
    const size_t commands = run_page(page);
    assert_true(commands > 0 || strstr(read_text(page), "```console\n") == NULL);
}

int main(void) {
    LIST(struct CMUnitTest) tests = {0};
    Reader pages = {.at = run_ok("find \"$ROOT/README.md\" \"$ROOT/docs\" -name '*.md' | sort")};
    for (const char *page = NULL; (page = next_line(&pages)) != NULL;) {
        *LIST_PUSH(test_arena(), &tests) =
            (struct CMUnitTest){.name = strrchr(page, '/') + 1,
                                .test_func = a_page_does_what_it_says,
                                .initial_state = arena_printf(test_arena(), "%s", page)};
    }
    return _cmocka_run_group_tests("docs", tests.items, tests.count, NULL, NULL);
}
