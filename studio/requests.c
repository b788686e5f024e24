#include "studio/handlers.h"

#include <string.h>

RequestHandler *request_handler(const char *name) {
    static const struct {
        const char *name;
        RequestHandler *handler;
    } handlers[] = {
        {"start", handle_start}, {"disk", handle_disk}, {"save", handle_save},     {"upload", handle_upload},
        {"view", handle_view},   {"edit", handle_edit}, {"export", handle_export}, {"panel", handle_panel},
    };
    for (size_t i = 0; i < COUNT_OF(handlers); i++) {
        if (strcmp(name, handlers[i].name) == 0) {
            return handlers[i].handler;
        }
    }
    return NULL;
}
