/* Short sequences for the tests of the replay. */
#ifndef LUTC_TESTS_DEVICE_SIMULATOR_TRACE_SUPPORT_H
#define LUTC_TESTS_DEVICE_SIMULATOR_TRACE_SUPPORT_H

#include "formats/seq.h"
#include "tests/support/support.h"

#include <jansson.h>
#include <string.h>

#define START "reset\n12\nwait\n"
#define UPDATE(control) "22 " control "\n20\nwait\n"
#define VOLTAGES "3F 22\n03 17\n04 41 A8 32\n2C 30\n"

/* 0x32 with one group at 50 Hz: every source row at VSH1 for `high_frames`, then at VSL for `low_frames`. */
static inline const char *lut_line(uint8_t high_frames, uint8_t low_frames) {
    uint8_t lut[153] = {
        [0] = 0x60, [12] = 0x60, [24] = 0x60, [36] = 0x60, [60] = high_frames, [61] = low_frames};
    Text line = {.arena = test_arena()};
    memset(lut + 144, 0x22, 6);
    text_add(&line, "32 ");
    text_add_hex(&line, (Bytes){lut, sizeof lut});
    text_add(&line, "\n");
    return text_string(&line);
}

/* `@` stands for a balanced LUT of 20 frames, `%` for one of 8, and `!` for one that is not balanced. */
static inline const char *with_luts(const char *text) {
    Text out = {.arena = test_arena()};
    for (; *text != '\0'; text++) {
        text_add(&out, *text == '@'   ? lut_line(10, 10)
                       : *text == '%' ? lut_line(4, 4)
                       : *text == '!' ? lut_line(9, 1)
                                      : (const char[]){*text, '\0'});
    }
    return text_string(&out);
}

static inline Sequence sequence_of(const char *text) {
    Sequence sequence = {0};
    assert_true(seq_read(test_context(), test_source(with_luts(text)), &sequence));
    return sequence;
}

/* The rules of the warnings and errors that a command gives under --json, with spaces between. */
static inline const char *rules_of(const char *json_text) {
    json_t *object = json_loads(json_text, 0, NULL);
    assert_non_null(object);
    Text rules = {.arena = test_arena()};
    const json_t *findings = json_object_get(object, "diagnostics");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        if (strcmp(json_string_value(json_object_get(finding, "severity")), "note") != 0) {
            text_add_item(&rules, " ", json_string_value(json_object_get(finding, "rule")));
        }
    }
    json_decref(object);
    return text_string(&rules);
}

/* One key of every update, as JSON with spaces between. */
static inline const char *of_updates(const char *json_text, const char *key) {
    json_t *object = json_loads(json_text, 0, NULL);
    assert_non_null(object);
    Text values = {.arena = test_arena()};
    const json_t *updates = json_object_get(object, "updates");
    for (size_t i = 0; i < json_array_size(updates); i++) {
        char value[512] = {0};
        const json_t *member = json_object_get(json_array_get(updates, i), key);
        assert_non_null(member);
        json_dumpb(member, value, sizeof value - 1, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
        text_add_item(&values, " ", json_is_string(member) ? json_string_value(member) : value);
    }
    json_decref(object);
    return text_string(&values);
}

#endif
