#include "views/plot/svg.h"

#include <libxml/parser.h>
#include <limits.h>
#include <string.h>

enum { WORD_JOINER = 0x2060, REPLACEMENT_CHARACTER = 0xFFFD };

#define XML_TEXT(string) ((const xmlChar *)(string))

const char *svg_safe_text(Arena *arena, const char *string) {
    const char *line = printable(arena, string);
    const size_t length = strlen(line);
    Text safe = {.arena = arena};
    for (size_t at = 0; at < length;) {
        uint32_t code_point = REPLACEMENT_CHARACTER;
        const size_t size = utf8_decode(line + at, length - at, &code_point);
        text_add_utf8(&safe, (code_point | 1) == 0xFFFF ? REPLACEMENT_CHARACTER : code_point);
        /* gnuplot leaves "&#x" and "]]>" unescaped, and reads "\U+" as a character's number. */
        if (strncmp(line + at, "&#", 2) == 0 || strncmp(line + at, "]>", 2) == 0 ||
            strncmp(line + at, "\\U", 2) == 0) {
            text_add_utf8(&safe, WORD_JOINER);
        }
        at += size > 0 ? size : 1;
    }
    return text_string(&safe);
}

static bool is_named(const xmlNode *node, const char *name) {
    return xmlStrEqual(node->name, XML_TEXT(name));
}

/* Removes gnuplot's own title, its unused symbols and its many empty groups. */
static void prune(xmlNode *parent) {
    for (xmlNode *node = xmlFirstElementChild(parent), *next = NULL; node != NULL; node = next) {
        next = xmlNextElementSibling(node);
        prune(node);
        xmlUnsetProp(node, XML_TEXT("id"));
        xmlUnsetProp(node, XML_TEXT("font-family"));
        if (is_named(node, "title") || is_named(node, "desc") || is_named(node, "defs") ||
            (is_named(node, "g") && xmlFirstElementChild(node) == NULL)) {
            xmlUnlinkNode(node);
            xmlFreeNode(node);
        }
    }
}

static const char *tidied(Arena *arena, xmlDoc *document, const char *title) {
    xmlNode *root = xmlDocGetRootElement(document);
    prune(root);
    xmlSetProp(root, XML_TEXT("role"), XML_TEXT("img"));
    xmlSetProp(root, XML_TEXT("font-family"), XML_TEXT("Arial, Helvetica, 'Liberation Sans', sans-serif"));
    xmlNode *heading = xmlNewTextChild(root, NULL, XML_TEXT("title"), XML_TEXT(svg_safe_text(arena, title)));
    xmlAddPrevSibling(root->children, heading);

    xmlBuffer *buffer = xmlBufferCreate();
    const bool written = buffer != NULL && xmlNodeDump(buffer, document, root, 0, 0) > 0;
    const char *element =
        written ? arena_copy(arena, xmlBufferContent(buffer), (size_t)xmlBufferLength(buffer)) : NULL;
    xmlBufferFree(buffer);
    return element;
}

const char *svg_take_next(Arena *arena, const char **rest, const char *title) {
    const char *start = strstr(*rest, "<svg");
    const char *end = start != NULL ? strstr(start, "</svg>") : NULL;
    if (end == NULL || end - start > INT_MAX / 2) {
        return NULL;
    }
    *rest = end + strlen("</svg>");
    xmlDoc *document = xmlReadMemory(start, (int)(*rest - start), NULL, "UTF-8",
                                     XML_PARSE_NONET | XML_PARSE_NOBLANKS | XML_PARSE_NOERROR |
                                         XML_PARSE_NOWARNING | XML_PARSE_HUGE);
    const char *element = document != NULL ? tidied(arena, document, title) : NULL;
    xmlFreeDoc(document);
    return element;
}
