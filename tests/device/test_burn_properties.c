/* Random sources through build, burn, read-back and verify, on every chip that has a burn sequence. */
#include "device/burn.h"
#include "device/simulated_part.h"
#include "lutc/chips/registry.h"
#include "lutc/chips/solomon/opcodes.h"
#include "otp/build.h"
#include "otp/family.h"
#include "otp/verdict.h"
#include "tests/support/sources.h"

#include <string.h>

enum { SOURCES_PER_CHIP = 4, TRIALS = 40 };

static const char *const burnable_chips[] = {"ssd1680", "ssd1619a", "il3897", "ssd1675b", "ssd1677",
                                             "ssd1683", "ssd1680a", "uc8179", "uc8253",   "uc8276"};

typedef struct {
    OtpImage image;
    OtpImage part;
    Sequence reading;
    PartAnswers answers;
} Lot;

static void add_random_waveform(Text *source, const char *name, const char *columns, const char *there,
                                const char *back, uint64_t *seed) {
    const uint32_t bands = 1 + random_below(seed, 6);
    int edge = -40 + (int)random_below(seed, 30);
    text_printf(source, "waveform %s {\n", name);
    for (uint32_t band = 0; band < bands; band++) {
        const int next = edge + 1 + (int)random_below(seed, 20);
        text_printf(source, "band b%u %d C .. %d C { let n = %u }\n", band, edge, next,
                    1 + random_below(seed, 60));
        edge = next;
    }
    text_printf(source, "rows %s { repeat %u { phase n frames %s; phase n frames %s } }\n}\n", columns,
                1 + random_below(seed, 4), there, back);
}

static const char *random_ultrachip_source(const Chip *chip, uint64_t *seed) {
    Text source = {.arena = test_arena()};
    const uint32_t volts = 9 + random_below(seed, 7);
    text_printf(&source, "chip = %s\nrate = 50 Hz\nvgh = 20 V\nvdh = %u V\nvdl = -%u V\nvcom = -%u mV\n",
                chip->name, volts, volts, 200 + 100 * random_below(seed, 28));
    if (random_below(seed, 2) == 0) {
        add_random_waveform(&source, "full", "black white", "VDL VDH", "VDH VDL", seed);
    } else {
        add_random_waveform(&source, "full", "black white red", "VDL VDH VDL", "VDH VDL VDH", seed);
    }
    static const char *const banks[] = {"bank = 0", "bank = 1", "bank = 1; clear_bank_0 = on"};
    text_printf(&source, "otp { %s; version = %u }\n", banks[random_below(seed, COUNT_OF(banks))],
                random_below(seed, 0x10000));
    return text_string(&source);
}

static const char *random_solomon_source(const Chip *chip, uint64_t *seed) {
    Text source = {.arena = test_arena()};
    const uint32_t volts = 9 + random_below(seed, 8);
    text_printf(&source,
                "chip = %s\ngates = %s\nrate = 50 Hz\nvgh = 20 V\nvsh1 = %u V\nvsl = -%u V\nvcom = -%u mV\n",
                chip->name, chip == chip_find("ssd1677") ? "480" : "250", volts, volts,
                200 + 100 * random_below(seed, 28));
    add_random_waveform(&source, "full", "black white", "VSL VSH1", "VSH1 VSL", seed);
    if (chip->has_display_modes && !chip->layouts[0]->for_red && random_below(seed, 2) == 0) {
        add_random_waveform(&source, "partial", "black>black black>white white>black white>white",
                            "VSS VSS VSS VSS", "VSS VSL VSH1 VSS", seed);
    }
    text_printf(&source, "otp {\nversion = %u\n", random_below(seed, 0x10000));
    if (chip_command(chip, SOLOMON_WRITE_USER_ID) != NULL) {
        text_printf(&source, "user_id = \"LOT-%u\"\n", random_below(seed, 100000));
    }
    text_add(&source, "}\n");
    return text_string(&source);
}

/* A part comes from the factory with its own bytes in the maker's area. */
static void add_maker_data(OtpImage *part, uint64_t *seed) {
    const Extent maker = otp_maker_area(part);
    uint8_t *cells = arena_copy(test_arena(), part->bytes.data, part->bytes.length);
    for (size_t i = 0; i < maker.length; i++) {
        cells[maker.offset + i] = (uint8_t)random_below(seed, 256);
    }
    part->bytes.data = cells;
}

