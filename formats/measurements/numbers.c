#include "formats/measurements/numbers.h"

#include <ctype.h>
#include <math.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIGITS = 60 };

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
