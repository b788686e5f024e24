/* The statements and declarations of C and C++, after preprocessing. */
#include "formats/driver/parser.h"

static Node *parse_statement(Parser *parser);

static void skip_decoration(Parser *parser) {
    while (parser_sees(parser, " __attribute__ alignas __aligned PROGMEM ")) {
        parser->at++;
        if (parser_mark(parser) == '(') {
            parser_enter(parser);
        }
    }
}

/* *Class::name[3][4] PROGMEM = value */
static Node *parse_declarator(Parser *parser, Type type) {
    const Name *owner = NULL;
    while (parser_mark(parser) == '*' || parser_mark(parser) == '&' ||
           parser_mark(parser) == MARK('*', '*') || parser_sees(parser, " const PROGMEM ")) {
        type.is_pointer |= parser->at->text[0] == '*';
        parser->at++;
    }
    while (parser->at + 2 < parser->end && parser->at[1].mark == MARK(':', ':')) {
        owner = parser->at->name;
        parser->at += 2;
    }
    if (parser->at >= parser->end || parser->at->kind != TOKEN_NAME) {
        return parse_unread(parser);
    }
    Node *node = node_new(parser, NODE_DECLARE, parser->at++);
    node->qualifier = owner;
    for (skip_decoration(parser); parser_mark(parser) == '[' && type.dimensions < UINT8_MAX;
         type.dimensions++) {
        Parser size = parser_enter(parser);
        if (type.dimensions == 0 && size.at < size.end) {
            node->left = parse_whole(&size);
        }
    }
    while (parser->at < parser->end && parser->at->kind == TOKEN_NAME) {
        parser->at++;
        if (parser_mark(parser) == '(') {
            parser_enter(parser);
        }
    }
    if (parser_take_mark(parser, '=') || parser_mark(parser) == '{') {
        node->right = parse_whole(parser);
    }
    node->type = type;
    node->end = parser->end;
    return node;
}

Node *parse_c_declarators(Parser *parser, Type type) {
    Node *block = node_new(parser, NODE_BLOCK, parser->at);
    block->flags = NODE_SHARES_SCOPE;
    while (parser->at < parser->end) {
        Parser declarator = parser_split(parser, ',');
        node_add(parser, block, parse_declarator(&declarator, type));
    }
    return block;
}

/* A declaration is two or more words in a row, and the last one is the name. */
Node *parse_c_declaration(Parser *parser) {
    Parser ahead = *parser;
    Type type = {0};
    const Token *word = NULL;       /* the last part of the word before */
    const Token *declarator = NULL; /* where the latest word starts, with its stars */
    size_t words = 0;
    for (;; words++) {
        skip_decoration(&ahead);
        const Token *start = ahead.at;
        bool has_star = false;
        while (words > 0 &&
               (parser_take_mark(&ahead, '*') || parser_take_mark(&ahead, '&') ||
                parser_take_mark(&ahead, MARK('*', '*')) ||
                (has_star && (parser_take_word(&ahead, "const") || parser_take_word(&ahead, "PROGMEM"))))) {
            has_star = true;
        }
        if (ahead.at >= ahead.end || ahead.at->kind != TOKEN_NAME) {
            break;
        }
        if (word != NULL) {
            type_add_word(&type, word);
        }
        declarator = start;
        do {
            word = ahead.at++;
            parser_skip_angles(&ahead);
        } while (ahead.at + 1 < ahead.end && ahead.at[1].kind == TOKEN_NAME &&
                 parser_take_mark(&ahead, MARK(':', ':')));
    }
    const uint16_t next = parser_mark(&ahead);
    /* `EPD_DC_1 send(x)` is a macro with no semicolon and a call. It is not a variable with a constructor. */
    if (words < 2 || (ahead.at < ahead.end && next != '=' && next != ',' && next != '[' && next != '{')) {
        return NULL;
    }
    parser->at = declarator;
    return parse_c_declarators(parser, type);
}

static Node *parse_simple(Parser *parser) {
    Node *declaration = parse_c_declaration(parser);
    if (declaration != NULL) {
        return declaration;
    }
    if (parser->end - parser->at > 2 && parser->at[0].kind == TOKEN_NAME &&
        parser->at[1].kind == TOKEN_NAME) {
        Node *block = node_new(parser, NODE_BLOCK, parser->at);
        node_add(parser, block, node_new(parser, NODE_NAME, parser->at++));
        node_add(parser, block, parse_whole(parser));
        return block;
    }
    return parse_whole(parser);
}

