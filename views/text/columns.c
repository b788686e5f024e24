#include "views/text/columns.h"

#include <string.h>

/* A cell that is wider than WIDEST_COLUMN pushes the rest of its own row aside, and not every row. */
enum { LINE_WIDTH = 100, GAP = 2, WIDEST_COLUMN = 48 };

static size_t character_width(uint32_t code_point) {
    if (code_point >= 0x300 && code_point < 0x370) {
        return 0;
    }
    const bool is_wide = (code_point >= 0x2E80 && code_point < 0xD7A4) ||
                         (code_point >= 0xFF01 && code_point <= 0xFF60) || code_point >= 0x1F300;
    return is_wide ? 2 : 1;
}

/* How many bytes fit in `columns`, and how many columns they take. */
static size_t fitting_bytes(const char *text, size_t columns, size_t *used) {
    const size_t length = strlen(text);
    size_t bytes = 0;
    for (*used = 0; bytes < length;) {
        uint32_t code_point = 0;
        const size_t size = utf8_decode(text + bytes, length - bytes, &code_point);
        if (*used + character_width(code_point) > columns) {
            break;
        }
        *used += character_width(code_point);
        bytes += size > 0 ? size : 1;
    }
    return bytes;
}

size_t terminal_width(const char *text) {
    size_t ascii = 0;
    size_t used = 0;
    while (text[ascii] != '\0' && (uint8_t)text[ascii] < 0x80) {
        ascii++;
    }
    fitting_bytes(text + ascii, SIZE_MAX, &used);
    return ascii + used;
}

const char *terminal_fitted(Arena *arena, const char *text, size_t columns) {
    const char *line = printable(arena, text);
    size_t used = 0;
    return terminal_width(line) <= columns
               ? line
               : arena_printf(arena, "%.*s..", (int)fitting_bytes(line, columns - 2, &used), line);
}

void text_add_wrapped(Text *out, const char *words, size_t column) {
    size_t used = column;
    while (*words != '\0') {
        const size_t length = strcspn(words, " \n");
        if (used > column && used + 1 + length > LINE_WIDTH) {
            text_printf(out, "\n%*s", (int)column, "");
            used = column;
        }
        text_printf(out, "%s%.*s", used > column ? " " : "", (int)length, words);
        used += length + (used > column);
        words += length;
        if (*words == '\n' && words[1] != '\0') {
            text_printf(out, "\n%*s", (int)column, "");
            used = column;
        }
        words += *words != '\0';
    }
    text_add(out, "\n");
}

void columns_add_row(Columns *columns, const char *const *cells) {
    *LIST_PUSH(columns->arena, &columns->rows) = (StringList){0};
    for (; *cells != NULL; cells++) {
        columns_add(columns, *cells);
    }
}

void columns_add(Columns *columns, const char *cell) {
    StringList *row = &columns->rows.items[columns->rows.count - 1];
    *LIST_PUSH(columns->arena, row) = printable(columns->arena, cell);
}

void columns_add_heading(Columns *columns, const char *heading, ColumnSide side) {
    if (columns->rows.count == 0) {
        columns_add_row(columns, (const char *const[]){NULL});
    }
    columns_add(columns, heading);
    *LIST_PUSH(columns->arena, &columns->sides) = side;
}

void columns_add_headings(Columns *columns, const char *headings) {
    while (*headings != '\0') {
        const ColumnSide side = *headings == '>' ? COLUMN_RIGHT : COLUMN_LEFT;
        headings += strspn(headings, ">");
        const size_t length = strcspn(headings, "|");
        columns_add_heading(columns, arena_copy(columns->arena, headings, length), side);
        headings += length + strspn(headings + length, "|");
    }
}

static size_t *measure_widths(const Columns *columns) {
    size_t count = 0;
    LIST_EACH (const StringList, row, &columns->rows) {
        count = row->count > count ? row->count : count;
    }
    size_t *widths = ARENA_ARRAY(columns->arena, size_t, count);
    LIST_EACH (const StringList, row, &columns->rows) {
        for (size_t i = 0; i < row->count; i++) {
            const size_t width = terminal_width(row->items[i]);
            widths[i] = width > widths[i] && width <= WIDEST_COLUMN ? width : widths[i];
        }
    }
    return widths;
}

void columns_write(Text *out, const Columns *columns) {
    const size_t *widths = measure_widths(columns);
    LIST_EACH (const StringList, row, &columns->rows) {
        size_t spaces = columns->indent;
        for (size_t i = 0; i < row->count; i++) {
            const size_t width = terminal_width(row->items[i]);
            const size_t spare = widths[i] > width ? widths[i] - width : 0;
            const bool keeps_right = i < columns->sides.count && columns->sides.items[i] == COLUMN_RIGHT;
            text_add_padded(out, "", keeps_right ? spaces + spare : spaces);
            text_add(out, row->items[i]);
            spaces = keeps_right ? GAP : GAP + spare;
        }
        text_add(out, "\n");
    }
}
