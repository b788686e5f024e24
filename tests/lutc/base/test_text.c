/* Encodings, and the `seq` format. */
#include "tests/support/support.h"

#include "formats/seq.h"
#include "lutc/base/encoding.h"

#define LITERAL(text) ((Bytes){(const uint8_t *)(text), sizeof(text) - 1})

static void every_way_of_saving_gives_one_text(void **state) {
    (void)state;
    const Bytes files[] = {
        LITERAL("5\xC2\xB0\nx\n"),
        LITERAL("\xEF\xBB\xBF"
                "5\xC2\xB0\r\nx\r\n"),
        LITERAL("5\xB0\rx\r"),
        LITERAL("5\xB0\r\r\nx\r\n\x1A"),
        LITERAL("\xFF\xFE"
                "5\0\xB0\0\r\0\n\0x\0\n\0"),
        LITERAL("\xFE\xFF\0"
                "5\0\xB0\0\n\0x\0\n"),
        LITERAL("5\0\xB0\0\n\0x\0\n\0"),
        LITERAL("\xFF\xFE\0\0"
                "5\0\0\0\xB0\0\0\0\n\0\0\0x\0\0\0\n\0\0\0"),
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_string_equal(source_from_bytes(test_arena(), "f", files[i])->text, "5°\nx\n");
    }
    assert_string_equal(source_from_bytes(test_arena(), "f", LITERAL("\xFF\xFE\x3D\xD8\x00\xDE"))->text,
                        "\U0001F600");
}

static void a_table_is_not_text(void **state) {
    (void)state;
    assert_null(source_from_bytes(test_arena(), "f", LITERAL("\x80\x48\0\0\0\0\x22\x22"))->text);
    assert_null(source_from_bytes(test_arena(), "f", LITERAL("\x02\x02\x01\x11\x12\x22\x66\x69"))->text);
}

static void a_sequence_reads_and_writes(void **state) {
    (void)state;
    Sequence sequence = {0};
    Text text = {.arena = test_arena()};
    assert_true(seq_read(
        test_context(),
        test_source("RESET\n\n12 # soft\nwait\n0x04, 41 a8 2\ndelay 10ms\ndelay 2 s\nread 11"), &sequence));
    seq_write(&text, &sequence);
    assert_string_equal(text_string(&text),
                        "reset\n12\nwait\n04 41 A8 02\ndelay 10 ms\ndelay 2000 ms\nread 11\n");
}

static void each_bad_line_of_a_sequence_is_an_error(void **state) {
    (void)state;
    Context *context = test_context();
    assert_false(
        seq_read(context, test_source("04 141\nwiat\ndelay 10\nread x\nwait 3\n20\n"), &(Sequence){0}));
    assert_int_equal(context->error_count, 5);
    assert_int_equal(context->diagnostics.items[0]->place.column, 4);
}

static void a_dump_is_not_a_sequence(void **state) {
    (void)state;
    assert_true(seq_recognise(test_source("12\nwait\n")));
    assert_true(seq_recognise(test_source("01 F9 00 00\n22 C7\n20\n")));
    assert_false(seq_recognise(test_source("80 60 40 00 00 00 00\n10 60 20 00 00 00 00\n22 22\n")));
    assert_false(seq_recognise(test_source("80\n60\n40\n00\n")));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_saving_gives_one_text),
        cmocka_unit_test(a_table_is_not_text),
        cmocka_unit_test(a_sequence_reads_and_writes),
        cmocka_unit_test(each_bad_line_of_a_sequence_is_an_error),
        cmocka_unit_test(a_dump_is_not_a_sequence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
