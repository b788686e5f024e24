/* The C header on an ATmega328P, compiled by avr-gcc and run in simavr. */
#include "tests/support/support.h"

#include <stdlib.h>

#define AVR_FLAGS "-mmcu=atmega328p -Os -Wall -Wextra -Werror"

/* Prints each command and its data on a line of hex, in pieces that simavr does not cut. */
static const char board[] =
    "#include \"w.h\"\n"
    "#include <avr/interrupt.h>\n"
    "#include <avr/sleep.h>\n"
    "static void put(char c) { while (!(UCSR0A & _BV(UDRE0))) {} UDR0 = c; }\n"
    "static void digit(uint8_t d) { put(d < 10 ? '0' + d : 'A' + d - 10); }\n"
    "static void hex(uint8_t b) { put('='); digit(b >> 4); digit(b & 15); put('\\n'); }\n"
    "static void send(uint8_t command, const uint8_t *data, LENGTH length) {\n"
    "    hex(command);\n"
    "    while (length--) hex(*data++);\n"
    "}\n"
    "static void stop(void) { cli(); sleep_enable(); sleep_cpu(); }\n";

static const char *bytes_sent(const char *compiler, const char *flags) {
    run_ok("%s " AVR_FLAGS " %s main.c -o main.elf", compiler, flags);
    return run_ok("timeout 20 simavr -m atmega328p -f 16000000 main.elf 2>&1 | grep -ao '=[0-9A-F][0-9A-F]' "
                  "| tr -d '=\\n'");
}

static long ram_bytes(void) {
    return strtol(run_ok("avr-size main.elf | awk 'NR == 2 { print $2 + $3 }'"), NULL, 10);
}

static void check_in_ram_and_in_flash(const char *program, const char *length_type, const char *expected,
                                      long least_in_ram, long most_in_flash) {
    write_text("main.c", arena_printf(test_arena(), "#define LENGTH %s\n%s%s", length_type, board, program));
    assert_string_equal(bytes_sent("avr-gcc -std=c99", ""), expected);
    assert_true(ram_bytes() >= least_in_ram);
    assert_string_equal(bytes_sent("avr-gcc -std=c99", "-DEPD_IN_FLASH"), expected);
    assert_true(ram_bytes() <= most_in_flash);
    assert_string_equal(bytes_sent("avr-g++ -x c++ -std=c++11", "-DEPD_IN_FLASH"), expected);
    assert_true(ram_bytes() <= most_in_flash);
}

/* The sample has 8 tables of 153 bytes. A band's settings take 24 bytes. */
static void a_solomon_header_sends_the_same_from_flash(void **state) {
    (void)state;
    run_ok("lutc build $ROOT/samples/production.wave -o w.h --prefix epd");
    const char *expected =
        run_ok("for w in full partial; do lutc build $ROOT/samples/production.wave --waveform $w "
               "--temp 20 -f seq | sed -n '/^32/,$p' | grep -v '^#'; done | tr -d ' \\n'");
    check_in_ram_and_in_flash(
        "int main(void) {\n"
        "    UCSR0B = _BV(TXEN0);\n"
        "    volatile int celsius = 20;\n"
        "    const epd_setting *full = epd_find_full(EPD_CELSIUS(celsius));\n"
        "    const epd_setting *partial = epd_find_partial(EPD_CELSIUS(celsius));\n"
        "    if (!epd_find_fast(EPD_CELSIUS(celsius)) && EPD_READ(&full->lut[60]) != 0) {\n"
        "        epd_load(full, send);\n"
        "        epd_load(partial, send);\n"
        "    }\n"
        "    stop();\n"
        "}\n",
        "uint16_t", expected, 7L * 153, 8L * 24);
}

/* Each band has 212 bytes of LUT rows. A band's settings take 14 bytes. */
static void a_header_of_steps_sends_the_same_from_flash(void **state) {
    (void)state;
    run_ok("lutc new --chip uc8176 w.wave && lutc build w.wave -o w.h --prefix epd");
    const char *expected =
        run_ok("lutc build w.wave --temp 20 -f seq | grep '^[0-9A-F][0-9A-F]\\( \\|$\\)' | tr -d ' \\n'");
    check_in_ram_and_in_flash("static void reset(void) {}\n"
                              "static int wait(void) { return 1; }\n"
                              "static void delay(uint32_t ms) { (void)ms; }\n"
                              "int main(void) {\n"
                              "    UCSR0B = _BV(TXEN0);\n"
                              "    volatile int celsius = 20;\n"
                              "    const epd_host host = {send, reset, wait, delay, 0};\n"
                              "    epd_run(&host, epd_find_full(EPD_CELSIUS(celsius))->init);\n"
                              "    stop();\n"
                              "}\n",
                              "uint32_t", expected, 2L * 212, 2L * 14 + 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_solomon_header_sends_the_same_from_flash),
        cmocka_unit_test(a_header_of_steps_sends_the_same_from_flash),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
