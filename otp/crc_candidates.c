/* Read as a polynomial over GF(2), a sample of n bytes followed by its CRC is R = init x^8n + xorout modulo
   the CRC's polynomial P. Two samples of one length, or three of different lengths, combine so that init and
   xorout cancel, which leaves a multiple of P. P is then a product of irreducible polynomials that divide all
   those multiples. Long polynomials are bytes, highest term first. */
#include "otp/crc_candidates.h"

#include "otp/bytes.h"

enum { DEGREE = 16, TOP_TERM = 1 << DEGREE, POLYNOMIALS = 2 * TOP_TERM, CRC_BYTES = 2, FACTOR_X = 2 };

typedef LIST(uint32_t) FactorList;

static unsigned degree_of(uint32_t polynomial) {
    return 31 - (unsigned)__builtin_clz(polynomial);
}

static uint32_t multiply(uint32_t first, uint32_t second) {
    uint32_t product = 0;
    for (; first != 0; first &= first - 1) {
        product ^= second << __builtin_ctz(first);
    }
    return product;
}

/* In rising order, by the sieve of Eratosthenes. */
static FactorList irreducible_polynomials(Arena *arena) {
    bool *is_product = ARENA_ARRAY(arena, bool, POLYNOMIALS);
    FactorList factors = {0};
    for (uint32_t factor = FACTOR_X; factor < POLYNOMIALS; factor++) {
        if (is_product[factor]) {
            continue;
        }
        *LIST_PUSH(arena, &factors) = factor;
        for (uint32_t other = factor; other < (uint32_t)POLYNOMIALS >> degree_of(factor); other++) {
            is_product[multiply(factor, other)] = true;
        }
    }
    return factors;
}

/* Adds the sum of two samples with their CRCs, times x^(8 shift_bytes). */
static void add_pair(uint8_t *sum, size_t length, const CrcSample *first, const CrcSample *second,
                     size_t shift_bytes) {
    const CrcSample *const pair[] = {first, second};
    uint8_t *crc = sum + length - shift_bytes - CRC_BYTES;
    for (size_t i = 0; i < COUNT_OF(pair); i++) {
        uint8_t *data = crc - pair[i]->bytes.length;
        for (size_t at = 0; at < pair[i]->bytes.length; at++) {
            data[at] ^= pair[i]->bytes.data[at];
        }
        crc[0] ^= (uint8_t)(pair[i]->crc >> 8);
        crc[1] ^= (uint8_t)pair[i]->crc;
    }
}

static Bytes multiple_of_two(Arena *arena, const CrcSample *first, const CrcSample *second) {
    const size_t length = first->bytes.length + CRC_BYTES;
    uint8_t *sum = ARENA_ARRAY(arena, uint8_t, length);
    add_pair(sum, length, first, second, 0);
    return (Bytes){sum, length};
}

static size_t common_divisor(size_t first, size_t second) {
    return second == 0 ? first : common_divisor(second, first % second);
}

/* (R1 + R2)(x^d3 + 1) + (R1 + R3)(x^d2 + 1), where d is how much longer a sample is than the first. The
   factor that the two brackets share says nothing about P, and is divided out. */
static Bytes multiple_of_three(Arena *arena, const CrcSample *first, const CrcSample *second,
                               const CrcSample *third) {
    const size_t second_extra = second->bytes.length - first->bytes.length;
    const size_t third_extra = third->bytes.length - first->bytes.length;
    const size_t length = third->bytes.length + second_extra + CRC_BYTES;
    uint8_t *sum = ARENA_ARRAY(arena, uint8_t, length);
    add_pair(sum, length, first, second, third_extra);
    add_pair(sum, length, first, third, second_extra);
    add_pair(sum, length, second, third, 0);
    const size_t shared = common_divisor(second_extra, third_extra);
    for (size_t at = shared; at < length; at++) {
        sum[at] ^= sum[at - shared];
    }
    return (Bytes){sum, length - shared};
}

/* An irreducible polynomial of degree k, other than x, divides x^(2^k - 1) + 1. Taking the remainder by that
   first bounds the work for each of them. */
static Bytes fold(Arena *arena, Bytes multiple, unsigned degree) {
    const size_t period = ((size_t)1 << degree) - 1;
    const size_t length = period / 8 + 1;
    if (multiple.length <= length) {
        return multiple;
    }
    uint8_t *folded = ARENA_ARRAY(arena, uint8_t, length);
    for (size_t term = 0, place = 0; term < 8 * multiple.length;
         term++, place = place + 1 < period ? place + 1 : 0) {
        const unsigned bit = (unsigned)multiple.data[multiple.length - 1 - term / 8] >> term % 8 & 1U;
        folded[length - 1 - place / 8] ^= (uint8_t)(bit << place % 8);
    }
    return (Bytes){folded, length};
}

/* The factor x passes whatever the multiple is, which only leaves more to try later. */
static void keep_divisors(Arena *arena, FactorList *factors, Bytes multiple) {
    enum { WORTH_FOLDING = 200 };
    const bool folds = factors->count > WORTH_FOLDING;
    Bytes dividend = multiple;
    unsigned folded_degree = 0;
    size_t kept = 0;
    for (size_t i = 0; i < factors->count; i++) {
        const uint32_t factor = factors->items[i];
        const unsigned degree = degree_of(factor);
        if (folds && degree != folded_degree) {
            dividend = fold(arena, multiple, degree);
            folded_degree = degree;
        }
        const CrcParameters division = {.width = DEGREE, .poly = factor << (DEGREE - degree) ^ TOP_TERM};
        if (crc_compute(division, dividend) == 0) {
            factors->items[kept++] = factor;
        }
    }
    factors->count = kept;
}

static void add_products(Arena *arena, const FactorList *factors, size_t first, uint32_t product,
                         PolyList *polys) {
    if (degree_of(product) == DEGREE) {
        *LIST_PUSH(arena, polys) = (uint16_t)product;
    }
    for (size_t i = first; i < factors->count && degree_of(product) + degree_of(factors->items[i]) <= DEGREE;
         i++) {
        add_products(arena, factors, i, multiply(factors->items[i], product), polys);
    }
}

bool crc_candidates(Arena *arena, const CrcSample *samples, size_t count, PolyList *polys) {
    FactorList factors = irreducible_polynomials(arena);
    const CrcSample *second_length = NULL;
    bool is_narrowed = false;
    for (const CrcSample *sample = samples + 1; sample < samples + count; sample++) {
        const bool is_longer = sample->bytes.length > sample[-1].bytes.length;
        if (is_longer && second_length == NULL) {
            second_length = sample;
            continue;
        }
        const Bytes multiple = is_longer ? multiple_of_three(arena, samples, second_length, sample)
                                         : multiple_of_two(arena, sample - 1, sample);
        if (!bytes_are_all(multiple, 0)) {
            keep_divisors(arena, &factors, multiple);
            is_narrowed = true;
        }
    }
    if (is_narrowed) {
        add_products(arena, &factors, 0, 1, polys);
    }
    return is_narrowed;
}
