/* Pin levels as CSV: a row for every sample (sigrok, PulseView) or for every change (Saleae). */
#include "formats/capture/samples.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_COLUMNS = 256, MOST_LINES_BEFORE_DATA = 200, NOT_A_LEVEL = -1 };

typedef struct {
    char *cells[MAX_COLUMNS];
    size_t count;
} Row;

typedef struct {
    SampleReader reader;
    char separator;
    StringList comment_names; /* from sigrok's comments */
    double rate_hz;
    const char *first_label;
    bool has_time_column;
    bool time_is_split; /* by a decimal comma, between commas */
    double time_unit_ms;
    size_t columns;
    char *waiting_line; /* the first row of data, read with the header */
    uint64_t rows;
    Sample given;
} Csv;

static bool is_padding(char character) {
    return character == ' ' || character == '"' || character == '\'' || character == '\t';
}

/* Cuts the line in place. Empty cells at its end do not count. */
static void split_row(char *line, char separator, Row *row) {
    size_t cells = 0;
    row->count = 0;
    for (bool more = true; more && cells < MAX_COLUMNS;) {
        while (*line == ' ') {
            line++;
        }
        char *cell = line;
        for (bool quoted = false; *line != '\0' && (quoted || *line != separator); line++) {
            quoted ^= *line == '"';
        }
        more = *line != '\0';
        char *end = line++;
        while (cell < end && is_padding(*cell)) {
            cell++;
        }
        while (end > cell && is_padding(end[-1])) {
            end--;
        }
        *end = '\0';
        row->cells[cells++] = cell;
        row->count = cell < end ? cells : row->count;
    }
}

static int cell_level(const char *cell) {
    static const char *const words[] = {"0.0",  "1.0", "0,0",  "1,0", "0.00", "1.00",  "0,00",
                                        "1,00", "low", "high", "l",   "h",    "false", "true"};
    if ((cell[0] == '0' || cell[0] == '1') && cell[1] == '\0') {
        return cell[0] - '0';
    }
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (same_word(cell, words[i])) {
            return (int)(i % 2);
        }
    }
    return NOT_A_LEVEL;
}

static bool is_comment(const char *line) {
    return line[0] == ';' || line[0] == '#' ||
           (line[0] == 'M' && strncmp(line, "META ", strlen("META ")) == 0);
}

