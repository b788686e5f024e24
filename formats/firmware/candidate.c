#include "formats/firmware/candidate.h"

#include "formats/firmware/command_rows.h"
#include "formats/firmware/constants.h"

enum { SHORTEST_ROW_TABLE = 36, LUT_COMMAND = 0x32 };

static bool lacks_its_file(const Literal *literal) {
    return literal->items.count > 0 && literal->items.items[0].token->kind == TOKEN_MISSING_FILE;
}

bool candidate_is_mostly_bytes(const Literal *literal, bool is_expected) {
    size_t known = 0;
    size_t undefined = 0;
    for (size_t i = 0; i < literal->items.count; i++) {
        const Item *item = &literal->items.items[i];
        known += item->state == NUMBER_KNOWN;
        undefined +=
            item->state != NUMBER_KNOWN && item->state != NUMBER_TOO_LARGE && item->token->kind != TOKEN_MARK;
    }
    const size_t count = literal->items.count;
    if (is_expected && (literal->doubt != NULL || lacks_its_file(literal))) {
        return true;
    }
    return 2 * (known + (is_expected && count >= FEWEST_IN_A_MEMBER ? undefined : 0)) > count;
}

/* Whether lists within a list are rows of one table, and not tables or settings of their own. */
static bool is_one_table(const Literal *literal, Shape shape, bool is_named_so) {
    const size_t count = literal->items.count;
    if (literal->rows == 0) {
        return !literal->is_structure;
    }
    if (is_table_length(literal->widest_row) &&
        (literal->widest_row > SHORTEST_ROW_TABLE || !is_table_length(count) || literal->rows == 1)) {
        return false;
    }
    if (shape.dimensions >= 2 && !literal->is_structure && shape_bytes(shape_inner(shape)) > 0) {
        return is_table_length(count) || !is_named_so || literal->widest_row < SHORTEST_ROW_TABLE;
    }
    return is_table_length(count) && (is_named_so || (count >= 100 && shape.dimensions == 0)) &&
           shape.dimensions < 2;
}

/* {0x32, {...}, 153} and send(0x32, [...]) */
static void read_neighbours(Scanner *scanner, const Scope *scope, const Literal *literal, Found *found) {
    Reading *reading = scanner->reading;
    if (scope->previous_item == NULL || scope->index != 1) {
        return;
    }
    const Number command = expression_value(reading, scope->previous_item, scope->item - 1);
    found->is_sent_as_lut = command.state == NUMBER_KNOWN && command.value == LUT_COMMAND;
    if (found->is_sent_as_lut && token_opens(scope->first - 1)) {
        command_rows_gather(reading, scope->first - 1, found);
    }
    if (!found->is_sent_as_lut || literal->end->mark != ',') {
        return;
    }
    const Number claimed = expression_value(reading, literal->end + 1, value_end(reading, literal->end + 1));
    if (claimed.state == NUMBER_KNOWN && claimed.value > (int64_t)literal->items.count &&
        is_table_length((size_t)claimed.value)) {
        report(&found->findings, RULE_TABLE_DECLARED_SIZE, token_place(literal->end + 1),
               "this length claims %zu bytes, but `%s` has %zu", (size_t)claimed.value, found->symbol,
               literal->items.count);
    }
}

static bool is_blank(const Literal *literal) {
    for (size_t i = 0; i < literal->items.count; i++) {
        const Item *item = &literal->items.items[i];
        if (item->state != NUMBER_KNOWN || item->value != 0) {
            return false;
        }
    }
    return true;
}

/* C lets `t[2][153]` be written with no inner braces. */
static void add_unbraced_rows(Scanner *scanner, const Found *whole, const Literal *literal,
                              size_t row_bytes) {
    Reading *reading = scanner->reading;
    for (size_t first = 0; first < literal->items.count; first += row_bytes) {
        Literal row = *literal;
        row.items.items += first;
        row.items.count = row.items.capacity =
            literal->items.count - first < row_bytes ? literal->items.count - first : row_bytes;
        const char *symbol =
            arena_printf(reading->context->arena, "%s[%zu]", whole->symbol, first / row_bytes);
        source_table_add(reading, scanner->tables,
                         source_table_new(reading, symbol, row.items.items[0].token), &row, row_bytes);
    }
}

