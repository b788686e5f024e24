/* The walk against git itself, for seeded random patterns. */
#include "formats/gate/walk.h"
#include "tests/support/support.h"

#include <stdlib.h>
#include <string.h>

#define FILES "a.c ab.c b.h 'a b' 'b ' '#a' '!a' a1 '[c]' 'c*' .a"
#define FOLDERS ". a a/a a/b a/b/a b b/ab ab"

typedef struct {
    Text paths;
    size_t prefix_length;
} Seen;

static void note_file(void *state, const char *path, Walked what) {
    Seen *seen = state;
    if (what == WALKED_FILE) {
        text_printf(&seen->paths, "%s\n", path + seen->prefix_length);
    }
}

/* `start` is a folder of the repository r, with a closing slash, or "". */
static void assert_walk_agrees(const char *start) {
    Seen seen = {.paths.arena = test_arena(), .prefix_length = strlen(scratch_path("r/"))};
    walk_folder(test_arena(), scratch_path(arena_printf(test_arena(), "r/%s", start)), note_file, &seen);
    write_text("walked", text_string(&seen.paths));
    const Outcome outcome = run("cd r && export LC_ALL=C && find ./%s -name .git -prune -o -type f -print | "
                                "cut -c3- | sort > ../all; "
                                "git check-ignore --stdin < ../all | sort | comm -23 ../all - > ../kept; "
                                "sort ../walked | diff ../kept - || { tail .gitignore a/.gitignore; false; }",
                                start);
    if (outcome.status != 0 || outcome.err[0] != '\0') {
        fail_msg("git and lutc differ:\n%s%s", outcome.out, outcome.err);
    }
}

static void make_repository(const char *options) {
    run_ok("rm -rf r && git init -q %s r && cd r && mkdir -p " FOLDERS " && for folder in " FOLDERS
           "; do (cd $folder && touch " FILES "); done",
           options);
}

static void write_random_patterns(const char *name, uint64_t *seed) {
    static const char *const parts[] = {"a",  "b",     "ab",   "*",      "**",     "*.c",          "a*",
                                        "?",  "a?.c",  "[ab]", "[!a]*",  "*[0-9]", "a[[:digit:]]", "\\#a",
                                        "#a", "\\!a",  "a b",  "b\\ ",   "\\[c]",  "[[]c]",        "c\\*",
                                        ".*", "*a*b*", "[a",   "*.[ch]", "**.c",   "[]a]"};
    static const char *const starts[] = {"", "", "", "/", "!", "!", "!/", "**/"};
    static const char *const ends[] = {"\n", "\n", "\n", "/\n", "  \n", "\r\n"};
    Text text = {.arena = test_arena()};
    for (uint32_t lines = 1 + random_below(seed, 5); lines > 0; lines--) {
        text_add(&text, starts[random_below(seed, COUNT_OF(starts))]);
        for (uint32_t left = 1 + random_below(seed, 5) / 2; left > 0; left--) {
            text_add(&text, parts[random_below(seed, COUNT_OF(parts))]);
            text_add(&text, left > 1 ? "/" : ends[random_below(seed, COUNT_OF(ends))]);
        }
    }
    write_text(name, text_string(&text));
}

static void random_patterns_agree_with_git(void **state) {
    (void)state;
    uint64_t seed = 15;
    make_repository("");
    run_ok("cd r && git add a/b/ab.c b/a1");
    for (int round = 0; round < 60; round++) {
        write_random_patterns("r/.gitignore", &seed);
        write_random_patterns("r/a/.gitignore", &seed);
        write_random_patterns("r/.git/info/exclude", &seed);
        assert_walk_agrees("");
    }
}

static void outer_rules_apply_to_a_named_folder(void **state) {
    (void)state;
    make_repository("");
    run_ok("cd r && echo '/a/b/*.c' > .gitignore && echo b/a1 > a/.gitignore && echo '*.h' > ../mine && git "
           "config core.excludesFile ../mine");
    assert_walk_agrees("a/b/");
}

static void tracked_files_are_never_ignored(void **state) {
    (void)state;
    static const char *const formats[] = {"", "--object-format=sha256"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        make_repository(formats[i]);
        run_ok("cd r && git add a/b/a b/*.c && printf 'a/\\n*.c\\n' > .gitignore");
        assert_walk_agrees("");
        run_ok("cd r && git add -f -N ab.c");
        assert_walk_agrees("");
        run_ok("cd r && git update-index --index-version 4");
        assert_walk_agrees("");
    }
    assert_lacks(run_ok("truncate -s 100 r/.git/index && lutc check r"), "git ignores");
}

int main(void) {
    setenv("HOME", scratch_path(""), 1);
    setenv("GIT_CONFIG_NOSYSTEM", "1", 1);
    unsetenv("XDG_CONFIG_HOME");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_patterns_agree_with_git),
        cmocka_unit_test(outer_rules_apply_to_a_named_folder),
        cmocka_unit_test(tracked_files_are_never_ignored),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
