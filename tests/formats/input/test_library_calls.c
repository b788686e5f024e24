/* What a front end calls takes a buffer, and keeps no memory once its arena is released. */
#include "tests/otp/images.h"

#include "formats/input/review.h"
#include "formats/otp/accept.h"
#include "formats/otp/save.h"

#include <malloc.h>

static void check_and_accept(Bytes source, Bytes reading) {
    Arena arena = {0};
    Context checking = {.arena = &arena};
    Context reviewing = {.arena = &arena};
    Context accepting = {.arena = &arena};
    const InputOptions options = {0};
    const Input input = {"not_on_disk.wave", &source};
    const CheckedInput checked = input_check(&checking, input, &options, OWN_UPDATE_CONTROL);
    OtpImage image;
    assert_int_equal(checked.figures.items[0].balance.verdict, VERDICT_BALANCED);
    assert_true(otp_build_verified(&checking, &checked.project, NULL, true, &image));
    assert_false(input_review(&reviewing, input, &options, OWN_UPDATE_CONTROL, true).failed);
    AcceptanceRequest request = {.image = {"not_on_disk.bin", &image.bytes}};
    *LIST_PUSH(&arena, &request.dumps) = (Input){"reading", &reading};
    *LIST_PUSH(&arena, &request.options) =
        BYTES(0x00, 0x30, 0x00, 0x01, 0x00, 0x00, 0x40, 0x01, 0x02, 0x03, 0x04);
    assert_int_equal(otp_accept(&accepting, &request).verdict.result, OTP_PASS);
    arena_release(&arena);
}

static size_t heap_bytes(void) {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static void repeated_calls_do_not_grow(void **state) {
    (void)state;
    enum { WARM_UP = 5, CALLS = 100 };
    build_lot(LOT);
    run_ok("{ printf '\\377'; cat lot.bin; } > part.bin");
    const Bytes source = read_bytes("lot.wave");
    const Bytes reading = read_bytes("part.bin");
    size_t settled = 0;
    for (int call = 0; call < WARM_UP + CALLS; call++) {
        settled = call == WARM_UP ? heap_bytes() : settled;
        check_and_accept(source, reading);
    }
    /* The smallest block that could be lost in every call has 16 bytes. */
    assert_in_range(heap_bytes(), 0, settled + (size_t)CALLS * 15);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repeated_calls_do_not_grow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