static Node *parse_condition(Parser *parser) {
    Parser inner = parser_enter(parser);
    return parse_whole(&inner);
}

static Node *parse_for(Parser *parser, const Token *word) {
    Parser head = parser_enter(parser);
    Parser start = parser_split(&head, ';');
    if (start.end == head.end) {
        Node *each = node_new(parser, NODE_EACH, word);
        const Parser variable = parser_split(&start, ':');
        each->left =
            node_new(parser, variable.end[-1].kind == TOKEN_NAME ? NODE_NAME : NODE_UNREAD, variable.end - 1);
        each->right = parse_whole(&start);
        each->body = parse_statement(parser);
        return each;
    }
    Parser condition = parser_split(&head, ';');
    Node *block = node_new(parser, NODE_BLOCK, word);
    Node *loop = node_new(parser, NODE_LOOP, word);
    node_add(parser, block, parse_simple(&start));
    node_add(parser, block, loop);
    loop->left = condition.at < condition.end ? parse_whole(&condition) : NULL;
    loop->right = parse_whole(&head);
    loop->body = parse_statement(parser);
    loop->end = parser->at;
    return block;
}

static Node *parse_control(Parser *parser) {
    const Token *word = parser->at++;
    if (token_spells(word, "for")) {
        return parse_for(parser, word);
    }
    Node *node = node_new(parser, token_spells(word, "switch") ? NODE_SWITCH : NODE_LOOP, word);
    if (token_spells(word, "do")) {
        node->flags = NODE_TESTS_LAST;
        node->body = parse_statement(parser);
        parser_take_word(parser, "while");
        node->left = parse_condition(parser);
        parser_take_mark(parser, ';');
        return node;
    }
    parser_take_word(parser, "constexpr");
    node->left = parse_condition(parser);
    node->body = parse_statement(parser);
    if (token_spells(word, "if")) {
        node->kind = NODE_IF;
        node->right = parser_take_word(parser, "else") ? parse_statement(parser) : NULL;
    }
    return node;
}

static Node *parse_jump(Parser *parser) {
    const Token *word = parser->at++;
    Parser rest = parser_split(parser, ';');
    Node *node = node_new(parser, NODE_RETURN, word);
    if (token_is_one_of(word, " break continue ")) {
        node->kind = token_spells(word, "break") ? NODE_BREAK : NODE_CONTINUE;
    } else if (!token_spells(word, "return")) {
        node->flags = NODE_ABORTS;
    } else if (rest.at < rest.end) {
        node->left = parse_whole(&rest);
    }
    return node;
}

static Node *parse_any(Parser *parser) {
    if (parser_mark(parser) == '{') {
        Parser inner = parser_enter(parser);
        return parse_c_block(&inner);
    }
    if (parser_sees(parser, " if for while do switch ")) {
        return parse_control(parser);
    }
    if (parser_sees(parser, " return break continue goto throw ")) {
        return parse_jump(parser);
    }
    if (parser_sees(parser, " case default ")) {
        Node *label = node_new(parser, NODE_CASE, parser->at++);
        Parser value = parser_split(parser, ':');
        label->left = value.at < value.end ? parse_whole(&value) : NULL;
        return label;
    }
    if (parser->at + 1 < parser->end && parser->at->kind == TOKEN_NAME &&
        (parser->at[1].mark == ':' || token_is_one_of(parser->at + 1, " if for while do switch return ") ||
         token_spells(parser->at, "try"))) {
        Node *word = node_new(parser, NODE_NAME, parser->at++);
        parser_take_mark(parser, ':');
        return word;
    }
    if (parser_take_word(parser, "catch")) {
        parser_enter(parser);
        parser_enter(parser);
        return node_new(parser, NODE_BLOCK, parser->at - 1);
    }
    Parser statement = parser_split(parser, ';');
    return parse_simple(&statement);
}

static Node *parse_statement(Parser *parser) {
    const Token *first = parser->at;
    if (parser_is_too_deep(parser)) {
        return parse_unread(parser);
    }
    parser->depth++;
    Node *node = parse_any(parser);
    parser->depth--;
    node->first = first;
    node->end = parser->at;
    return node;
}

Node *parse_c_block(Parser *parser) {
    Node *block = node_new(parser, NODE_BLOCK, parser->at);
    while (parser->at < parser->end) {
        node_add(parser, block, parse_statement(parser));
    }
    return block;
}
