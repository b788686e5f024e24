#include "formats/xml.h"

#include "lutc/base/limits.h"
#include "lutc/lang/language.h"

#include <ctype.h>
#include <libxml/parser.h>
#include <libxml/xmlwriter.h>
#include <string.h>

#define WHITE_SPACE " \t\r\n"

enum { MOST_ELEMENTS = 500000, MOST_ATTRIBUTES = 256 };

typedef struct {
    Context *context;
    const Source *source;
    xmlParserCtxt *parser;
    XmlElement *open[LIMIT_NESTING];
    Text texts[LIMIT_NESTING];
    size_t depth;
    size_t element_count;
    XmlElement *root;
    bool has_failed;
} Reader;

static void stop(Reader *reader, Rule rule, const char *message) {
    if (!reader->has_failed) {
        const Place place = {reader->source, (uint32_t)xmlSAX2GetLineNumber(reader->parser), 0};
        report(reader->context, rule, place, "%s", message);
    }
    reader->has_failed = true;
}

static void stop_parser(Reader *reader, Rule rule, const char *message) {
    stop(reader, rule, message);
    xmlStopParser(reader->parser);
}

#if LIBXML_VERSION >= 21200
typedef const xmlError ParserError;
#else
typedef xmlError ParserError;
#endif

static void on_error(void *state, ParserError *error) {
    Reader *reader = state;
    if (error->level >= XML_ERR_ERROR && !reader->has_failed) {
        const char *message = error->message != NULL ? error->message : "";
        stop(reader, RULE_SYNTAX,
             arena_printf(reader->context->arena, "the XML is not well formed: %.*s",
                          (int)strcspn(message, "\n"), message));
    }
}

static void on_doctype(void *state, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id) {
    (void)name;
    (void)public_id;
    (void)system_id;
    stop_parser(state, RULE_SYNTAX,
                "a DOCTYPE is not allowed, since its entities could bring in other files");
}

static void on_start(void *state, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes) {
    enum { NAME, PREFIX, URI, VALUE, VALUE_END, PARTS };
    (void)prefix;
    (void)uri;
    (void)namespace_count;
    (void)namespaces;
    (void)defaulted_count;
    Reader *reader = state;
    Arena *arena = reader->context->arena;
    if (reader->depth == LIMIT_NESTING || ++reader->element_count > MOST_ELEMENTS) {
        stop_parser(reader, RULE_LIMIT,
                    arena_printf(arena, "the XML has more than %d levels or %d elements", LIMIT_NESTING,
                                 MOST_ELEMENTS));
        return;
    }
    XmlElement *parent = reader->depth > 0 ? reader->open[reader->depth - 1] : NULL;
    XmlElement *element = xml_add(arena, parent, arena_printf(arena, "%s", (const char *)name));
    element->place = (Place){reader->source, (uint32_t)xmlSAX2GetLineNumber(reader->parser), 0};
    for (int i = 0; i < attribute_count; i++, attributes += PARTS) {
        if (attributes[PREFIX] == NULL) {
            *LIST_PUSH(arena, &element->attributes) = (XmlAttribute){
                arena_printf(arena, "%s", (const char *)attributes[NAME]),
                arena_copy(arena, attributes[VALUE], (size_t)(attributes[VALUE_END] - attributes[VALUE]))};
        }
    }
    reader->root = parent == NULL ? element : reader->root;
    reader->texts[reader->depth] = (Text){.arena = arena};
    reader->open[reader->depth++] = element;
}

static void on_text(void *state, const xmlChar *characters, int length) {
    Reader *reader = state;
    if (reader->depth == 0) {
        return;
    }
    Text *text = &reader->texts[reader->depth - 1];
    for (; text->length == 0 && length > 0 && isspace(*characters); length--) {
        characters++;
    }
    if (length > 0) {
        text_add_bytes(text, characters, (size_t)length);
    }
}

static void on_end(void *state, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)name;
    (void)prefix;
    (void)uri;
    Reader *reader = state;
    if (reader->depth == 0) {
        return;
    }
    Text *text = &reader->texts[--reader->depth];
    while (text->length > 0 && isspace((uint8_t)text->data[text->length - 1])) {
        text->data[--text->length] = '\0';
    }
    reader->open[reader->depth]->text = text_string(text);
}

