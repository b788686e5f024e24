/* CRCs against published check values, and the solver against a CRC computed bit by bit. */
#include "otp/crc_solver.h"
#include "otp/sequences.h"
#include "tests/support/support.h"

enum { SAMPLES = 6 };

static uint16_t mirror(unsigned value) {
    unsigned mirrored = 0;
    for (unsigned bit = 0; bit < 16; bit++) {
        mirrored = mirrored << 1 | (value >> bit & 1);
    }
    return (uint16_t)mirrored;
}

static uint16_t shift_register_crc(CrcParameters parameters, Bytes bytes) {
    unsigned state = parameters.init;
    for (size_t bit = 0; bit < 8 * bytes.length; bit++) {
        const unsigned input =
            (unsigned)bytes.data[bit / 8] >> (parameters.reflect ? bit % 8 : 7 - bit % 8) & 1U;
        state = (state << 1 & 0xFFFF) ^ ((state >> 15) != input ? parameters.poly : 0);
    }
    return (uint16_t)((parameters.reflect ? mirror(state) : state) ^ parameters.xorout);
}

static Bytes random_bytes(uint64_t *seed, size_t length) {
    uint8_t *bytes = ARENA_ARRAY(test_arena(), uint8_t, length);
    for (size_t i = 0; i < length; i++) {
        bytes[i] = (uint8_t)random_below(seed, 256);
    }
    return (Bytes){bytes, length};
}

static CrcSolutions solve_for(CrcParameters secret, const size_t *lengths, size_t count, uint64_t *seed) {
    CrcSample samples[SAMPLES];
    for (size_t i = 0; i < count; i++) {
        samples[i].bytes = random_bytes(seed, lengths[i]);
        samples[i].crc = shift_register_crc(secret, samples[i].bytes);
    }
    return crc_solve(test_arena(), samples, count);
}

static bool lists(const CrcSolutions *result, CrcParameters wanted) {
    LIST_EACH (const CrcParameters, found, &result->solutions) {
        if (found->poly == wanted.poly && found->init == wanted.init && found->xorout == wanted.xorout &&
            found->reflect == wanted.reflect) {
            return true;
        }
    }
    return false;
}

/* The check values of the catalogued CRC-16/IBM-3740, ARC, IBM-SDLC and RIELLO, and of CRC-32. */
static void test_check_values(void **state) {
    (void)state;
    const Bytes digits = {(const uint8_t *)"123456789", 9};
    assert_int_equal(crc_compute(CRC16_DEFAULT, digits), 0x29B1);
    assert_int_equal(crc_compute((CrcParameters){16, 0x8005, 0, 0, true}, digits), 0xBB3D);
    assert_int_equal(crc_compute((CrcParameters){16, 0x1021, 0xFFFF, 0xFFFF, true}, digits), 0x906E);
    assert_int_equal(crc_compute((CrcParameters){16, 0x1021, 0xB2AA, 0, true}, digits), 0x63D0);
    assert_int_equal(crc_compute(CRC32_STANDARD, digits), 0xCBF43926);
}

static void test_solver_recovers_random_parameters(void **state) {
    (void)state;
    static const size_t lengths[][SAMPLES] = {
        {21, 22, 22, 44, 110, 300}, {9, 10, 31, 64, 77, 200}, {40, 40, 40, 40, 40, 41}};
    static const uint32_t hard_polys[] = {0x0000, 0x0001, 0x8810, 0x0100, 0xFFFF, 0x1020};
    uint64_t seed = 4;
    size_t solved = 0;
    for (size_t round = 0; round < 36; round++) {
        const uint32_t poly = round < COUNT_OF(hard_polys) ? hard_polys[round] : random_below(&seed, 65536);
        const CrcParameters secret = {16, poly, random_below(&seed, 65536), random_below(&seed, 65536),
                                      round % 2 == 1};
        const CrcSolutions result = solve_for(secret, lengths[round % COUNT_OF(lengths)], SAMPLES, &seed);
        const Bytes unseen = random_bytes(&seed, 2 + random_below(&seed, 30));
        assert_true(lists(&result, secret));
        if (result.outcome == CRC_FEW_FIT) {
            continue;
        }
        solved++;
        assert_int_equal(result.outcome, CRC_SOLVED);
        LIST_EACH (const CrcParameters, found, &result.solutions) {
            assert_int_equal(shift_register_crc(*found, unseen), shift_register_crc(secret, unseen));
        }
    }
    assert_in_range(solved, 32, 36);
}

