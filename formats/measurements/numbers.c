#include "formats/measurements/numbers.h"

#include "lutc/base/arena.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_DIGITS = 60 };

static const SheetUnit units[] = {
    {"ms msec msecs millis millisecond milliseconds", MEASURE_MS, 1, 0},
    {"s sec secs second seconds", MEASURE_MS, 1000, 0},
    {"us µs μs usec micros microsecond microseconds", MEASURE_MS, 0.001, 0},
    {"frames frame", MEASURE_FRAMES, 1, 0},
    {"C °C ºC ℃ degC celsius centigrade", MEASURE_CELSIUS, 1, 0},
    {"F °F ºF ℉ degF fahrenheit", MEASURE_CELSIUS, 5.0 / 9, -32},
    {"K °K kelvin", MEASURE_CELSIUS, 1, -273.15},
    {"Hz fps", MEASURE_HZ, 1, 0},
    {"V volt volts", MEASURE_MV, 1000, 0},
    {"mV", MEASURE_MV, 1, 0},
    {"fraction", MEASURE_RATIO, 1, 0},
    {"% percent pct", MEASURE_RATIO, 0.01, 0},
};

const SheetUnit *sheet_unit_find(const char *name, unsigned measures) {
    const size_t length = strlen(name);
    for (const SheetUnit *unit = units; unit < units + COUNT_OF(units); unit++) {
        for (const char *word = unit->names; (unit->measure & measures) != 0 && *word != '\0';) {
            const size_t word_length = strcspn(word, " ");
            if (word_length == length && strncasecmp(word, name, length) == 0) {
                return unit;
            }
            word += word_length + (word[word_length] == ' ');
        }
    }
    return NULL;
}

static size_t digits_at(const char *text) {
    return strspn(text, "0123456789");
}

/* The bytes of a mark that stands between thousands, or 0. */
static size_t grouping_at(const char *text, char decimal_mark) {
    const size_t size =
        strncmp(text, "’", strlen("’")) == 0 ? strlen("’") : *text != '\0' && strchr(".,' ", *text) != NULL;
    return size > 0 && *text != decimal_mark && digits_at(text + size) == 3 ? size : 0;
}

/* The mark that a number's own shape makes decimal, or 0 if it has neither point nor comma. */
static char implied_mark(const char *text, bool *is_ambiguous) {
    const char *first = text + strcspn(text, ".,");
    if (*first == '\0') {
        return 0;
    }
    const char *second = first + 1 + digits_at(first + 1);
    if (*second == '.' || *second == ',') {
        return *first == '.' ? ',' : '.';
    }
    *is_ambiguous = second - first == 4 && first > text && first - text <= 3 && text[0] != '0' &&
                    toupper((unsigned char)*second) != 'E';
    return *first;
}

bool sheet_number_parse(const char *text, char decimal_mark, SheetNumber *number) {
    char plain[2 * MOST_DIGITS];
    size_t length = 0;
    text += *text == '\''; /* a number that a spreadsheet keeps as text */
    if (*text == '-' || *text == '+') {
        plain[length++] = *text++;
    }
    if (strlen(text) > MOST_DIGITS) {
        return false;
    }
    *number = (SheetNumber){0};
    number->mark = implied_mark(text, &number->is_ambiguous);
    const char mark = (char)(number->is_ambiguous && decimal_mark != 0 ? decimal_mark : number->mark);
    const bool can_group = digits_at(text) >= 1 && digits_at(text) <= 3;
    for (size_t skip = 0;
         isdigit((unsigned char)*text) || (can_group && (skip = grouping_at(text, mark)) > 0);
         text += skip, skip = 0) {
        if (skip == 0) {
            plain[length++] = *text++;
        }
    }
    if (mark != 0 && *text == mark) {
        plain[length++] = '.';
        text++;
    }
    memcpy(plain + length, text, strlen(text) + 1);
    /* Keeps strtod from hexadecimal, "inf" and "nan". */
    plain[length + strspn(text, "0123456789eE+-")] = '\0';
    char *end = NULL;
    number->value = strtod(plain, &end);
    if (end == plain || end < plain + length) {
        return false;
    }
    number->rest = text + (end - plain - (ptrdiff_t)length);
    number->rest += *number->rest == ' ';
    return isfinite(number->value);
}
