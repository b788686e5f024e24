#include "formats/firmware/macros.h"

#include "formats/firmware/lexer.h"

#include <string.h>

typedef struct {
    const Token *at;
    const Token *end;
    Macro *macro; /* whose expansion this is, or NULL */
} Frame;

typedef struct {
    Reading *reading;
    Frame frames[LIMIT_NESTING];
    size_t frame_count;
    size_t depth; /* of arguments within arguments */
} Expander;

typedef LIST(TokenList) Arguments;

static Macro *add_macro(Reading *reading, const Token *name) {
    Macro *macro = ARENA_NEW(reading->context->arena, Macro);
    macro->name = *name;
    macro->earlier = name->name->macro;
    name->name->macro = macro;
    return macro;
}

Macro *macro_define(Reading *reading, const Token *tokens, size_t count) {
    Arena *arena = reading->context->arena;
    Macro *macro = add_macro(reading, tokens);
    size_t at = 1;
    macro->is_function = count > 1 && tokens[1].mark == '(' && !(tokens[1].flags & TOKEN_FOLLOWS_SPACE);
    for (; macro->is_function && at < count && tokens[at - 1].mark != ')'; at++) {
        if (tokens[at].kind == TOKEN_NAME) {
            *LIST_PUSH(arena, &macro->parameters) = tokens[at].name;
        } else if (tokens[at].mark == MARK_ELLIPSIS) {
            macro->is_variadic = true;
            if (tokens[at - 1].kind != TOKEN_NAME) {
                *LIST_PUSH(arena, &macro->parameters) =
                    name_intern(reading, "__VA_ARGS__", strlen("__VA_ARGS__"));
            }
        }
    }
    macro->body_count = count - at;
    macro->body = arena_copy(arena, tokens + at, macro->body_count * sizeof(Token));
    return macro;
}

void macro_remove(Reading *reading, const Token *name) {
    add_macro(reading, name)->is_removal = true;
}

static bool same_definition(const Macro *first, const Macro *second) {
    bool same = first->body_count == second->body_count && first->is_function == second->is_function &&
                first->parameters.count == second->parameters.count;
    for (size_t i = 0; same && i < first->parameters.count; i++) {
        same = first->parameters.items[i] == second->parameters.items[i];
    }
    for (size_t i = 0; same && i < first->body_count; i++) {
        same = first->body[i].length == second->body[i].length &&
               memcmp(first->body[i].text, second->body[i].text, first->body[i].length) == 0;
    }
    return same;
}

/* A macro that some builds lack is taken as defined: without it the table would not compile. */
MacroLookup macro_look_up(Reading *reading, const Token *name) {
    const Branch *here = name->region->branch;
    MacroLookup lookup = {0};
    bool is_removed_in_some = false;
    for (Macro *macro = name->name->macro; macro != NULL && reading_spend(reading, name, 1);
         macro = macro->earlier) {
        const Branch *there = macro->name.region->branch;
        if (branches_exclude(there, here) || (macro->is_fallback && lookup.macro != NULL)) {
            continue;
        }
        if (!macro->is_removal && lookup.macro == NULL) {
            lookup.macro = macro;
        } else if (!macro->is_removal && !same_definition(macro, lookup.macro)) {
            lookup.doubt = branch_left_open(lookup.macro->name.region->branch, here);
            break;
        }
        if (branch_left_open(there, here) == NULL) {
            lookup.is_settled =
                !macro->is_fallback && (macro->is_removal ? lookup.macro == NULL : !is_removed_in_some);
            break;
        }
        is_removed_in_some |= macro->is_removal;
    }
    return lookup;
}

/* The next token, or NULL. A macro can be used again once its expansion has been read to the end. */
static const Token *peek(Expander *expander) {
    while (expander->frame_count > 0) {
        Frame *frame = &expander->frames[expander->frame_count - 1];
        if (frame->at < frame->end && !expander->reading->has_failed) {
            return frame->at;
        }
        if (frame->macro != NULL) {
            frame->macro->is_expanding = false;
        }
        expander->frame_count--;
    }
    return NULL;
}

