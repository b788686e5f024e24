/* UltraChip images. Addresses and bytes are worked out by hand from the datasheets' maps. */
#include "formats/otp/input.h"
#include "lutc/chips/registry.h"
#include "otp/build.h"
#include "otp/decode.h"
#include "otp/verify.h"
#include "tests/otp/images.h"
#include "tests/support/sources.h"

#include <string.h>

#define SETTINGS "vgh = 16 V\nvdh = 11 V\nvdl = -11 V\nvdhr = 5 V\nvcom = -1.2 V\nrate = 50 Hz\n"
#define GATE_20 "vgh = 20 V\nvdh = 11 V\nvdl = -11 V\nvdhr = 5 V\nvcom = -1.2 V\nrate = 50 Hz\n"
#define ROWS "rows black white { phase 20 frames VDL VDH; phase 20 frames VDH VDL }\n"
#define RED_ROWS                                                                                             \
    "rows black white red { phase 11 frames VDL VDH VDHR; phase 5 frames VDH VDL VDL; phase 6 frames VDH "   \
    "VDL GND }\n"
#define TWO_BANDS "band warm 5 C .. 50 C\nband cold -10 C .. 5 C\n"
#define SOURCE(chip, bands, rows, otp)                                                                       \
    "chip = " chip "\n" GATE_20 "waveform full {\n" bands rows "}\notp { " otp " }\n"
#define UC8176(rows) "chip = uc8176\n" SETTINGS "waveform full {\n" TWO_BANDS rows "}\n"

static const char *const burnable[] = {"uc8179", "uc8253", "uc8276"};

static uint8_t *build_for(const char *chip, const char *rows, const char *otp) {
    return build_lot(arena_printf(test_arena(), SOURCE("%s", TWO_BANDS, "%s", "%s"), chip, rows, otp));
}

static void assert_erased(const uint8_t *image, size_t first, size_t last) {
    assert_true(bytes_are_all((Bytes){image + first, last + 1 - first}, 0xFF));
}

static void refuse_build(const char *rule, const char *source) {
    write_text("bad.wave", source);
    run_finding(1, rule, "lutc otp build bad.wave -o bad.bin");
    run_ok("test ! -e bad.bin");
}

static void a_uc8179_image_follows_its_map(void **state) {
    (void)state;
    const uint8_t *image =
        build_for("uc8179", ROWS, "version = 0x010203; product_id = 0x0A0B0C; user_data = \"L7\"");
    assert_int_equal(read_bytes("lot.bin").length, 6144);
    assert_bytes_at(image, "A5 05 7F FF FF FF FF FF FF FF FF FF FF");
    assert_true(bytes_are_all((Bytes){image + 0x1F, 42}, 0));
    assert_bytes_at(image + 0x49, "67 AB 2B 0D 00 16");
    assert_bytes_at(image + 0x49 + 48, "60 14 14 00 00 01 00");
    assert_bytes_at(image + 0x49 + 90, "60 14 14 00 00 01 00");
    assert_bytes_at(image + 0x49 + 132, "90 14 14 00 00 01 00");
    assert_bytes_at(image + 0x49 + 174, "90 14 14 00 00 01 00");
    assert_erased(image, 0x49 + 216, 0x13F);
    assert_memory_equal(image + 0x140, image + 0x49, 247);
    assert_erased(image, 0x237, 0xBDC);
    assert_bytes_at(image + 0xBDD, "0A 0B 0C 01 02 03 4C 37");
    assert_erased(image, 0xBE5, 0x17FF);
    run_ok("xmllint --noout --schema $ROOT/schemas/otp-manifest.xsd lot.bin.xml");

    image = build_for("uc8179", RED_ROWS, "bank = 1");
    assert_erased(image, 0, 0xBFF);
    assert_bytes_at(image + 0xC00, "A5 05 7F");
    assert_int_equal(image[0xC49 + 67] >> 4, 0xE);
    assert_int_equal(image[0xC49 + 127] >> 6, 1);
    assert_int_equal(image[0xC49 + 187] >> 6, 2);
}

