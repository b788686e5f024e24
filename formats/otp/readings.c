/* A log of the whole read sequence has short rows around the dump, with or without titles:

       options: 00 30 E0 00 00 00 40 01 00 00 00
       user id: 4C 55 54 43 2D 30 32 31 33 00
       FF 86 40 00 00 00 00 00 00 00 00 00 00 46 80 00
       ...
       crc: 54 AD

   They are known by their lengths and taken out, and the rest is read like any other dump. Where the rows do
   not follow the answers, the total length shows that they are there. */
#include "formats/otp/readings.h"

#include "formats/dumps/hex_records.h"
#include "formats/dumps/numerals.h"
#include "formats/firmware/language.h"
#include "formats/import/dump.h"
#include "formats/otp/manifest.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "lutc/base/stream.h"
#include "otp/answers.h"

#include <ctype.h>
#include <string.h>

enum { CRC_BYTES = 2, SHORT_ANSWERS = ANSWER_DUMP };

typedef struct {
    const DumpLine *line;
    const char *title; /* its own label, or else the prose just above it */
    bool is_set_off;   /* from the row above, by a title, a blank line or another label */
} Row;

typedef struct {
    Context *context;
    size_t image_bytes;
    size_t lengths[SHORT_ANSWERS]; /* 0 for an answer that the chip does not give */
    LIST(Row) rows;                /* of the dump, once the answers are taken out */
    size_t row_bytes;              /* in all of those */
    const DumpLine *answer_lines[SHORT_ANSWERS];
    Bytes answers[SHORT_ANSWERS];
    uint32_t first_line; /* what is above it is a start-up message */
} Log;

static bool is_noise_byte(uint8_t byte) {
    return byte < ' ' && !isspace(byte) && byte != '\x1B';
}

/* A port that opens, or a board that resets, leaves a few zero bytes in a log. At the edge of a line they are
   harmless. Inside one they may have replaced a digit, so they become a character that the reader refuses. */
static Bytes without_line_noise(Arena *arena, Bytes raw) {
    enum { TEXT_BYTES_PER_NOISE_BYTE = 20 };
    size_t noise = 0;
    for (size_t i = 0; i < raw.length; i++) {
        noise += is_noise_byte(raw.data[i]) || raw.data[i] > '~';
    }
    if (noise * TEXT_BYTES_PER_NOISE_BYTE > raw.length) {
        return raw;
    }
    uint8_t *clean = arena_copy(arena, raw.data, raw.length);
    for (size_t start = 0, end = 0; start < raw.length; start = end + 1) {
        for (end = start; end < raw.length && is_noise_byte(raw.data[end]);) {
            end++;
        }
        const bool is_at_edge = start == 0 || end == raw.length || raw.data[start - 1] == '\n' ||
                                raw.data[end] == '\n' || raw.data[end] == '\r';
        memset(clean + start, is_at_edge ? ' ' : '?', end - start);
    }
    return (Bytes){clean, raw.length};
}

static bool names_crc(const char *title) {
    /* Only the letters of a label are kept, so "0x35:" is "x". */
    return *title == '\0' || same_word(title, "x") ||
           name_has_word(title, (const char *const[]){"crc", NULL});
}

/* A board greets with lines like "ets Jun 8 2016" or "entry 0x400805e4", which end in numbers too. */
static uint32_t find_first_line(const DumpLineList *lines) {
    enum { SHORTEST_ANSWER = 8 };
    LIST_EACH (const DumpLine, line, lines) {
        const bool is_short = dump_line_length(line) < SHORTEST_ANSWER;
        if (line->kind == LINE_DAMAGED || (line->kind == LINE_DATA && (!is_short || *line->label == '\0'))) {
            return line->place.line;
        }
    }
    return 0;
}

/* "Unit: 12" and "Length: 5833" are remarks, unless they continue the rows above. */
static void find_rows(Log *log, const DumpLineList *lines) {
    const DumpLine *above = NULL;
    LIST_EACH (const DumpLine, line, lines) {
        if (line->kind == LINE_DATA && line->place.line >= log->first_line) {
            const bool follows_prose = above != NULL && above->kind == LINE_PROSE;
            const Row row = {.line = line,
                             .title = *line->label == '\0' && follows_prose ? above->label : line->label,
                             .is_set_off = above == NULL || above->kind != LINE_DATA ||
                                           strcmp(above->label, line->label) != 0};
            if (dump_line_length(line) > CRC_BYTES || !row.is_set_off || *line->label == '\0' ||
                names_crc(row.title)) {
                *LIST_PUSH(log->context->arena, &log->rows) = row;
                log->row_bytes += dump_line_length(line);
            }
        }
        above = line;
    }
}

