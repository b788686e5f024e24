#include "formats/export/header_steps.h"

#include "formats/export/c_header.h"

#include <inttypes.h>
#include <string.h>

/* An array that the header has defined, so that bands can share it. */
typedef struct {
    const char *name;
    Bytes content;
} Array;

typedef LIST(Array) ArrayList;

typedef struct {
    const Output *output;
    Arena *arena;
    const char *prefix;
    const char *upper;
    Text *out;
    ArrayList data[UINT8_MAX + 1]; /* by command */
    ArrayList step_lists;
    size_t longest_data;
} Header;

static const char *find_array(const ArrayList *arrays, Bytes content) {
    for (size_t i = arrays->count; i-- > 0;) {
        const Array *array = &arrays->items[i];
        if (array->content.length == content.length &&
            memcmp(array->content.data, content.data, content.length) == 0) {
            return array->name;
        }
    }
    return NULL;
}

static const char step_types[] = "#define $_BUSY_LEVEL 0 /* BUSY is low while the chip is busy */\n\n"
                                 "enum {\n"
                                 "    $_STEP_END,\n"
                                 "    $_STEP_SEND,  /* the command, then `amount` bytes of data */\n"
                                 "    $_STEP_RESET, /* pulse the reset pin low */\n"
                                 "    $_STEP_WAIT,  /* until BUSY is high */\n"
                                 "    $_STEP_DELAY, /* for `amount` milliseconds */\n"
                                 "    $_STEP_READ   /* `amount` bytes */\n"
                                 "};\n\n"
                                 "typedef struct {\n"
                                 "    uint8_t action;\n"
                                 "    uint8_t command;\n"
                                 "    uint32_t amount;\n"
                                 "    const uint8_t *data;\n"
                                 "} @_step;\n\n";

static const char runner[] =
    "/* The board's part. The last two may be null pointers unless a sequence has such a step. */\n"
    "typedef struct {\n"
    "    void (*send)(uint8_t command, const uint8_t *data, uint32_t length);\n"
    "    void (*reset)(void);\n"
    "    int (*wait)(void); /* until BUSY is high; returns 0 if it gave up */\n"
    "    void (*delay)(uint32_t milliseconds);\n"
    "    void (*read)(uint32_t length);\n"
    "} @_host;\n"
    "\n/* Sends one sequence. Returns 0, having sent nothing more, if a wait gave up. */\n"
    "static inline int @_run(const @_host *host, const @_step *steps) {\n"
    "    for (;; steps++) {\n" C_HEADER_IF_IN_FLASH "        uint8_t data[$_LONGEST_DATA];\n"
    "        @_step step;\n"
    "        memcpy_P(&step, steps, sizeof step);\n"
    "        if (step.action == $_STEP_SEND && step.amount > 0) {\n"
    "            if (step.amount > sizeof data) {\n"
    "                return 0; /* not a step of this file */\n"
    "            }\n"
    "            step.data = (const uint8_t *)memcpy_P(data, step.data, (size_t)step.amount);\n"
    "        }\n"
    "#else\n"
    "        const @_step step = *steps;\n"
    "#endif\n"
    "        if (step.action == $_STEP_END) {\n"
    "            return 1;\n"
    "        } else if (step.action == $_STEP_SEND) {\n"
    "            host->send(step.command, step.data, step.amount);\n"
    "        } else if (step.action == $_STEP_RESET) {\n"
    "            host->reset();\n"
    "        } else if (step.action == $_STEP_DELAY) {\n"
    "            host->delay(step.amount);\n"
    "        } else if (step.action == $_STEP_READ) {\n"
    "            host->read(step.amount);\n"
    "        } else if (!host->wait()) {\n"
    "            return 0;\n"
    "        }\n"
    "    }\n"
    "}\n"
    "\n";

/* Defines the array the first time that it is needed. */
static const char *data_array(Header *header, const Action *action) {
    enum { BYTES_ON_ONE_LINE = 12 };
    ArrayList *arrays = &header->data[action->command];
    if (action->data.length > header->longest_data) {
        header->longest_data = action->data.length;
    }
    const char *name = action->data.length > 0 ? find_array(arrays, action->data) : "0";
    if (name != NULL) {
        return name;
    }
    name =
        arena_printf(header->arena, "%s_data_%02x_%zu", header->prefix, action->command, arrays->count + 1);
    *LIST_PUSH(header->arena, arrays) = (Array){name, action->data};
    text_printf(header->out, "static const uint8_t %s[%zu] %s = {", name, action->data.length,
                c_header_storage(header->output));
    if (action->data.length > BYTES_ON_ONE_LINE) {
        text_add(header->out, "\n");
        code_add_byte_lines(header->out, C_STYLE, action->data);
    } else {
        for (size_t i = 0; i < action->data.length; i++) {
            text_printf(header->out, "%s0x%02X", i > 0 ? ", " : "", action->data.data[i]);
        }
    }
    text_add(header->out, "};\n");
    return name;
}