static void the_other_chips_follow_their_maps(void **state) {
    (void)state;
    const uint8_t *image = build_for("uc8253", ROWS, "version = 0x010203");
    assert_int_equal(read_bytes("lot.bin").length, 8192);
    assert_bytes_at(image + 0x17, "01 02 03 05 7F FF");
    assert_bytes_at(image + 0x2A, "09 10 2B 2B 0D 0B 00 00 00");
    assert_bytes_at(image + 0x2A + 51, "01 54 94 00 00 01 01 00");
    assert_bytes_at(image + 0x2A + 177, "01 94 54 00 00 01 01 00");
    assert_bytes_at(image + 0x2A + 233, "09 10");

    image = build_for("uc8276", RED_ROWS, "bank = 1; version = 0x010203");
    assert_bytes_at(image + 0xC1A, "01 02 03 05 7F FF");
    assert_bytes_at(image + 0xC28 + 65, "01 CB 85");
    assert_bytes_at(image + 0xC28 + 121, "01 4B");
    assert_bytes_at(image + 0xC28 + 177, "01 8B");

    image = build_lot(UC8176(RED_ROWS));
    assert_bytes_at(image, "A5 FF 05 7F FF");
    assert_bytes_at(image + 0x100, "3C 00 2B 2B 0D 16");
    assert_memory_equal(image + 0x100 + 50, image + 0x100 + 134, 42);
    assert_erased(image, 0x100 + 218, 0x1FF);
}

static void the_first_matching_boundary_wins(void **state) {
    (void)state;
    static const int datasheet_example[][2] = {{-20, 0}, {-15, 0}, {-10, 1}, {0, 2},
                                               {20, 4},  {40, 5},  {127, 5}};
    uint8_t bytes[6144];
    memset(bytes, 0xFF, sizeof bytes);
    memcpy(bytes + 0xC00, parse_hex("A5 F1 FB 00 0A 1E 7F").data, 7);
    const OtpImage image = {.chip = chip_find("uc8179"), .bytes = {bytes, sizeof bytes}};
    for (size_t i = 0; i < COUNT_OF(datasheet_example); i++) {
        assert_int_equal(otp_select(&image, 1, 16 * datasheet_example[i][0]), datasheet_example[i][1]);
    }
    bytes[0] = 0xA5;
    assert_int_equal(otp_select(&image, 1, -16), 0);
    assert_int_equal(otp_select(&image, 1, 0), 11);
    bytes[0] = bytes[0xC00] = 0;
    assert_int_equal(otp_select(&image, 1, 0), -1);
}

static void what_the_otp_cannot_store_is_refused(void **state) {
    (void)state;
    refuse_build("band-gap", SOURCE("uc8179", "band a 0 C .. 10 C\nband b 11 C .. 50 C\n", ROWS, ""));
    refuse_build("band-overlap", SOURCE("uc8179", "band a 0 C .. 20 C\nband b 10 C .. 50 C\n", ROWS, ""));
    refuse_build("range", SOURCE("uc8179", "band a 0 C .. 10.5 C\nband b 10.5 C .. 50 C\n", ROWS, ""));
    refuse_build(
        "range",
        SOURCE("uc8179", "band a 0 C .. 9 C { slot = 3 }\nband b 9 C .. 50 C { slot = 1 }\n", ROWS, ""));
    refuse_build("capacity",
                 SOURCE("uc8179", "band a 0 C .. 9 C { slot = 11 }\nband b 9 C .. 50 C\n", ROWS, ""));
    refuse_build("band-gap",
                 SOURCE("uc8179", TWO_BANDS, ROWS, "") "panel p { temperature = -25 C .. 50 C }\n");
    refuse_build("unsupported",
                 SOURCE("uc8179", TWO_BANDS, ROWS, "") "waveform red { band b 50 C .. 60 C\n" RED_ROWS "}\n");
    refuse_build("range", SOURCE("uc8253", "vdhr = 5.1 V\n", ROWS, ""));
    refuse_build("missing-setting", "chip = uc8179\nrate = 50 Hz\nwaveform w {\n" ROWS "}\n");
    refuse_build("unsupported", SOURCE("uc8151d", TWO_BANDS, ROWS, ""));
}

