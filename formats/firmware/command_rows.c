#include "formats/firmware/command_rows.h"

#include "formats/firmware/constants.h"
#include "formats/firmware/declarator.h"
#include "lutc/chips/solomon/opcodes.h"

enum { MOST_ROWS = 64 };

static int read_byte(Reading *reading, const Token *first, const Token *end) {
    const Number number = expression_value(reading, first, end);
    return number.state == NUMBER_KNOWN && number.value >= 0 && number.value <= UINT8_MAX ? (int)number.value
                                                                                          : -1;
}

/* The data is a list of its own, of which a count may follow, or else the rest of the row. */
static bool read_data(Reading *reading, const Token *first, const Token *closer, Text *data) {
    Literal literal;
    const bool is_nested = first->kind != TOKEN_NUMBER && literal_read(reading, first, (Shape){0}, &literal);
    if (!is_nested && !literal_read_items(reading, first, closer, &literal)) {
        return false;
    }
    const int claimed = is_nested && literal.end->mark == ','
                            ? read_byte(reading, literal.end + 1, value_end(reading, literal.end + 1))
                            : -1;
    for (size_t i = 0; i < literal.items.count && (claimed < 0 || i < (size_t)claimed); i++) {
        if (literal.items.items[i].state != NUMBER_KNOWN) {
            return false;
        }
        text_add_byte(data, literal.items.items[i].value);
    }
    return literal.computed == NULL && literal.doubt == NULL;
}

/* Gives the row's command, or -1. */
static int add_row(Reading *reading, const Token *row, const Token *table_row, Found *found) {
    const Token *closer = token_partner(reading, row);
    const Token *comma = value_end(reading, row + 1);
    const int command = read_byte(reading, row + 1, comma);
    Text data = {.arena = reading->context->arena};
    if (command >= 0 && command != SOLOMON_WRITE_LUT && comma->mark == ',' && comma + 1 < closer &&
        row->region->branch == table_row->region->branch && read_data(reading, comma + 1, closer, &data)) {
        sequence_send(data.arena, &found->commands, (uint8_t)command, text_bytes(&data), NULL)->place =
            token_place(row);
    }
    return command;
}

void command_rows_gather(Reading *reading, const Token *row, Found *found) {
    const Token *first = row;
    for (size_t i = 0;
         i < MOST_ROWS && first[-1].mark == ',' && token_closes(first - 2) &&
         token_partner(reading, first - 2) != NULL && token_partner(reading, first - 2)->mark == row->mark;
         i++) {
        first = token_partner(reading, first - 2);
    }
    const Token *at = first;
    for (size_t i = 0;
         i < 2 * (size_t)MOST_ROWS && at->mark == row->mark && token_partner(reading, at) != NULL; i++) {
        const int command = add_row(reading, at, row, found);
        const Token *after = token_skip(reading, at);
        if (after->mark != ',' ||
            (at > row && (command == SOLOMON_WRITE_LUT || command == SOLOMON_ACTIVATE))) {
            return;
        }
        at = after + 1;
    }
}
