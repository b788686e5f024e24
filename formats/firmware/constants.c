#include "formats/firmware/constants.h"

#include "formats/firmware/declarator.h"

#include <string.h>

typedef struct Constant {
    struct Constant *earlier;
    const Token *name;
    const Token *scope;      /* the brace around it, or NULL */
    TokenSpan value;         /* none for a variable, or for the first enumerator */
    int64_t steps;           /* enumerators since the last written value, or Go's iota */
    const Branch *doubt;     /* a condition that changes those steps */
    const Token *enum_brace; /* of an enumerator */
    const Token *reach_end;  /* of a parameter, which means nothing past its function */
    bool is_variable;
    bool is_evaluated;
    Number number;
} Constant;

static Constant *add_constant(Reading *reading, const Token *name, const Token *scope, TokenSpan value) {
    Constant *constant = ARENA_NEW(reading->context->arena, Constant);
    *constant = (Constant){.earlier = name->name->constant, .name = name, .scope = scope, .value = value};
    name->name->constant = constant;
    return constant;
}

bool opens_enum(const Token *brace) {
    enum { LONGEST_HEAD = 8 };
    for (const Token *at = brace - 1; brace - at <= LONGEST_HEAD; at--) {
        if (token_spells(at, "enum")) {
            return true;
        }
        if (at->kind != TOKEN_NAME && at->mark != ':' && at->mark != MARK(':', ':')) {
            break;
        }
    }
    return false;
}

static void collect_enum(Reading *reading, const Token *brace, const Token *scope) {
    const Token *closer = token_partner(reading, brace);
    Constant last = {.steps = -1};
    for (const Token *at = brace + 1; at < closer; at++) {
        const Token *end = at;
        while (end < closer && end->mark != ',') {
            end = token_skip(reading, end);
        }
        if (at->kind == TOKEN_NAME) {
            const bool has_value = at[1].mark == '=';
            Constant *constant =
                add_constant(reading, at, scope, has_value ? (TokenSpan){at + 2, end} : last.value);
            constant->enum_brace = brace;
            constant->steps = has_value ? 0 : last.steps + 1;
            constant->doubt = has_value ? NULL : last.doubt;
            constant->is_variable = !has_value && (last.is_variable || at + 1 < end);
            last = *constant;
        } else {
            last.is_variable = true;
        }
        if (last.doubt == NULL) {
            last.doubt = branch_difference(at->region->branch, brace->region->branch);
        }
        at = end;
    }
}

/* Go's const ( ... ), where a line with no value repeats the one before. */
static void collect_group(Reading *reading, const Token *opener, const Token *scope) {
    const Token *closer = token_partner(reading, opener);
    TokenSpan value = {0};
    int64_t iota = 0;
    for (const Token *at = opener + 1; at < closer; iota++) {
        const Token *end = value_end(reading, at);
        if (end->mark == '=') {
            value = (TokenSpan){end + 1, value_end(reading, end + 1)};
            end = value.end;
        }
        if (at->kind == TOKEN_NAME) {
            Constant *constant = add_constant(reading, at, scope, value);
            constant->steps = iota;
            constant->is_variable = value.first == NULL || end->mark == ',' || at[-1].mark == ',';
        }
        at = end + (end == at || end->mark == ';' || end->mark == ',');
    }
}

static void collect_assignment(Reading *reading, const Token *sign, const Token *scope) {
    const Declarator declarator = declarator_before(reading, sign);
    if (declarator.name == NULL || declarator.is_element || declarator.is_member) {
        return;
    }
    /* Where a declaration need not say `const`, a name that is only ever given one value serves. */
    const bool is_fixed = declarator.is_constant || !reading->language->type_comes_first;
    Constant *last = declarator.name->name->constant;
    if (!is_fixed && last != NULL && last->is_variable) {
        last->scope = NULL; /* one entry serves for every `i` in a file */
        return;
    }
    Constant *constant =
        add_constant(reading, declarator.name, scope, (TokenSpan){sign + 1, value_end(reading, sign + 1)});
    const bool is_unpacked = declarator.target.first[-1].mark == ',' &&
                             !reading->language->type_comes_first &&
                             reading->language->id != LANGUAGE_JAVASCRIPT;
    constant->is_variable = !is_fixed || is_unpacked || sign->mark == MARK_UPDATE;
}

static size_t indentation(const Token *token) {
    size_t start = token->offset;
    while (start > 0 && token->region->source->text[start - 1] != '\n') {
        start--;
    }
    return strspn(token->region->source->text + start, " \t");
}