static bool take_answer(Log *log, const Row *row, AnswerKind kind) {
    const size_t length = dump_line_length(row->line);
    if (log->answer_lines[kind] != NULL || length != log->lengths[kind] ||
        (kind == ANSWER_CRC && !names_crc(row->title))) {
        return false;
    }
    log->answer_lines[kind] = row->line;
    log->row_bytes -= length;
    return true;
}

static void take_leading_answers(Log *log) {
    while (log->rows.count > 1) {
        const Row *row = log->rows.items;
        const bool is_like_next =
            dump_line_length(row[1].line) == dump_line_length(row->line) && !row[1].is_set_off;
        if (is_like_next ||
            !(take_answer(log, row, ANSWER_OPTIONS) || take_answer(log, row, ANSWER_USER_ID))) {
            return;
        }
        log->rows.items++;
        log->rows.count--;
    }
}

/* The dump's own last row is short too, so a row is taken only if the dump is whole without it. */
static void take_trailing_answers(Log *log) {
    while (log->rows.count > 1) {
        const Row *row = &log->rows.items[log->rows.count - 1];
        const size_t rest = log->row_bytes - dump_line_length(row->line);
        const bool is_extra = rest >= log->image_bytes && (row->is_set_off || rest == log->image_bytes + 1);
        if (!is_extra || !(take_answer(log, row, ANSWER_CRC) || take_answer(log, row, ANSWER_OPTIONS) ||
                           take_answer(log, row, ANSWER_USER_ID))) {
            return;
        }
        log->rows.count--;
    }
}

/* Where numbers are padded to two digits, one that has a single digit has lost the other. */
static bool has_every_digit(const Log *log) {
    const DumpLine *short_line = NULL;
    const Numeral *short_numeral = NULL;
    bool is_padded = false;
    LIST_EACH (const Row, row, &log->rows) {
        LIST_EACH (const Numeral, numeral, &row->line->numerals) {
            is_padded |= numeral->length == 2 && numeral->digits[0] == '0';
            if (numeral->length == 1 && short_numeral == NULL) {
                short_line = row->line;
                short_numeral = numeral;
            }
        }
    }
    if (is_padded && short_numeral != NULL) {
        report(log->context, RULE_SYNTAX,
               (Place){short_line->place.source, short_line->place.line, short_numeral->column},
               "this number has one digit and the others have two, so a character was lost");
    }
    return !is_padded || short_numeral == NULL;
}

/* A short row cannot show its radix, so the whole log decides. */
static bool read_answers(Log *log, Radix radix) {
    Context *context = log->context;
    Notation notation = {0};
    LIST_EACH (const Row, row, &log->rows) {
        LIST_EACH (const Numeral, numeral, &row->line->numerals) {
            notation_observe(&notation, *numeral, row->line->place);
        }
    }
    for (size_t kind = 0; kind < SHORT_ANSWERS; kind++) {
        const DumpLine *line = log->answer_lines[kind];
        Text bytes = {.arena = context->arena};
        if (line == NULL) {
            continue;
        }
        if (notation.radix == 0 && !notation_settle(context, &notation, radix)) {
            return false;
        }
        LIST_EACH (const Numeral, numeral, &line->numerals) {
            Numeral unmarked = *numeral; /* so that 0x54AD is two bytes */
            unmarked.radix = numeral->radix == 16 ? 0 : numeral->radix;
            if (!numeral_add_bytes(context, &bytes, unmarked, line->place,
                                   numeral->radix == 16 ? 16 : notation.radix, false)) {
                return false;
            }
        }
        log->answers[kind] = text_bytes(&bytes);
    }
    return true;
}

static const Source *without_answers(const Log *log, const Source *source) {
    Arena *arena = log->context->arena;
    Source *rest = arena_copy(arena, source, sizeof *source);
    char *line = arena_copy(arena, source->text, source->length);
    rest->text = line;
    for (uint32_t number = 1; *line != '\0'; number++) {
        const size_t length = strcspn(line, "\n");
        bool is_dropped = number < log->first_line;
        for (size_t kind = 0; kind < SHORT_ANSWERS; kind++) {
            is_dropped |= log->answer_lines[kind] != NULL && log->answer_lines[kind]->place.line == number;
        }
        if (is_dropped) {
            memset(line, ' ', length);
        }
        line += length + (line[length] == '\n' ? 1 : 0);
    }
    return rest;
}

/* NULL after an error. */
static const Source *take_answer_rows(Log *log, const Source *source, Radix radix) {
    if (source->text == NULL || language_of_name(source->name) != NULL || hex_records_recognise(source) ||
        strstr(source->text, "};") != NULL) {
        return source;
    }
    const DumpLineList lines = dump_lines(log->context->arena, source);
    log->first_line = find_first_line(&lines);
    find_rows(log, &lines);
    take_leading_answers(log);
    take_trailing_answers(log);
    return has_every_digit(log) && read_answers(log, radix) ? without_answers(log, source) : NULL;
}