/* Saleae can write the date and time; a count of days need only be right across one midnight. */
static bool read_time_ms(const Csv *csv, const Row *row, double *time_ms) {
    char text[64];
    snprintf(text, sizeof text, csv->time_is_split && row->count > csv->columns ? "%s.%s" : "%s",
             row->cells[0], row->cells[1]);
    char *comma = strchr(text, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    char *end = strchr(text, 'T');
    if (end != NULL) {
        double minutes = strtod(end + 1, &end) * 60;
        minutes += *end == ':' ? strtod(end + 1, &end) : NAN;
        *time_ms = (minutes * 60 + (*end == ':' ? strtod(end + 1, NULL) : NAN)) * 1e3;
        *time_ms += *time_ms < csv->given.time_ms ? 24 * 3600e3 : 0;
    } else {
        *time_ms = strtod(text, &end) * csv->time_unit_ms;
        *time_ms = end > text && *end == '\0' ? *time_ms : NAN;
    }
    return fabs(*time_ms) < 1e15;
}

static bool read_levels(const Csv *csv, const Row *row, Sample *sample) {
    const SampleReader *reader = &csv->reader;
    const size_t extra_cells = csv->time_is_split && row->count > csv->columns;
    if (row->count != csv->columns + extra_cells) {
        report(reader->context, RULE_COLUMNS, stream_place(reader->stream),
               "this row has %zu cell%s, where the capture has %zu columns", row->count, plural(row->count),
               csv->columns);
        return false;
    }
    for (Pin pin = PIN_CLOCK; pin < PIN_COUNT; pin++) {
        const int channel = reader->map.channels[pin];
        if (channel == NO_CHANNEL) {
            continue;
        }
        const char *cell = row->cells[(size_t)channel + csv->has_time_column + extra_cells];
        const int level = cell_level(cell);
        if (level == NOT_A_LEVEL) {
            hint(reader->context,
                 report(reader->context, RULE_CAPTURE, stream_place(reader->stream),
                        "`%s` is `%.40s` here, which is neither 0 nor 1", reader->names.items[channel], cell),
                 "export the digital channels, not analogue ones or a protocol decoder's table");
            return false;
        }
        sample->levels |= (uint8_t)(level << pin);
        sample->known |= (uint8_t)(1U << pin);
    }
    return true;
}

static bool stamp(Csv *csv, const Row *row, Sample *sample) {
    const SampleReader *reader = &csv->reader;
    const Place place = stream_place(reader->stream);
    sample->line = place.line;
    sample->time_ms = (double)(csv->rows - 1) * csv->time_unit_ms;
    if (csv->has_time_column && !read_time_ms(csv, row, &sample->time_ms)) {
        report(reader->context, RULE_SYNTAX, place, "expected a time, not `%.40s`", row->cells[0]);
        return false;
    }
    if (csv->given.known != 0 && sample->time_ms < csv->given.time_ms) {
        report(reader->context, RULE_SYNTAX, place, "time runs backwards at `%.40s`", row->cells[0]);
        return false;
    }
    csv->given = *sample;
    return true;
}

/* A file that is cut off ends in half a row, which is no fault. */
static bool next_sample(SampleReader *reader, Sample *sample) {
    Csv *csv = (Csv *)reader;
    char *line = csv->waiting_line != NULL ? csv->waiting_line : stream_next_line(reader->stream);
    csv->waiting_line = NULL;
    for (Row row; line != NULL; line = stream_next_line(reader->stream)) {
        if (is_comment(line)) {
            continue;
        }
        split_row(line, csv->separator, &row);
        if (row.count == 0 ||
            (stream_line_is_cut(reader->stream) && row.count < csv->columns + csv->time_is_split) ||
            (csv->first_label != NULL && row.cells[0][0] > '9' &&
             strcmp(row.cells[0], csv->first_label) == 0)) {
            continue;
        }
        csv->rows++;
        *sample = (Sample){0};
        if (!read_levels(csv, &row, sample)) {
            return false;
        }
        if (sample->levels != csv->given.levels || csv->given.known == 0) {
            return stamp(csv, &row, sample);
        }
    }
    return false;
}

static void split_copy(Arena *arena, const char *line, char separator, Row *row) {
    split_row(arena_copy(arena, line, strlen(line)), separator, row);
}

/* "; Channels (4/8): CLK, MOSI, CS, DC" and "; Samplerate: 24 MHz" */
static void read_comment(Csv *csv, const char *line) {
    Arena *arena = csv->reader.context->arena;
    const char *colon = strchr(line, ':');
    const char *key = line + strspn(line, "\";# ");
    csv->reader.is_certain |= strstr(line, "libsigrok") != NULL;
    if (colon != NULL && strncasecmp(key, "Channels", strlen("Channels")) == 0) {
        Row row;
        split_copy(arena, colon + 1, ',', &row);
        csv->comment_names =
            (StringList){arena_copy(arena, row.cells, sizeof row.cells), row.count, row.count};
    } else if (colon != NULL && (strstr(line, "amplerate") != NULL || strstr(line, "ample rate") != NULL)) {
        char *unit = NULL;
        const double count = strtod(colon + 1, &unit);
        const int prefix = tolower((unsigned char)unit[strspn(unit, " ")]);
        const double rate_hz = count * (prefix == 'k' ? 1e3 : prefix == 'm' ? 1e6 : prefix == 'g' ? 1e9 : 1);
        csv->rate_hz = rate_hz >= 1 && rate_hz < 1e16 ? rate_hz : csv->rate_hz;
    }
}

/* Whether a line is a row of numbers with at least two levels among them; if so, takes its separator. */
static bool is_data(Csv *csv, const char *line, Row *row) {
    const char *separator = "\t;,| ";
    while (separator[1] != '\0' && strchr(line, *separator) == NULL) {
        separator++;
    }
    csv->separator = *separator;
    split_copy(csv->reader.context->arena, line, csv->separator, row);
    size_t levels = 0;
    for (size_t i = 0; i < row->count; i++) {
        const bool is_level = cell_level(row->cells[i]) != NOT_A_LEVEL;
        if (!is_level && strchr("0123456789+-.", row->cells[i][0]) == NULL) {
            return false;
        }
        levels += is_level;
    }
    return levels >= 2;
}

/* sigrok counts in the largest of s, ms, us ... that its period holds, and cuts the period to a whole number.
 */
static double sigrok_time_unit_ms(double rate_hz) {
    double units_per_second = 1;
    while (units_per_second < rate_hz) {
        units_per_second *= 1000;
    }
    return 1e3 / rate_hz / floor(units_per_second / rate_hz);
}

/* "Time [s]", "time_us", "microseconds", "Sample" */
static void read_time_label(Csv *csv, char *label, const char *first_time) {
    char *rest = NULL;
    const char *name = strtok_r(label, " _[]()/", &rest);
    const char *unit = strtok_r(NULL, " _[]()/", &rest);
    name = name != NULL ? name : "";
    const bool counts_samples = strncasecmp(name, "sample", strlen("sample")) == 0;
    const double named_ms = time_unit_ms(unit != NULL ? unit : name);
    csv->has_time_column = counts_samples || time_unit_ms(name) > 0 || same_word(name, "t") ||
                           strncasecmp(name, "time", strlen("time")) == 0;
    if (!csv->has_time_column || counts_samples) {
        return;
    }
    if (csv->reader.is_certain && csv->rate_hz > 0) {
        csv->time_unit_ms = sigrok_time_unit_ms(csv->rate_hz);
    } else {
        csv->time_unit_ms = named_ms > 0 ? named_ms : strpbrk(first_time, ".,eT") != NULL ? 1e3 : 0;
    }
}

static void name_columns(Csv *csv, const Row *labels, const Row *first) {
    SampleReader *reader = &csv->reader;
    Arena *arena = reader->context->arena;
    csv->time_unit_ms = csv->rate_hz > 0 ? 1e3 / csv->rate_hz : 0;
    if (labels->count > 0) {
        csv->first_label = arena_printf(arena, "%s", labels->cells[0]);
        read_time_label(csv, arena_printf(arena, "%s", labels->cells[0]), first->cells[0]);
    } else if (csv->comment_names.count + 1 == first->count) {
        read_time_label(csv, arena_printf(arena, "time"), first->cells[0]);
    }
    csv->time_is_split = csv->has_time_column && csv->separator == ',' && labels->count + 1 == first->count;
    csv->columns = labels->count > 0 ? labels->count : first->count;
    reader->has_time = csv->time_unit_ms > 0;
    csv->time_unit_ms = reader->has_time ? csv->time_unit_ms : 1;
    for (size_t column = csv->has_time_column; column < csv->columns; column++) {
        const size_t channel = reader->names.count;
        const char *label = labels->count > 0 ? labels->cells[column] : "logic";
        if (same_word(label, "logic")) {
            reader->is_certain |= labels->count > 0;
            label = channel < csv->comment_names.count ? csv->comment_names.items[channel]
                                                       : arena_printf(arena, "%zu", channel);
        }
        reader->is_certain |= channel_suggests(label, PIN_CLOCK) ||
                              (csv->has_time_column && strncasecmp(label, "Channel", strlen("Channel")) == 0);
        *LIST_PUSH(arena, &reader->names) = label;
    }
}

/* The labels are the last line with several cells before the data; any above it are a title. */
SampleReader *logic_csv_open(Context *context, Stream *stream) {
    Csv *csv = ARENA_NEW(context->arena, Csv);
    csv->reader = (SampleReader){.context = context, .stream = stream, .next = next_sample};
    const char *label_line = "";
    char *line = NULL;
    for (size_t lines = 0; lines < MOST_LINES_BEFORE_DATA && (line = stream_next_line(stream)) != NULL;
         lines++) {
        Row first;
        if (is_comment(line + (line[0] == '"'))) {
            read_comment(csv, line);
        } else if (is_data(csv, line, &first)) {
            Row labels;
            split_copy(context->arena, label_line, csv->separator, &labels);
            labels.count = labels.count > 1 ? labels.count : 0;
            name_columns(csv, &labels, &first);
            csv->waiting_line = line;
            return &csv->reader;
        } else if (first.count > 1) {
            label_line = arena_printf(context->arena, "%s", line);
        }
    }
    hint(context,
         report(context, RULE_CAPTURE, (Place){.source = stream_place(stream).source},
                "this file has no rows of pin levels"),
         "export the digital channels as VCD or CSV, not analogue ones or a protocol decoder's table");
    return NULL;
}
