#include "formats/firmware/changes.h"

const Token *changed_by_call(const Token *token) {
    if (token_spells(token, "del") && token[1].kind == TOKEN_NAME && token[2].mark == '[') {
        return token + 1;
    }
    if (token[1].mark == '.' && token[3].mark == '(' &&
        token_is_one_of(token + 2, " append extend insert pop remove reverse sort push unshift splice shift "
                                   "fill set copy_from_slice swap Add AddRange ")) {
        return token;
    }
    if (token[1].mark != '(' || !token_is_one_of(token, " memcpy memcpy_P memmove memset copy ")) {
        return NULL;
    }
    const Token *name = token + 2 + (token[2].mark == '&');
    while (name->kind == TOKEN_NAME && (name[1].mark == '.' || name[1].mark == MARK('-', '>')) &&
           name[2].kind == TOKEN_NAME && name[3].mark != '(') {
        name += 2;
    }
    /* Go's copy writes to its first argument, and std::copy reads it. */
    return name->kind == TOKEN_NAME && !(token_spells(token, "copy") && token[-1].mark == MARK(':', ':'))
               ? name
               : NULL;
}

static void spoil(Reading *reading, Array *array, const Token *change, SourceTableList *tables) {
    Arena *arena = reading->context->arena;
    const char *symbol = tokens_spelling(arena, array->name, array->name + 1);
    if (array->first_table == array->end_table && is_table_length(array->length) &&
        name_suggests_waveform(symbol) && array->name->region->source == reading->source) {
        Found *found = source_table_new(reading, symbol, array->name);
        found->is_built_by_code = true;
        found->length = array->length;
        source_table_needs_compiler(found, change, "is filled in by code here");
        *LIST_PUSH(arena, tables) = (SourceTable){found, NULL};
    }
    for (size_t i = array->first_table; i < array->end_table; i++) {
        Found *found = tables->items[i].found;
        if (!found->is_built_by_code) {
            found->is_patched |= found_is_readable(found);
            source_table_needs_compiler(found, change, "is changed by code here");
        }
    }
    array->is_read_only = true; /* one report is enough */
}

/* A change reaches the nearest declaration of the name and its fellows in that function, which other
   branches may have made. One of a member, or with no declaration before it, may reach any. */
static void apply_change(Reading *reading, const Change *change, SourceTableList *tables) {
    const Token *name = change->name;
    const bool is_member = name[-1].mark == '.' || name[-1].mark == MARK('-', '>');
    const Array *nearest = NULL;
    for (Array *array = name->name->array; array != NULL && reading_spend(reading, name, 1);
         array = array->earlier) {
        const bool is_visible = array->name < name && name < array->scope_end &&
                                (array->function == NULL || array->function == change->function ||
                                 reading->language->type_comes_first);
        const bool is_fellow = nearest == NULL || (array->function == nearest->function &&
                                                   array->scope_end == nearest->scope_end);
        const bool is_global =
            array->function == NULL && name < array->scope_end && !reading->language->type_comes_first;
        if (branches_exclude(array->name->region->branch, name->region->branch)) {
            continue;
        }
        if (!array->is_read_only && (is_member || (is_fellow && (is_visible || is_global)))) {
            spoil(reading, array, name, tables);
        }
        nearest = nearest == NULL && is_visible ? array : nearest;
    }
}

void changes_apply(Reading *reading, const ChangeList *changes, SourceTableList *tables) {
    LIST_EACH (const Change, change, changes) {
        apply_change(reading, change, tables);
    }
}
