/* The names of all findings. A released name never changes. */
#ifndef LUTC_BASE_RULES_H
#define LUTC_BASE_RULES_H

#include <stdbool.h>

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef enum {
    RULE_USAGE,
    RULE_IO,
    RULE_SYNTAX,
    RULE_UNKNOWN_NAME,
    RULE_UNIT,
    RULE_RANGE,
    RULE_COLUMNS,
    RULE_MISSING_SETTING,
    RULE_UNSUPPORTED,
    RULE_CAPACITY,
    RULE_LIMIT,
    RULE_AMBIGUOUS,
    RULE_ASSUMED,
    RULE_NO_TABLE,
    RULE_NEEDS_COMPILER,
    RULE_DC_BALANCE,
    RULE_DC_MIXED,
    RULE_BALANCE_ADDED,
    RULE_ROUNDING,
    RULE_VOLTAGE_CODE,
    RULE_RATE_CODE,
    RULE_VOLTAGE_ORDER,
    RULE_VOLTAGE_CLAMPED,
    RULE_VCOM_LEVEL,
    RULE_LEVEL_CODE,
    RULE_REGISTER_CONFLICT,
    RULE_IDLE_ROW,
    RULE_SAME_ROWS,
    RULE_LAST_PULSE,
    RULE_DEAD_FIELD,
    RULE_BAND_GAP,
    RULE_BAND_OVERLAP,
    RULE_BAND_UNREACHABLE,
    RULE_TIME_BUDGET,
    RULE_GREY_ORDER,
    RULE_GREY_SPACING,
    RULE_TABLE_LENGTH,
    RULE_TABLE_MISALIGNED,
    RULE_TABLE_DECLARED_SIZE,
    RULE_LIBRARY_LIMIT,
    RULE_IMAGE_SIZE,
    RULE_MANIFEST_MISMATCH,
    RULE_CRC_MISMATCH,
    RULE_READBACK_MISMATCH,
    RULE_NOT_PROGRAMMABLE,
    RULE_LUT_RELOADED,
    RULE_LUT_MISSING,
    RULE_SETTING_OVERWRITTEN,
    RULE_COMMAND_LENGTH,
    RULE_SENT_WHILE_BUSY,
    RULE_CAPTURE,
    RULE_FIT,
    RULE_UNCONFIRMED,
    RULE_NEVER_DRIVES,
    RULE_MODE_MISSING,
    RULE_GATE_MARGIN,
    RULE_RESERVED_CODE,
    RULE_UNCHECKED,
    RULE_EXTERNAL_SENSOR,
    RULE_STALE_RAM,
    RULE_POWER_OFF,
    RULE_PROGRAM_MODE,
    RULE_COUNT
} Rule;

typedef struct {
    const char *name;
    Severity severity; /* the usual one; a finding may differ */
    bool waivable;
    bool error_in_otp; /* a warning becomes an error in an OTP image */
    const char *summary;
} RuleInfo;

const RuleInfo *rule_info(Rule rule) __attribute__((returns_nonnull));
bool rule_find(const char *name, Rule *rule);
const char *severity_name(Severity severity);

#endif
