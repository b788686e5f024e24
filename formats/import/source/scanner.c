#include "formats/import/source/scanner.h"

#include "formats/import/source/changes.h"
#include "formats/import/source/constants.h"
#include "formats/import/source/label.h"
#include "formats/import/source/strings.h"

enum {
    FEWEST_DECLARED = 2,
    FEWEST_IN_A_MEMBER = 6,
    FEWEST_UNNAMED = 16,
    SHORTEST_ROW_TABLE = 36,
    LUT_COMMAND = 0x32
};

typedef struct {
    Reading *reading;
    SourceTableList *tables;
    ChangeList changes;
    const Token *function; /* the name of the one that is being read, or NULL */
    size_t depth;
} Scanner;

/* The inside of one pair of brackets, or the whole file. */
typedef struct {
    const Token *first;
    const Token *end;
    const Label *outer;
    Label label;
    size_t index;
    const Token *item;          /* where the present item or statement starts */
    const Token *previous_item; /* or NULL */
} Scope;

static void scan(Scanner *scanner, const Token *first, const Token *end, const Label *outer);

/* Where a table is expected, names that are not defined are taken for its mnemonics. */
static bool is_mostly_bytes(const Literal *literal, bool is_expected) {
    size_t known = 0;
    size_t undefined = 0;
    LIST_EACH (const Item, item, &literal->items) {
        known += item->state == NUMBER_KNOWN;
        undefined +=
            item->state != NUMBER_KNOWN && item->state != NUMBER_TOO_LARGE && item->token->kind != TOKEN_MARK;
    }
    const size_t count = literal->items.count;
    if (is_expected && (literal->doubt != NULL ||
                        (count > 0 && literal->items.items[0].token->kind == TOKEN_MISSING_FILE))) {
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
    LIST_EACH (const Item, item, &literal->items) {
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

/* False if its brackets should be searched for tables instead. */
static bool take_literal(Scanner *scanner, const Scope *scope, const Label *label, Literal *literal) {
    Reading *reading = scanner->reading;
    const size_t declared = literal->declared > 0         ? literal->declared
                            : label->shape.dimensions > 0 ? shape_bytes(label->shape)
                                                          : 0;
    const size_t count = literal->items.count;
    const bool is_named = label->kind == LABEL_DECLARED || label->kind == LABEL_MEMBER;
    const size_t fewest = label->kind == LABEL_DECLARED && !literal->is_tuple ? FEWEST_DECLARED
                          : is_named                                          ? FEWEST_IN_A_MEMBER
                                                                              : FEWEST_UNNAMED;
    if (count < fewest &&
        !(is_named && (literal->doubt != NULL ||
                       (count == 1 && literal->items.items[0].token->kind == TOKEN_MISSING_FILE))) &&
        !(is_table_length(declared) && !is_blank(literal))) {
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
        !is_mostly_bytes(literal, is_named && (is_named_so || is_table_length(count) ||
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

/* Gives the token after the table, or NULL if none starts at `first`. */
static const Token *try_table(Scanner *scanner, const Scope *scope, const Label *label, const Token *first,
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

/* A list that never closes: the file is cut short, or each side of an #if opens it. */
static void report_unclosed(Scanner *scanner, const Label *label, const Token *opener) {
    Reading *reading = scanner->reading;
    Found *found = source_table_new(reading, label_symbol(reading->context->arena, label), label->where);
    const Branch *doubt = NULL;
    for (const Token *at = opener; at < reading->end && at->mark != ';' && at - opener < 2 * MAX_LUT_BYTES;
         at++) {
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

/* A waveform's name whose value is a call or a structure with no bytes in it. */
static void report_built(Scanner *scanner, const Label *label, const Token *value, const Token *end,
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

static Array *add_array(Scanner *scanner, const Scope *scope, const Declarator *declarator, Shape shape) {
    Reading *reading = scanner->reading;
    const LanguageId id = reading->language->id;
    Name *name = declarator->name->name;
    Array *array = ARENA_NEW(reading->context->arena, Array);
    *array = (Array){.earlier = name->array,
                     .name = declarator->name,
                     .function = scanner->function,
                     .scope_end = declarator->has_type ? scope->end : reading->end,
                     .first_table = scanner->tables->count,
                     .end_table = scanner->tables->count,
                     .length = shape.dimensions > 0 ? shape_bytes(shape) : 0,
                     .is_read_only = declarator->is_constant && (id == LANGUAGE_C || id == LANGUAGE_RUST)};
    return array;
}

static void note_change(Scanner *scanner, const Token *name) {
    *LIST_PUSH(scanner->reading->context->arena, &scanner->changes) = (Change){name, scanner->function};
    if (name->name->array != NULL) {
        name->name->array->literal = NULL;
    }
}

/* `sign` is `=`, or the brace of a C++ initialiser. Gives the token to go on from. */
static const Token *scan_declaration(Scanner *scanner, Scope *scope, const Token *sign) {
    Reading *reading = scanner->reading;
    const Token *value = sign + (sign->mark != '{');
    const Declarator declarator = declarator_before(reading, sign);
    if (declarator.name == NULL ||
        (sign->mark == MARK_UPDATE && reading->language->type_comes_first && !declarator.is_element)) {
        return sign + 1;
    }
    if (declarator.is_element || sign->mark == MARK_UPDATE) {
        note_change(scanner, declarator.name);
        return sign + 1;
    }
    const bool is_member = declarator.is_member || (scope->first[-1].mark == '(' && !declarator.has_type);
    const Label label = {is_member ? LABEL_MEMBER : LABEL_DECLARED, is_member ? scope->outer : NULL,
                         declarator.target, declarator.name, .shape = shape_of(reading, &declarator)};
    Array *array = add_array(scanner, scope, &declarator, label.shape);
    const Token *end = try_table(scanner, scope, &label, value, array);
    if (end == NULL && token_opens(value) && token_partner(reading, value) == NULL &&
        value[1].kind == TOKEN_NUMBER) {
        report_unclosed(scanner, &label, value);
    }
    if (end == NULL) {
        end = value_end(reading, value);
        end = end < scope->end ? end : scope->end;
        if (end > value + 1 && end->mark != '=') {
            scan(scanner, value, end, &label);
        }
        if (scanner->tables->count == array->first_table && !is_member) {
            report_built(scanner, &label, value, end, array);
        }
        end = end->mark == '=' && end > value ? value + (value == sign) : end;
    }
    array->end_table = scanner->tables->count;
    /* A scalar matters only where it hides an array. */
    if (array->literal != NULL || array->end_table > array->first_table ||
        (array->earlier != NULL && array->earlier->function != array->function)) {
        declarator.name->name->array = array;
    }
    return end > sign ? end : sign + 1;
}

/* `uint8_t lut[153];` gives a member its size, or is an array for code to fill. */
static void note_bare_array(Scanner *scanner, const Scope *scope, const Token *semicolon) {
    const Declarator declarator = declarator_before(scanner->reading, semicolon);
    if (declarator.name == NULL || !declarator.has_type || declarator.dimensions != 1) {
        return;
    }
    Name *name = declarator.name->name;
    const Shape shape = shape_of(scanner->reading, &declarator);
    name->member_size =
        name->member_size == 0 || name->member_size == shape.sizes[0] ? shape.sizes[0] : SIZE_MAX;
    name->array = add_array(scanner, scope, &declarator, shape);
}

/* Whether a brace initialises the name before it, as in `Wave{` and `code[] {`. */
static bool starts_initialiser(const Reading *reading, const Token *brace) {
    if (reading->language->id != LANGUAGE_C || (brace[-1].mark != ']' && brace[-1].kind != TOKEN_NAME) ||
        opens_enum(brace) ||
        token_is_one_of(brace - 1, " else do try const override noexcept return final ")) {
        return false;
    }
    const Declarator declarator = declarator_before(reading, brace);
    return declarator.name != NULL && (declarator.has_type || declarator.is_member) &&
           token_skip(reading, brace)[-2].mark != ';' &&
           !token_is_one_of(declarator.name - 1, " namespace struct class union public ");
}

static bool gives_value(const Reading *reading, const Token *sign) {
    const bool is_property = sign->mark == MARK('=', '>') && reading->language->id == LANGUAGE_CSHARP &&
                             sign[-1].kind == TOKEN_NAME;
    return sign->mark == '=' || sign->mark == MARK(':', '=') || sign->mark == MARK_UPDATE || is_property ||
           (sign->mark == '{' && starts_initialiser(reading, sign));
}

static void start_item(Scanner *scanner, Scope *scope, const Token *item) {
    const bool is_in_brackets =
        token_opens(scope->first - 1) && token_partner(scanner->reading, scope->first - 1) == scope->end;
    scope->item = item;
    if (scope->outer == NULL) {
        scope->label = (Label){0};
    } else {
        const bool is_only = !is_in_brackets || (scope->index == 0 && scope->first[-1].mark == '(' &&
                                                 value_end(scanner->reading, item) + 1 >= scope->end);
        scope->label = (Label){LABEL_ELEMENT, scope->outer, .index = scope->index, .is_only_element = is_only,
                               .shape = is_only ? scope->outer->shape : shape_inner(scope->outer->shape)};
    }
}

static const Token *scan_brackets(Scanner *scanner, const Scope *scope, const Token *opener) {
    Reading *reading = scanner->reading;
    const Token *closer = token_partner(reading, opener);
    if (closer == NULL || closer >= scope->end) {
        return opener + 1;
    }
    const Token *function = scanner->function;
    const Token *parameters =
        opener->mark == '{' && opener[-1].mark == ')' ? token_partner(reading, opener - 1) : NULL;
    if (parameters != NULL && parameters[-1].kind == TOKEN_NAME && function == NULL) {
        scanner->function = parameters - 1;
    }
    if (opener->mark != '{' || !opens_enum(opener)) {
        scan(scanner, opener + 1, closer, scope->label.kind != LABEL_NONE ? &scope->label : NULL);
    }
    if (opener->mark == '{') {
        scanner->function =
            reading->language->type_comes_first || scanner->depth > 2 || reading->language->has_hash_comments
                ? function
                : NULL;
    }
    return closer + 1;
}

static bool may_start_list(const Scope *scope, const Token *at) {
    const Token *before = at - 1;
    if (at == scope->item || token_is_one_of(before, " return else in yield ")) {
        return at->kind != TOKEN_NUMBER || at[1].mark == '*';
    }
    const bool follows_operator =
        before->kind == TOKEN_MARK && !token_closes(before) && before->mark != '.' && before->mark != '!';
    return string_holds_bytes(at)
               ? before->kind != TOKEN_STRING
               : follows_operator && (token_opens(at) || (at->kind == TOKEN_NAME && at[1].mark == '('));
}

static const Token *scan_name(Scanner *scanner, Scope *scope, const Token *at) {
    const Language *language = scanner->reading->language;
    if (at->kind == TOKEN_NAME && (at[1].mark == '.' || at[1].mark == '(') && changed_by_call(at) != NULL) {
        note_change(scanner, changed_by_call(at));
    } else if (!language->type_comes_first && at[1].kind == TOKEN_NAME &&
               token_is_one_of(at, " def defp fn func function fun ")) {
        scanner->function = at + 1;
    } else if (language->id == LANGUAGE_PYTHON &&
               at->region->source->text[at->offset - (at->offset > 0)] == '\n' && scanner->depth == 1) {
        scanner->function = NULL;
    }
    if (at[1].mark == ':' && at == scope->item && scanner->depth > 1 &&
        !token_is_one_of(at, " do default public private protected ")) {
        scope->label = (Label){LABEL_MEMBER, scope->outer, {at, at + 1}, at, 0, false, {{0}, 0}};
        scope->item = at + 2;
        return at + 2;
    }
    return at + 1;
}

static const Token *scan_token(Scanner *scanner, Scope *scope, const Token *at) {
    Reading *reading = scanner->reading;
    if (at->mark == ',' || at->mark == ';') {
        if (at->mark == ';' && at[-1].mark == ']' && reading->language->id == LANGUAGE_C) {
            note_bare_array(scanner, scope, at);
        }
        scope->previous_item = at->mark == ',' ? scope->item : NULL;
        scope->index += at->mark == ',';
        start_item(scanner, scope, at + 1);
        return at + 1;
    }
    if (at->mark == '=' && scope->item->mark == '[' && token_skip(reading, scope->item) == at) {
        const Number index = expression_value(reading, scope->item + 1, at - 1);
        scope->label.index = scope->index =
            index.state == NUMBER_KNOWN && index.value >= 0 ? (size_t)index.value : scope->index;
        scope->item = at + 1;
        return at + 1;
    }
    if (at != scope->first && gives_value(reading, at)) {
        return scan_declaration(scanner, scope, at);
    }
    if ((at->mark == MARK('+', '+') || at->mark == MARK('-', '-')) && at[-1].mark == ']' &&
        token_partner(reading, at - 1) != NULL && token_partner(reading, at - 1)[-1].kind == TOKEN_NAME) {
        note_change(scanner, token_partner(reading, at - 1) - 1);
    }
    if (at != scope->item && scope->first[-1].mark != '(' && scope->first[-1].mark != '[' &&
        scope->outer == NULL && starts_statement_line(reading, at)) {
        start_item(scanner, scope, at);
    }
    const bool was_tried = at == scope->first && scope->outer != NULL && !token_opens(at - 1);
    const Token *end =
        !was_tried && may_start_list(scope, at) ? try_table(scanner, scope, &scope->label, at, NULL) : NULL;
    if (end != NULL) {
        return end;
    }
    if (token_opens(at)) {
        return scan_brackets(scanner, scope, at);
    }
    return at->kind == TOKEN_MARK ? at + 1 : scan_name(scanner, scope, at);
}

static void scan(Scanner *scanner, const Token *first, const Token *end, const Label *outer) {
    Scope scope = {.first = first, .end = end, .outer = outer};
    if (++scanner->depth > 2 * LIMIT_NESTING) {
        reading_stop(scanner->reading, first, "brackets are nested too deeply", LIMIT_NESTING);
    }
    start_item(scanner, &scope, first);
    for (const Token *at = first; at < end && !scanner->reading->has_failed;) {
        at = scan_token(scanner, &scope, at);
    }
    scanner->depth--;
}

/* Items with no name and no braces, made to be included. */
static bool scan_fragment(Scanner *scanner) {
    Reading *reading = scanner->reading;
    const Token *first = reading->first;
    const Token *end = first;
    while (end < reading->end && end->mark != ';' && end->mark != '=' && end->mark != '{' &&
           !(end[1].flags & TOKEN_NAMES_MACRO_TABLE)) {
        end++;
    }
    Literal literal;
    if (end - first < FEWEST_UNNAMED || end->mark == '=' || end->mark == '{' ||
        value_end(reading, first)->mark != ',' || !literal_read_items(reading, first, end, &literal) ||
        literal.rows > 0 || !is_mostly_bytes(&literal, false)) {
        return false;
    }
    source_table_add(reading, scanner->tables, source_table_new(reading, "table", first), &literal, 0);
    return true;
}

void scan_program(Reading *reading, SourceTableList *tables) {
    Scanner scanner = {.reading = reading, .tables = tables};
    constants_collect(reading);
    if (!scan_fragment(&scanner)) {
        scan(&scanner, reading->first, reading->end, NULL);
        changes_apply(reading, &scanner.changes, tables);
    }
}