static void the_otp_block_cannot_change_what_runs(void **state) {
    (void)state;
    refuse_build("range", SOURCE("uc8179", TWO_BANDS, ROWS, "bytes_at_0x0002 = 0x32"));
    refuse_build("range", SOURCE("uc8179", TWO_BANDS, ROWS, "bytes_at_0x0049 = 0x77"));
    refuse_build("range", SOURCE("uc8179", TWO_BANDS, ROWS, "bank = 1; bytes_at_0x0000 = 0xA5"));
    refuse_build("range", SOURCE("uc8179", "slot = 1\n", ROWS, "bytes_at_0x0001 = 0x10"));
    refuse_build("range", SOURCE("uc8179", TWO_BANDS, ROWS, "bytes_at_0x0BEF = 0x00 0x00"));
    refuse_build("unknown-name", SOURCE("uc8179", TWO_BANDS, ROWS, "bytes_at_0x0BF0 = 0x00"));
    refuse_build("range", SOURCE("uc8179", TWO_BANDS, ROWS, "clear_bank_0 = on"));
    refuse_build("unknown-name", SOURCE("uc8179", TWO_BANDS, ROWS, "ping_pong = on"));
    refuse_build("otp-header", SOURCE("uc8179", TWO_BANDS, ROWS,
                                      "defaults = 0x0F 0x17 0x17 0x17 0x17 0x00 0x31 0x07 0x22 0x64 0x01 "
                                      "0xE0 0x00 0x00 0x00 0x00 0x03 0x00"));
}

static void a_bare_image_gives_its_chip_and_mode(void **state) {
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(burnable); i++) {
        const bool is_red = i % 2 == 1;
        build_for(burnable[i / 2], is_red ? RED_ROWS : ROWS, "");
        const char *line = last_line(run_ok("cp lot.bin bare.bin && lutc otp verify bare.bin"));
        assert_contains(line, arena_printf(test_arena(), "the chip is the %s", burnable[i / 2]));
        assert_contains(line, is_red ? "for three-colour mode" : "for black and white mode");
        run_ok("lutc otp decode bare.bin -o back.wave && lutc otp build back.wave -o back.bin && cmp lot.bin "
               "back.bin");
        run_ok("lutc otp decode lot.bin -o back.wave && lutc otp build back.wave -o back.bin && cmp "
               "lot.bin.xml back.bin.xml");
    }
    assert_contains(run_ok("lutc otp inspect bare.bin -D layout=black_white"), "black and white mode");
    assert_lacks(run("head -c 4096 /dev/zero > zeros.bin; lutc check zeros.bin").out, "uc8176");
}

static void a_damaged_image_fails(void **state) {
    (void)state;
    static const struct {
        size_t address;
        uint8_t value;
        const char *rule;
    } changes[] = {{0, 0x1E, "otp-header"},
                   {2, 0xFF, "band-gap"},
                   {2, 0x32, "band-gap"},
                   {1, 0x7F, "band-unreachable"},
                   {0x49 + 5, 0x96, "reserved-code"}};
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        uint8_t *image = build_for("uc8179", ROWS, "");
        image[changes[i].address] = changes[i].value;
        write_bytes("bare.bin", (Bytes){image, 6144});
        assert_contains(
            last_line(run_finding(1, changes[i].rule, "lutc otp verify bare.bin --chip uc8179").out), "FAIL");
    }
}

