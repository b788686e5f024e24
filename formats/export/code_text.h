/* Names, comments and byte lists for generated code, safe whatever the user's text holds. */
#ifndef LUTC_FORMATS_EXPORT_CODE_TEXT_H
#define LUTC_FORMATS_EXPORT_CODE_TEXT_H

#include "formats/export/output.h"

typedef enum { COMMENT_BLOCK, COMMENT_HASH, COMMENT_SLASHES } CommentStyle;

typedef enum {
    BYTES_AS_NUMBERS, /* 0x80, 0x48, */
    BYTES_AS_PAIRS,   /* 80 48 */
    BYTES_AS_LITERAL, /* b"\x80\x48" */
} ByteStyle;

typedef struct {
    CommentStyle comments;
    ByteStyle bytes;
    const char *indent;
} CodeStyle;

#define C_STYLE ((CodeStyle){COMMENT_BLOCK, BYTES_AS_NUMBERS, "    "})
#define PYTHON_STYLE ((CodeStyle){COMMENT_HASH, BYTES_AS_NUMBERS, "    "})

/* Letters, digits and underscores, and no digit first. */
bool code_is_identifier(const char *text);
const char *code_upper_case(Arena *arena, const char *text);

/* For each table, lower-case words to put after a prefix. They may start with a digit. */
typedef struct {
    const char *table;    /* "full_cold": no other table has it */
    const char *waveform; /* "full": only the bands of this waveform have it */
} CodeNames;

const CodeNames *code_names(Arena *arena, const Project *project);

/* A comment and a line end. No text can close it, continue it or reorder the line. */
void code_comment(Text *out, CommentStyle style, const char *format, ...) PRINTF_LIKE(3, 4);
/* What made the file and from what, `chip: NAME`, and each `unconfirmed` finding so far. */
void code_banner(const Output *output, CommentStyle style);
/* A comment on what a table is: its title, temperatures, frames and time. */
void code_table_comment(Text *out, CommentStyle style, const Table *table);

/* On the present line, with nothing after the last byte but its comma. */
void code_add_bytes(Text *out, ByteStyle style, Bytes bytes);
/* Whole lines of 16. */
void code_add_byte_lines(Text *out, CodeStyle style, Bytes bytes);
/* A table's LUT and any tail, in lines that say what they hold. */
void code_add_table_lines(Text *out, CodeStyle style, const Table *table, Bytes bytes);
/* "vsh1 = 15 V" */
const char *code_describe_field(Arena *arena, const Table *table, const Field *field);
/* "vsh1 = 15 V, vsh2 = 5 V, vsl = -15 V" */
const char *code_describe_command(Arena *arena, const Table *table, uint16_t command);

#endif