/* A macro that holds a table is listed under the name that it initialises, or else under its own. */
static bool is_listed_elsewhere(const Label *label, const Token *opener) {
    if (label->kind == LABEL_DECLARED && (label->where->flags & TOKEN_NAMES_MACRO_TABLE)) {
        return label->where->name->is_taken;
    }
    if (opener->name == NULL || !opener->name->is_table_macro) {
        return false;
    }
    opener->name->is_taken |= label->kind != LABEL_NONE;
    return label->kind == LABEL_NONE;
}

static bool is_long_enough(const Label *label, const Literal *literal, size_t declared) {
    const bool is_named = label->kind == LABEL_DECLARED || label->kind == LABEL_MEMBER;
    const size_t fewest = label->kind == LABEL_DECLARED && !literal->is_tuple ? FEWEST_DECLARED
                          : is_named                                          ? FEWEST_IN_A_MEMBER
                                                                              : FEWEST_UNNAMED;
    return literal->items.count >= fewest ||
           (is_named && (literal->doubt != NULL || lacks_its_file(literal))) ||
           (is_table_length(declared) && !is_blank(literal));
}

/* The `for` of a comprehension over the list, or a function that is not known and makes a named value of it.
 */
static const Token *find_transform(const Reading *reading, const Scope *scope, const Label *label) {
    const LanguageId id = reading->language->id;
    const Token *opener = scope->first - 1;
    if ((id != LANGUAGE_PYTHON && id != LANGUAGE_JAVASCRIPT) ||
        (opener->mark != '(' && opener->mark != '[')) {
        return NULL;
    }
    for (const Token *at = scope->item; id == LANGUAGE_PYTHON && at < scope->end && at->mark != ',';
         at = token_skip(reading, at)) {
        if (token_spells(at, "for")) {
            return at;
        }
    }
    const bool is_function =
        opener[-1].kind == TOKEN_NAME && opener[-1].text[0] >= 'a' && opener[-1].text[0] <= 'z';
    return opener->mark == '(' && is_function && label->kind == LABEL_ELEMENT && label->is_only_element
               ? opener - 1
               : NULL;
}

/* False if its brackets should be searched for tables instead. */
static bool take_literal(Scanner *scanner, const Scope *scope, const Label *label, Literal *literal) {
    Reading *reading = scanner->reading;
    const size_t declared = literal->declared > 0         ? literal->declared
                            : label->shape.dimensions > 0 ? shape_bytes(label->shape)
                                                          : 0;
    const size_t count = literal->items.count;
    const bool is_named = label->kind == LABEL_DECLARED || label->kind == LABEL_MEMBER;
    if (!is_long_enough(label, literal, declared)) {
        return false;
    }
    const char *symbol = label_symbol(reading->context->arena, label);
    const Token *where = is_named ? label->where : literal->opener != NULL ? literal->opener : scope->item;
    if (symbol == NULL) {
        symbol = scanner->function != NULL
                     ? tokens_spelling(reading->context->arena, scanner->function, scanner->function + 1)
                     : "table";
    }
    const bool is_named_so = name_suggests_waveform(symbol);
    if (!is_one_table(literal, label->shape, is_named_so) ||
        !candidate_is_mostly_bytes(literal,
                                   is_named && (is_named_so || is_table_length(count) ||
                                                is_table_length(declared) || literal->doubt != NULL))) {
        return false;
    }
    const bool is_c_structure = reading->language->id == LANGUAGE_C && label->kind == LABEL_DECLARED &&
                                label->shape.dimensions == 0 && literal->opener != NULL &&
                                literal->opener[-1].mark == '=' && where[-1].mark != '>';
    if (is_c_structure && !is_named_so && count < FEWEST_UNNAMED) {
        return false;
    }
    if (where->region->source != reading->source ||
        (literal->opener != NULL && is_listed_elsewhere(label, literal->opener))) {
        return true;
    }
    Found *found = source_table_new(reading, symbol, where);
    const size_t row_bytes = shape_bytes(shape_inner(label->shape));
    if (literal->rows == 0 && is_table_length(row_bytes)) {
        add_unbraced_rows(scanner, found, literal, row_bytes);
        return true;
    }
    read_neighbours(scanner, scope, literal, found);
    if (label->kind == LABEL_ELEMENT && literal->opener != NULL && token_opens(literal->opener) &&
        count > 0 && literal->items.items[0].value == LUT_COMMAND && is_table_length(count - 1)) {
        command_rows_gather(reading, literal->opener, found);
    }
    literal->computed = literal->computed != NULL ? literal->computed : find_transform(reading, scope, label);
    for (const Token *type = where + 1; is_named && type < literal->opener; type++) {
        found->is_sent_as_lut |= token_is_one_of(type, " LUT Lut Waveform ");
    }
    /* A member is often a roomy buffer, and the size of an array of structures counts no bytes. */
    source_table_add(reading, scanner->tables, found, literal,
                     (label->kind == LABEL_MEMBER && !is_table_length(declared)) ||
                             (literal->rows > 0 && label->shape.dimensions < 2)
                         ? 0
                         : declared);
    return true;
}