bool xml_recognise(const Source *source) {
    return source->text != NULL && source->text[strspn(source->text, WHITE_SPACE)] == '<';
}

/* The parser compares every pair of a tag's attributes before it reports the tag. */
static bool has_crowded_tag(const char *text) {
    size_t attributes = 0;
    for (; *text != '\0' && attributes <= MOST_ATTRIBUTES; text++) {
        const bool opens_value = *text == '=' && strspn(text + 1 + strspn(text + 1, WHITE_SPACE), "\"'") > 0;
        attributes = *text == '<' ? 0 : attributes + opens_value;
    }
    return attributes > MOST_ATTRIBUTES;
}

static XmlElement *parse(Context *context, const Source *source) {
    if (has_crowded_tag(source->text)) {
        report(context, RULE_LIMIT, (Place){.source = source}, "an element has more than %d attributes",
               MOST_ATTRIBUTES);
        return NULL;
    }
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .cdataBlock = on_text,
                             .internalSubset = on_doctype,
                             .serror = on_error};
    Reader reader = {.context = context, .source = source};
    reader.parser = xmlCreatePushParserCtxt(&handler, &reader, NULL, 0, NULL);
    if (reader.parser == NULL) {
        report(context, RULE_LIMIT, (Place){.source = source}, "there is no memory to read the XML");
        return NULL;
    }
    /* The source is UTF-8 by now, whatever it declares. With no DOCTYPE, the only entities to replace are
       the five that XML itself has. */
    xmlCtxtUseOptions(reader.parser, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_IGNORE_ENC);
    /* The declaration must come first, but editors leave empty lines above it. */
    const size_t blank = strspn(source->text, WHITE_SPACE);
    reader.parser->input->line = (int)place_at(source, blank).line;
    const int status = xmlParseChunk(reader.parser, source->text + blank, (int)(source->length - blank), 1);
    if (status != 0 || reader.root == NULL || reader.depth > 0) {
        stop(&reader, RULE_SYNTAX, "the XML is not well formed");
    }
    xmlFreeParserCtxt(reader.parser);
    return reader.has_failed ? NULL : reader.root;
}

XmlElement *xml_read(Context *context, const Source *source, const char *root_name, int newest_version) {
    if (!xml_recognise(source)) {
        report(context, RULE_SYNTAX, (Place){.source = source}, "this is not XML; it should contain <%s>",
               root_name);
        return NULL;
    }
    XmlElement *root = parse(context, source);
    int64_t version = 0;
    if (root == NULL) {
        return NULL;
    }
    if (!xml_is(root, root_name)) {
        report(context, RULE_SYNTAX, root->place, "this contains <%s>, where <%s> is needed", root->name,
               root_name);
        return NULL;
    }
    if (!xml_integer(context, root, "version", UNIT_COUNT, 1, INT32_MAX, &version)) {
        return NULL;
    }
    if (version == 0) {
        report(context, RULE_SYNTAX, root->place, "<%s> needs its format version: version=\"%d\"", root_name,
               newest_version);
    } else if (version > newest_version) {
        report(context, RULE_UNSUPPORTED, root->place,
               "format version %d needs a newer lutc; this one reads up to %d", (int)version, newest_version);
    }
    return version > 0 && version <= newest_version ? root : NULL;
}

const char *xml_attribute(const XmlElement *element, const char *name) {
    LIST_EACH (const XmlAttribute, attribute, &element->attributes) {
        if (strcmp(attribute->name, name) == 0) {
            return attribute->value;
        }
    }
    return NULL;
}

bool xml_is(const XmlElement *element, const char *name) {
    return strcmp(element->name, name) == 0;
}

const XmlElement *xml_child(const XmlElement *element, const char *name) {
    LIST_EACH (XmlElement *const, child, &element->children) {
        if (xml_is(*child, name)) {
            return *child;
        }
    }
    return NULL;
}

/* Splits a list of xml_expect, and reports what it requires and the element lacks. */
static StringList expected_names(Context *context, const XmlElement *element, const char *list,
                                 bool of_children) {
    StringList names = {0};
    for (; *list != '\0'; list += strspn(list, "! ")) {
        const size_t length = strcspn(list, "! ");
        const char *name = arena_copy(context->arena, list, length);
        *LIST_PUSH(context->arena, &names) = name;
        list += length;
        if (*list == '!' &&
            (of_children ? xml_child(element, name) == NULL : xml_attribute(element, name) == NULL)) {
            report(context, RULE_SYNTAX, element->place, "<%s> needs the %s `%s`", element->name,
                   of_children ? "element" : "attribute", name);
        }
    }
    return names;
}

