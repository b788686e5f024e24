/* A source as a tree. The parser makes one from text, and the XML reader from a project file. */
#ifndef LUTC_LANG_SYNTAX_H
#define LUTC_LANG_SYNTAX_H

#include "lutc/model/value.h"

typedef enum {
    EXPRESSION_LITERAL,
    EXPRESSION_NAME,      /* a variable, a setting or a plain word */
    EXPRESSION_OPERATION, /* left + - * / right */
    EXPRESSION_WITH_UNIT, /* left, then the literal unit */
    EXPRESSION_CODE,      /* code left */
    EXPRESSION_SIZE,      /* left x right */
    EXPRESSION_RANGE,     /* left .. right */
} ExpressionKind;

typedef struct Expression Expression;

struct Expression {
    ExpressionKind kind;
    Value literal;
    const char *text; /* a name; for a whole value, as it was written */
    char operation;
    const Expression *left;
    const Expression *right;
    Place place;
};

/* A column of `rows` or a level of `phase`. */
typedef struct {
    const char *name;   /* a raw level is "code N" */
    const char *target; /* `lut1` of the column `dark=lut1`; or NULL */
    Place place;
} Item;

typedef enum {
    STATEMENT_SET,      /* name = value */
    STATEMENT_LET,      /* let name = value */
    STATEMENT_ALLOW,    /* allow name "value" */
    STATEMENT_PANEL,    /* panel [name] { body } */
    STATEMENT_OTP,      /* otp { body } */
    STATEMENT_INK,      /* ink { body } */
    STATEMENT_MASTER,   /* master { body } */
    STATEMENT_SLAVE,    /* slave { body } */
    STATEMENT_WAVEFORM, /* waveform name { body } */
    STATEMENT_BAND,     /* band name value [{ body }] */
    STATEMENT_ROWS,     /* rows items { body } */
    STATEMENT_PHASE,    /* [name:] phase value items */
    STATEMENT_REPEAT,   /* [name:] repeat count { body } */
    STATEMENT_BALANCE,  /* [name:] balance */
    STATEMENT_GROUP,    /* group value [repeat count] { body } */
    STATEMENT_STRAY,    /* stray byte count = value */
    STATEMENT_SEQUENCE, /* sequence name { body } */
    STATEMENT_SEND,     /* send name [count bytes] [data value] [{ body }] */
    STATEMENT_RESET,
    STATEMENT_WAIT,
    STATEMENT_DELAY, /* delay value */
    STATEMENT_READ,  /* read count */
    STATEMENT_KINDS
} StatementKind;

typedef struct Statement Statement;
typedef LIST(Statement) Block;

struct Statement {
    StatementKind kind;
    const char *name;
    const Expression *value;
    const Expression *count;
    LIST(Item) items;
    Block body;
    Place place;
    Place name_place;
    bool is_broken; /* a syntax error was reported; the parts after it are missing */
};

typedef struct {
    const char *keyword;
    const char *form;    /* an example, for hints */
    unsigned body_holds; /* a bit for each kind of statement */
} StatementInfo;

/* STATEMENT_KINDS stands for the file itself. */
const StatementInfo *statement_info(StatementKind kind);
/* Reports a statement that cannot stand inside `outer`. */
bool statement_fits(Context *context, const Statement *statement, StatementKind outer);

/* Goes on after an error, so the block holds all that could be read. */
Block parse_source(Context *context, const Source *source);
/* One value from text that is not a source's own, such as a flag or an XML attribute; NULL after an error. */
const Expression *parse_embedded_value(Context *context, const char *text, Place place);

#endif
