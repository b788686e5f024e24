#include "formats/capture/edges.h"

enum { LOOK_AHEAD_EDGES = 60000 };

static bool has_pin(const EdgeReader *reader, Pin pin) {
    return reader->samples->map.channels[pin] != NO_CHANNEL;
}

static bool pin_in(unsigned pins, Pin pin) {
    return (pins >> pin & 1) != 0;
}

static void add_edge(EdgeReader *reader, const Sample *sample, EdgeKind kind, Pin pin) {
    *LIST_PUSH(reader->samples->context->arena, &reader->ahead) = (Edge){
        sample->time_ms, sample->line, kind, pin_in(sample->levels, pin), pin_in(sample->levels, PIN_DC)};
}

/* A bit is the data pin's level in the sample where the clock rises, which suits SPI modes 0 and 3. */
static bool read_sample(EdgeReader *reader) {
    Sample sample;
    reader->at_end = reader->at_end || !reader->samples->next(reader->samples, &sample);
    if (reader->at_end) {
        return false;
    }
    const Sample previous = reader->previous;
    const unsigned changed = (sample.levels ^ previous.levels) & previous.known;
    reader->start_ms = previous.known == 0 ? sample.time_ms : reader->start_ms;
    reader->previous = sample;
    if (pin_in(changed, PIN_RESET) && !(pin_in(sample.levels, PIN_RESET) && reader->reset_was_seen)) {
        reader->reset_was_seen = true;
        add_edge(reader, &sample, EDGE_RESET, PIN_RESET);
    }
    if (pin_in(changed, PIN_SELECT)) {
        add_edge(reader, &sample, EDGE_SELECT, PIN_SELECT);
    }
    if (pin_in(changed & sample.levels, PIN_CLOCK) && !pin_in(sample.levels, PIN_SELECT)) {
        add_edge(reader, &sample, EDGE_BIT, PIN_DATA);
    }
    if (pin_in(changed | (sample.known & ~(unsigned)previous.known), PIN_BUSY)) {
        add_edge(reader, &sample, EDGE_BUSY, PIN_BUSY);
    }
    return true;
}

bool edges_next(EdgeReader *reader, Edge *edge) {
    while (reader->given == reader->ahead.count) {
        reader->given = reader->ahead.count = 0;
        if (!read_sample(reader)) {
            return false;
        }
    }
    *edge = reader->ahead.items[reader->given++];
    return true;
}

/* Stretches of bits that have a change of chip select at both ends. */
typedef struct {
    size_t count;
    size_t of_bytes;
    size_t of_nine_bits;
} Transfers;

static Transfers count_transfers(const EdgeReader *reader) {
    Transfers transfers = {0};
    size_t bits = 0;
    bool is_whole = false;
    LIST_EACH (const Edge, edge, &reader->ahead) {
        bits += edge->kind == EDGE_BIT;
        if (edge->kind == EDGE_SELECT) {
            is_whole &= bits > 0;
            transfers.count += is_whole;
            transfers.of_bytes += is_whole && bits % 8 == 0;
            transfers.of_nine_bits += is_whole && bits % 9 == 0;
            is_whole = true;
            bits = 0;
        }
    }
    return transfers;
}

static bool settle_word_bits(EdgeReader *reader, unsigned wires, Place place) {
    Context *context = reader->samples->context;
    const Transfers transfers = count_transfers(reader);
    const bool has_dc = has_pin(reader, PIN_DC);
    const bool looks_nine_bit = transfers.of_nine_bits > transfers.of_bytes;
    const bool is_nine_bit =
        wires != 0 ? wires == 3 : looks_nine_bit || (!has_dc && transfers.of_bytes == transfers.of_nine_bits);
    const size_t fitting = is_nine_bit ? transfers.of_nine_bits : transfers.of_bytes;
    reader->word_bits = is_nine_bit ? 9 : 8;
    if (!is_nine_bit && !has_dc) {
        hint(context,
             report(context, RULE_CAPTURE, place,
                    "this is 4-wire SPI, but no channel is named like the dc pin, which separates commands "
                    "from data"),
             "name it with --channel dc=NAME");
        return false;
    }
    if (2 * fitting < transfers.count) {
        hint(context,
             report(context, RULE_CAPTURE, place,
                    "only %zu of the first %zu transfers are whole %u-bit words", fitting, transfers.count,
                    reader->word_bits),
             "check --wires and the clk and cs channels, and sample at four times the clock rate or more");
        return false;
    }
    if (wires == 0 && is_nine_bit && !looks_nine_bit) {
        hint(context,
             report(context, RULE_ASSUMED, place,
                    "assuming 3-wire SPI, as no channel is named like the dc pin"),
             "for 4-wire SPI, give --channel dc=NAME");
    }
    return true;
}

/* How many bits come before a sure start of a word: a change of chip select or D/C, or a reset. */
static bool find_boundary(const EdgeReader *reader, size_t *bits) {
    const Edge *last_bit = NULL;
    LIST_EACH (const Edge, edge, &reader->ahead) {
        if (edge->kind == EDGE_SELECT || edge->kind == EDGE_RESET ||
            (edge->kind == EDGE_BIT && reader->word_bits == 8 && last_bit != NULL &&
             edge->dc != last_bit->dc)) {
            return true;
        }
        *bits += edge->kind == EDGE_BIT;
        last_bit = edge->kind == EDGE_BIT ? edge : last_bit;
    }
    return false;
}

/* Failing that, hosts pause between words and not inside them. With an even clock this gives 0. */
static size_t bits_before_longest_pause(const EdgeReader *reader) {
    double last_ms = reader->start_ms;
    double longest_ms = 0;
    double first_period_ms = 0;
    size_t bits = 0;
    size_t bits_before = 0;
    LIST_EACH (const Edge, edge, &reader->ahead) {
        if (edge->kind == EDGE_BIT) {
            const double pause_ms = edge->time_ms - last_ms;
            first_period_ms =
                bits == 1 || (bits == 2 && pause_ms < first_period_ms) ? pause_ms : first_period_ms;
            bits_before = pause_ms > longest_ms ? bits : bits_before;
            longest_ms = pause_ms > longest_ms ? pause_ms : longest_ms;
            last_ms = edge->time_ms;
            bits++;
        }
    }
    return longest_ms > 1.4 * first_period_ms ? bits_before : 0;
}

bool edges_start(EdgeReader *reader, SampleReader *samples, unsigned wires) {
    Context *context = samples->context;
    const Place place = {.source = stream_place(samples->stream).source};
    const size_t errors = context->error_count;
    *reader = (EdgeReader){.samples = samples};
    while (reader->ahead.count < LOOK_AHEAD_EDGES && read_sample(reader)) {
    }
    if (context->error_count > errors || !settle_word_bits(reader, wires, place)) {
        return false;
    }
    size_t bits = 0;
    if (!find_boundary(reader, &bits) && bits > 0) {
        bits = bits_before_longest_pause(reader);
        if (reader->word_bits == 9) {
            report(context, RULE_ASSUMED, place,
                   "no change of chip select marks the first word, so assuming that the clock pauses only "
                   "between words");
        }
    }
    reader->loose_bits = (unsigned)(bits % reader->word_bits);
    return true;
}