static void expect_name(Context *context, const XmlElement *element, const StringList *known,
                        const char *name, Place place) {
    LIST_EACH (const char *const, candidate, known) {
        if (strcmp(*candidate, name) == 0) {
            return;
        }
    }
    hint_choices(context,
                 report(context, RULE_UNKNOWN_NAME, place, "`%s` has no place in <%s>", name, element->name),
                 name, known);
}

bool xml_expect(Context *context, const XmlElement *element, const char *attributes, const char *children) {
    const size_t errors = context->error_count;
    const StringList attribute_names = expected_names(context, element, attributes, false);
    const StringList child_names = expected_names(context, element, children, true);
    LIST_EACH (const XmlAttribute, attribute, &element->attributes) {
        expect_name(context, element, &attribute_names, attribute->name, element->place);
    }
    LIST_EACH (XmlElement *const, child, &element->children) {
        expect_name(context, element, &child_names, (*child)->name, (*child)->place);
    }
    return context->error_count == errors;
}

bool xml_integer(Context *context, const XmlElement *element, const char *name, Unit unit, int64_t least,
                 int64_t greatest, int64_t *result) {
    const char *text = xml_attribute(element, name);
    if (text == NULL) {
        return true;
    }
    Context trial = {.arena = context->arena};
    Setting setting;
    if (!language_read_value(&trial, name, text, &setting)) {
        report(context, RULE_SYNTAX, element->place, "`%s` takes a number, not `%s`; hex starts with 0x",
               name, text);
        return false;
    }
    setting.value.place = element->place;
    return setting_integer(context, &setting, unit, least, greatest, result);
}

bool xml_choice(Context *context, const XmlElement *element, const char *name, const char *const *words,
                size_t *index) {
    const Setting setting = {
        .name = name,
        .value = {.kind = VALUE_WORD, .text = xml_attribute(element, name), .place = element->place}};
    return setting.value.text == NULL || setting_choice(context, &setting, words, index);
}

bool xml_flag(Context *context, const XmlElement *element, const char *name, bool *result) {
    static const char *const words[] = {"false", "true", "0", "1", NULL};
    size_t index = *result;
    const bool valid = xml_choice(context, element, name, words, &index);
    *result = index % 2 == 1;
    return valid;
}

XmlElement *xml_add(Arena *arena, XmlElement *parent, const char *name) {
    XmlElement *element = ARENA_NEW(arena, XmlElement);
    *element = (XmlElement){.name = name, .text = ""};
    if (parent != NULL) {
        *LIST_PUSH(arena, &parent->children) = element;
    }
    return element;
}

void xml_set(Arena *arena, XmlElement *element, const char *name, const char *format, ...) {
    Text text = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    *LIST_PUSH(arena, &element->attributes) = (XmlAttribute){name, printable(arena, text_string(&text))};
}

static int collect_output(void *out, const char *data, int length) {
    text_add_bytes(out, data, (size_t)length);
    return length;
}

static void write_element(xmlTextWriter *writer, const XmlElement *element) {
    xmlTextWriterStartElement(writer, (const xmlChar *)element->name);
    LIST_EACH (const XmlAttribute, attribute, &element->attributes) {
        xmlTextWriterWriteAttribute(writer, (const xmlChar *)attribute->name,
                                    (const xmlChar *)attribute->value);
    }
    if (element->text[0] != '\0') {
        xmlTextWriterWriteString(writer, (const xmlChar *)element->text);
    }
    LIST_EACH (XmlElement *const, child, &element->children) {
        write_element(writer, *child);
    }
    xmlTextWriterEndElement(writer);
}

void xml_write(Text *out, const XmlElement *root) {
    xmlTextWriter *writer = xmlNewTextWriter(xmlOutputBufferCreateIO(collect_output, NULL, out, NULL));
    xmlTextWriterSetIndent(writer, 1);
    xmlTextWriterSetIndentString(writer, (const xmlChar *)"  ");
    xmlTextWriterStartDocument(writer, "1.0", "UTF-8", NULL);
    write_element(writer, root);
    xmlTextWriterEndDocument(writer);
    xmlFreeTextWriter(writer);
}