static void round_trip_changed_image(const Chip *chip, const Bytes good, uint64_t *seed) {
    Context *context = test_context();
    uint8_t *data = arena_copy(test_arena(), good.data, good.length);
    for (int i = 0; i < 12; i++) {
        data[1 + random_below(seed, i < 2 ? 64 : (uint32_t)(i < 9 ? 800 : good.length - 1))] =
            (uint8_t)random_below(seed, 256);
    }
    Text source = {.arena = test_arena()};
    OtpImage image;
    OtpImage rebuilt;
    assert_true(otp_input_open(context, "-",
                               &(Dump){.bytes = {data, good.length}, .place.source = test_source("")},
                               &(OtpInputOptions){.input.chip = chip}, &image));
    if (!otp_decode(context, &image, &source)) {
        fail_msg("%s: %s", chip->name, context->diagnostics.items[context->diagnostics.count - 1]->message);
    }
    const Project project = compile_ok(text_string(&source));
    assert_true(otp_build(context, &project, NULL, &rebuilt));
    assert_memory_equal(rebuilt.bytes.data, data, good.length);
    otp_verify_image(context, &rebuilt);
    assert_int_equal(context->error_count, 0);
}

static void foreign_images_come_back_exactly(void **state) {
    (void)state;
    static const char *const sources[] = {UC8176(ROWS),
                                          UC8176(RED_ROWS),
                                          SOURCE("uc8179", TWO_BANDS, ROWS, ""),
                                          SOURCE("uc8179", TWO_BANDS, RED_ROWS, ""),
                                          SOURCE("uc8253", TWO_BANDS, ROWS, ""),
                                          SOURCE("uc8276", TWO_BANDS, RED_ROWS, "")};
    uint64_t seed = 16;
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        const Project project = compile_ok(sources[i]);
        OtpImage image;
        assert_true(otp_build(test_context(), &project, NULL, &image));
        for (int round = 0; round < 6; round++) {
            round_trip_changed_image(image.chip, image.bytes, &seed);
        }
    }
}

static void a_burn_sequence_states_its_vpp_and_passes_trace(void **state) {
    (void)state;
    static const char *const limits[] = {"7.75 V, from outside, and its absolute maximum is 8 V",
                                         "8.25 V, from outside, and its absolute maximum is 8.5 V",
                                         "7.75 V, from outside, and its absolute maximum is 8 V"};
    for (size_t i = 0; i < COUNT_OF(burnable); i++) {
        build_for(burnable[i], ROWS, "");
        const char *sequence = run_ok("lutc otp sequence lot.bin --burn | tee burn.seq");
        assert_contains(sequence, limits[i]);
        assert_contains(sequence, "\nA1");
        assert_lacks(run_ok("lutc otp sequence lot.bin | tee rehearsal.seq"), "\nA1");
        run_ok("lutc trace --strict burn.seq && lutc trace --strict rehearsal.seq");
    }
    static const char *const reads[][2] = {{"uc8151c", "read 4097"}, {"uc8151d", "read 4097"},
                                           {"uc8176", "read 4097"},  {"uc8179", "read 6144"},
                                           {"uc8253", "read 8193"},  {"uc8276", "read 6145"}};
    for (size_t i = 0; i < COUNT_OF(reads); i++) {
        assert_contains(run_ok("lutc otp sequence --chip %s | tee read.seq", reads[i][0]), reads[i][1]);
        run_ok("lutc trace --strict read.seq");
    }
}

static void no_burn_sequence_is_based_on_a_guess(void **state) {
    (void)state;
    build_lot(UC8176(ROWS));
    run_finding(1, "unsupported", "lutc otp sequence lot.bin --burn -o no.seq");
    run_finding(1, "unsupported", "lutc otp sequence lot.bin --no-manifest --chip uc8151c --burn -o no.seq");
    build_for("uc8253", ROWS, "");
    run_finding(1, "missing-setting", "lutc otp sequence lot.bin --no-manifest --burn -o no.seq");
    run_finding(1, "missing-setting", "lutc otp sequence lot.bin --no-manifest -o no.seq");
    run_finding(2, "usage", "lutc otp sequence lot.bin --burn --burn-vcom -o no.seq");
    run_ok("test ! -e no.seq && lutc otp sequence lot.bin --no-manifest --chip uc8253 --burn");
}

