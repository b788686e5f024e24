/* Every real SSD1680 and SSD1681 table, flattened, fits in no more groups than its author used. */
#include "tests/support/repack.h"
#include "tests/support/ssd1680_player.h"
#include "tests/support/support.h"

#include <glob.h>

static void real_tables_repack(void **state) {
    (void)state;
    glob_t found;
    assert_int_equal(glob(arena_printf(test_arena(), "%s/ssd168[01]/*.hex", shared_path("corpus/tables")), 0,
                          NULL, &found),
                     0);
    size_t tables = 0;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const Bytes bytes = parse_hex(read_text(found.gl_pathv[i]));
        if (bytes.length >= SSD1680_BYTES) {
            assert_repacks(bytes.data, found.gl_pathv[i]);
            tables++;
        }
    }
    globfree(&found);
    assert_true(tables >= 36);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(real_tables_repack)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
