#include "formats/capture/spi.h"

#include "formats/capture/edges.h"

#include <inttypes.h>
#include <string.h>

DECLARE_RULE(
    RULE_CAPTURE, .name = "capture", .severity = SEVERITY_ERROR,
    .summary = "a capture's channels or bits cannot be made out",
    .what = "The channels of a logic capture cannot be matched to the SPI pins, or its bits do not make "
            "whole words.",
    .why = "Bytes decoded from the wrong pins, or with a lost clock edge, are not the ones that were sent.",
    .fix = "Name the pins with --channel ROLE=NAME, give --wires 3 or 4, or capture again at a higher sample "
           "rate.");

enum { KEPT_DATA_BYTES = 512 * 1024, MOST_HELD_EDGES = 64, MOST_BROKEN_LISTED = 5 };

struct Spi {
    Context *context;
    const Source *source;
    EdgeReader edges;
    bool is_finished;

    unsigned word;
    unsigned word_length;
    bool last_dc;
    bool is_aligned; /* a sure start of a word has gone by */
    bool select_is_used;
    uint64_t words;
    uint64_t broken_words;

    /* A command ends only when the next begins, so what BUSY does meanwhile is held and follows it. */
    bool is_open;
    Event open;
    uint8_t *data;
    Event held[MOST_HELD_EDGES];
    size_t held_count;

    Event ready[MOST_HELD_EDGES + 2];
    size_t ready_count;
    size_t ready_given;
};

Spi *spi_open(Context *context, Stream *stream, const StringList *channels, unsigned wires) {
    Context trial = {.arena = context->arena};
    SampleReader *samples =
        (vcd_recognise(stream_preview(stream, &trial)) ? vcd_open : logic_csv_open)(context, stream);
    Spi *spi = ARENA_NEW(context->arena, Spi);
    spi->context = context;
    spi->source = stream_place(stream).source;
    spi->data = ARENA_ARRAY(context->arena, uint8_t, KEPT_DATA_BYTES);
    const bool is_ready = samples != NULL &&
                          channels_assign(context, (Place){.source = spi->source}, &samples->names,
                                          &samples->paths, channels, &samples->map) &&
                          edges_start(&spi->edges, samples, wires);
    return is_ready ? spi : NULL;
}

Wiring spi_wiring(const Spi *spi) {
    const SampleReader *samples = spi->edges.samples;
    return (Wiring){.is_capture = true,
                    .has_time = samples->has_time,
                    .has_busy = samples->map.channels[PIN_BUSY] != NO_CHANNEL,
                    .has_reset = samples->map.channels[PIN_RESET] != NO_CHANNEL};
}

const char *spi_describe(const Spi *spi) {
    Arena *arena = spi->context->arena;
    const SampleReader *samples = spi->edges.samples;
    return arena_printf(arena, "%d-wire SPI: %s", spi->edges.word_bits == 9 ? 3 : 4,
                        channels_format(arena, &samples->names, &samples->map));
}

static Event event_at(const Spi *spi, const Edge *edge, EventKind kind, ActionKind action) {
    return (Event){.kind = kind,
                   .action = {.kind = action, .place = {spi->source, edge->line, 0}},
                   .is_high = edge->is_high,
                   .time_ms = edge->time_ms};
}

static void close_command(Spi *spi) {
    if (spi->is_open) {
        spi->ready[spi->ready_count++] = spi->open;
    }
    memcpy(spi->ready + spi->ready_count, spi->held, spi->held_count * sizeof(Event));
    spi->ready_count += spi->held_count;
    spi->held_count = 0;
    spi->is_open = false;
}

