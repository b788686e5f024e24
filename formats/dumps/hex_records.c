/* Each line has a length, an address, a type, data and a checksum:

       :03000000804840F5     Intel HEX
       S1060000804840F1      Motorola S-record
*/
#include "formats/dumps/hex_records.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_RECORD_BYTES = 260, SHORTEST_RECORD_DIGITS = 8, LINES_ABOVE_RECORDS = 8 };

typedef struct {
    uint64_t address;
    Bytes data;
    Place place;
} Chunk;

typedef struct {
    Context *context;
    Place place;
    LIST(Chunk) chunks;
    uint64_t base_address;
    size_t data_records;
    bool has_ended;
    bool count_matches; /* an S-record file may close with its count alone */
} Reader;

/* The length of the mark that opens a record, or 0. */
static size_t mark_length(const char *line) {
    size_t length = 0;
    if (line[0] == ':') {
        length = 1;
    } else if ((line[0] | 0x20) == 's' && line[1] >= '0' && line[1] <= '9') {
        length = 2;
    }
    return length > 0 && strspn(line + length, "0123456789abcdefABCDEF") >= SHORTEST_RECORD_DIGITS ? length
                                                                                                   : 0;
}

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

bool hex_records_recognise(const Source *source) {
    const char *line = source->text;
    for (int i = 0; line != NULL && i < LINES_ABOVE_RECORDS; i++, line = next_line(line)) {
        line += strspn(line, " \t\n");
        if (mark_length(line) > 0) {
            return true;
        }
    }
    return false;
}

static bool fail(Reader *reader, const char *message) {
    hint(reader->context, report(reader->context, RULE_SYNTAX, reader->place, "%s", message),
         "the file is damaged or was edited by hand; export it again");
    return false;
}

static uint64_t big_endian(const uint8_t *bytes, size_t length) {
    uint64_t value = 0;
    for (size_t i = 0; i < length; i++) {
        value = value << 8 | bytes[i];
    }
    return value;
}

static void add_data(Reader *reader, uint64_t address, const uint8_t *data, size_t length) {
    Arena *arena = reader->context->arena;
    reader->data_records++;
    reader->count_matches = false;
    if (length > 0) {
        *LIST_PUSH(arena, &reader->chunks) =
            (Chunk){address, {arena_copy(arena, data, length), length}, reader->place};
    }
}

static bool take_intel_record(Reader *reader, const uint8_t *record) {
    enum { DATA, END, SEGMENT, START_SEGMENT, LINEAR, START_LINEAR };
    const uint8_t type = record[3];
    if (type == DATA) {
        add_data(reader, reader->base_address + big_endian(record + 1, 2), record + 4, record[0]);
    } else if ((type == SEGMENT || type == LINEAR) && record[0] == 2) {
        reader->base_address = big_endian(record + 4, 2) << (type == SEGMENT ? 4 : 16);
    } else if (type == END) {
        reader->has_ended = true;
    } else if (type != START_SEGMENT && type != START_LINEAR) {
        return fail(reader, "Intel HEX has no record of this type and length");
    }
    return true;
}

static bool take_motorola_record(Reader *reader, int type, const uint8_t *record) {
    static const uint8_t address_bytes[] = {2, 2, 3, 4, 0, 2, 3, 4, 3, 2};
    const size_t width = address_bytes[type];
    if (width == 0 || record[0] <= width) {
        return fail(reader, "there is no S-record of this type and length");
    }
    const uint64_t address = big_endian(record + 1, width);
    if (type >= 1 && type <= 3) {
        add_data(reader, address, record + 1 + width, record[0] - width - 1);
    } else if (type == 5 || type == 6) {
        reader->count_matches = address == reader->data_records;
        return reader->count_matches || fail(reader, "this count differs from the number of data records");
    }
    reader->has_ended = type >= 7;
    return true;
}