static Token take(Expander *expander) {
    Token token = *expander->frames[expander->frame_count - 1].at++;
    if (token.kind == TOKEN_NAME && token.name->macro != NULL && token.name->macro->is_expanding) {
        token.flags |= TOKEN_NEVER_EXPANDS;
    }
    return token;
}

/* False if the brackets are not closed or the count is wrong. `call` gets every token that was taken. */
static bool take_arguments(Expander *expander, const Macro *macro, TokenList *call, Arguments *arguments) {
    Arena *arena = expander->reading->context->arena;
    LIST(size_t) bounds = {0};
    size_t depth = 0;
    do {
        if (peek(expander) == NULL || !reading_spend(expander->reading, peek(expander), 1)) {
            return false;
        }
        const Token token = take(expander);
        const bool is_in_rest = macro->is_variadic && bounds.count == macro->parameters.count;
        depth -= token.mark == ')';
        if (depth == 0 || (depth == 1 && token.mark == ',' && !is_in_rest)) {
            *LIST_PUSH(arena, &bounds) = call->count;
        }
        depth += token.mark == '(';
        *LIST_PUSH(arena, call) = token;
    } while (depth > 0);
    for (size_t i = 1; i < bounds.count; i++) {
        *LIST_PUSH(arena, arguments) =
            (TokenList){call->items + bounds.items[i - 1] + 1, bounds.items[i] - bounds.items[i - 1] - 1, 0};
    }
    if (macro->is_variadic && arguments->count + 1 == macro->parameters.count) {
        (void)LIST_PUSH(arena, arguments);
    }
    return arguments->count == macro->parameters.count || (macro->parameters.count == 0 && call->count == 2);
}

static const TokenList *argument_for(const Macro *macro, const Arguments *arguments, const Token *token) {
    for (size_t i = 0; token->kind == TOKEN_NAME && i < macro->parameters.count; i++) {
        if (macro->parameters.items[i] == token->name) {
            return &arguments->items[i];
        }
    }
    return NULL;
}

/* Joins the token at `right` to the one before it, if together they make one token. */
static void paste(Reading *reading, TokenList *out, size_t right) {
    Token *left = &out->items[right - 1];
    if (!reading_spend(reading, left, left->length + left[1].length)) {
        return;
    }
    Lexer lexer = lexer_start(reading, left->region,
                              arena_printf(reading->context->arena, "%.*s%.*s", (int)left->length, left->text,
                                           (int)left[1].length, left[1].text));
    Token joined;
    lexer_advance(&lexer, &joined);
    if (*lexer.at == '\0' && joined.kind != TOKEN_END && left[1].region->doubt == NULL) {
        joined.offset = left->offset;
        joined.line = left->line;
        joined.flags = 0;
        *left = joined;
        memmove(left + 1, left + 2, (--out->count - right) * sizeof(Token));
    }
}

static void expand(Reading *reading, const Token *tokens, size_t count, TokenList *out, size_t depth);

/* The index of the bracket that closes a __VA_OPT__ at `at`, or 0 if there is none there. */
static size_t optional_end(const Macro *macro, size_t at) {
    size_t depth = 0;
    for (size_t i = at + 1;
         macro->is_variadic && token_spells(&macro->body[at], "__VA_OPT__") && i < macro->body_count; i++) {
        depth += macro->body[i].mark == '(';
        depth -= macro->body[i].mark == ')';
        if (depth == 0) {
            return i;
        }
    }
    return 0;
}

static void add_body_token(Arena *arena, TokenList *out, Token token, const Token *use) {
    token.region = use->region;
    token.offset = use->offset;
    token.line = use->line;
    token.name = token.kind == TOKEN_MARK ? use->name : token.name;
    *LIST_PUSH(arena, out) = token;
}

