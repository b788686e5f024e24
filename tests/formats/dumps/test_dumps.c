#include "formats/import/dump.h"
#include "tests/formats/summary.h"

static void reads_serial_monitors(void **state) {
    (void)state;
    static const Case cases[] = {
        {"a.txt", "80 0A 00\n01 02\n", "table=80 0A 00 01 02"},
        {"a.txt",
         "12:00:01.123 -> Reading LUT\n12:00:01.150 -> 80 A 0 1\n12:00:01.151 -> 2 3\n12:00:01.2 -> done",
         "table=80 0A 00 01 02 03"},
        {"a.txt", "\033[0;32mI (312) epd: 80 0a 00\033[0m\n\033[0;32mI (322) epd: 01\033[0m",
         "table=80 0A 00 01"},
        {"a.txt", "[  1.500] lut: 0x80, 0x0A, 0x00,\n[  1.600] lut: 0x01", "table=80 0A 00 01"},
        {"a.txt", "[D][epd:041]: 80.0A.00.01 (4)", "table=80 0A 00 01"},
        {"a.txt", "I (1) epd: 0x3ffb4280   80 41 00 01  |.A..|\nI (2) epd: 0x3ffb4284   02  |.|",
         "table=80 41 00 01 02"},
        {"a.txt", "Length: 153\nLUT: @H\nBusy: 1\n", "table=L"},
        {"a.txt", "800a0001\n0203\n", "table=80 0A 00 01 02 03"},
        {"a.txt", "full\n@H\npartial\n@H\n", "full=L partial=L"},
        {"a.txt", "32 @H", "table=L"},
        {"a.txt", "80 0A 00 01 02\n80 6O 00 01 02\n", "table!syntax"},
        {"a.txt", "800a00010\n", "table!syntax"},
        {"a.txt", "0000: 80 0A\n0002: 00 01\n0006: 02 03\n", "table!syntax"},
    };
    check_cases(cases, COUNT_OF(cases));
}

static void reads_spreadsheets(void **state) {
    (void)state;
    static const Case cases[] = {
        {"a.csv", "Waveform 25 C;;\n\n0x80;0x0A;0x00\n0x01;;\n", "table=80 0A 00 01"},
        {"a.csv", "\"128\",\"10\",\"0\"\n", "table=80 0A 00"},
        {"a.csv", "LUT0,128,10,0,first row\nLUT1,1,2,3,second row\n", "table=80 0A 00 01 02 03"},
        {"a.csv", "Title\noffset;value;note\n0;128;\"a;b\"\n1;10;\n", "table=80 0A"},
        {"a.csv", "waveform,band,offset,hex\na,cold,0,10\na,cold,1,2\nb,,0,20\n", "a/cold=10 02 b=20"},
        {"a.csv", "offset,hex\n0,10\n2,20\n", "table!syntax"},
        {"a.csv", "0,128\n1,10\n2,0\n3,1\n4,2\n5,3\n6,4\n7,5\n", "table=80 0A 00 01 02 03 04 05"},
        {"a.csv", "128,10,300\n", "table!range"},
    };
    check_cases(cases, COUNT_OF(cases));
}

static void checks_hex_records(void **state) {
    (void)state;
    static const Case cases[] = {
        {"a.hex", ":02000000800A74\n:0100020001FC\n:00000001FF\n", "table=80 0A 01"},
        {"a.hex", ":020000040800F2\n:0100020001FC\n:02000000800A74\n:00000001FF\n", "table=80 0A 01"},
        {"a.hex", ":02000000800B74\n:00000001FF\n", "!syntax"},
        {"a.hex", ":02000000800A74\n:0100030001FB\n:00000001FF\n", "at_0x0=80 0A at_0x3=01"},
        {"a.hex", ":02000000800A74\n:0100010001FD\n:00000001FF\n", "!syntax"},
        {"a.hex", ":02000000800A74\n", "!syntax"},
        {"a.srec", "S0030000FC\nS1050000800A70\nS5030001FB\nS9030000FC\n", "table=80 0A"},
        {"a.srec", "S1050000800A71\nS9030000FC\n", "!syntax"},
    };
    check_cases(cases, COUNT_OF(cases));
}

static void asks_for_the_radix_only_when_it_is_open(void **state) {
    (void)state;
    assert_string_equal(summary("a.txt", "80 10 0", &(InputOptions){0}), "table!ambiguous");
    assert_string_equal(summary("a.txt", "80 10 0", &(InputOptions){.radix = RADIX_HEX}), "table=80 10 00");
    assert_string_equal(summary("a.txt", "80 10 0", &(InputOptions){.radix = RADIX_DECIMAL}),
                        "table=50 0A 00");
    assert_string_equal(summary("a.txt", "80 10 00", &(InputOptions){0}), "table=80 10 00");
    assert_string_equal(summary("a.txt", "128 10 0", &(InputOptions){0}), "table=80 0A 00");
    assert_string_equal(summary("a.txt", "80 1A 0", &(InputOptions){.radix = RADIX_DECIMAL}), "table!syntax");
}

/* The tools themselves write the dumps; one that is not installed is passed over. */
static void reads_what_the_dump_tools_print(void **state) {
    (void)state;
    static const char *const tools[] = {"od",
                                        "od -b",
                                        "od -x",
                                        "od -t x1",
                                        "od -A x -t x1z",
                                        "od -v -A n -t u1",
                                        "od -A d -t u1",
                                        "xxd",
                                        "xxd -a",
                                        "xxd -p",
                                        "xxd -u -g 1 -c 12",
                                        "xxd -e",
                                        "xxd -i",
                                        "hexdump",
                                        "hexdump -C"};
    uint8_t random[300];
    uint64_t seed = 3;
    for (size_t i = 0; i < sizeof random; i++) {
        random[i] = (uint8_t)(i < 200 ? ' ' + random_below(&seed, 95) : random_below(&seed, 256));
    }
    const Bytes inputs[] = {sample_table(), {random, sizeof random}};
    for (size_t i = 0; i < COUNT_OF(tools) * COUNT_OF(inputs); i++) {
        const Bytes input = inputs[i % COUNT_OF(inputs)];
        write_bytes("in.bin", input);
        const Outcome dumped = run("%s < in.bin", tools[i / COUNT_OF(inputs)]);
        if (dumped.status != 0 && strncmp(tools[i / COUNT_OF(inputs)], "od", 2) != 0) {
            continue;
        }
        Context *context = test_context();
        Dump dump = {0};
        if (!dump_read(context, test_source(dumped.out), NO_BYTES, &(InputOptions){0}, &dump) ||
            !same_bytes(dump.bytes, input)) {
            fail_msg("%s gave %zu bytes from:\n%s", tools[i / COUNT_OF(inputs)], dump.bytes.length,
                     dumped.out);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_serial_monitors),
        cmocka_unit_test(reads_spreadsheets),
        cmocka_unit_test(checks_hex_records),
        cmocka_unit_test(asks_for_the_radix_only_when_it_is_open),
        cmocka_unit_test(reads_what_the_dump_tools_print),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
