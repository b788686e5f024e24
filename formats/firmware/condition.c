#include "formats/firmware/condition.h"

#include "formats/firmware/constants.h"
#include "formats/firmware/expression.h"
#include "formats/firmware/macros.h"

#include <string.h>

/* 1 or 0, or a name that nothing defines if the file does not say. */
static Token defined_token(Reading *reading, const Token *name) {
    const MacroLookup lookup = macro_look_up(reading, name);
    Token token = *name;
    token.length = 1;
    token.kind = lookup.is_settled ? TOKEN_NUMBER : TOKEN_NAME;
    if (!lookup.is_settled) {
        token.text = "?";
    } else if (lookup.macro != NULL) {
        token.text = "1";
    } else {
        token.text = "0";
    }
    token.name = name_intern(reading, "?", 1);
    return token;
}

/* The name that `defined` at `at` asks about, or NULL; `end` is then past the question. */
static const Token *defined_operand(const Token *at, const Token *line_end, const Token **end) {
    if (at >= line_end || !token_spells(at, "defined")) {
        return NULL;
    }
    const bool has_brackets = line_end - at > 3 && at[1].mark == '(' && at[3].mark == ')';
    const Token *name = at + (has_brackets ? 2 : 1);
    *end = name + (has_brackets ? 2 : 1);
    return name < line_end && name->kind == TOKEN_NAME ? name : NULL;
}

static Condition ask_defined(Reading *reading, const Token *name, bool wanted) {
    const MacroLookup lookup = macro_look_up(reading, name);
    if (lookup.is_settled) {
        return (Condition){true, (lookup.macro != NULL) == wanted, NULL};
    }
    return (Condition){false, wanted,
                       arena_printf(reading->context->arena, "defined(%.*s)", (int)name->length, name->text)};
}

static Number evaluate(Reading *reading, const Token *first, const Token *end) {
    Arena *arena = reading->context->arena;
    TokenList answered = {0};
    for (const Token *at = first; at < end;) {
        const Token *after = NULL;
        const Token *name = defined_operand(at, end, &after);
        const MacroLookup lookup = at->kind == TOKEN_NAME ? macro_look_up(reading, at) : (MacroLookup){0};
        /* A macro that only some builds define has no one value here. */
        if (name == NULL && at->kind == TOKEN_NAME && lookup.is_settled == (lookup.macro == NULL)) {
            name = at;
            after = at + 1;
        }
        *LIST_PUSH(arena, &answered) = name != NULL ? defined_token(reading, name) : *at;
        at = name != NULL ? after : at + 1;
    }
    TokenList expanded = {0};
    *LIST_PUSH(arena, &expanded) = (Token){.text = "", .region = first->region};
    macros_expand(reading, answered.items, answered.count, &expanded);
    Reading line = *reading;
    reading_set_tokens(&line, &expanded);
    return expression_value(&line, line.first, line.end);
}

Condition condition_read(Reading *reading, const TokenList *line) {
    const Token *word = line->items;
    const Token *end = word + line->count;
    if (line->count < 2) {
        return (Condition){false, true, "?"};
    }
    if (token_is_one_of(word, " ifdef ifndef elifdef elifndef ") && word[1].kind == TOKEN_NAME) {
        return ask_defined(reading, word + 1, token_is_one_of(word, " ifdef elifdef "));
    }
    const bool is_negated = word[1].mark == '!';
    const Token *after = NULL;
    const Token *name = defined_operand(word + 1 + is_negated, end, &after);
    if (name != NULL && after == end) {
        return ask_defined(reading, name, !is_negated);
    }
    const Number number = evaluate(reading, word + 1, end);
    if (number.state == NUMBER_KNOWN) {
        return (Condition){true, number.value != 0, NULL};
    }
    const bool is_negated_name = is_negated && line->count == 3;
    Text text = {.arena = reading->context->arena};
    for (const Token *at = word + 1 + is_negated_name; at < end; at++) {
        const bool is_tight = text.length == 0 || at->mark == ')' || at[-1].mark == '(' ||
                              at[-1].mark == '!' || (at->mark == '(' && at[-1].kind == TOKEN_NAME);
        text_printf(&text, "%s%.*s", is_tight ? "" : " ", (int)at->length, at->text);
    }
    return (Condition){false, !is_negated_name, printable(text.arena, text_string(&text))};
}
