#include "tests/support/capture_writer.h"

#include <inttypes.h>
#include <stdio.h>

typedef enum { CLOCK, DATA, SELECT, DC, RESET, BUSY, CHANNELS } Channel;

static const char *const names[CHANNELS] = {"CLK", "MOSI", "CS", "DC", "RST", "BUSY"};

typedef struct {
    FILE *file;
    CaptureStyle style;
    bool is_captured[CHANNELS];
    bool levels[CHANNELS];
    bool written[CHANNELS];
    uint64_t time_us;
    uint64_t bits;
} Writer;

static void write_header(const Writer *writer) {
    static const char *const openings[] = {"$timescale 1 us $end\n$scope module panel $end\n",
                                           "; Samplerate: 1 MHz\n", "Time [s]"};
    const CaptureFormat format = writer->style.format;
    fputs(openings[format], writer->file);
    for (Channel channel = CLOCK; channel < CHANNELS; channel++) {
        if (writer->is_captured[channel] && format == CAPTURE_VCD) {
            fprintf(writer->file, "$var wire 1 %c %s $end\n", '!' + (int)channel, names[channel]);
        } else if (writer->is_captured[channel]) {
            fprintf(writer->file, "%s%s", channel == CLOCK && format == CAPTURE_SAMPLED_CSV ? "" : ",",
                    names[channel]);
        }
    }
    fputs(format == CAPTURE_VCD ? "$upscope $end\n$enddefinitions $end\n" : "\n", writer->file);
}

static void write_sample(Writer *writer, bool is_first) {
    const CaptureFormat format = writer->style.format;
    if (format == CAPTURE_VCD) {
        fprintf(writer->file, "#%" PRIu64, writer->time_us);
    } else if (format == CAPTURE_CHANGES_CSV) {
        fprintf(writer->file, "%" PRIu64 ".%06" PRIu64, writer->time_us / 1000000, writer->time_us % 1000000);
    }
    for (Channel channel = CLOCK; channel < CHANNELS; channel++) {
        const char level = writer->levels[channel] ? '1' : '0';
        if (writer->is_captured[channel] && format != CAPTURE_VCD) {
            fputs((const char[]){',', level, 0} + (channel == CLOCK && format == CAPTURE_SAMPLED_CSV),
                  writer->file);
        } else if (writer->is_captured[channel] &&
                   (is_first || writer->levels[channel] != writer->written[channel])) {
            fputs((const char[]){' ', level, (char)('!' + channel), 0}, writer->file);
        }
        writer->written[channel] = writer->levels[channel];
    }
    fputc('\n', writer->file);
}

static void hold(Writer *writer, uint64_t length_us) {
    if (writer->bits < writer->style.missed_bits || length_us == 0) {
        return;
    }
    const uint64_t rows = writer->style.format == CAPTURE_SAMPLED_CSV ? length_us : 1;
    for (uint64_t row = 0; row < rows; row++) {
        write_sample(writer, writer->time_us == 0);
    }
    writer->time_us += length_us;
}

static void set(Writer *writer, Channel channel, bool level, uint64_t length_us) {
    writer->levels[channel] = level;
    hold(writer, length_us);
}

static void send_word(Writer *writer, bool is_data, uint8_t byte) {
    const unsigned word = (unsigned)is_data << 8 | byte;
    writer->levels[DC] = is_data;
    set(writer, SELECT, false, 1);
    for (unsigned bit = writer->style.three_wire ? 9 : 8; bit-- > 0; writer->bits++) {
        writer->levels[DATA] = (word >> bit & 1) != 0;
        set(writer, CLOCK, false, 1);
        set(writer, CLOCK, true, 1);
    }
    set(writer, CLOCK, writer->style.clock_idles_high, 1);
    set(writer, SELECT, writer->style.selects_each_word, writer->style.selects_each_word);
}

static void write_action(Writer *writer, const Action *action) {
    if (action->kind == ACTION_COMMAND) {
        send_word(writer, false, action->command);
        for (size_t i = 0; i < action->data.length; i++) {
            send_word(writer, true, action->data.data[i]);
        }
        set(writer, SELECT, true, 2);
    } else if (action->kind == ACTION_RESET) {
        set(writer, RESET, false, 10);
        set(writer, RESET, true, 10);
    } else if (action->kind == ACTION_WAIT) {
        set(writer, BUSY, !writer->style.busy_is_low, writer->style.wait_us);
        set(writer, BUSY, writer->style.busy_is_low, 2);
    } else if (action->kind == ACTION_DELAY) {
        hold(writer, (uint64_t)action->amount * 1000);
    }
}

uint64_t capture_write(const char *path, const Sequence *sequence, CaptureStyle style) {
    Writer writer = {
        .file = fopen(path, "w"),
        .style = style,
        .is_captured = {true, true, !style.without_select, !style.three_wire, !style.without_reset,
                        !style.without_busy},
        .levels =
            {[CLOCK] = style.clock_idles_high, [SELECT] = true, [RESET] = true, [BUSY] = style.busy_is_low},
    };
    uint64_t rounds = 0;
    if (writer.file == NULL) {
        return 0;
    }
    write_header(&writer);
    hold(&writer, 4);
    do {
        LIST_EACH (const Action, action, sequence) {
            write_action(&writer, action);
        }
        rounds++;
    } while (!ferror(writer.file) && (uint64_t)ftello(writer.file) < style.least_bytes);
    hold(&writer, 1);
    const bool has_failed = ferror(writer.file) != 0;
    return fclose(writer.file) == 0 && !has_failed ? rounds : 0;
}