/* Where the function ends whose parameters `opener` opens; NULL if it opens something else. */
static const Token *function_end(Reading *reading, const Token *opener) {
    enum { LONGEST_RETURN_TYPE = 8 };
    const Token *at = token_skip(reading, opener);
    if (reading->language->id == LANGUAGE_PYTHON) {
        if (opener[-1].kind != TOKEN_NAME || !token_spells(opener - 2, "def")) {
            return NULL;
        }
        const size_t own = indentation(opener - 2);
        while (at < reading->end && !((at->flags & TOKEN_STARTS_LINE) && indentation(at) <= own)) {
            at = token_skip(reading, at);
        }
        return at;
    }
    if (token_is_one_of(opener - 1, " if while for switch match ") ||
        (opener[-1].kind != TOKEN_NAME && at->mark != MARK('=', '>'))) {
        return NULL;
    }
    for (int steps = 0;
         steps < LONGEST_RETURN_TYPE && (at->kind == TOKEN_NAME || at->mark == MARK('-', '>') ||
                                         at->mark == MARK('=', '>') || at->mark == ':');
         steps++) {
        at++;
    }
    return at->mark == '{' ? token_partner(reading, at) : NULL;
}

static void collect_parameters(Reading *reading, const Token *opener) {
    const Token *end = function_end(reading, opener);
    const Token *closer = token_partner(reading, opener);
    for (const Token *at = opener + 1; end != NULL && at < closer; at = token_skip(reading, at)) {
        const bool is_first = at[-1].mark == '(' || at[-1].mark == ',';
        const bool is_last = at + 1 == closer || at[1].mark == ',' || at[1].mark == '=';
        if (at->kind == TOKEN_NAME && at->name->constant != NULL &&
            (reading->language->type_comes_first ? is_last && at[-1].mark != '=' : is_first)) {
            Constant *parameter = add_constant(reading, at, NULL, (TokenSpan){0});
            parameter->is_variable = true;
            parameter->reach_end = end;
        }
    }
}

/* Where a name that is assigned once counts as a constant, `n++` and `for n in` assign it again. */
static void collect_counter(Reading *reading, const Token *name) {
    const bool is_stepped = name[1].mark == MARK('+', '+') || name[1].mark == MARK('-', '-') ||
                            name[-1].mark == MARK('+', '+') || name[-1].mark == MARK('-', '-');
    if (is_stepped || (token_is_one_of(name + 1, " in of ") &&
                       (token_is_one_of(name - 1, " for let const var ") || name[-1].mark == ','))) {
        add_constant(reading, name, NULL, (TokenSpan){0})->is_variable = true;
    }
}

void constants_collect(Reading *reading) {
    const LanguageId id = reading->language->id;
    LIST(const Token *) open = {0};
    for (const Token *at = reading->first; at < reading->end; at++) {
        if (at->kind == TOKEN_NAME && at->name->constant != NULL && !reading->language->type_comes_first) {
            collect_counter(reading, at);
        }
        if (at->kind != TOKEN_MARK || at->mark == ',') {
            continue;
        }
        const Token *scope = open.count > 0 ? open.items[open.count - 1] : NULL;
        const Token *closer = token_opens(at) ? token_partner(reading, at) : NULL;
        if (closer != NULL && at->mark == '(') {
            collect_parameters(reading, at);
        }
        if (closer != NULL && at->mark == '{' && opens_enum(at)) {
            collect_enum(reading, at, scope);
            at = closer;
        } else if (closer != NULL && at->mark == '(' && id == LANGUAGE_GO && token_spells(at - 1, "const")) {
            collect_group(reading, at, scope);
            at = closer;
        } else if (closer != NULL && at->mark == '(' && id == LANGUAGE_PYTHON) {
            at = closer; /* a keyword argument defines nothing */
        } else if (closer != NULL && at->mark == '{') {
            *LIST_PUSH(reading->context->arena, &open) = at;
        } else if (at->mark == '}' && scope != NULL && token_partner(reading, at) == scope) {
            open.count--;
        } else if (at->mark == '=' || at->mark == MARK(':', '=') || at->mark == MARK_UPDATE) {
            collect_assignment(reading, at, at->mark == MARK_UPDATE ? NULL : scope);
        } else if (id == LANGUAGE_ELIXIR && at->mark == '@' && (at->flags & TOKEN_STARTS_LINE) &&
                   at[1].kind == TOKEN_NAME && (at[2].kind == TOKEN_NUMBER)) {
            add_constant(reading, at + 1, scope, (TokenSpan){at + 2, value_end(reading, at + 2)});
        }
    }
}

static Number evaluate(Reading *reading, Constant *constant, size_t depth) {
    if (constant->is_evaluated) {
        return constant->number;
    }
    /* This stands while the value is worked out, for a constant that is defined by itself. */
    constant->is_evaluated = true;
    constant->number =
        (Number){.state = NUMBER_VARIABLE, .culprit = constant->name, .doubt = constant->doubt};
    if (constant->is_variable || constant->doubt != NULL) {
        return constant->number;
    }
    Number number = {0};
    const TokenSpan value = constant->value;
    for (const Token *at = value.first; at != NULL && at < value.end; at = token_skip(reading, at)) {
        if (at->region->branch != constant->name->region->branch) {
            constant->number.doubt = branch_difference(at->region->branch, constant->name->region->branch);
            return constant->number;
        }
    }
    if (value.first != NULL) {
        number = expression_value_within(reading, value.first, value.end,
                                         (ExpressionScope){constant_value, depth, constant->steps});
    }
    number.value += reading->language->id == LANGUAGE_GO ? 0 : constant->steps;
    if (reading->language->id == LANGUAGE_C && is_byte_type(constant->name - 1)) {
        number.value = (uint8_t)number.value;
    }
    constant->number = number;
    return number;
}

