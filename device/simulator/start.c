/* The table of family models, and a new controller. */
#include "device/simulator/model.h"

static const Model *const models[FAMILY_COUNT] = {
    [FAMILY_SOLOMON] = &solomon_model,
    [FAMILY_FOUR_COLOUR] = &four_colour_model,
    [FAMILY_ULTRACHIP] = &ultrachip_model,
};

Controller *controller_start(Context *context, const ControllerOptions *options) {
    Arena *arena = context->arena;
    const Chip *chip = options->chip;
    const Arena empty = {.on_exhausted = arena->on_exhausted};
    Controller *controller = ARENA_NEW(arena, Controller);
    controller->context = context;
    controller->options = *options;
    controller->chip = chip;
    controller->model = models[chip->family];
    controller->model_state = controller->model->start(arena, options);
    controller->scratch = controller->caches[CASCADE_MASTER].arena = controller->caches[CASCADE_SLAVE].arena =
        empty;
    controller->last_command = -1;
    controller->settings = table_new(arena, chip, chip->layouts[0], "sent", NO_PLACE);
    controller->settings->is_imported = true;
    controller->unit = ALL_UNITS;
    controller->routing.kind = ACTION_COMMENT;
    controller->watched_fields = ARENA_ARRAY(arena, WatchedValue, chip->field_count);
    if (options->otp != NULL) {
        controller->otp = arena_copy(arena, options->otp, sizeof *options->otp);
        controller->otp_bytes = arena_copy(arena, options->otp->bytes.data, options->otp->bytes.length);
        controller->otp->bytes.data = controller->otp_bytes;
    }
    return controller;
}
