#include "tests/support/repack.h"

#include "lutc/chips/registry.h"
#include "lutc/pack/pack.h"
#include "tests/support/ssd1680_player.h"
#include "tests/support/support.h"

#include <string.h>

typedef struct {
    Arena *arena;
    StepList phases;
    Text frames;
} Recording;

static void record(void *state, PlayedFrame frame, unsigned frames) {
    Recording *recording = state;
    Step *phase = LIST_PUSH(recording->arena, &recording->phases);
    *phase = (Step){.count = frames, .drive = {.rate_code = frame.rate_code, .xon = frame.xon != 0}};
    memcpy(phase->drive.levels, frame.levels, sizeof frame.levels);
    for (unsigned i = 0; i < frames; i++) {
        text_add_bytes(&recording->frames, &frame, sizeof frame);
    }
}

void assert_repacks(const uint8_t *lut, const char *name) {
    Arena arena = {0};
    Context context = {.arena = &arena};
    Recording before = {.arena = &arena, .frames.arena = &arena};
    Recording after = before;
    const size_t groups_before = ssd1680_play(lut, record, &before);

    const Chip *chip = chip_find("ssd1680");
    Table *table = table_new(&arena, chip, chip->layouts[0], name, NO_PLACE);
    table->written = (Timelines){{{.rows = (1 << SSD1680_ROWS) - 1, .steps = before.phases}}, 1};
    table->has_lut = pack_table(&context, table, 2);
    Bytes bytes = {0};
    if (!table->has_lut || !table_encode(&context, table, false, &bytes)) {
        fail_msg("%s", context.diagnostics.items[0]->message);
    }
    const size_t groups_after = ssd1680_play(bytes.data, record, &after);
    if (groups_after > groups_before) {
        fail_msg("%s took %zu groups and had %zu", name, groups_after, groups_before);
    }
    assert_int_equal(after.frames.length, before.frames.length);
    assert_true(memcmp(text_string(&after.frames), text_string(&before.frames), before.frames.length) == 0);
    arena_release(&arena);
}