/* x + 1 divides 0x11021 once, which gives exactly two forms of each CRC. */
static void test_solver_lists_equivalents_of_long_samples(void **state) {
    (void)state;
    uint64_t seed = 5;
    const CrcSolutions result =
        solve_for(CRC16_DEFAULT, (const size_t[]){5832, 5833, 5852, 6000, 6400, 6512}, SAMPLES, &seed);
    assert_int_equal(result.outcome, CRC_SOLVED);
    assert_int_equal(result.solutions.count, 2);
    assert_int_equal(result.solutions.items[0].init, 0xFFFF);
    assert_true(lists(&result, (CrcParameters){16, 0x1021, 0xFFFF ^ 0xF01F, 0xF01F, false}));
}

static void test_solver_says_what_is_missing(void **state) {
    (void)state;
    uint64_t seed = 6;
    const CrcParameters secret = {16, 0x8005, 0xFFFF, 0, true};
    const CrcSolutions one_length =
        solve_for(secret, (const size_t[]){64, 64, 64, 64, 64, 64}, SAMPLES, &seed);
    assert_int_equal(one_length.outcome, CRC_NEEDS_LENGTHS);
    assert_true(lists(&one_length, secret));
    assert_int_equal(solve_for(secret, (const size_t[]){64}, 1, &seed).outcome, CRC_NEEDS_SAMPLES);
    assert_int_equal(solve_for(secret, (const size_t[]){64, 65}, 2, &seed).outcome, CRC_NEEDS_SAMPLES);
    assert_int_not_equal(solve_for(secret, (const size_t[]){64, 64, 65}, 3, &seed).outcome, CRC_SOLVED);
    const Bytes same = random_bytes(&seed, 8);
    assert_int_equal(crc_solve(test_arena(), (const CrcSample[]){{same, 1}, {same, 2}}, 2).outcome,
                     CRC_NO_FIT);
}

static void test_command_computes(void **state) {
    (void)state;
    write_text("digits", "123456789");
    assert_contains(run_ok("lutc crc digits --json"), "\"crc\": 10673");
    assert_contains(run_ok("lutc crc digits --poly 0x8005 --init 0 --reflect"), "0xBB3D");
    write_text("short", "12345678");
    assert_contains(run_ok("lutc crc short --length 9 --fill 0x39"), "0x29B1");
    run_ok("srec_cat digits -binary -o digits.hex -intel");
    assert_contains(run_ok("lutc crc digits.hex"), "0xCBF43926");
    assert_lacks(run_ok("lutc crc digits.hex --as raw"), "0xCBF43926");
    run_finding(2, "usage", "lutc crc digits --poly 0x11021");
    run_finding(2, "usage", "lutc crc --solve digits=0x10000");
    run_finding(1, "ambiguous", "lutc crc --solve digits=0x29B1");
}

static const char *probe_samples(CrcParameters secret, size_t fixed_length) {
    Text operands = {.arena = test_arena()};
    for (int i = 1; i <= PROBE_COUNT; i++) {
        const char *name = arena_printf(test_arena(), "probe/probe%d.bin", i);
        const Bytes pattern = read_bytes(name);
        const Bytes covered =
            crc_covered_bytes(test_arena(), pattern, fixed_length > 0 ? fixed_length : pattern.length, 0);
        text_printf(&operands, " %s=0x%04X", name, shift_register_crc(secret, covered));
    }
    return text_string(&operands);
}

static void test_probe_leads_to_the_parameters(void **state) {
    (void)state;
    const CrcParameters secret = {16, 0x3D65, 0, 0xFFFF, true};
    run_ok("lutc otp probe --chip ssd1680 -o probe");
    assert_string_equal(run_ok("grep -c '^35$' probe/probe.seq"), "10\n");
    assert_int_equal(run("grep -E '^(08|2A|30|36)( |$)' probe/probe.seq").status, 1);
    const char *found = "crc_poly = 0x3D65; crc_init = 0x0000; crc_xorout = 0xFFFF; crc_reflect = on";
    assert_contains(run_ok("lutc crc --strict --solve %s", probe_samples(secret, 0)), found);
    run_finding(1, "crc-mismatch", "lutc crc --solve %s", probe_samples(secret, 6512));
    assert_contains(run_ok("lutc crc --length 6512 --solve %s", probe_samples(secret, 6512)), found);
    run_finding(1, "unsupported", "lutc otp probe --chip ssd1608 -o probe");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_check_values),
        cmocka_unit_test(test_solver_recovers_random_parameters),
        cmocka_unit_test(test_solver_lists_equivalents_of_long_samples),
        cmocka_unit_test(test_solver_says_what_is_missing),
        cmocka_unit_test(test_command_computes),
        cmocka_unit_test(test_probe_leads_to_the_parameters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
