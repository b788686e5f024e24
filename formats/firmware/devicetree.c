/* A table is a property, and its voltages are the properties beside it:

       partial {
           lut = [80 48 40 00 ...];
           gdv = [17];
           vcom = <0x36>;
       };
*/
#include "formats/firmware/devicetree.h"

#include "formats/firmware/constants.h"
#include "lutc/chips/registry.h"
#include "lutc/chips/solomon/opcodes.h"

#include <string.h>

enum { FEWEST_BYTES = 16 };

typedef struct {
    const char *name;
    const Token *where;
    Literal value;
} Property;

typedef LIST(Property) PropertyList;

static const struct {
    const char *property;
    uint8_t command;
} settings[] = {
    {"gdv", SOLOMON_GATE_VOLTAGE},
    {"sdv", SOLOMON_SOURCE_VOLTAGE},
    {"vcom", SOLOMON_VCOM},
    {"dummy-line", SOLOMON_DUMMY_LINES},
    {"gate-line-width", SOLOMON_LINE_TIME},
    {"border-waveform", SOLOMON_BORDER},
};

/* [80 6040]: pairs of hex digits, spaced or not, and perhaps labels. */
static void read_byte_string(Arena *arena, const Token *at, const Token *end, Literal *value) {
    for (; at < end; at++) {
        if (at[1].mark == ':') {
            at++;
            continue;
        }
        for (size_t i = 0; i < at->length; i += 2) {
            const int high = hex_digit_value(at->text[i]);
            const int low = i + 1 < at->length ? hex_digit_value(at->text[i + 1]) : -1;
            *LIST_PUSH(arena, &value->items) =
                (Item){at, (uint8_t)(high * 16 + low), high < 0 || low < 0 ? NUMBER_MALFORMED : NUMBER_KNOWN};
        }
    }
}

/* <0x80 (1 + 2)>. Gives the closing mark. */
static const Token *read_cells(Reading *reading, const Token *at, const Token *end, Literal *value) {
    for (; at < end && at->mark != '>'; at = token_skip(reading, at)) {
        const Number number = expression_value(reading, at, token_skip(reading, at));
        const bool fits = number.state != NUMBER_KNOWN || (number.value >= 0 && number.value <= UINT8_MAX);
        *LIST_PUSH(reading->context->arena, &value->items) =
            (Item){at, (uint8_t)number.value, (uint8_t)(fits ? number.state : NUMBER_TOO_LARGE)};
    }
    return at;
}

static Literal read_value(Reading *reading, const Token *sign, const Token *end) {
    Literal value = {.opener = sign};
    for (const Token *at = sign; at < end && value.doubt == NULL; at++) {
        if (at->region != at[1].region && at[1].kind != TOKEN_END) {
            value.doubt = at[1].region->doubt != NULL
                              ? at[1].region->doubt
                              : branch_difference(at[1].region->branch, sign->region->branch);
        }
    }
    for (const Token *at = sign; at < end; at++) {
        if (at->mark == '[') {
            const Token *closer = token_partner(reading, at);
            read_byte_string(reading->context->arena, at + 1,
                             closer != NULL && closer < end ? closer : end + 1, &value);
            at = closer != NULL ? closer : end;
        } else if (at->mark == '<') {
            at = read_cells(reading, at + 1, end, &value);
        }
    }
    return value;
}

/* A name is all the tokens before `end` that touch each other. */
static const Token *name_start(const Token *first, const Token *end) {
    const Token *at = end > first ? end - 1 : end;
    while (at > first && !(at->flags & TOKEN_FOLLOWS_SPACE) && at[-1].mark != ':') {
        at--;
    }
    return at + (at < end && at->mark == '&');
}

/* "solomon,ssd1680" */
static const Chip *named_chip(Arena *arena, const Token *string, const Chip *otherwise) {
    const char *comma = string->kind == TOKEN_STRING ? memchr(string->text, ',', string->length - 1) : NULL;
    const Chip *chip =
        comma != NULL
            ? chip_find(arena_copy(arena, comma + 1, (size_t)(string->text + string->length - 2 - comma)))
            : NULL;
    return chip != NULL ? chip : otherwise;
}