static void add_step(Header *header, const Chip *chip, const Action *action, Text *steps) {
    static const char *const names[] = {[ACTION_COMMAND] = "SEND",
                                        [ACTION_RESET] = "RESET",
                                        [ACTION_WAIT] = "WAIT",
                                        [ACTION_DELAY] = "DELAY",
                                        [ACTION_READ] = "READ"};
    const bool is_command = action->kind == ACTION_COMMAND;
    const CommandInfo *command = is_command ? chip_command(chip, action->command) : NULL;
    const char *comment = NULL;
    if (action->comment != NULL) {
        comment = action->comment;
    } else if (command != NULL) {
        comment = command->summary;
    }
    text_add(steps, "    ");
    if (action->kind != ACTION_COMMENT) {
        text_printf(steps, "{%s_STEP_%s, 0x%02X, %zu, %s},%s", header->upper, names[action->kind],
                    action->command, is_command ? action->data.length : action->amount,
                    is_command ? data_array(header, action) : "0", comment != NULL ? " " : "");
    }
    if (comment != NULL) {
        code_comment(steps, COMMENT_BLOCK, "%s", comment);
    } else {
        text_add(steps, "\n");
    }
}

/* The name of the array of steps; NULL after an error. */
static const char *add_sequence(Header *header, const Table *table, SequenceKind kind,
                                const char *table_name) {
    Sequence sequence = {0};
    Text steps = {.arena = header->arena};
    if (!table_sequence(header->output->context, table, kind, &sequence)) {
        return NULL;
    }
    LIST_EACH (const Action, action, &sequence) {
        add_step(header, table->chip, action, &steps);
    }
    text_printf(&steps, "    {%s_STEP_END, 0x00, 0, 0}\n", header->upper);
    const char *name = find_array(&header->step_lists, text_bytes(&steps));
    if (name == NULL) {
        name = arena_printf(header->arena, "%s_%s_%s", header->prefix, sequence_kind_names[kind], table_name);
        *LIST_PUSH(header->arena, &header->step_lists) = (Array){name, text_bytes(&steps)};
        text_printf(header->out, "static const %s_step %s[] %s = {\n%s};\n\n", header->prefix, name,
                    c_header_storage(header->output), text_string(&steps));
    }
    return name;
}

static bool add_lut(Header *header, const Table *table, const char *table_name) {
    Bytes lut = {0};
    if (!table_encode(header->output->context, table, false, &lut)) {
        return false;
    }
    const char *name = arena_printf(header->arena, "%s_lut_%s", header->prefix, table_name);
    for (size_t i = 0; i < table->layout->segment_count; i++) {
        const LutSegment *segment = &table->layout->segments[i];
        const char *start = i > 0 ? arena_printf(header->arena, "%s + %u", name, segment->offset) : name;
        *LIST_PUSH(header->arena, &header->data[segment->opcode]) =
            (Array){start, segment_bytes(segment, lut)};
    }
    text_printf(header->out, "static const uint8_t %s[%zu] %s = {\n", name, lut.length,
                c_header_storage(header->output));
    code_add_table_lines(header->out, C_STYLE, table, lut);
    text_add(header->out, "};\n");
    return true;
}

/* Writes a table's arrays, and gives the initialisers of its members; NULL after an error. */
static const char *add_table(Header *header, const Table *table, const char *table_name) {
    Text members = {.arena = header->arena};
    code_table_comment(header->out, COMMENT_BLOCK, table);
    if (table->has_lut && !add_lut(header, table, table_name)) {
        return NULL;
    }
    for (SequenceKind kind = SEQUENCE_INIT; kind < SEQUENCE_KINDS; kind++) {
        const char *name = add_sequence(header, table, kind, table_name);
        if (name == NULL) {
            return NULL;
        }
        text_printf(&members, "        %s,\n", name);
    }
    return text_string(&members);
}

bool header_steps_write(const Output *output, GuideWriter *add_guide) {
    Arena *arena = output->out->arena;
    const TableList *tables = &output->project->tables;
    const CodeNames *names = code_names(arena, output->project);
    const char **members = ARENA_ARRAY(arena, const char *, tables->count);
    const char *prefix = c_header_prefix(output);

    /* The arrays come first, since the banner repeats what making the sequences finds. */
    Text arrays = {.arena = arena};
    Header header = {.output = output,
                     .arena = arena,
                     .prefix = prefix,
                     .upper = code_upper_case(arena, prefix),
                     .out = &arrays,
                     .longest_data = 1};
    for (size_t i = 0; i < tables->count; i++) {
        members[i] = add_table(&header, tables->items[i], names[i].table);
        if (members[i] == NULL) {
            return false;
        }
    }
    c_header_open(output);
    add_guide(output->out, tables->items[0]);
    c_header_add_template(output, step_types);
    c_header_add_setting_type(
        output,
        arena_printf(arena,
                     "    const %s_step *init;\n    const %s_step *refresh;\n    const %s_step *sleep;\n",
                     prefix, prefix, prefix));
    text_add(output->out, text_string(&arrays));
    c_header_add_lookups(output, names, members);
    text_printf(output->out, "#define %s_LONGEST_DATA %zu /* bytes in one step */\n\n", header.upper,
                header.longest_data);
    c_header_add_template(output, runner);
    c_header_close(output);
    return true;
}
