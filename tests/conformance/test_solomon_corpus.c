/* Every published Solomon table is recognised, comes back exactly, and plays the frames that its index gives.
 */
#include "analysis/identify.h"
#include "lutc/chips/registry.h"
#include "tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *path;
    const Chip *chip;
    uint64_t frames;
    Bytes bytes;
} Entry;

static void for_each_table(void (*check)(const Entry *entry)) {
    size_t count = 0;
    for (const char *line = strchr(read_text(shared_path("corpus/index.tsv")), '\n'); line != NULL;
         line = strchr(line + 1, '\n')) {
        char file[200];
        char chip[20];
        char frames[20];
        if (sscanf(line + 1, "%199[^\t]\t%19[^\t]\t%*[^\t]\t%*[^\t]\t%19s", file, chip, frames) != 3 ||
            strstr(file, "malformed") != NULL || chip_find(chip)->family != FAMILY_SOLOMON) {
            continue;
        }
        const char *path = shared_path(arena_printf(test_arena(), "corpus/%s", file));
        check(&(Entry){path, chip_find(chip), strtoull(frames, NULL, 10), parse_hex(read_text(path))});
        count++;
    }
    assert_true(count >= 72);
}

static void check_round_trip(const Entry *entry) {
    run_ok("lutc decode '%s' --chip %s -o table.wave", entry->path, entry->chip->name);
    run_ok("lutc build table.wave -o table.bin %s",
           entry->bytes.length > entry->chip->layouts[0]->lut_bytes ? "--with-voltages" : "");
    const Bytes built = read_bytes("table.bin");
    assert_int_equal(built.length, entry->bytes.length);
    assert_memory_equal(built.data, entry->bytes.data, built.length);
}

static void decode_and_build_give_the_same_bytes(void **state) {
    (void)state;
    for_each_table(check_round_trip);
}

static void check_recognition(const Entry *entry) {
    Context context = {.arena = test_arena()};
    const Table *table = identify_table(&context, entry->bytes, NULL, entry->path, NO_PLACE);
    assert_int_equal(context.error_count + context.warning_count, 0);
    assert_ptr_equal(table->layout, entry->chip->layouts[0]);
    assert_int_equal(timelines_frames(&table->played), entry->frames);
}

static void each_is_recognised_with_no_alarm_and_plays_its_frames(void **state) {
    (void)state;
    for_each_table(check_recognition);
}

static void the_malformed_ones_are_told_their_cause(void **state) {
    (void)state;
    const char *folder = shared_path("corpus/tables/malformed");
    assert_contains(run_finding(1, "table-length", "lutc check '%s'/adafruit* --chip ssd1680", folder).err,
                    "80 zeros");
    assert_contains(run_finding(1, "table-length", "lutc check '%s'/adafruit*", folder).err, "80 zeros");
    assert_contains(run_finding(1, "table-length", "lutc check '%s'/kaixin* --chip ssd1680", folder).err,
                    "ssd1675a");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decode_and_build_give_the_same_bytes),
        cmocka_unit_test(each_is_recognised_with_no_alarm_and_plays_its_frames),
        cmocka_unit_test(the_malformed_ones_are_told_their_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
