/* The statements of Python. The tokens have no marks for indentation, so it is measured in the text. */
#include "formats/driver/parser.h"

static size_t indent_of(const Token *token) {
    const char *text = token->region->source->text;
    size_t start = token->offset;
    while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t')) {
        start--;
    }
    return token->offset - start;
}

Parser python_next_statement(Parser *parser) {
    Parser statement = *parser;
    const Token *first = parser->at;
    const size_t indent = (first->flags & TOKEN_STARTS_LINE) != 0 ? indent_of(first) : SIZE_MAX;
    do {
        parser->at = token_skip(parser->reading, parser->at);
    } while (parser->at < parser->end &&
             ((parser->at->flags & TOKEN_STARTS_LINE) == 0 || indent_of(parser->at) > indent));
    parser->at = parser->at < parser->end ? parser->at : parser->end;
    statement.end = parser->at;
    return statement;
}

/* a, b = 1, 2    name: bytes = b""    name += 1    call() */
static Node *parse_simple(Parser *parser) {
    const Token *word = parser->at;
    if (parser_sees(parser, " return raise break continue ")) {
        const NodeKind jump = token_spells(word, "break") ? NODE_BREAK : NODE_CONTINUE;
        Node *node =
            node_new(parser, token_is_one_of(word, " return raise ") ? NODE_RETURN : jump, parser->at++);
        node->flags = token_spells(word, "raise") ? NODE_ABORTS : 0;
        node->left = token_spells(word, "return") && parser->at < parser->end ? parse_whole(parser) : NULL;
        return node;
    }
    if (parser_sees(parser, " pass import from global nonlocal assert ")) {
        return node_new(parser, NODE_BLOCK, word);
    }
    Parser value = *parser;
    Parser head = parser_split(&value, '=');
    if (head.end == parser->end || parser_is_too_deep(parser)) {
        return parse_whole(parser);
    }
    Parser target = parser_split(&head, ':');
    Node *node = node_new(parser, NODE_ASSIGN, word);
    value.depth++;
    node->left = parse_whole(&target);
    node->right = parse_simple(&value);
    node->end = parser->end;
    return node;
}

static Node *parse_suite(Parser *statement) {
    statement->depth++;
    return parser_is_too_deep(statement) ? parse_unread(statement) : parse_python_block(statement);
}

/* `rest` is what follows the statement, where its `elif` and `else` are. */
static Node *parse_if(Parser *statement, Parser *rest) {
    Node *node = node_new(statement, NODE_IF, statement->at++);
    Parser condition = parser_split(statement, ':');
    node->left = parse_whole(&condition);
    node->body = parse_suite(statement);
    if (parser_sees(rest, " elif else ")) {
        Parser other = python_next_statement(rest);
        other.depth = statement->depth;
        if (parser_sees(&other, " elif ")) {
            node->right = parser_is_too_deep(&other) ? parse_unread(&other) : parse_if(&other, rest);
        } else {
            parser_split(&other, ':');
            node->right = parse_suite(&other);
        }
    }
    return node;
}

static Node *parse_loop(Parser *statement) {
    Node *node = node_new(statement, parser_sees(statement, " for ") ? NODE_EACH : NODE_LOOP, statement->at);
    statement->at++;
    Parser head = parser_split(statement, ':');
    Parser left = head;
    if (node->kind == NODE_EACH) {
        while (head.at < head.end && !parser_sees(&head, " in ")) {
            head.at++;
        }
        left.end = head.at;
        parser_take_word(&head, "in");
        node->right = parse_whole(&head);
    }
    node->left = parse_whole(&left);
    node->body = parse_suite(statement);
    node->end = statement->end;
    return node;
}

Node *parse_python_block(Parser *parser) {
    Node *block = node_new(parser, NODE_BLOCK, parser->at);
    block->flags = NODE_SHARES_SCOPE;
    while (parser->at < parser->end) {
        Parser statement = python_next_statement(parser);
        parser_take_word(&statement, "async");
        if (parser_sees(&statement, " if ")) {
            node_add(parser, block, parse_if(&statement, parser));
        } else if (parser_sees(&statement, " for while ")) {
            node_add(parser, block, parse_loop(&statement));
        } else if (parser_sees(&statement, " try with finally else ")) {
            parser_split(&statement, ':');
            node_add(parser, block, parse_suite(&statement));
        } else if (!parser_sees(&statement, " except def class ")) {
            while (statement.at < statement.end) {
                Parser simple = parser_split(&statement, ';');
                node_add(parser, block, parse_simple(&simple));
            }
        }
    }
    return block;
}
