#include "formats/capture/logic_csv.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int logic_csv_cell_level(const char *cell) {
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

bool logic_csv_is_comment(const char *line) {
    while (*line == ' ' || *line == '"' || *line == '\'' || *line == '\t') {
        line++;
    }
    return line[0] == ';' || line[0] == '#' || line[0] == '`' ||
           (line[0] == 'M' && strncmp(line, "META ", strlen("META ")) == 0);
}

/* Saleae can write the date and time; a count of days need only be right across one midnight. */
static bool read_time_ms(const LogicCsv *csv, const CsvLine *row, double *time_ms) {
    char text[64];
    const bool is_split = row->count > csv->columns;
    snprintf(text, sizeof text, "%s%s%s", row->cells[csv->time_column], is_split ? "." : "",
             is_split ? row->cells[csv->time_column + 1] : "");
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
        const double count = strtod(text, &end);
        const double unit_ms = *end == '\0' ? csv->time_unit_ms : unit_time_ms(end + strspn(end, " "));
        *time_ms = end > text && unit_ms > 0 ? count * unit_ms : NAN;
    }
    return fabs(*time_ms) < 1e15;
}

static bool read_levels(const LogicCsv *csv, const CsvLine *row, Sample *sample) {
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
        const size_t column = (size_t)channel;
        const char *cell = row->cells[column < csv->time_column ? column : column + 1 + extra_cells];
        const int level = logic_csv_cell_level(cell);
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

static bool stamp(LogicCsv *csv, const CsvLine *row, Sample *sample) {
    const SampleReader *reader = &csv->reader;
    const Place place = stream_place(reader->stream);
    sample->line = place.line;
    sample->time_ms = (double)(csv->rows - 1) * csv->time_unit_ms;
    if (csv->time_column != NO_COLUMN && !read_time_ms(csv, row, &sample->time_ms)) {
        report(reader->context, RULE_SYNTAX, place, "expected a time, not `%.40s`",
               row->cells[csv->time_column]);
        return false;
    }
    if (csv->given.known != 0 && sample->time_ms < csv->given.time_ms) {
        report(reader->context, RULE_SYNTAX, place, "time runs backwards at `%.40s`",
               row->cells[csv->time_column]);
        return false;
    }
    csv->given = *sample;
    return true;
}

/* Saleae marks a time that was not recorded with X in every channel. */
static bool is_gap(const LogicCsv *csv, const CsvLine *row) {
    size_t marks = 0;
    for (size_t i = 0; i < row->count && same_word(row->cells[row->count - 1], "x"); i++) {
        marks += same_word(row->cells[i], "x");
    }
    return marks > 0 && marks >= csv->reader.names.count;
}

/* A gap at the start or the end loses nothing. */
static void report_gap(LogicCsv *csv) {
    if (csv->gap.line > 0) {
        report_as(csv->reader.context, SEVERITY_WARNING, RULE_CAPTURE, csv->gap,
                  "the capture has a gap here, so commands may be missing");
        csv->gap = NO_PLACE;
    }
}

/* The header is also read just to recognise a capture, so what is wrong with it is reported from here. */
static bool report_time_unit(const LogicCsv *csv) {
    Context *context = csv->reader.context;
    const Place place = {.source = stream_place(csv->reader.stream).source};
    if (csv->unknown_unit != NULL) {
        hint(context,
             report(context, RULE_UNIT, place,
                    "`%.40s` in the heading of the time column is not a unit of time", csv->unknown_unit),
             "write the heading like `Time [s]` or `Time [us]`");
    } else if (csv->unit_is_assumed) {
        hint(context,
             report(context, RULE_ASSUMED, place, "the time column has no unit, and is read as seconds"),
             "write the heading like `Time [s]` or `Time [us]`");
    }
    return csv->unknown_unit == NULL;
}

/* A file that is cut off ends in half a row, which is no fault. */
bool logic_csv_next_sample(SampleReader *reader, Sample *sample) {
    LogicCsv *csv = (LogicCsv *)reader;
    if (csv->waiting_line != NULL && !report_time_unit(csv)) {
        return false;
    }
    char *line = csv->waiting_line != NULL ? csv->waiting_line : stream_next_line(reader->stream);
    csv->waiting_line = NULL;
    for (CsvLine row; line != NULL; line = stream_next_line(reader->stream)) {
        if (logic_csv_is_comment(line)) {
            continue;
        }
        csv_split_line(line, csv->separator, &row);
        if (row.count == 0 ||
            (stream_line_is_cut(reader->stream) && row.count < csv->columns + csv->time_is_split) ||
            (csv->first_label != NULL && row.cells[0][0] > '9' &&
             strcmp(row.cells[0], csv->first_label) == 0)) {
            continue;
        }
        csv->rows++;
        if (is_gap(csv, &row)) {
            csv->gap = csv->given.known != 0 ? stream_place(reader->stream) : NO_PLACE;
            continue;
        }
        report_gap(csv);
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