static Lot make_lot(const Chip *chip, uint64_t *seed) {
    Context *context = test_context();
    const bool has_cells = otp_option_bytes(chip) > 0;
    const Project project =
        compile_ok((has_cells ? random_solomon_source : random_ultrachip_source)(chip, seed));
    Sequence burning = {0};
    Lot lot = {.part = otp_blank_part(test_arena(), chip, otp_default_settings(chip).erased)};
    add_maker_data(&lot.part, seed);
    assert_true(otp_build(context, &project, NULL, &lot.image));
    lot.image.has_manifest = true;
    assert_true(burn_write_sequence(context, &lot.image, (BurnChoice){true, has_cells}, &burning));
    assert_true(otp_sequence_read(context, &lot.image, &lot.reading));
    simulated_part_run(context, &lot.part, &burning);
    lot.answers = simulated_part_run(context, &lot.part, &lot.reading);
    assert_int_equal(context->error_count, 0);
    return lot;
}

static void for_each_lot(void (*check)(const Lot *lot, uint64_t *seed)) {
    uint64_t seed = 13;
    for (size_t i = 0; i < COUNT_OF(burnable_chips) * SOURCES_PER_CHIP; i++) {
        const Lot lot = make_lot(chip_find(burnable_chips[i / SOURCES_PER_CHIP]), &seed);
        check(&lot, &seed);
    }
}

static PartOutcome judge(const Lot *lot, PartAnswers answers) {
    Arena arena = {0};
    Reading dump = {.bytes = answers.ram};
    Reading options = {.bytes = answers.options};
    Reading user_id = {.bytes = answers.user_id};
    const PartReadings readings = {.dumps = {&dump, 1, 1},
                                   .options = {&options, otp_option_bytes(lot->image.chip) > 0, 1},
                                   .user_ids = {&user_id, answers.user_id.length > 0, 1}};
    const PartOutcome outcome = otp_judge_part(&(Context){.arena = &arena}, &lot->image, &readings).outcome;
    arena_release(&arena);
    return outcome;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): every check has this type. */
static void check_good_part(const Lot *lot, uint64_t *seed) {
    (void)seed;
    Reading dump = {.bytes = lot->answers.ram};
    const OtpVerdict verdict =
        otp_verify(test_context(), &lot->image, &(PartReadings){.dumps = {&dump, 1, 1}}, false);
    assert_int_equal(verdict.result, OTP_PASS);
    assert_int_equal(judge(lot, lot->answers), PART_GOOD);
    assert_int_equal(lot->part.settings.vcom_code, lot->image.settings.vcom_code);
}

static void a_burnt_part_passes(void **state) {
    (void)state;
    for_each_lot(check_good_part);
}

static void check_flipped_cells(const Lot *lot, uint64_t *seed) {
    const size_t image_bytes = lot->image.bytes.length;
    const Extent maker = otp_maker_area(&lot->image);
    for (size_t trial = 0; trial < TRIALS; trial++) {
        Arena arena = {0};
        OtpImage part = lot->part;
        uint8_t *cells = arena_copy(&arena, part.bytes.data, image_bytes);
        const uint8_t bit = (uint8_t)(1U << random_below(seed, 8));
        const bool is_in_image = trial % 4 != 0 || otp_option_bytes(part.chip) == 0;
        const size_t address = random_below(seed, (uint32_t)image_bytes);
        part.bytes.data = cells;
        if (is_in_image) {
            cells[address] ^= bit;
        } else if (trial % 8 == 0 && lot->image.settings.has_user_id) {
            part.settings.user_id[random_below(seed, USER_ID_BYTES)] ^= bit;
        } else {
            part.settings.options[random_below(seed, (uint32_t)otp_option_bytes(part.chip))] ^= bit;
        }
        const PartOutcome outcome =
            judge(lot, simulated_part_run(&(Context){.arena = &arena}, &part, &lot->reading));
        /* In a few bytes, or beside the maker's area, one flipped bit can look like a shift. */
        const bool is_in_maker_area = is_in_image && extent_contains(maker, address);
        const bool is_beside =
            maker.length > 0 && (address + 1 == maker.offset || address == maker.offset + maker.length);
        assert_true(is_in_maker_area ? outcome == PART_GOOD
                                     : outcome == PART_BAD ||
                                           (outcome == PART_BAD_READING && (!is_in_image || is_beside)));
        arena_release(&arena);
    }
}

