#include "lutc/base/rules.h"

#include "lutc/base/text.h"

static const RuleInfo rules[RULE_COUNT] = {
    [RULE_USAGE] = {"usage", SEVERITY_ERROR, false, false, "the command line is wrong"},
    [RULE_IO] = {"io", SEVERITY_ERROR, false, false,
                 "a file or a helper program cannot be read, written or run"},
    [RULE_SYNTAX] = {"syntax", SEVERITY_ERROR, false, false, "the text cannot be parsed"},
    [RULE_UNKNOWN_NAME] = {"unknown-name", SEVERITY_ERROR, false, false,
                           "a setting, variable, level or other name is not known"},
    [RULE_UNIT] = {"unit", SEVERITY_ERROR, false, false, "a value has the wrong unit, or none"},
    [RULE_RANGE] = {"range", SEVERITY_ERROR, false, false,
                    "a value is not one that the chip or the format can hold"},
    [RULE_COLUMNS] = {"columns", SEVERITY_ERROR, false, false, "the rows and their levels do not match"},
    [RULE_MISSING_SETTING] = {"missing-setting", SEVERITY_ERROR, false, false,
                              "the output needs a setting that has no safe default"},
    [RULE_UNSUPPORTED] = {"unsupported", SEVERITY_ERROR, false, false,
                          "the chip or the format cannot do what is asked"},
    [RULE_CAPACITY] = {"capacity", SEVERITY_ERROR, false, false, "a band does not fit the chip"},
    [RULE_LIMIT] = {"limit", SEVERITY_ERROR, false, false, "the input is past a stated limit"},
    [RULE_AMBIGUOUS] = {"ambiguous", SEVERITY_ERROR, false, false,
                        "the input can be read in more than one way"},
    [RULE_ASSUMED] = {"assumed", SEVERITY_NOTE, false, false, "something had to be guessed or assumed"},
    [RULE_NO_TABLE] = {"no-table", SEVERITY_ERROR, false, false, "the input holds no table that can be used"},
    [RULE_NEEDS_COMPILER] = {"needs-compiler", SEVERITY_ERROR, false, false,
                             "only running or compiling the code would give a table's bytes"},
    [RULE_DC_BALANCE] = {"dc-balance", SEVERITY_WARNING, true, true,
                         "the worst loop of updates is past the tolerance"},
    [RULE_DC_MIXED] = {"dc-mixed", SEVERITY_NOTE, true, false, "waveforms that are used together drift"},
    [RULE_BALANCE_ADDED] = {"balance-added", SEVERITY_NOTE, true, false,
                            "what a `balance` statement stands for"},
    [RULE_ROUNDING] = {"rounding", SEVERITY_NOTE, true, false,
                       "a time is not a whole number of frames, or a rate is not exact"},
    [RULE_VOLTAGE_CODE] = {"voltage-code", SEVERITY_WARNING, true, false,
                           "a voltage code that the datasheet does not list"},
    [RULE_RATE_CODE] = {"rate-code", SEVERITY_WARNING, true, false,
                        "a frame rate code that the datasheet does not list"},
    [RULE_VOLTAGE_ORDER] = {"voltage-order", SEVERITY_ERROR, true, false, "VSH2 is above VSH1"},
    [RULE_VOLTAGE_CLAMPED] = {"voltage-clamped", SEVERITY_WARNING, true, false,
                              "the chip will silently lower a rail"},
    [RULE_VCOM_LEVEL] = {"vcom-level", SEVERITY_ERROR, true, false, "the VCOM row plays a forbidden code"},
    [RULE_LEVEL_CODE] = {"level-code", SEVERITY_ERROR, true, false,
                         "a source or power row plays a forbidden or unknown code"},
    [RULE_REGISTER_CONFLICT] = {"register-conflict", SEVERITY_WARNING, true, false,
                                "settings contradict each other, or the chip will change one"},
    [RULE_IDLE_ROW] = {"idle-row", SEVERITY_WARNING, true, false,
                       "a row that must change the pixel never drives"},
    [RULE_SAME_ROWS] = {"same-rows", SEVERITY_WARNING, true, false, "two colours get the same drive"},
    [RULE_LAST_PULSE] = {"last-pulse", SEVERITY_WARNING, true, false,
                         "the closing drive points away from the target"},
    [RULE_DEAD_FIELD] = {"dead-field", SEVERITY_NOTE, true, false, "a field is set and never plays"},
    [RULE_BAND_GAP] = {"band-gap", SEVERITY_WARNING, true, true, "a working temperature has no waveform"},
    [RULE_BAND_OVERLAP] = {"band-overlap", SEVERITY_WARNING, true, false, "two bands of one mode meet"},
    [RULE_BAND_UNREACHABLE] = {"band-unreachable", SEVERITY_WARNING, true, true,
                               "no temperature selects a band or a filled slot"},
    [RULE_TIME_BUDGET] = {"time-budget", SEVERITY_WARNING, true, false,
                          "an update takes more time or charge than its budget"},
    [RULE_GREY_ORDER] = {"grey-order", SEVERITY_WARNING, true, false, "the predicted greys are out of order"},
    [RULE_GREY_SPACING] = {"grey-spacing", SEVERITY_WARNING, true, false,
                           "two predicted greys are too close"},
    [RULE_TABLE_LENGTH] = {"table-length", SEVERITY_ERROR, false, false,
                           "the byte count is wrong for the chip"},
    [RULE_TABLE_MISALIGNED] = {"table-misaligned", SEVERITY_WARNING, false, false,
                               "the count is right but the fields look shifted"},
    [RULE_TABLE_DECLARED_SIZE] = {"table-declared-size", SEVERITY_WARNING, false, false,
                                  "a declared size or length byte differs from the bytes present"},
    [RULE_LIBRARY_LIMIT] = {"library-limit", SEVERITY_WARNING, true, false,
                            "a library cannot carry something that the waveform needs"},
    [RULE_IMAGE_SIZE] = {"image-size", SEVERITY_ERROR, false, false,
                         "an OTP image or a dump has the wrong size"},
    [RULE_MANIFEST_MISMATCH] = {"manifest-mismatch", SEVERITY_ERROR, false, false,
                                "an image and a manifest do not belong together"},
    [RULE_CRC_MISMATCH] = {"crc-mismatch", SEVERITY_ERROR, false, false,
                           "a CRC differs from the recorded or given one"},
    [RULE_READBACK_MISMATCH] = {"readback-mismatch", SEVERITY_ERROR, false, false,
                                "what was read from a chip differs from the image"},
    [RULE_NOT_PROGRAMMABLE] = {"not-programmable", SEVERITY_ERROR, false, false,
                               "the image cannot be burnt over what a part already holds"},
    [RULE_LUT_RELOADED] = {"lut-reloaded", SEVERITY_WARNING, false, false,
                           "an update loads the OTP waveform over the LUT that was sent"},
    [RULE_LUT_MISSING] = {"lut-missing", SEVERITY_WARNING, false, false,
                          "an update starts with no waveform loaded"},
    [RULE_SETTING_OVERWRITTEN] = {"setting-overwritten", SEVERITY_WARNING, false, false,
                                  "a setting is undone before any update uses it"},
    [RULE_COMMAND_LENGTH] = {"command-length", SEVERITY_WARNING, true, false,
                             "a command has too few or too many data bytes"},
    [RULE_SENT_WHILE_BUSY] = {"sent-while-busy", SEVERITY_WARNING, false, false,
                              "a command is sent while the chip is busy"},
    [RULE_CAPTURE] = {"capture", SEVERITY_ERROR, false, false,
                      "a capture's channels or bits cannot be made out"},
    [RULE_FIT] = {"fit", SEVERITY_ERROR, false, false, "the measurements cannot support a fit"},
    [RULE_UNCONFIRMED] = {"unconfirmed", SEVERITY_WARNING, true, false,
                          "the output rests on a format or sequence that is inferred"},
};

const RuleInfo *rule_info(Rule rule) {
    return &rules[rule];
}

bool rule_find(const char *name, Rule *rule) {
    for (size_t i = 0; i < RULE_COUNT; i++) {
        if (same_word(name, rules[i].name)) {
            *rule = (Rule)i;
            return true;
        }
    }
    return false;
}

const char *severity_name(Severity severity) {
    static const char *const names[] = {"note", "warning", "error"};
    return names[severity];
}
