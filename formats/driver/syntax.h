/* One syntax tree for C, C++, Python and Rust. Statements and expressions are both nodes, as in Rust. */
#ifndef LUTC_FORMATS_DRIVER_SYNTAX_H
#define LUTC_FORMATS_DRIVER_SYNTAX_H

#include "formats/firmware/token.h"

typedef enum {
    NODE_UNREAD, /* code that the parser does not know */
    NODE_NUMBER,
    NODE_BOOLEAN,
    NODE_NONE,     /* NULL, nullptr, None */
    NODE_STRING,   /* bytes */
    NODE_NAME,     /* qualifier::token */
    NODE_MEMBER,   /* left.token */
    NODE_INDEX,    /* left[right] */
    NODE_CALL,     /* left(items) */
    NODE_UNARY,    /* mark left */
    NODE_BINARY,   /* left mark right */
    NODE_CAST,     /* (type) left */
    NODE_SIZE,     /* sizeof left */
    NODE_RANGE,    /* left..right, or a slice; either may be NULL */
    NODE_LIST,     /* {items}, [items] or (items) */
    NODE_REPEAT,   /* [left; right] */
    NODE_RECORD,   /* type.name { items }, or a dictionary */
    NODE_LABELLED, /* token: right, or [left] = right */
    NODE_ASSIGN,   /* left mark= right */
    NODE_DECLARE,  /* type token[left] = right */
    NODE_BLOCK,    /* items */
    NODE_IF,       /* left ? body : right */
    NODE_MATCHES,  /* whether left fits the pattern right */
    NODE_SWITCH,   /* switch (left) body */
    NODE_CASE,     /* case left: or, with no left, default: */
    NODE_LOOP,     /* while (left) { body; right } */
    NODE_EACH,     /* for left in right: body */
    NODE_RETURN,   /* left */
    NODE_BREAK,
    NODE_CONTINUE,
    NODE_KINDS
} NodeKind;

/* Operators that are words, beside the marks of token.h. */
enum { MARK_IN = 0x90 };

typedef enum {
    NODE_IS_POSTFIX = 1,    /* i++ */
    NODE_TESTS_LAST = 2,    /* do ... while */
    NODE_COLLECTS = 4,      /* [body for left in right] */
    NODE_INCLUDES_END = 8,  /* a..=b */
    NODE_SHARES_SCOPE = 16, /* a block whose declarations outlive it */
    NODE_ABORTS = 32,       /* a return that is really raise, throw or goto */
} NodeFlag;

/* What a piece of code can do on the wires, in rising order. */
typedef enum { REACH_UNASKED, REACH_NOTHING, REACH_PINS, REACH_BYTES } Reach;

typedef struct {
    const Name *name;
    uint8_t bits; /* of an unsigned integer that is narrow enough to wrap; otherwise 0 */
    uint8_t dimensions;
    bool is_pointer;
    bool is_constant;
} Type;

typedef struct Node Node;
typedef LIST(Node *) NodeList;

struct Node {
    const Token *token; /* its name or operator */
    const Token *first;
    const Token *end;
    Node *left;
    Node *right;
    Node *body;
    NodeList items;
    const Name *qualifier;
    Bytes bytes;
    int64_t number;
    Type type;
    uint16_t mark;
    uint8_t kind;
    uint8_t flags;
    /* Worked out when first needed. */
    uint8_t reach;
    uint8_t role;
    bool is_too_long;  /* a loop that once ran past its steps without sending */
    bool was_reversed; /* a run has taken the other side of this branch */
};

#endif