static bool is_unindented(const Token *name) {
    return name->offset == 0 || name->region->source->text[name->offset - 1] == '\n';
}

static bool reaches(const Reading *reading, const Constant *constant, const Token *use) {
    return constant->scope == NULL ||
           (constant->scope < use && use < token_partner(reading, constant->scope));
}

/* The brace of the definitions that hide all others from this use, or NULL. A variable that is assigned in
   several blocks hides nothing. */
static const Token *innermost_scope(Reading *reading, const Token *use) {
    const Token *scope = NULL;
    for (const Constant *constant = use->name->constant; constant != NULL && reading_spend(reading, use, 1);
         constant = constant->earlier) {
        if (!reading->language->type_comes_first && reading->language->id != LANGUAGE_RUST) {
            return NULL;
        }
        if (constant->scope != NULL && reaches(reading, constant, use) &&
            (scope == NULL || constant->scope > scope)) {
            scope = constant->scope;
        }
    }
    return scope;
}

/* Whether the namespace, class or enum that a brace opens has that name. */
static bool is_named(const Reading *reading, const Token *brace, const Name *name) {
    enum { LONGEST_HEAD = 24 };
    for (const Token *at = brace - 1; brace - at <= LONGEST_HEAD && at->kind != TOKEN_END &&
                                      at->mark != ';' && at->mark != '{' && at->mark != '}';
         at--) {
        if (at->kind == TOKEN_NAME && at->name == name) {
            return true;
        }
    }
    const Token *after = token_skip(reading, brace);
    return after->kind == TOKEN_NAME && after->name == name && after[1].mark == ';';
}

static bool is_in_python_class(const Reading *reading, const Constant *constant, const Name *name) {
    for (const Token *at = constant->name; at >= reading->first; at--) {
        if ((at->flags & TOKEN_STARTS_LINE) && indentation(at) < indentation(constant->name)) {
            return token_spells(at, "class") && at[1].name == name;
        }
    }
    return false;
}

/* `other::NAME` and `module.NAME` are not this file's NAME. */
static bool belongs_to(const Reading *reading, const Constant *constant, const Token *qualifier) {
    const bool is_python = reading->language->id == LANGUAGE_PYTHON;
    if (token_is_one_of(qualifier, " self this Self cls super crate ")) {
        return !is_python || !is_unindented(constant->name);
    }
    if (is_python) {
        return is_in_python_class(reading, constant, qualifier->name);
    }
    return (constant->name[-1].mark == MARK(':', ':') && constant->name[-2].name == qualifier->name) ||
           (constant->enum_brace != NULL && is_named(reading, constant->enum_brace, qualifier->name)) ||
           (constant->scope != NULL && is_named(reading, constant->scope, qualifier->name));
}

Number constant_value(Reading *reading, const Token *name, bool is_qualified, size_t depth) {
    if (name < reading->first || name >= reading->end) {
        return (Number){.state = NUMBER_UNDEFINED, .culprit = name};
    }
    const Branch *here = name->region->branch;
    const Token *scope = is_qualified ? NULL : innermost_scope(reading, name);
    const bool is_script = reading->language->id == LANGUAGE_PYTHON && !is_qualified;
    Number result = {.state = NUMBER_UNDEFINED, .culprit = name};
    const Constant *chosen = NULL;
    for (Constant *constant = name->name->constant; constant != NULL && reading_spend(reading, name, 1);
         constant = constant->earlier) {
        const Branch *there = constant->name->region->branch;
        if (branches_exclude(there, here) ||
            (scope != NULL && constant->scope != scope && constant->reach_end == NULL)) {
            continue;
        }
        if (is_qualified
                ? !belongs_to(reading, constant, name - 2)
                : constant->reach_end != NULL && (name < constant->name || name >= constant->reach_end)) {
            continue;
        }
        /* At the top of a script, each assignment replaces the one before. */
        if (is_script && is_unindented(constant->name) && constant->name > name &&
            constant->earlier != NULL) {
            continue;
        }
        const Number number = evaluate(reading, constant, depth);
        if (number.state != NUMBER_KNOWN) {
            return (Number){.state = NUMBER_VARIABLE, .culprit = name, .doubt = number.doubt};
        }
        if (chosen != NULL && number.value != result.value) {
            const Branch *doubt = branch_left_open(chosen->name->region->branch, here);
            return (Number){.state = NUMBER_VARIABLE,
                            .culprit = name,
                            .doubt = doubt != NULL ? doubt : branch_left_open(there, here)};
        }
        chosen = constant;
        result = number;
        if (is_script && is_unindented(constant->name)) {
            break;
        }
    }
    return result;
}

Number expression_value(Reading *reading, const Token *first, const Token *end) {
    return expression_value_within(reading, first, end, (ExpressionScope){.value_of_name = constant_value});
}