static void the_makers_area_is_never_written(void **state) {
    (void)state;
    build_for("uc8179", ROWS,
              "maker_area = 0xA5 0xC3 0xC3 0xC3 0xC3 0xC3 0xC3 0xC3 0xC3 0xC3 0xC3 0xC3 0xC3 0xC3 0xC3 0xC3");
    assert_contains(last_line(run_ok("lutc otp verify lot.bin")), "chip maker's area");
    assert_lacks(run_ok("lutc otp sequence lot.bin --burn"), "C3 C3");
}

static void assert_part(const char *option, const uint8_t *read, size_t length, const char *part,
                        const char *words) {
    write_bytes("read.bin", (Bytes){read, length});
    const char *json = run("lutc otp verify lot.bin %s read.bin --json", option).out;
    assert_contains(json, arena_printf(test_arena(), "\"%s\"", part));
    assert_contains(json, words);
}

static void a_read_back_has_three_outcomes(void **state) {
    (void)state;
    uint8_t read[6146];
    const uint8_t *image = build_for("uc8179", ROWS, "");
    const Bytes maker = parse_hex("A5 0C 25 FB F9 F9 F8 F8 F0 F3");
    memset(read, 0xFF, sizeof read);
    assert_part("--readback", read, 6144, "bad-reading", "the data line never moved");
    assert_part("--over", read, 6144, "good", "the part is blank and not a dead data line");
    memcpy(read + 0xBF0, maker.data, maker.length);
    assert_part("--readback", read, 6144, "bad", "still blank");
    assert_part("--over", read, 6144, "good", "can be programmed onto this part");
    assert_lacks(run_ok("lutc otp verify lot.bin --over read.bin"), "dead data line");

    memcpy(read, image, 0xBF0);
    assert_part("--readback", read, 6144, "good", "the chip maker's own area");
    assert_part("--over", read, 6144, "good", "already holds");
    read[0x49 + 49] = 0x10;
    assert_part("--readback", read, 6144, "bad", "slot 0 lut3 group 0 phase A: 20 frames, read 16");
    assert_part("--over", read, 6144, "bad", "bits 0x04 cannot be erased");
    read[0x49 + 49] = 0x14;
    memmove(read + 1, read, 6144);
    read[0] = 0xFF;
    assert_part("--readback", read, 6145, "bad-reading", "1 byte too late");
    memset(read, 0, sizeof read);
    assert_part("--over", read, 6144, "bad-reading", "it is all 00");
    run_finding(2, "usage", "lutc otp verify lot.bin --over read.bin --erased 0x00");
    run_finding(2, "usage", "lutc otp verify lot.bin --chip-crc 1234");
    run_finding(2, "usage", "lutc otp verify lot.bin --options 00");
}

/* Most of this reading fits the image as if it had no dummy byte. */
static void a_byte_lost_early_is_a_bad_reading(void **state) {
    (void)state;
    uint8_t read[4097] = {0};
    const uint8_t *image = build_lot(UC8176(ROWS));
    memcpy(read + 1, image, 100);
    memcpy(read + 101, image + 101, 4096 - 101);
    read[4096] = 0xFF;
    assert_part("--readback", read, sizeof read, "bad-reading", "1 byte too early");
}

static void a_programmed_part_moves_to_bank_1(void **state) {
    (void)state;
    build_for("uc8179", ROWS, "");
    run_ok("cp lot.bin part.bin");
    build_for("uc8179", RED_ROWS, "bank = 1");
    run_finding(1, "not-programmable", "lutc otp verify lot.bin --over part.bin");
    build_for("uc8179", RED_ROWS, "bank = 1; clear_bank_0 = on");
    assert_contains(last_line(run_ok("lutc otp verify lot.bin --over part.bin")), "clearing bank 0");
    assert_contains(run_ok("lutc otp decode lot.bin"), "clear_bank_0 = on");
}