static void add_settings(Arena *arena, const PropertyList *properties, SourceTable *table,
                         const Branch *branch) {
    LIST_EACH (const Property, property, properties) {
        for (size_t i = 0; i < COUNT_OF(settings); i++) {
            if (strcmp(property->name, settings[i].property) != 0 ||
                branches_exclude(property->where->region->branch, branch)) {
                continue;
            }
            Text data = {.arena = arena};
            bool is_known = property->value.doubt == NULL;
            LIST_EACH (const Item, item, &property->value.items) {
                text_add_byte(&data, item->value);
                is_known &= item->state == NUMBER_KNOWN;
            }
            table->doubt = table->doubt != NULL ? table->doubt
                                                : branch_left_open(property->where->region->branch, branch);
            if (is_known) {
                sequence_send(arena, &table->found->commands, settings[i].command, text_bytes(&data), NULL)
                    ->place = token_place(property->where);
            } else {
                report(&table->found->findings, RULE_ASSUMED, token_place(property->where),
                       "the value of `%s` cannot be read, so it is left out", property->name);
            }
        }
    }
}

static void add_tables(Reading *reading, const char *node, const Chip *chip, PropertyList *properties,
                       SourceTableList *tables) {
    Arena *arena = reading->context->arena;
    LIST_EACH (Property, property, properties) {
        const bool is_lut =
            name_suggests_waveform(property->name) && strcmp(property->name, "border-waveform") != 0;
        const bool is_bytes =
            property->value.opener[1].mark == '[' && property->value.items.count >= FEWEST_BYTES;
        if ((!is_lut && !is_bytes) || property->value.items.count < 2 ||
            property->where->region->source != reading->source ||
            !reading_spend(reading, property->where, properties->count)) {
            continue;
        }
        Found *found = source_table_new(
            reading, arena_printf(arena, "%s%s%s", node, *node != '\0' ? "/" : "", property->name),
            property->where);
        found->is_sent_as_lut = strncmp(property->name, "lut", 3) == 0;
        found->chip = chip;
        found->is_named_for_chip = chip != NULL;
        const size_t first = tables->count;
        source_table_add(reading, tables, found, &property->value, 0);
        add_settings(arena, properties, &tables->items[first], property->where->region->branch);
    }
}

static void scan_node(Reading *reading, TokenSpan body, const char *node, const Chip *chip, size_t depth,
                      SourceTableList *tables) {
    Arena *arena = reading->context->arena;
    PropertyList properties = {0};
    const Token *statement = body.first;
    if (depth > LIMIT_NESTING) {
        reading_stop(reading, body.first, "nodes are nested too deeply", LIMIT_NESTING);
    }
    for (const Token *at = body.first; at < body.end && !reading->has_failed; at++) {
        if (at->mark == '{' || at->mark == '=') {
            const Token *start = name_start(statement, at);
            const char *name = tokens_spelling(arena, start, at);
            const Token *end = at->mark == '{' ? token_partner(reading, at) : at;
            while (at->mark == '=' && end < body.end && end->mark != ';') {
                end++;
            }
            end = end != NULL && end < body.end ? end : body.end;
            if (at->mark == '{') {
                scan_node(reading, (TokenSpan){at + 1, end}, strcmp(name, "/") != 0 ? name : "", chip,
                          depth + 1, tables);
            } else {
                /* The first string that names a known chip is the most specific one. */
                for (const Token *string = end - 1; string > at && strcmp(name, "compatible") == 0;
                     string--) {
                    chip = named_chip(arena, string, chip);
                }
                *LIST_PUSH(arena, &properties) = (Property){name, start, read_value(reading, at, end)};
            }
            at = end;
        }
        statement = at->mark == ';' || at->mark == '}' ? at + 1 : statement;
    }
    add_tables(reading, node, chip, &properties, tables);
}

void scan_devicetree(Reading *reading, SourceTableList *tables) {
    scan_node(reading, (TokenSpan){reading->first, reading->end}, "", NULL, 0, tables);
}