static void take_word(Spi *spi, const Edge *edge, bool is_data, uint8_t byte) {
    spi->words++;
    if (!is_data || !spi->is_open) {
        close_command(spi);
        spi->is_open = true;
        spi->open = event_at(spi, edge, is_data ? EVENT_STRAY_DATA : EVENT_ACTION, ACTION_COMMAND);
        spi->open.action.command = is_data ? 0 : byte;
        spi->open.action.data.data = spi->data;
    }
    if (is_data && spi->open.data_bytes++ < KEPT_DATA_BYTES) {
        spi->data[spi->open.action.data.length++] = byte;
    }
}

/* The chip drops a word that is not finished, and so does this. */
static void start_word(Spi *spi, const Edge *edge, const char *cause) {
    if (spi->word_length > 0 && spi->is_aligned && spi->broken_words++ < MOST_BROKEN_LISTED) {
        hint(spi->context,
             report_as(spi->context, SEVERITY_WARNING, RULE_CAPTURE, (Place){spi->source, edge->line, 0},
                       "%s changes after %u of a word's %u bits, so the word is dropped and its neighbours "
                       "may be wrong",
                       cause, spi->word_length, spi->edges.word_bits),
             "look for a glitch on the clock, and sample at four times its rate or more");
    }
    spi->word_length = 0;
    spi->is_aligned = true;
}

static void take_bit(Spi *spi, const Edge *edge) {
    const bool has_dc_pin = spi->edges.word_bits == 8;
    if (spi->edges.loose_bits > 0) {
        spi->edges.loose_bits--;
        return;
    }
    if (has_dc_pin && !spi->select_is_used && edge->dc != spi->last_dc && spi->words > 0) {
        start_word(spi, edge, "D/C");
    }
    spi->last_dc = edge->dc;
    spi->word = spi->word << 1 | edge->is_high;
    if (++spi->word_length == spi->edges.word_bits) {
        spi->word_length = 0;
        take_word(spi, edge, has_dc_pin ? edge->dc : (spi->word >> 8 & 1) != 0, (uint8_t)spi->word);
    }
}

static void take_edge(Spi *spi, const Edge *edge) {
    switch (edge->kind) {
    case EDGE_BIT:
        take_bit(spi, edge);
        break;
    case EDGE_SELECT:
        spi->select_is_used = true;
        start_word(spi, edge, "chip select");
        break;
    case EDGE_RESET:
        start_word(spi, edge, "the reset pin");
        close_command(spi);
        spi->ready[spi->ready_count++] = event_at(spi, edge, EVENT_ACTION, ACTION_RESET);
        break;
    case EDGE_BUSY:
        /* Losing a whole pulse keeps the level right. */
        spi->held_count -= spi->held_count == MOST_HELD_EDGES ? 2 : 0;
        spi->held[spi->held_count++] = event_at(spi, edge, EVENT_BUSY_PIN, ACTION_WAIT);
        break;
    }
}

static void finish(Spi *spi) {
    const Place place = {.source = spi->source};
    spi->is_finished = true;
    spi->open.may_be_cut = true;
    close_command(spi);
    if (spi->broken_words > MOST_BROKEN_LISTED) {
        report_as(spi->context, SEVERITY_WARNING, RULE_CAPTURE, place,
                  "%" PRIu64 " unfinished words in all were dropped", spi->broken_words);
    }
    if (spi->words == 0 && spi->context->error_count == 0) {
        hint(spi->context,
             report(spi->context, RULE_CAPTURE, place, "the capture contains no whole byte (%s)",
                    spi_describe(spi)),
             "bits count when the clock rises while chip select is low; --channel ROLE=NAME changes a pin, "
             "and --channel cs=none does without one");
    }
}

bool spi_next(Spi *spi, Event *event) {
    while (spi->ready_given == spi->ready_count) {
        Edge edge;
        spi->ready_given = spi->ready_count = 0;
        if (spi->is_finished) {
            return false;
        }
        if (edges_next(&spi->edges, &edge)) {
            take_edge(spi, &edge);
        } else {
            finish(spi);
        }
    }
    *event = spi->ready[spi->ready_given++];
    return true;
}