static bool read_record(Reader *reader, const char *line) {
    const bool is_intel = line[0] == ':';
    uint8_t record[MAX_RECORD_BYTES] = {0};
    size_t length = 0;
    unsigned sum = 0;
    const char *at = line + mark_length(line);
    for (; length < MAX_RECORD_BYTES && hex_digit_value(at[0]) >= 0 && hex_digit_value(at[1]) >= 0; at += 2) {
        record[length] = (uint8_t)(hex_digit_value(at[0]) * 16 + hex_digit_value(at[1]));
        sum += record[length++];
    }
    at = skip_blanks(at);
    if ((*at != '\n' && *at != '\0') || length != record[0] + (is_intel ? 5U : 1U)) {
        return fail(reader, "this record does not have the pairs of hex digits that its count claims");
    }
    const uint8_t excess = (uint8_t)(is_intel ? sum : sum + 1);
    if (excess != 0) {
        return fail(reader, arena_printf(reader->context->arena,
                                         "this record's checksum is %02X, but its bytes give %02X",
                                         record[length - 1], (uint8_t)(record[length - 1] - excess)));
    }
    if (reader->has_ended) {
        return fail(reader, "this record comes after the end record");
    }
    return is_intel ? take_intel_record(reader, record) : take_motorola_record(reader, line[1] - '0', record);
}

static int by_address(const void *first, const void *second) {
    const uint64_t left = ((const Chunk *)first)->address;
    const uint64_t right = ((const Chunk *)second)->address;
    return (left > right) - (left < right);
}

/* Joins the chunks from `first` on that follow each other, and gives the one after them. */
static const Chunk *add_run(Reader *reader, const Chunk *first, FoundList *runs) {
    Arena *arena = reader->context->arena;
    const Chunk *end = reader->chunks.items + reader->chunks.count;
    const Chunk *chunk = first;
    Text joined = {.arena = arena};
    for (; chunk < end && chunk->address == first->address + joined.length; chunk++) {
        text_add_bytes(&joined, chunk->data.data, chunk->data.length);
    }
    const bool is_alone = first == reader->chunks.items && chunk == end;
    Found *run = is_alone
                     ? found_new(arena, "table", (Place){.source = first->place.source})
                     : found_new(arena, arena_printf(arena, "at_0x%" PRIX64, first->address), first->place);
    run->bytes = text_bytes(&joined);
    run->length = joined.length;
    run->address = first->address;
    run->is_in_records = true;
    run->is_dump = is_alone; /* among several, most are code or other data */
    *LIST_PUSH(arena, runs) = run;
    return chunk;
}

static bool join_chunks(Reader *reader, FoundList *runs) {
    if (reader->chunks.count == 0) {
        return fail(reader, "the file has no data records");
    }
    qsort(reader->chunks.items, reader->chunks.count, sizeof(Chunk), by_address);
    const Chunk *end = reader->chunks.items + reader->chunks.count;
    for (const Chunk *chunk = reader->chunks.items + 1; chunk < end; chunk++) {
        const uint64_t previous_end = chunk[-1].address + chunk[-1].data.length;
        if (chunk->address < previous_end) {
            reader->place = chunk->place;
            return fail(reader, arena_printf(reader->context->arena,
                                             "this record is at 0x%" PRIX64
                                             ", but the data before it ends at 0x%" PRIX64 ": they overlap",
                                             chunk->address, previous_end));
        }
    }
    for (const Chunk *chunk = reader->chunks.items; chunk < end;) {
        chunk = add_run(reader, chunk, runs);
    }
    return true;
}

bool hex_records_find(Context *context, const Source *source, FoundList *runs) {
    Reader reader = {.context = context};
    uint32_t number = 1;
    for (const char *line = source->text; *line != '\0'; line = next_line(line), number++) {
        line = skip_blanks(line);
        const bool is_record = mark_length(line) > 0;
        const bool is_among_records = reader.place.line > 0 && !reader.has_ended;
        if (is_record || (is_among_records && strchr("\n#;/", *line) == NULL)) {
            reader.place = (Place){source, number, 1};
            if (!(is_record ? read_record(&reader, line) : fail(&reader, "this line is not a record"))) {
                return false;
            }
        }
    }
    if (!reader.has_ended && !reader.count_matches) {
        return fail(&reader, "the file stops here with no end record, so it may be cut short");
    }
    return join_chunks(&reader, runs);
}