static void one_flipped_cell_never_passes(void **state) {
    (void)state;
    for_each_lot(check_flipped_cells);
}

typedef enum {
    LOSES_BITS,
    DOUBLES_BITS,
    LOSES_BYTES,
    DOUBLES_BYTES,
    DIES_LOW,
    DIES_HIGH,
    IS_CUT,
    IS_READ_TWICE,
    FAULTS
} Fault;

static unsigned bit_at(Bytes bytes, size_t index) {
    return index < 8 * bytes.length ? (unsigned)bytes.data[index / 8] >> (7 - index % 8) & 1U : 0;
}

/* What the host receives if the fault strikes at bit `at`. */
static Bytes with_fault(Arena *arena, Bytes good, Fault fault, size_t at, uint64_t *seed) {
    const bool is_in_bytes = fault == LOSES_BYTES || fault == DOUBLES_BYTES;
    const size_t amount = is_in_bytes ? 8 * (size_t)(1 + random_below(seed, good.length > 100 ? 32 : 2))
                                      : 1 + random_below(seed, 7);
    size_t length = good.length;
    length = fault == IS_CUT ? at / 8 + 1 : length;
    length = fault == IS_READ_TWICE ? 2 * length : length;
    at -= is_in_bytes ? at % 8 : 0;
    uint8_t *read = ARENA_ARRAY(arena, uint8_t, length);
    for (size_t i = 0; i < 8 * length; i++) {
        unsigned bit = bit_at(good, i % (8 * good.length));
        if (i >= at && (fault == LOSES_BITS || fault == LOSES_BYTES)) {
            bit = bit_at(good, i + amount);
        } else if (i >= at && (fault == DOUBLES_BITS || fault == DOUBLES_BYTES)) {
            bit = i >= amount ? bit_at(good, i - amount) : 0;
        } else if (i >= at && (fault == DIES_LOW || fault == DIES_HIGH)) {
            bit = fault == DIES_HIGH;
        }
        read[i / 8] |= (uint8_t)(bit << (7 - i % 8));
    }
    return (Bytes){read, length};
}

static size_t changed_bytes(Bytes good, Bytes read, size_t ignored, Extent maker) {
    size_t count = 0;
    for (size_t i = 0; i < good.length && i < read.length; i++) {
        count += i != ignored && !extent_contains(maker, i) && good.data[i] != read.data[i];
    }
    return count;
}

/* A fault that changes a single byte cannot be told from a bad cell, as docs/otp.md says. */
static void check_fixture_faults(const Lot *lot, uint64_t *seed) {
    const size_t dummy = otp_dummy_bytes(lot->image.chip);
    Extent maker = otp_maker_area(&lot->image);
    maker.offset += dummy;
    for (size_t trial = 0; trial < (size_t)FAULTS * TRIALS / 2; trial++) {
        Arena arena = {0};
        const Fault fault = (Fault)(trial % FAULTS);
        const size_t kind = trial / FAULTS % 5;
        PartAnswers answers = lot->answers;
        Bytes *const struck[] = {&answers.ram, &answers.ram, &answers.ram, &answers.options,
                                 &answers.user_id};
        const size_t ignored[] = {dummy - 1, dummy - 1, dummy - 1, 1,
                                  SIZE_MAX}; /* any dummy byte, and VCOM */
        const Bytes good = *struck[kind];
        if (good.length > 0) {
            size_t at = kind == 0 || kind > 2 ? 0 : random_below(seed, (uint32_t)(8 * (good.length - 4)));
            if (kind == 2 && maker.length > 0) {
                at = 8 * maker.offset - 200 + random_below(seed, 300);
            }
            *struck[kind] = with_fault(&arena, good, fault, at, seed);
            if (changed_bytes(good, *struck[kind], ignored[kind], maker) != 1 &&
                judge(lot, answers) == PART_BAD) {
                fail_msg("%s: fault %d at bit %zu of reading %zu rejects a good part", lot->image.chip->name,
                         fault, at, kind);
            }
        }
        arena_release(&arena);
    }
}

static void a_fixture_fault_never_rejects_a_good_part(void **state) {
    (void)state;
    for_each_lot(check_fixture_faults);
}