static TokenList substitute(Expander *expander, const Macro *macro, const Token *use,
                            const Arguments *arguments) {
    Reading *reading = expander->reading;
    Arena *arena = reading->context->arena;
    const bool has_rest =
        macro->is_variadic && arguments->count > 0 && arguments->items[arguments->count - 1].count > 0;
    TokenList out = {0};
    size_t operand_start = 0; /* in `out`, of what a ## would join to */
    size_t closer_to_drop = SIZE_MAX;
    for (size_t i = 0; i < macro->body_count && !reading->has_failed; i++) {
        const Token *token = &macro->body[i];
        const TokenList *argument = argument_for(macro, arguments, token);
        const bool follows_paste = i > 0 && token[-1].mark == MARK('#', '#');
        const bool precedes_paste = i + 1 < macro->body_count && token[1].mark == MARK('#', '#');
        const size_t start = out.count;
        if (token->mark == MARK('#', '#') || i == closer_to_drop) {
            continue;
        }
        if (optional_end(macro, i) > 0) {
            closer_to_drop = optional_end(macro, i);
            i = has_rest ? i + 1 : closer_to_drop;
        } else if (token->mark == '#' && i + 1 < macro->body_count &&
                   argument_for(macro, arguments, token + 1) != NULL) {
            /* The text itself is never a table, so its spelling is not kept. */
            add_body_token(arena, &out, (Token){.text = "\"?\"", .length = 3, .kind = TOKEN_STRING}, use);
            i++;
        } else if (argument == NULL) {
            add_body_token(arena, &out, *token, use);
        } else if (follows_paste || precedes_paste) {
            LIST_EACH (const Token, part, argument) {
                *LIST_PUSH(arena, &out) = *part;
            }
        } else {
            expand(reading, argument->items, argument->count, &out, expander->depth + 1);
        }
        reading_spend(reading, use, out.count - start + 1 + macro->parameters.count / 8);
        if (!follows_paste) {
            operand_start = start;
        } else if (operand_start < start && out.items[start - 1].mark == ',' && macro->is_variadic) {
            out.count -= out.count == start; /* GNU's `, ## __VA_ARGS__` */
        } else if (operand_start < start && start < out.count) {
            paste(reading, &out, start);
        }
    }
    return out;
}

/* False if the name stays as it is. Brackets that were taken in vain are then put back. */
static bool start_expansion(Expander *expander, Token *name) {
    Reading *reading = expander->reading;
    const MacroLookup lookup = macro_look_up(reading, name);
    Macro *macro = lookup.macro;
    if (lookup.doubt != NULL) {
        Region *region = ARENA_NEW(reading->context->arena, Region);
        *region = (Region){name->region->source, name->region->branch, lookup.doubt};
        name->region = region;
        return false;
    }
    if (macro == NULL || macro->is_expanding ||
        (macro->is_function && (peek(expander) == NULL || peek(expander)->mark != '('))) {
        return false;
    }
    TokenList tokens = {0};
    Arguments arguments = {0};
    const bool is_called = !macro->is_function || take_arguments(expander, macro, &tokens, &arguments);
    if (is_called) {
        tokens = substitute(expander, macro, name, &arguments);
        macro->was_used = true;
    }
    if (expander->frame_count == LIMIT_NESTING) {
        return reading_stop(reading, name, "macros are nested too deeply", LIMIT_NESTING);
    }
    if (tokens.count > 0) {
        macro->is_expanding = is_called;
        expander->frames[expander->frame_count++] =
            (Frame){tokens.items, tokens.items + tokens.count, is_called ? macro : NULL};
    }
    return is_called;
}

static void expand(Reading *reading, const Token *tokens, size_t count, TokenList *out, size_t depth) {
    if (count == 0) {
        return;
    }
    if (depth == LIMIT_NESTING) {
        reading_stop(reading, tokens, "macros are nested too deeply", LIMIT_NESTING);
        return;
    }
    Expander expander;
    expander.reading = reading;
    expander.frames[0] = (Frame){tokens, tokens + count, NULL};
    expander.frame_count = 1;
    expander.depth = depth;
    while (peek(&expander) != NULL) {
        Token token = take(&expander);
        if (token.kind != TOKEN_NAME || token.name->macro == NULL || (token.flags & TOKEN_NEVER_EXPANDS) ||
            !start_expansion(&expander, &token)) {
            *LIST_PUSH(reading->context->arena, out) = token;
        }
    }
}

void macros_expand(Reading *reading, const Token *tokens, size_t count, TokenList *out) {
    expand(reading, tokens, count, out, 0);
}
