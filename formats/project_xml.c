/* Each statement of the language is one element, so both directions go through its syntax tree. */
#include "formats/project_xml.h"

#include "formats/xml.h"

#include <string.h>

#define ROOT_NAME "lutc-project"

enum { FORMAT_VERSION = 1 };

/* The attributes that carry a statement's name, value and count, and all that it takes, for xml_expect. */
typedef struct {
    const char *name;
    const char *value;
    const char *count;
    const char *attributes;
} ElementForm;

static const ElementForm forms[STATEMENT_KINDS] = {
    [STATEMENT_SET] = {"name", "value", NULL, "name! value!"},
    [STATEMENT_ALLOW] = {"rule", NULL, NULL, "rule! reason!"},
    [STATEMENT_PANEL] = {"name", NULL, NULL, "name"},
    [STATEMENT_OTP] = {NULL, NULL, NULL, ""},
    [STATEMENT_INK] = {NULL, NULL, NULL, ""},
    [STATEMENT_MASTER] = {NULL, NULL, NULL, ""},
    [STATEMENT_SLAVE] = {NULL, NULL, NULL, ""},
    [STATEMENT_WAVEFORM] = {"name", NULL, NULL, "name!"},
    [STATEMENT_BAND] = {"name", NULL, NULL, "name! low! high!"},
    [STATEMENT_ROWS] = {NULL, NULL, NULL, ""},
    [STATEMENT_PHASE] = {"label", NULL, NULL, "label frames! levels!"},
    [STATEMENT_REPEAT] = {"label", NULL, "count", "label count!"},
    [STATEMENT_GROUP] = {NULL, "number", "count", "number! count"},
    [STATEMENT_STRAY] = {NULL, "bits", "byte", "byte! bits!"},
    [STATEMENT_SEQUENCE] = {"name", NULL, NULL, "name!"},
    [STATEMENT_SEND] = {"command", "data", "bytes", "command! data bytes"},
    [STATEMENT_RESET] = {NULL, NULL, NULL, ""},
    [STATEMENT_WAIT] = {NULL, NULL, NULL, ""},
    [STATEMENT_DELAY] = {NULL, "time", NULL, "time!"},
    [STATEMENT_READ] = {NULL, NULL, "bytes", "bytes!"},
};

/* A raw level is `code 3` in the language and `code3` in a list of levels. */
#define RAW_LEVEL "code"

static void write_details(Arena *arena, XmlElement *element, const Statement *statement) {
    Text levels = {.arena = arena};
    const char *text = statement->value != NULL ? statement->value->text : "";
    if (statement->kind == STATEMENT_ALLOW && statement->value != NULL) {
        xml_set(arena, element, "reason", "%s", statement->value->literal.text);
    } else if (statement->kind == STATEMENT_BAND) {
        const char *dots = strstr(text, " .. ");
        xml_set(arena, element, "low", "%.*s", (int)(dots - text), text);
        xml_set(arena, element, "high", "%s", dots + strlen(" .. "));
    } else if (statement->kind == STATEMENT_PHASE) {
        LIST_EACH (const Item, level, &statement->items) {
            const char *space = strchr(level->name, ' ');
            text_add_item(&levels, " ",
                          space != NULL ? arena_printf(arena, RAW_LEVEL "%s", space + 1) : level->name);
        }
        xml_set(arena, element, "frames", "%.*s", (int)strcspn(text, " "), text);
        xml_set(arena, element, "levels", "%s", text_string(&levels));
    } else {
        LIST_EACH (const Item, item, &statement->items) {
            XmlElement *column = xml_add(arena, element, "column");
            xml_set(arena, column, "name", "%s", item->name);
            if (item->target != NULL) {
                xml_set(arena, column, "row", "%s", item->target);
            }
        }
    }
}

static void write_block(Arena *arena, XmlElement *parent, const Block *block) {
    LIST_EACH (const Statement, statement, block) {
        const ElementForm *form = &forms[statement->kind];
        if (statement->kind == STATEMENT_SET && xml_is(parent, ROOT_NAME) &&
            statement->value->literal.kind == VALUE_WORD) {
            xml_set(arena, parent, statement->name, "%s", statement->value->literal.text);
            continue;
        }
        XmlElement *element = xml_add(arena, parent, statement_info(statement->kind)->keyword);
        if (form->name != NULL && statement->name != NULL) {
            xml_set(arena, element, form->name, "%s", statement->name);
        }
        if (form->value != NULL && statement->value != NULL) {
            xml_set(arena, element, form->value, "%s", statement->value->text);
        }
        if (form->count != NULL && statement->count != NULL) {
            xml_set(arena, element, form->count, "%s", statement->count->text);
        }
        write_details(arena, element, statement);
        write_block(arena, element, &statement->body);
    }
}

bool project_xml_write(Context *context, const Project *project, Text *out) {
    Arena *arena = context->arena;
    const size_t errors = context->error_count;
    Text text = {.arena = arena};
    if (!language_print(context, project, PRINT_WRITTEN, &text)) {
        return false;
    }
    Source *source = ARENA_NEW(arena, Source);
    *source = (Source){"<project>", text_string(&text), text.length};
    const Block block = parse_source(context, source);
    if (context->error_count > errors) {
        return false;
    }
    XmlElement *root = xml_add(arena, NULL, ROOT_NAME);
    xml_set(arena, root, "version", "%d", FORMAT_VERSION);
    LIST_EACH (Diagnostic *const, finding, &context->diagnostics) {
        if ((*finding)->rule == RULE_UNCONFIRMED && xml_attribute(root, "unconfirmed") == NULL) {
            xml_set(arena, root, "unconfirmed", "%s", (*finding)->message);
        }
    }
    write_block(arena, root, &block);
    xml_write(out, root);
    return true;
}