static void check_other_image(const Lot *lot, uint64_t *seed) {
    PartAnswers answers = lot->answers;
    answers.ram = make_lot(lot->image.chip, seed).answers.ram;
    assert_int_equal(judge(lot, answers), PART_BAD);
}

static void a_part_with_another_image_is_rejected(void **state) {
    (void)state;
    for_each_lot(check_other_image);
}

static void the_other_chips_get_no_sequence(void **state) {
    (void)state;
    for (size_t i = 0; i < chip_count(); i++) {
        const Chip *chip = chip_at(i);
        bool is_listed = false;
        for (size_t j = 0; j < COUNT_OF(burnable_chips); j++) {
            is_listed |= chip == chip_find(burnable_chips[j]);
        }
        Sequence sequence = {0};
        const OtpImage image =
            chip->otp != NULL ? otp_blank_part(test_arena(), chip, 0) : (OtpImage){.chip = chip};
        assert_int_equal(otp_sequence_program(test_context(), &image, (BurnChoice){true, false}, &sequence),
                         is_listed);
    }
}

/* Each change is one that would spoil a real part, or leave it blank. */
static void the_proof_fails_for_a_wrong_sequence(void **state) {
    (void)state;
    static const char *const changes[][2] = {{"44 00 13", "44 00 31"},
                                             {"45 00 00 27 01", "45 00 00 27 00"},
                                             {"22 80", "22 00"},
                                             {"74 54", "38 54"},
                                             {"30", "20"},
                                             {"36", "2F"}};
    uint64_t seed = 7;
    const Lot lot = make_lot(chip_find("il3897"), &seed);
    for (size_t i = 0; i <= COUNT_OF(changes); i++) {
        Sequence sequence = {0};
        assert_true(otp_sequence_program(test_context(), &lot.image, (BurnChoice){true, false}, &sequence));
        LIST_EACH (Action, action, &sequence) {
            const Bytes old = parse_hex(i < COUNT_OF(changes) ? changes[i][0] : "FF");
            if (action->kind == ACTION_COMMAND && action->command == old.data[0] &&
                same_bytes(action->data, (Bytes){old.data + 1, old.length - 1})) {
                const Bytes new = parse_hex(changes[i][1]);
                action->command = new.data[0];
                action->data = (Bytes){new.data + 1, new.length - 1};
            }
        }
        assert_int_equal(burn_prove(test_context(), &lot.image, &sequence, false), i == COUNT_OF(changes));
    }
}

static void the_proof_fails_for_a_wrong_ultrachip_sequence(void **state) {
    (void)state;
    enum { NO_PROGRAM_MODE, NO_BURN, CUT_IMAGE, LONG_IMAGE, WRITES_MAKER_AREA, NO_CHANGE };
    uint64_t seed = 7;
    const Lot lot = make_lot(chip_find("uc8253"), &seed);
    for (int change = 0; change <= NO_CHANGE; change++) {
        Sequence sequence = {0};
        assert_true(otp_sequence_program(test_context(), &lot.image, (BurnChoice){true, false}, &sequence));
        LIST_EACH (Action, action, &sequence) {
            const int command = action->kind == ACTION_COMMAND ? action->command : -1;
            if ((command == 0xA0 && change == NO_PROGRAM_MODE) || (command == 0xA1 && change == NO_BURN)) {
                *action = (Action){.kind = ACTION_WAIT};
            } else if (command == 0x10 && (change == CUT_IMAGE || change == LONG_IMAGE)) {
                action->data =
                    crc_covered_bytes(test_arena(), action->data, change == CUT_IMAGE ? 64 : 8193, 0xFF);
            } else if (command == 0x10 && change == WRITES_MAKER_AREA) {
                action->data = crc_covered_bytes(test_arena(), (Bytes){action->data.data, 8191}, 8192, 0);
            }
        }
        assert_int_equal(burn_prove(test_context(), &lot.image, &sequence, false), change == NO_CHANGE);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_burnt_part_passes),
        cmocka_unit_test(one_flipped_cell_never_passes),
        cmocka_unit_test(a_fixture_fault_never_rejects_a_good_part),
        cmocka_unit_test(a_part_with_another_image_is_rejected),
        cmocka_unit_test(the_other_chips_get_no_sequence),
        cmocka_unit_test(the_proof_fails_for_a_wrong_sequence),
        cmocka_unit_test(the_proof_fails_for_a_wrong_ultrachip_sequence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
