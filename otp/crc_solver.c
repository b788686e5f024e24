/* For one polynomial a CRC is linear in init and xorout, so each candidate takes one elimination. */
#include "otp/crc_solver.h"

#include "otp/crc_candidates.h"

#include <stdlib.h>
#include <string.h>

enum { WIDTH = 16, ALL_ONES = 0xFFFF, MOST_EXAMPLES = 64 };

/* The values of init that fit: `base`, plus any sum of the `free` ones. */
typedef struct {
    uint16_t base;
    uint16_t free[WIDTH];
    size_t free_count;
} InitSpace;

/* What fits with one polynomial and reflection. */
typedef struct {
    uint16_t poly;
    bool reflect;
    InitSpace inits;
    /* The first sample gives xorout = offset + init x shift. */
    uint16_t offset;
    uint16_t shift;
} Fit;

typedef LIST(Fit) FitList;

static uint16_t multiply_modulo(uint16_t first, uint16_t second, uint16_t poly) {
    unsigned product = 0;
    for (unsigned bit = WIDTH; bit-- > 0;) {
        product = (product << 1 & ALL_ONES) ^ (product >> (WIDTH - 1) ? poly : 0U) ^
                  (second >> bit & 1 ? first : 0U);
    }
    return (uint16_t)product;
}

/* x^(8 length): what a run of bytes multiplies init by. */
static uint16_t shift_over(size_t length, uint16_t poly) {
    uint16_t power = 1;
    for (uint16_t square = 1 << 8; length > 0; length /= 2, square = multiply_modulo(square, square, poly)) {
        power = length % 2 == 1 ? multiply_modulo(power, square, poly) : power;
    }
    return power;
}

/* Keeps the values with init x factor = wanted; false if there are none. */
static bool constrain(InitSpace *space, uint16_t factor, uint16_t wanted, uint16_t poly) {
    uint16_t effects[WIDTH];
    for (size_t i = 0; i < space->free_count; i++) {
        effects[i] = multiply_modulo(space->free[i], factor, poly);
    }
    uint16_t error = multiply_modulo(space->base, factor, poly) ^ wanted;
    size_t kept = 0;
    for (size_t i = 0; i < space->free_count; i++) {
        if (effects[i] == 0) {
            space->free[kept++] = space->free[i];
            continue;
        }
        const unsigned pivot = 1U << __builtin_ctz(effects[i]);
        if (error & pivot) {
            error ^= effects[i];
            space->base ^= space->free[i];
        }
        for (size_t later = i + 1; later < space->free_count; later++) {
            if (effects[later] & pivot) {
                effects[later] ^= effects[i];
                space->free[later] ^= space->free[i];
            }
        }
    }
    space->free_count = kept;
    return error == 0;
}

static bool fit_samples(const CrcSample *samples, size_t count, Fit *fit) {
    CrcEngine engine;
    crc_prepare(&engine, (CrcParameters){.width = WIDTH, .poly = fit->poly});
    for (; fit->inits.free_count < WIDTH; fit->inits.free_count++) {
        fit->inits.free[fit->inits.free_count] = (uint16_t)(1U << fit->inits.free_count);
    }
    for (size_t i = 0; i < count; i++) {
        const uint16_t offset = (uint16_t)(crc_run(&engine, samples[i].bytes) ^ samples[i].crc);
        const uint16_t shift = shift_over(samples[i].bytes.length, fit->poly);
        if (i == 0) {
            fit->offset = offset;
            fit->shift = shift;
        } else if (!constrain(&fit->inits, shift ^ fit->shift, offset ^ fit->offset, fit->poly)) {
            return false;
        }
    }
    return true;
}

/* False if the samples say nothing about the polynomial. */
static bool add_fits(Arena *arena, const CrcSample *samples, size_t count, bool reflect, FitList *fits) {
    PolyList polys = {0};
    if (!crc_candidates(arena, samples, count, &polys)) {
        return false;
    }
    for (size_t i = 0; i < polys.count && fits->count < MOST_EXAMPLES; i++) {
        Fit fit = {.poly = polys.items[i], .reflect = reflect};
        if (fit_samples(samples, count, &fit)) {
            *LIST_PUSH(arena, fits) = fit;
        }
    }
    return true;
}

/* Whether the values of init that are left give the same CRCs at every length from two bytes on. */
static bool inits_are_equivalent(const Fit *fit) {
    const uint16_t step = shift_over(2, fit->poly) ^ shift_over(3, fit->poly);
    for (size_t i = 0; i < fit->inits.free_count; i++) {
        if (multiply_modulo(fit->inits.free[i], step, fit->poly) != 0) {
            return false;
        }
    }
    return true;
}

static int usual_values(const CrcParameters *parameters) {
    return (parameters->init == 0 || parameters->init == ALL_ONES) +
           (parameters->xorout == 0 || parameters->xorout == ALL_ONES);
}

static void add_solutions(Arena *arena, const Fit *fit, CrcSolutions *result) {
    enum { MOST_OF_ONE_FIT = 8, MOST_FREE_BITS = 10 };
    const bool lists_all = (result->outcome != CRC_NEEDS_SAMPLES && inits_are_equivalent(fit)) ||
                           fit->inits.free_count <= MOST_FREE_BITS;
    size_t listed = 0;
    for (uint32_t choice = 0; choice < 1U << fit->inits.free_count; choice++) {
        uint16_t init = fit->inits.base;
        for (uint32_t rest = choice; rest != 0; rest &= rest - 1) {
            init ^= fit->inits.free[__builtin_ctz(rest)];
        }
        const uint32_t xorout = fit->offset ^ multiply_modulo(init, fit->shift, fit->poly);
        const CrcParameters solution = {WIDTH, fit->poly, init,
                                        fit->reflect ? reverse_bits(xorout, WIDTH) : xorout, fit->reflect};
        const int usual = usual_values(&solution);
        if (lists_all || choice == 0 || usual == 2 || (usual == 1 && listed < MOST_OF_ONE_FIT)) {
            *LIST_PUSH(arena, &result->solutions) = solution;
            listed++;
        }
    }
}