static Bytes cut_front(Bytes *bytes, size_t length) {
    const Bytes front = {bytes->data, length};
    *bytes = (Bytes){bytes->data + length, bytes->length - length};
    return front;
}

/* The answers of the read sequence, saved one after the other with nothing between them. */
static void split_by_length(Log *log, Bytes image, Bytes *dump) {
    const size_t before = log->lengths[ANSWER_OPTIONS] + log->lengths[ANSWER_USER_ID];
    const size_t without_crc = before + 1 + log->image_bytes;
    const bool is_whole_log =
        dump->length == without_crc || dump->length == without_crc + log->lengths[ANSWER_CRC];
    /* A dump that only a CRC can follow. */
    if (before == 0 && log->lengths[ANSWER_CRC] > 0 && log->answers[ANSWER_CRC].length == 0 &&
        dump->length == without_crc + log->lengths[ANSWER_CRC]) {
        log->answers[ANSWER_CRC] = bytes_at(*dump, (Extent){without_crc, log->lengths[ANSWER_CRC]});
        dump->length = without_crc;
    }
    if (before == 0 || !is_whole_log ||
        log->answers[ANSWER_OPTIONS].length + log->answers[ANSWER_USER_ID].length > 0 ||
        memcmp(dump->data, image.data, image.length) == 0 ||
        memcmp(dump->data + 1, image.data, image.length) == 0) {
        return;
    }
    log->answers[ANSWER_OPTIONS] = cut_front(dump, log->lengths[ANSWER_OPTIONS]);
    log->answers[ANSWER_USER_ID] = cut_front(dump, log->lengths[ANSWER_USER_ID]);
    const Bytes ram = cut_front(dump, 1 + log->image_bytes);
    log->answers[ANSWER_CRC] = dump->length > 0 ? *dump : log->answers[ANSWER_CRC];
    *dump = ram;
}

/* A blank part that reads FF gives a file with no zero byte, which would pass for text in some code page. */
static const Source *source_of_reading(Arena *arena, const char *name, Bytes raw) {
    size_t erased = 0;
    for (size_t i = 0; i < raw.length; i++) {
        erased += raw.data[i] == UINT8_MAX ? 1 : 0;
    }
    if (2 * erased <= raw.length) {
        return source_from_bytes(arena, name, raw);
    }
    Source *binary = ARENA_NEW(arena, Source);
    binary->name = name;
    return binary;
}

static bool read_log(Log *log, Input input, const InputOptions *options, Dump *dump) {
    Arena *arena = log->context->arena;
    Bytes raw;
    if (!input_read(log->context, input, &raw)) {
        return false;
    }
    raw = without_line_noise(arena, raw);
    const Source *source =
        take_answer_rows(log, source_of_reading(arena, file_display_name(input.path), raw), options->radix);
    return source != NULL && dump_read(log->context, source, raw, options, dump) &&
           dump_starts_otp(log->context, dump);
}

void otp_readings_load(Context *context, Input input, const InputOptions *options, const OtpImage *image,
                       PartReadings *readings) {
    Arena *arena = context->arena;
    const size_t errors = context->error_count;
    ReadingList *const lists[SHORT_ANSWERS] = {&readings->options, &readings->user_ids, &readings->chip_crcs};
    Log log = {.context = context,
               .image_bytes = image->bytes.length,
               .lengths = {otp_answer_length(image->chip, ANSWER_OPTIONS),
                           otp_answer_length(image->chip, ANSWER_USER_ID),
                           otp_answer_length(image->chip, ANSWER_CRC)}};
    Dump dump;
    if (!read_log(&log, input, options, &dump)) {
        readings->error_count += context->error_count - errors;
        return;
    }
    split_by_length(&log, image->bytes, &dump.bytes);
    const bool is_image_file =
        input.content == NULL && (files_are_same(input.path, image->place.source->name) ||
                                  otp_manifests_of(arena, input.path).count > 0);
    *LIST_PUSH(arena, &readings->dumps) = (Reading){dump.bytes, dump.place, true, is_image_file};
    for (size_t kind = 0; kind < SHORT_ANSWERS; kind++) {
        if (log.answers[kind].length > 0) {
            const Place place = log.answer_lines[kind] != NULL ? log.answer_lines[kind]->place : dump.place;
            *LIST_PUSH(arena, lists[kind]) = (Reading){.bytes = log.answers[kind], .place = place};
        }
    }
}
