/* The statements of Rust. A `match` becomes a chain of `if`, each with a NODE_MATCHES. */
#include "formats/driver/parser.h"

#include <string.h>

/* The quoted name in cfg(feature = "name") or cfg(not(feature = "name")); NULL for any other attribute. */
static const Token *feature_of(const Token *attribute) {
    if (!token_spells(attribute, "cfg") || attribute[1].mark != '(') {
        return NULL;
    }
    const Token *key = attribute + (token_spells(attribute + 2, "not") ? 4 : 2);
    return token_spells(key, "feature") && key[2].kind == TOKEN_STRING ? key + 2 : NULL;
}

static bool guards_constant(const Reading *reading, const Token *attribute) {
    const Token *at = token_skip(reading, attribute - 1);
    while (at->mark == '#' || token_opens(at) || token_spells(at, "pub")) {
        at = token_skip(reading, at);
    }
    return token_is_one_of(at, " const static ");
}

const Token *rust_chosen_feature(const Reading *reading) {
    for (const Token *at = reading->first; at < reading->end; at++) {
        if (feature_of(at) != NULL && guards_constant(reading, at)) {
            return feature_of(at);
        }
    }
    return NULL;
}

bool parse_rust_attributes(Parser *parser) {
    bool is_built = true;
    while (parser_take_mark(parser, '#')) {
        parser_take_mark(parser, '!');
        const Parser inner = parser_enter(parser);
        const Token *feature = inner.at < inner.end ? feature_of(inner.at) : NULL;
        if (feature != NULL && reading_spend(parser->reading, feature, 1000)) {
            const Token *chosen = rust_chosen_feature(parser->reading);
            const bool is_on = chosen != NULL && chosen->length == feature->length &&
                               memcmp(chosen->text, feature->text, feature->length) == 0;
            is_built &= is_on != token_spells(inner.at + 2, "not");
        }
        is_built &= !token_spells(inner.at, "cfg") || !token_spells(inner.at + 2, "test");
    }
    return is_built;
}

static Node *parse_braces(Parser *parser) {
    Parser inner = parser_enter(parser);
    return parse_rust_block(&inner);
}

static Node *parse_head(Parser *parser) {
    const bool was_in_condition = parser->in_condition;
    const Token *first = parser->at;
    Node *matches = NULL;
    if (parser_take_word(parser, "let")) {
        Parser pattern = parser_split(parser, '=');
        matches = node_new(parser, NODE_MATCHES, first);
        matches->right = parse_whole(&pattern);
    }
    parser->in_condition = true;
    Node *value = parse_expression(parser);
    parser->in_condition = was_in_condition;
    if (matches == NULL) {
        return value;
    }
    matches->left = value;
    matches->end = parser->at;
    return matches;
}

static Node *parse_match(Parser *parser, const Token *word) {
    Node *block = node_new(parser, NODE_BLOCK, word);
    Node *subject = node_new(parser, NODE_DECLARE, word); /* the keyword names the value that is matched */
    subject->right = parse_head(parser);
    node_add(parser, block, subject);
    Parser arms = parser_enter(parser);
    for (Node *last = NULL; arms.at < arms.end && !parser_is_too_deep(&arms); arms.depth++) {
        const bool is_built = parse_rust_attributes(&arms);
        Parser pattern = parser_split(&arms, MARK('=', '>'));
        Node *arm = node_new(parser, NODE_IF, pattern.at);
        arm->left = node_new(parser, NODE_MATCHES, pattern.at);
        arm->left->end = pattern.end;
        arm->left->left = node_new(parser, NODE_NAME, word);
        arm->left->right = parse_whole(&pattern);
        arm->body = parser_mark(&arms) == '{' ? parse_braces(&arms) : parse_expression(&arms);
        parser_take_mark(&arms, ',');
        if (!is_built) {
            continue;
        }
        if (last == NULL) {
            node_add(parser, block, arm);
        } else {
            /* The compiler has made sure that the last arm takes all that is left. */
            last->right = arm;
            arm->left->flags = arms.at >= arms.end ? NODE_TESTS_LAST : 0;
        }
        last = arm;
    }
    return block;
}

static Node *parse_keyword(Parser *parser) {
    const Token *word = parser->at++;
    if (token_spells(word, "match")) {
        return parse_match(parser, word);
    }
    if (token_spells(word, "unsafe")) {
        return parse_braces(parser);
    }
    Node *node = node_new(parser, NODE_LOOP, word);
    if (token_is_one_of(word, " return break continue ")) {
        const NodeKind jump = token_spells(word, "break") ? NODE_BREAK : NODE_CONTINUE;
        node->kind = (uint8_t)(token_spells(word, "return") ? NODE_RETURN : jump);
        const bool has_value = parser->at < parser->end && parser->at->mark != ';' && parser->at->mark != ',';
        node->left = has_value ? parse_expression(parser) : NULL;
        return node;
    }
    if (token_spells(word, "for")) {
        Parser pattern = *parser;
        while (parser->at < parser->end && !parser_sees(parser, " in ")) {
            parser->at++;
        }
        pattern.end = parser->at;
        parser_take_word(parser, "in");
        node->kind = NODE_EACH;
        node->left = parse_whole(&pattern);
        node->right = parse_head(parser);
    } else if (!token_spells(word, "loop")) {
        node->left = parse_head(parser);
    }
    node->body = parse_braces(parser);
    if (token_spells(word, "if")) {
        node->kind = NODE_IF;
        node->right = parser_take_word(parser, "else") ? parse_rust_control(parser) : NULL;
    }
    return node;
}

Node *parse_rust_control(Parser *parser) {
    const Token *first = parser->at;
    if (parser_mark(parser) != '{' &&
        !parser_sees(parser, " if match for while loop unsafe return break continue ")) {
        return NULL;
    }
    if (parser_is_too_deep(parser)) {
        return parse_unread(parser);
    }
    parser->depth++;
    Node *node = parser_mark(parser) == '{' ? parse_braces(parser) : parse_keyword(parser);
    parser->depth--;
    node->first = first;
    node->end = parser->at;
    return node;
}

/* mut name: Type = value    (a, b) = value */
Node *parse_rust_binding(Parser *parser) {
    parser_take_word(parser, "mut");
    Parser head = parser_split(parser, '=');
    Parser pattern = parser_split(&head, ':');
    const bool is_name = pattern.end - pattern.at == 1 && pattern.at->kind == TOKEN_NAME;
    Node *node = node_new(parser, is_name ? NODE_DECLARE : NODE_MATCHES, pattern.at);
    Node *value = parse_whole(parser);
    if (is_name) {
        node->right = value;
    } else {
        node->left = value;
        node->right = parse_whole(&pattern);
    }
    return node;
}

Node *parse_rust_block(Parser *parser) {
    Node *block = node_new(parser, NODE_BLOCK, parser->at);
    while (parser->at < parser->end) {
        if (parser_take_mark(parser, ';')) {
            continue;
        }
        const bool is_built = parse_rust_attributes(parser);
        Node *statement = parse_rust_control(parser);
        if (statement == NULL) {
            Parser rest = parser_split(parser, ';');
            if (parser_sees(&rest, " let const static ")) {
                rest.at++;
                statement = parse_rust_binding(&rest);
            } else {
                statement = parse_whole(&rest);
            }
        }
        parser_take_mark(parser, '?');
        if (is_built) {
            node_add(parser, block, statement);
        }
    }
    return block;
}