static int64_t solution_rank(const CrcParameters *solution) {
    return (int64_t)(2 - usual_values(solution)) << 40 | (int64_t)solution->reflect << 32 |
           (int64_t)solution->poly << WIDTH | solution->init;
}

static int compare_solutions(const void *first, const void *second) {
    return (solution_rank(first) > solution_rank(second)) - (solution_rank(first) < solution_rank(second));
}

static int compare_samples(const void *left, const void *right) {
    const CrcSample *first = left;
    const CrcSample *second = right;
    if (first->bytes.length != second->bytes.length) {
        return first->bytes.length < second->bytes.length ? -1 : 1;
    }
    const int order =
        first->bytes.length > 0 ? memcmp(first->bytes.data, second->bytes.data, first->bytes.length) : 0;
    return order != 0 ? order : first->crc - second->crc;
}

/* Shortest first and without repeats; gives how many are left. */
static size_t sort_samples(CrcSample *samples, size_t count) {
    size_t kept = 1;
    qsort(samples, count, sizeof *samples, compare_samples);
    for (size_t i = 1; i < count; i++) {
        if (compare_samples(&samples[kept - 1], &samples[i]) != 0) {
            samples[kept++] = samples[i];
        }
    }
    return kept;
}

static void reflect_samples(Arena *arena, CrcSample *samples, size_t count) {
    for (CrcSample *sample = samples; sample < samples + count; sample++) {
        uint8_t *bytes = ARENA_ARRAY(arena, uint8_t, sample->bytes.length);
        for (size_t i = 0; i < sample->bytes.length; i++) {
            bytes[i] = (uint8_t)reverse_bits(sample->bytes.data[i], 8);
        }
        *sample = (CrcSample){{bytes, sample->bytes.length}, (uint16_t)reverse_bits(sample->crc, WIDTH)};
    }
}

CrcSolutions crc_solve(Arena *arena, const CrcSample *samples, size_t count) {
    enum { UNKNOWN_WORDS = 3, FEW_POLYNOMIALS = 8 };
    CrcSample *sorted = arena_copy(arena, samples, count * sizeof *samples);
    count = sort_samples(sorted, count);
    FitList fits = {0};
    bool is_narrowed = add_fits(arena, sorted, count, false, &fits);
    reflect_samples(arena, sorted, count);
    is_narrowed &= add_fits(arena, sorted, count, true, &fits);

    /* With no polynomial at all nothing of the data is left, reflected or not. */
    const bool is_constant = fits.count == 2 && fits.items[0].poly == 0 && fits.items[1].poly == 0;
    CrcSolutions result = {.outcome = count > UNKNOWN_WORDS ? CRC_SOLVED : CRC_UNCONFIRMED};
    if (!is_narrowed || fits.count > FEW_POLYNOMIALS) {
        result.outcome = CRC_NEEDS_SAMPLES;
    } else if (fits.count > 1 && !is_constant) {
        result.outcome = CRC_FEW_FIT;
    } else if (fits.count == 0) {
        result.outcome = CRC_NO_FIT;
    } else if (!inits_are_equivalent(&fits.items[0])) {
        result.outcome = CRC_NEEDS_LENGTHS;
    }
    LIST_EACH (const Fit, fit, &fits) {
        add_solutions(arena, fit, &result);
    }
    if (result.solutions.count > 0) {
        qsort(result.solutions.items, result.solutions.count, sizeof(CrcParameters), compare_solutions);
    }
    return result;
}

void crc_report_outcome(Context *context, CrcOutcome outcome) {
    if (outcome == CRC_NO_FIT) {
        hint(context, report(context, RULE_CRC_MISMATCH, NO_PLACE, "no 16-bit CRC fits all of these samples"),
             "check each value, high byte first; if the CRC covers a fixed length, give --length and --fill");
    } else if (outcome == CRC_NEEDS_SAMPLES) {
        hint(context,
             report(context, RULE_AMBIGUOUS, NO_PLACE, "more samples are needed: these fit many polynomials"),
             "six samples of different content, in at least two lengths, are usually enough");
    } else if (outcome == CRC_FEW_FIT) {
        report_as(context, SEVERITY_WARNING, RULE_AMBIGUOUS, NO_PLACE,
                  "more samples are needed to choose among the few polynomials that fit");
    } else if (outcome == CRC_NEEDS_LENGTHS) {
        hint(context,
             report_as(context, SEVERITY_WARNING, RULE_AMBIGUOUS, NO_PLACE,
                       "the polynomial is found, but more samples are needed for init and xorout: those "
                       "listed are examples that fit at the lengths given"),
             "add a sample that is one byte longer or shorter than another; if only one length is ever used, "
             "any of these will do");
    } else if (outcome == CRC_UNCONFIRMED) {
        report_as(context, SEVERITY_WARNING, RULE_AMBIGUOUS, NO_PLACE,
                  "more samples are needed to confirm this: any three values may fit some CRC by chance");
    }
}