const Token *candidate_try(Scanner *scanner, const Scope *scope, const Label *label, const Token *first,
                           Array *array) {
    Literal literal;
    if (!literal_read(scanner->reading, first, label->shape, &literal) || literal.end > scope->end) {
        return NULL;
    }
    if (array != NULL) {
        array->literal = arena_copy(scanner->reading->context->arena, &literal, sizeof literal);
        array->length = array->length > 0 ? array->length : literal.items.count;
    }
    /* A copy of one other list is no new table, but a join of several is. */
    bool is_new = literal.opener != NULL &&
                  (array != NULL || literal.computed == NULL || literal.items.count >= FEWEST_UNNAMED);
    for (const Token *at = first; array != NULL && !is_new && at < literal.end; at++) {
        is_new = at->mark == '+';
    }
    const bool is_buffer =
        is_blank(&literal) && (literal.items.count < 2 || literal.end - first < FEWEST_UNNAMED);
    return is_new && !is_buffer && take_literal(scanner, scope, label, &literal) ? literal.end : NULL;
}

void candidate_report_unclosed(Scanner *scanner, const Label *label, const Token *opener) {
    Reading *reading = scanner->reading;
    Found *found = source_table_new(reading, label_symbol(reading->context->arena, label), label->where);
    const Branch *doubt = NULL;
    for (const Token *at = opener;
         at < reading->end && at->mark != ';' && at - opener < 2 * (ptrdiff_t)MAX_LUT_BYTES; at++) {
        doubt = doubt != NULL ? doubt : branch_difference(at->region->branch, opener->region->branch);
        found->length += at->kind == TOKEN_NUMBER;
    }
    report(&found->findings, RULE_SYNTAX, token_place(opener), "this bracket of `%s` is never closed",
           found->symbol);
    *LIST_PUSH(reading->context->arena, scanner->tables) = (SourceTable){found, doubt};
}

static bool names_whole_table(const char *symbol) {
    static const char *const parts[] = {"len",  "size", "count", "index", "idx",  "offset", "ptr", "type",
                                        "mode", "time", "err",   "path",  "file", "name",   NULL};
    return name_suggests_waveform(symbol) && !name_has_word(symbol, parts);
}

void candidate_report_built(Scanner *scanner, const Label *label, const Token *value, const Token *end,
                            Array *array) {
    Reading *reading = scanner->reading;
    const bool is_work = end - value > FEWEST_UNNAMED ||
                         (end[-1].mark == ')' && value->kind == TOKEN_NAME && !token_spells(value, "const"));
    const bool is_array_of_others = value->mark == '{' && label->shape.dimensions > 0;
    if (!is_work || is_array_of_others || (array->literal != NULL && !array->literal->is_structure) ||
        label->where->region->source != reading->source) {
        return;
    }
    const char *symbol = label_symbol(reading->context->arena, label);
    if (names_whole_table(symbol) ||
        (is_table_length(array->length) && array->is_read_only && value->mark != '{')) {
        Found *found = source_table_new(reading, symbol, label->where);
        found->is_built_by_code = true;
        found->length = array->length;
        source_table_needs_compiler(found, value, "is built by code");
        *LIST_PUSH(reading->context->arena, scanner->tables) = (SourceTable){found, NULL};
    }
}