static const Expression *read_value(Context *context, const XmlElement *element, const char *attribute) {
    const char *text = attribute != NULL ? xml_attribute(element, attribute) : NULL;
    return text != NULL ? parse_embedded_value(context, text, element->place) : NULL;
}

static const Expression *literal(Arena *arena, ValueKind kind, const char *text, Place place) {
    Expression *expression = ARENA_NEW(arena, Expression);
    *expression = (Expression){.literal = {.kind = kind, .text = text, .place = place}, .place = place};
    return expression;
}

static void read_levels(Arena *arena, const XmlElement *element, Statement *statement) {
    for (const char *at = xml_attribute(element, "levels"); *(at += strspn(at, " ")) != '\0';
         at += strcspn(at, " ")) {
        const char *name = arena_copy(arena, at, strcspn(at, " "));
        const bool is_raw = starts_with_letters(name, RAW_LEVEL);
        *LIST_PUSH(arena, &statement->items) =
            (Item){.name = is_raw ? arena_printf(arena, RAW_LEVEL " %s", name + strlen(RAW_LEVEL)) : name,
                   .place = element->place};
    }
}

static void read_details(Context *context, const XmlElement *element, Statement *statement) {
    Arena *arena = context->arena;
    if (statement->kind == STATEMENT_ALLOW) {
        statement->value = literal(arena, VALUE_STRING, xml_attribute(element, "reason"), element->place);
    } else if (statement->kind == STATEMENT_BAND) {
        const char *range = arena_printf(arena, "(%s) .. (%s)", xml_attribute(element, "low"),
                                         xml_attribute(element, "high"));
        statement->value = parse_embedded_value(context, range, element->place);
    } else if (statement->kind == STATEMENT_PHASE) {
        statement->value = parse_embedded_value(
            context, arena_printf(arena, "(%s) frames", xml_attribute(element, "frames")), element->place);
        read_levels(arena, element, statement);
    }
}

/* The elements that may stand inside one of that kind, for xml_expect. */
static const char *child_names(Arena *arena, StatementKind outer) {
    Text names = {.arena = arena};
    text_add(&names, outer == STATEMENT_ROWS ? "column" : "");
    for (StatementKind kind = 0; kind < STATEMENT_KINDS; kind++) {
        if (forms[kind].attributes != NULL && statement_info(outer)->body_holds >> kind & 1) {
            text_add_item(&names, " ", statement_info(kind)->keyword);
        }
    }
    return text_string(&names);
}

static void read_children(Context *context, const XmlElement *parent, Statement *outer, unsigned depth);

static void read_element(Context *context, const XmlElement *element, Statement *outer, unsigned depth) {
    Statement statement = {.place = element->place, .name_place = element->place};
    for (; !xml_is(element, statement_info(statement.kind)->keyword); statement.kind++) {
    }
    const ElementForm *form = &forms[statement.kind];
    if (depth > LIMIT_NESTING) {
        report(context, RULE_LIMIT, element->place, "more than %d levels of nesting", LIMIT_NESTING);
    } else if (xml_expect(context, element, form->attributes, child_names(context->arena, statement.kind))) {
        statement.name = form->name != NULL ? xml_attribute(element, form->name) : NULL;
        statement.value = read_value(context, element, form->value);
        statement.count = read_value(context, element, form->count);
        if (statement.name != NULL && statement.name[0] == '\0') {
            report(context, RULE_SYNTAX, element->place, "`%s` is empty", form->name);
        }
        read_details(context, element, &statement);
        read_children(context, element, &statement, depth + 1);
        *LIST_PUSH(context->arena, &outer->body) = statement;
    }
}

static void read_children(Context *context, const XmlElement *parent, Statement *outer, unsigned depth) {
    LIST_EACH (XmlElement *const, child, &parent->children) {
        if (!xml_is(*child, "column")) {
            read_element(context, *child, outer, depth);
        } else if (xml_expect(context, *child, "name! row", "")) {
            *LIST_PUSH(context->arena, &outer->items) =
                (Item){xml_attribute(*child, "name"), xml_attribute(*child, "row"), (*child)->place};
        }
    }
}

bool project_xml_read(Context *context, const Source *source, const CompileOptions *options,
                      Project *project) {
    static const char *const root_settings[] = {"chip", "panel"};
    const size_t errors = context->error_count;
    const XmlElement *root = xml_read(context, source, ROOT_NAME, FORMAT_VERSION);
    if (root == NULL || !xml_expect(context, root, "version! chip! panel unconfirmed",
                                    child_names(context->arena, STATEMENT_KINDS))) {
        return false;
    }
    Statement file = {0};
    for (size_t i = 0; i < COUNT_OF(root_settings); i++) {
        const char *name = xml_attribute(root, root_settings[i]);
        if (name != NULL) {
            *LIST_PUSH(context->arena, &file.body) =
                (Statement){.kind = STATEMENT_SET,
                            .name = root_settings[i],
                            .place = root->place,
                            .name_place = root->place,
                            .value = literal(context->arena, VALUE_WORD, name, root->place)};
        }
    }
    read_children(context, root, &file, 0);
    return context->error_count == errors &&
           language_compile_tree(context, source, &file.body, options, project);
}
