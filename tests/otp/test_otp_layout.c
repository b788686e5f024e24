/* Images for a chip whose map the user supplies, and the XML reader under it. */
#include "formats/xml.h"
#include "tests/otp/images.h"

#define LAYOUT(items)                                                                                        \
    "<otp-layout version='1' chip='hx8717' size='2048' erased='0xFF'>\n" items "\n</otp-layout>\n"
#define REGISTERS                                                                                            \
    "chip = hx8717\nresolution = 400 x 300\nvgh = 20 V\nvspl0 = 6.4 V\nvsph = 15 V\nvsn = -4 V\nvspl = 6.4 " \
    "V\nvcom = -2.25 V\n"
#define BANDED                                                                                               \
    REGISTERS "lut_format = jd79665\nwaveform full {\nrate = 50 Hz\nlet push = 10 frames\n"                  \
              "band cold 0 C .. 15 C { push = 20 frames; vcom = -2 V }\nband room 15 C .. 40 C\n"            \
              "rows black white { phase push VSN VSPH; phase push VSPH VSN }\n}\n"

static const uint8_t *build_with(const char *source, const char *layout) {
    write_text("part.wave", source);
    write_text("map.xml", layout);
    run_ok("lutc otp build part.wave --layout map.xml -o part.bin");
    run_ok("xmllint --noout --schema \"$ROOT/schemas/otp-layout.xsd\" map.xml && xmllint --noout --schema "
           "\"$ROOT/schemas/otp-manifest.xsd\" part.bin.xml");
    return read_bytes("part.bin").data;
}

static void refuse(const char *rule, const char *source, const char *layout) {
    write_text("bad.wave", source);
    write_text("bad.xml", layout);
    run_finding(1, rule, "lutc otp build bad.wave --layout bad.xml -o bad.bin");
}

/* 0x29B1 and 0xCBF43926 are the check values of the two CRCs. */
static void test_items_go_where_the_layout_says(void **state) {
    (void)state;
    const uint8_t *image = build_with(
        REGISTERS,
        LAYOUT(
            "<constant offset='0' bytes='31 32 33 34 35 36 37 38 39'/><crc offset='9' from='0' length='9'/>"
            "<crc offset='11' from='0' length='9' width='32' order='low-first'/><register offset='0x10' "
            "command='PWR'/><register offset='0x17' command='0x61'/>"));
    assert_int_equal(read_bytes("part.bin").length, 2048);
    assert_bytes_at(image + 8, "39 29 B1 26 39 F4 CB FF  07 00 22 78 0A 22 FF 01 90 01 2C FF");
    assert_contains(run_ok("lutc otp verify part.bin"), "PASS");
    run_ok("cp part.bin bare.bin && lutc otp verify bare.bin --layout map.xml");
    run_finding(1, "crc-mismatch",
                "{ printf 0; tail -c +2 part.bin; } > bare.bin; lutc otp verify bare.bin --layout map.xml");
    run_finding(1, "manifest-mismatch",
                "{ head -c 2047 part.bin; printf 0; } > bare.bin; lutc otp verify bare.bin --layout map.xml");
    run_finding(1, "image-size",
                "head -c 2047 part.bin > bare.bin; lutc otp verify bare.bin --layout map.xml");
    run_finding(1, "manifest-mismatch",
                "lutc otp verify part.bin --layout \"$ROOT/samples/made_up_layout.xml\"");
}

static void test_tables_and_registers_for_each_band(void **state) {
    (void)state;
    const uint8_t *image = build_with(
        BANDED, LAYOUT("<register offset='0' command='PWR'/><register offset='8' command='VDCS' band='cold'/>"
                       "<register offset='9' command='VDCS' band='room'/><table offset='256' "
                       "band='cold'/><table offset='1024' band='room'/>"));
    assert_bytes_at(image + 8, "A8 AD");
    run_ok("lutc build part.wave --band room -f bin -o room.bin");
    assert_memory_equal(image + 1024, read_bytes("room.bin").data, 535);
    run_finding(0, "unconfirmed", "lutc otp verify part.bin");
    run_ok("lutc otp decode part.bin -o again.wave && lutc otp build again.wave --layout map.xml -o "
           "again.bin && cmp part.bin again.bin");
    refuse("ambiguous", BANDED, LAYOUT("<register offset='0' command='VDCS'/>"));
    refuse("no-table", BANDED, LAYOUT("<table offset='0' band='warm'/>"));
    refuse("no-table", REGISTERS, LAYOUT("<table offset='0'/>"));
}

