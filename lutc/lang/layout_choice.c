/* The `layout` setting, also spelt `lut_format`. */
#include "lutc/lang/band.h"

static Binding *find_setting(const Band *band, Binding *(*find)(const Scope *, const char *)) {
    Binding *format = find(&band->scope, "lut_format");
    Binding *layout = find(&band->scope, "layout");
    return format == NULL || (layout != NULL && layout->block > format->block) ? layout : format;
}

static const LutLayout *read_layout(Band *band, Context *context, Binding *binding, const Chip *chip) {
    Setting setting;
    if (binding == NULL || !scope_read_binding(&band->scope, binding, &setting)) {
        return NULL;
    }
    const char **names = ARENA_ARRAY(context->arena, const char *, chip->layout_count + 1);
    for (size_t i = 0; i < chip->layout_count; i++) {
        names[i] = chip->layouts[i]->name;
    }
    size_t index = 0;
    return setting_choice(context, &setting, names, &index) ? chip->layouts[index] : NULL;
}

/* The source's own setting is judged by layout_written; another chip need not have that layout. */
const LutLayout *layout_chosen(Band *band, const Chip *chip) {
    Binding *binding = find_setting(band, scope_find);
    Context discarded = {.arena = band->context->arena};
    return read_layout(band, binding != NULL && binding->is_define ? band->context : &discarded, binding,
                       chip);
}

const LutLayout *layout_written(Band *band) {
    return read_layout(band, band->context, find_setting(band, scope_find_in_source), band->written_for);
}
