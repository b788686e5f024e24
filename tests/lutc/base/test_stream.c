/* Reading line by line gives what reading whole gives, wherever a chunk ends. */
#include "tests/support/support.h"

#include "lutc/base/stream.h"

static void lines_are_those_of_the_whole_text(void **state) {
    (void)state;
    static const char *const pieces[] = {"a",    "0,1", "µ",  "测",     "\U0001F600",
                                         "\r\n", "\n",  "\r", "\r\r\n", " "};
    static const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16BE", "UTF-32"};
    uint64_t seed = 14;
    for (size_t round = 0; round < 3 * COUNT_OF(encodings); round++) {
        Text text = {.arena = test_arena()};
        while (text.length < 200000) {
            text_add(&text, pieces[random_below(&seed, COUNT_OF(pieces))]);
        }
        text_add(&text, "end\n");
        write_bytes("plain", text_bytes(&text));
        run_ok("iconv -f UTF-8 -t %s plain > saved", encodings[round % COUNT_OF(encodings)]);
        Stream *stream = stream_open(test_context(), INPUT_AT(scratch_path("saved")), NULL);
        Text lines = {.arena = test_arena()};
        for (const char *line = NULL; (line = stream_next_line(stream)) != NULL;) {
            text_printf(&lines, "%s\n", line);
        }
        stream_close(stream);
        assert_string_equal(text_string(&lines), run_ok("sed -z 's/\\r*\\n/\\n/g' plain | tr '\\r' '\\n'"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_are_those_of_the_whole_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