static void the_chips_crc_never_rejects_a_part(void **state) {
    (void)state;
    const uint8_t *image = build_for("uc8253", ROWS, "");
    const char *summary = run_ok("lutc otp inspect lot.bin");
    assert_contains(summary, "over 8176 bytes (poly 0x1021, init 0xFFFF");
    assert_contains(summary, "no bit order or final XOR");
    assert_contains(last_line(run_finding(1, "crc-mismatch", "lutc otp verify lot.bin --chip-crc 1234").out),
                    "keep this part");
    assert_contains(last_line(run("lutc otp verify lot.bin --chip-crc 1234 --reflect").out),
                    "keep this part");

    Text log = {.arena = test_arena()};
    text_add(&log, "00\n");
    for (size_t offset = 0; offset < 8192; offset += 16) {
        text_printf(&log, "%s\n", bytes_format(test_arena(), (Bytes){image + offset, 16}));
    }
    text_add(&log, "crc: 12 34\n");
    write_text("log.txt", text_string(&log));
    const char *line = last_line(run_ok("lutc otp verify lot.bin --strict --readback log.txt"));
    assert_contains(line, "PASS: the part holds");
    assert_contains(line, "the chip's CRC");
}

#define REFRESH(psr, more) "# chip: uc8179\nreset\nwait\n04\nwait\n" psr more "12\nwait\n"

static void trace_runs_the_slot_that_the_chip_selects(void **state) {
    (void)state;
    run_ok("lutc otp build $ROOT/samples/uc8179_otp.wave -o sample.bin");
    write_text("otp.seq", REFRESH("00 1F\n", ""));
    assert_contains(run_ok("lutc trace --strict otp.seq --otp sample.bin --temp 5"), "240 frames");
    assert_contains(run_ok("lutc trace --strict otp.seq --otp sample.bin --temp 25"), "160 frames");
    write_text("otp.seq", REFRESH("00 1F\n", "E0 02\nE5 5A\n"));
    assert_contains(run_ok("lutc trace --strict otp.seq --otp sample.bin --temp 25"), "40 frames");
    write_text("otp.seq", REFRESH("", ""));
    run_finding(1, "register-conflict", "lutc trace --strict otp.seq --otp sample.bin");
    build_for("uc8179", ROWS,
              "defaults = 0x1F 0x17 0x17 0x17 0x17 0x00 0x31 0x07 0x22 0x64 0x01 0xE0 0x00 0x00 0x00 0x00 "
              "0x03 0x00");
    assert_contains(run_ok("lutc trace --strict otp.seq --otp lot.bin"), "40 frames");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_uc8179_image_follows_its_map),
        cmocka_unit_test(the_other_chips_follow_their_maps),
        cmocka_unit_test(the_first_matching_boundary_wins),
        cmocka_unit_test(what_the_otp_cannot_store_is_refused),
        cmocka_unit_test(the_otp_block_cannot_change_what_runs),
        cmocka_unit_test(a_bare_image_gives_its_chip_and_mode),
        cmocka_unit_test(a_damaged_image_fails),
        cmocka_unit_test(foreign_images_come_back_exactly),
        cmocka_unit_test(a_burn_sequence_states_its_vpp_and_passes_trace),
        cmocka_unit_test(no_burn_sequence_is_based_on_a_guess),
        cmocka_unit_test(the_makers_area_is_never_written),
        cmocka_unit_test(a_read_back_has_three_outcomes),
        cmocka_unit_test(a_byte_lost_early_is_a_bad_reading),
        cmocka_unit_test(a_programmed_part_moves_to_bank_1),
        cmocka_unit_test(the_chips_crc_never_rejects_a_part),
        cmocka_unit_test(trace_runs_the_slot_that_the_chip_selects),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
