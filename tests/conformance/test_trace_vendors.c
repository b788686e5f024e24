/* Real drivers' sequences must replay with no warning but those that the datasheet supports. */
#include "lutc/chips/registry.h"
#include "tests/device/simulator/trace_support.h"

#include <stdio.h>

static void vendor_sequences_raise_no_warning(void **state) {
    (void)state;
    static const char *const names[] = {"gxepd2_gdey0420f51", "gxepd2_gdey0579f51", "waveshare_5in79g",
                                        "zephyr_gdey0579f51"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *path =
            shared_path(arena_printf(test_arena(), "corpus/sequences/hx8717_%s.seq", names[i]));
        const char *json = run_ok("(echo reset; cat '%s'; printf 'A2 00\\n10 55\\n50 37\\n12 00\\nwait\\n02 "
                                  "00\\nwait\\n07 A5\\n') | "
                                  "lutc trace - --json",
                                  path);
        assert_string_equal(rules_of(json), "");
        assert_string_equal(of_updates(json, "lut_source"), "otp");
    }
}

/* Each of these was read in its stream, beside the datasheet. */
static bool is_true_warning(const char *file, const char *rule) {
    static const struct {
        const char *rule;
        const char *files;
    } known[] = {
        /* 0x22 = F8 loads from OTP after the LUT was sent. */
        {"lut-reloaded", "GxEPD2_150_BN.seq GxEPD2_213_BN.seq GxEPD2_266_BN.seq"},
        /* A second LUT comes before any update, or the sensor is read after a temperature was written. */
        {"setting-overwritten", "GxEPD2_213_B72.seq GxEPD2_213_B73.seq GxEPD2_370_TC1.seq "
                                "GxEPD2_579c_GDEY0579Z93.seq waveshare_sep_epd3in97.seq"},
        /* A command comes in deep sleep, or before the wait. */
        {"sent-while-busy", "GxEPD2_420c_GDEY042Z98.seq 4G_GxEPD2_290_T94.seq waveshare_epd1in54_V2.seq "
                            "waveshare_epd2in9b_V4.seq"},
        /* 159 bytes go to 0x32, or 0x01 or 0x4F is a byte short. */
        {"command-length", "waveshare_epd1in54_V2.seq waveshare_epd2in66.seq waveshare_epd2in7_V2.seq "
                           "waveshare_epd4in26.seq waveshare_epd7in5b_HD.seq"},
        /* After deep sleep and a reset, the driver updates without sending its LUT again. */
        {"lut-missing", "4G_GxEPD2_370_TC1.seq"},
        {"dc-balance", "GxEPD2_213_B73.seq GxEPD2_370_TC1.seq 4G_GxEPD2_370_TC1.seq waveshare_epd13in3k.seq "
                       "4G_GxEPD2_426_GDEQ0426T82.seq waveshare_epd2in9_V2.seq"},
    };
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        const char *files = arena_printf(test_arena(), " %s ", known[i].files);
        if (strcmp(known[i].rule, rule) == 0 && strstr(files, arena_printf(test_arena(), " %s ", file))) {
            return true;
        }
    }
    return false;
}

static void solomon_streams_raise_only_true_warnings(void **state) {
    (void)state;
    const char *line =
        run_ok("awk '$2 == \"solomon\" {print $1, $3}' '%s'", shared_path("corpus/streams/index.tsv"));
    char file[100];
    char chip[20];
    size_t replayed = 0;
    for (; sscanf(line, "%99s %19s", file, chip) == 2; line = strchr(line, '\n') + 1) {
        if (chip_find(chip) == NULL) {
            continue;
        }
        const Outcome outcome =
            run("lutc trace '%s/%s' --chip %s --json", shared_path("corpus/streams"), file, chip);
        char *rules = arena_printf(test_arena(), "%s", rules_of(outcome.out));
        for (const char *rule = strtok(rules, " "); rule != NULL; rule = strtok(NULL, " ")) {
            if (!is_true_warning(file, rule)) {
                fail_msg("%s: %s", file, rule);
            }
        }
        replayed++;
    }
    assert_in_range(replayed, 60, 200);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vendor_sequences_raise_no_warning),
        cmocka_unit_test(solomon_streams_raise_only_true_warnings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