static void test_bad_layouts(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"range", LAYOUT("<constant offset='0' bytes='00 00'/><constant offset='1' bytes='00'/>")},
        {"range", LAYOUT("<constant offset='2047' bytes='00 00'/>")},
        {"range", LAYOUT("<crc offset='8' from='0' length='9'/>")},
        {"range", LAYOUT("<crc offset='0' from='2' length='2047'/>")},
        {"unknown-name", LAYOUT("<register offset='0' command='POWER'/>")},
        {"unknown-name", LAYOUT("<register offset='0' command='PWR' lenght='2'/>")},
        {"unknown-name", LAYOUT("<block offset='0'/>")},
        {"syntax", LAYOUT("<constant bytes='00'/>")},
        {"syntax", LAYOUT("<constant offset='0' bytes='0'/>")},
        {"syntax", LAYOUT("<constant offset='0' bytes='00'>")},
        {"syntax", "<!DOCTYPE otp-layout [<!ENTITY e SYSTEM 'bad.wave'>]>" LAYOUT("&e;")},
        {"unsupported", "<otp-layout version='2'/>"},
        {"unsupported", "<otp-layout version='1' chip='jd79665' size='1' erased='0'/>"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        refuse(cases[i][0], REGISTERS, cases[i][1]);
    }
    build_with(REGISTERS,
               LAYOUT("<constant offset='2046' bytes='00 00'/><crc offset='9' from='0' length='9'/>"));
    run_finding(1, "unsupported", "lutc otp build part.wave -o bad.bin");
}

static void test_example_is_marked_as_made_up(void **state) {
    (void)state;
    run_ok("xmllint --noout --schema \"$ROOT/schemas/otp-layout.xsd\" \"$ROOT/samples/made_up_layout.xml\"");
    run_finding(0, "unconfirmed",
                "lutc otp build \"$ROOT/samples/hx8717_4in2.wave\" --layout "
                "\"$ROOT/samples/made_up_layout.xml\" -o example.bin");
    assert_lacks(run_ok("lutc otp verify example.bin"), "PASS");
}

static void test_read_back_without_a_map(void **state) {
    (void)state;
    run_ok("printf '\\1\\2\\3\\4' > vendor.bin; printf '\\0\\1\\2\\3\\4\\377' > good.bin; printf "
           "'\\0\\1\\2\\7\\4' > off.bin");
    assert_contains(run_ok("lutc otp verify vendor.bin --chip hx8717 --readback good.bin"),
                    "CRC-32 0xB63CFBCD");
    assert_contains(
        run_finding(1, "readback-mismatch", "lutc otp verify vendor.bin --chip hx8717 --readback off.bin")
            .err,
        "0x0002");
    assert_lacks(run_ok("lutc otp verify vendor.bin --chip hx8717"), "PASS");
    assert_contains(run_ok("lutc otp sequence vendor.bin --chip hx8717"), "\n92\nread 5\n");
    assert_contains(run_ok("lutc otp sequence --chip hx8717 --size 100"), "\n92\nread 101\n");
    run_finding(1, "unsupported", "lutc otp sequence vendor.bin --chip hx8717 --burn");
}

static void test_xml_keeps_text_and_lines(void **state) {
    (void)state;
    const char *awkward = "<a> & \"b\" 'c' ]]> \xC2\xB0";
    XmlElement *root = xml_add(test_arena(), NULL, "root");
    Text text = {.arena = test_arena()};
    xml_set(test_arena(), root, "version", "1");
    xml_set(test_arena(), xml_add(test_arena(), root, "child"), "name", "%s\x01\xEF\xBF\xBF", awkward);
    text_add(&text, "\n\n");
    xml_write(&text, root);
    const XmlElement *read = xml_read(test_context(), test_source(text_string(&text)), "root", 1);
    assert_non_null(read);
    assert_string_equal(xml_attribute(xml_child(read, "child"), "name"),
                        arena_printf(test_arena(), "%s  ", awkward));
    assert_int_equal(xml_child(read, "child")->place.line, 5);
}

static void test_xml_depth_is_limited(void **state) {
    (void)state;
    Context *context = test_context();
    Text text = {.arena = test_arena()};
    for (int i = 0; i < 1000; i++) {
        text_add(&text, "<a>");
    }
    assert_null(xml_read(context, test_source(text_string(&text)), "a", 1));
    assert_true(has_finding(context, "limit"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_items_go_where_the_layout_says),
        cmocka_unit_test(test_tables_and_registers_for_each_band),
        cmocka_unit_test(test_bad_layouts),
        cmocka_unit_test(test_example_is_marked_as_made_up),
        cmocka_unit_test(test_read_back_without_a_map),
        cmocka_unit_test(test_xml_keeps_text_and_lines),
        cmocka_unit_test(test_xml_depth_is_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
