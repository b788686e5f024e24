/* readings_of_ink of readings.h. */
#include "formats/measurements/readings.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_MV = 15000, MOST_PULSES = 100000 };
enum { RATE, VOLTAGE, DARKNESS, LIGHTNESS, PULSE, DRIVE, TRAIN, START, PANEL, INK_ROLES };

static const Role ink_roles[INK_ROLES] = {
    [RATE] = RATE_ROLE,
    [VOLTAGE] = {"voltage", "volt*,v,mv", "V", MEASURE_MV, false},
    [DARKNESS] = {"darkness", "darkness,blackness,black fraction,black %,black percent,density", "fraction",
                  MEASURE_RATIO, false},
    [LIGHTNESS] = {"lightness",
                   "lightness,l,lstar,reflect*,luminance,brightness,whiteness,white "
                   "fraction,grey value,gray value,reading,measured",
                   "fraction", MEASURE_RATIO, false},
    [PULSE] = {"pulse",
               "pass,pulse ms,pulse length,pulse width,pulse time,frame ms,frame time,period,step ms", "ms",
               MEASURE_MS, true},
    [DRIVE] = {"drive", "drive ms,drive time,drive frames,drive s,duration,frames,ms,time", "ms",
               MEASURE_MS | MEASURE_FRAMES, true},
    [TRAIN] = {"train", "train*,pulses,sequence,pattern,drive*", NULL, MEASURE_TEXT, false},
    [START] = {"start", "start*,initial", NULL, MEASURE_TEXT, false},
    [PANEL] = {"panel", "panel,board,display,device,module", NULL, MEASURE_TEXT, false},
};

typedef struct {
    Sheet sheet;
    const ReadingOptions *options;
    size_t shade_role;
    size_t drive_role;
} InkSheet;

static bool add_stroke(Context *context, InkReading *reading, double darkening_ms) {
    const size_t count = reading->stroke_count;
    if (count > 0 && reading->darkening_ms[count - 1] * darkening_ms > 0) {
        reading->darkening_ms[count - 1] += darkening_ms;
    } else if (darkening_ms != 0 && count == LIMIT_INK_STROKES) {
        report(context, RULE_LIMIT, reading->place, "a train may have %d pulses", LIMIT_INK_STROKES);
        return false;
    } else if (darkening_ms != 0) {
        reading->darkening_ms[reading->stroke_count++] = darkening_ms;
    }
    return true;
}

/* "DDDWW" or "D3 W2". A dash, point or underscore is a rest, which the model ignores. */
static bool read_train(Context *context, CsvCell cell, double pulse_ms, InkReading *reading) {
    for (const char *next = cell.text; *(next += strspn(next, " ,-._")) != '\0';) {
        const int letter = toupper((unsigned char)*next++);
        char *end = NULL;
        const unsigned long pulses = isdigit((unsigned char)*next) ? strtoul(next, &end, 10) : 1;
        next = end != NULL ? end : next;
        if ((letter != 'D' && letter != 'W') || pulses > MOST_PULSES) {
            hint(context, report(context, RULE_SYNTAX, cell.place, "`%.60s` is not a pulse train", cell.text),
                 "write D for a pulse that darkens and W for one that whitens: DDDWW, or D3 W2");
            return false;
        }
        if (!add_stroke(context, reading, (letter == 'D' ? 1 : -1) * (double)pulses * pulse_ms)) {
            return false;
        }
    }
    return true;
}

/* The length of one letter of a train, or of one frame. */
static bool read_pulse_ms(const InkSheet *ink, const CsvRow *row, double *pulse_ms) {
    const Sheet *sheet = &ink->sheet;
    SheetValue pulse = {ink->options->pulse_ms, MEASURE_MS};
    double rate_hz = ink->options->rate_hz;
    if ((sheet_has(sheet, PULSE) && !sheet_value(sheet, row, PULSE, LEAST_LENGTH, GREATEST_LENGTH, &pulse)) ||
        !readings_rate(sheet, row, RATE, &rate_hz)) {
        return false;
    }
    *pulse_ms = pulse.value > 0 || rate_hz == 0 ? pulse.value : 1000 / rate_hz;
    if (*pulse_ms == 0) {
        hint(sheet->context,
             report(sheet->context, RULE_COLUMNS, sheet->headings.place,
                    "nothing says how long a pulse lasts"),
             "add a pulse_ms column, or give --pulse 20ms or --rate 50");
    }
    return *pulse_ms > 0;
}

static bool read_start(const Sheet *sheet, const CsvRow *row, InkReading *reading) {
    const CsvCell cell = sheet_cell(sheet, row, START);
    reading->starts_black = same_word(cell.text, "black");
    if (!reading->starts_black && cell.text[0] != '\0' && !same_word(cell.text, "white")) {
        report(sheet->context, RULE_RANGE, cell.place, "a drive starts from `white` or `black`, not `%.60s`",
               cell.text);
        return false;
    }
    return true;
}

/* `strength` is the row's voltage over the model's. */
static bool read_drive(const InkSheet *ink, const CsvRow *row, double strength, InkReading *reading) {
    const Sheet *sheet = &ink->sheet;
    const CsvCell cell = sheet_cell(sheet, row, ink->drive_role);
    reading->drive = cell.text;
    double pulse_ms = 1;
    if (ink->drive_role == TRAIN) {
        return cell.text[0] == '\0' || (read_pulse_ms(ink, row, &pulse_ms) &&
                                        read_train(sheet->context, cell, pulse_ms * strength, reading));
    }
    /* A single drive leads away from its starting colour. */
    SheetValue drive;
    return sheet_value(sheet, row, ink->drive_role, 0, GREATEST_LENGTH, &drive) &&
           (drive.measure != MEASURE_FRAMES || read_pulse_ms(ink, row, &pulse_ms)) &&
           add_stroke(sheet->context, reading,
                      (reading->starts_black ? -1 : 1) * drive.value * pulse_ms * strength);
}

static InkData *panel_of(const Sheet *sheet, const char *name, InkDataList *panels) {
    LIST_EACH (InkData, data, panels) {
        if (data->panel == name || (data->panel != NULL && name != NULL && same_word(data->panel, name))) {
            return data;
        }
    }
    InkData *data = LIST_PUSH(sheet->context->arena, panels);
    *data = (InkData){.panel = name, .place = sheet->place};
    return data;
}

static void read_row(const InkSheet *ink, const CsvRow *row, InkData *data) {
    const Sheet *sheet = &ink->sheet;
    InkReading reading = {.place = row->place};
    SheetValue voltage = {ink->options->voltage_mv > 0 ? ink->options->voltage_mv : USUAL_MV, MEASURE_MV};
    SheetValue shade;
    if ((sheet_has(sheet, VOLTAGE) && !sheet_value(sheet, row, VOLTAGE, -100000, 100000, &voltage)) ||
        !sheet_value(sheet, row, ink->shade_role, -GREATEST_LENGTH, GREATEST_LENGTH, &shade) ||
        !read_start(sheet, row, &reading)) {
        return;
    }
    data->voltage_mv = data->voltage_mv > 0 ? data->voltage_mv : round(fabs(voltage.value));
    if (read_drive(ink, row, data->voltage_mv > 0 ? fabs(voltage.value) / data->voltage_mv : 0, &reading)) {
        reading.lightness = shade.value;
        *LIST_PUSH(sheet->context->arena, &data->readings) = reading;
    }
}

/* Readings from 0 to 1 that reach white are taken as they are. On any other scale, such as L*, black and
   white are what the options say, or else the two extremes. */
static bool scale_readings(const InkSheet *ink, InkData *data) {
    Context *context = ink->sheet.context;
    const ReadingOptions *options = ink->options;
    double least = INFINITY;
    double greatest = -INFINITY;
    LIST_EACH (const InkReading, reading, &data->readings) {
        least = fmin(least, reading->lightness);
        greatest = fmax(greatest, reading->lightness);
    }
    const bool is_darkness = ink->shade_role == DARKNESS;
    const bool is_fraction =
        least >= -0.05 && greatest <= 1.05 && (is_darkness ? least <= 0.05 : greatest >= 0.95);
    const UnitWord *unit = ink->sheet.columns[ink->shade_role].unit;
    const double scale = unit != NULL ? unit_convert(unit, 1) : 1;
    least = is_fraction ? 0 : least;
    greatest = is_fraction ? 1 : greatest;
    const double darkest = is_darkness ? greatest : least;
    const double lightest = is_darkness ? least : greatest;
    const double black = options->has_black ? options->black * scale : darkest;
    const double white = options->has_white ? options->white * scale : lightest;
    if (data->readings.count > 0 && fabs(white - black) < LEAST_LENGTH) {
        report(context, RULE_FIT, data->place, "black and white both read %g, so there is nothing to fit",
               white / scale);
        return false;
    }
    if (data->readings.count > 0 && !is_fraction && !(options->has_black && options->has_white)) {
        hint(context,
             report(context, RULE_ASSUMED, data->place, "took %g for full black and %g for full white",
                    black / scale, white / scale),
             "--black and --white give what the panel reads after a full refresh");
    }
    LIST_EACH (InkReading, reading, &data->readings) {
        reading->lightness = 1 - (white - reading->lightness) / (white - black);
    }
    return true;
}

static bool keep_chosen_panel(Context *context, const char *name, InkDataList *panels) {
    StringList names = {0};
    LIST_EACH (InkData, data, panels) {
        if (data->panel != NULL && same_word(data->panel, name)) {
            *panels = (InkDataList){data, 1, 1};
            return true;
        }
        if (data->panel != NULL) {
            *LIST_PUSH(context->arena, &names) = data->panel;
        }
    }
    hint_choices(context,
                 report(context, RULE_USAGE, NO_PLACE, "the file has no readings of a panel `%s`", name),
                 name, &names);
    return false;
}

static bool read_rows(const InkSheet *ink, InkDataList *panels) {
    const Sheet *sheet = &ink->sheet;
    const size_t errors = sheet->context->error_count;
    if (sheet->rows.count > LIMIT_INK_READINGS) {
        hint(sheet->context,
             report(sheet->context, RULE_LIMIT, sheet->place,
                    "an ink file may have %d readings, and this has %zu", LIMIT_INK_READINGS,
                    sheet->rows.count),
             "average the readings of each drive, or give each panel a file");
        return false;
    }
    const char *name = NULL;
    LIST_EACH (const CsvRow, row, &sheet->rows) {
        /* A merged cell is saved in its first row only. */
        name = sheet_cell(sheet, row, PANEL).text[0] != '\0' ? sheet_cell(sheet, row, PANEL).text : name;
        read_row(ink, row, panel_of(sheet, name, panels));
    }
    if (panels->count == 0) {
        panel_of(sheet, NULL, panels);
    }
    return sheet->context->error_count == errors;
}

bool readings_of_ink(Context *context, const Source *source, const ReadingOptions *options,
                     InkDataList *panels) {
    InkSheet ink = {.options = options};
    *panels = (InkDataList){0};
    if (!sheet_read(context, source, ink_roles, INK_ROLES, &options->sheet, &ink.sheet)) {
        return false;
    }
    /* Darkness has the more specific headings, but a file with neither is asked for lightness. */
    ink.shade_role =
        sheet_has(&ink.sheet, DARKNESS) ? sheet_either(&ink.sheet, DARKNESS, LIGHTNESS) : LIGHTNESS;
    ink.drive_role = sheet_either(&ink.sheet, TRAIN, DRIVE);
    /* With no train, a pulse's length is the whole drive. */
    ink.drive_role =
        !sheet_has(&ink.sheet, ink.drive_role) && sheet_has(&ink.sheet, PULSE) ? PULSE : ink.drive_role;
    if (!sheet_require(&ink.sheet, ink.shade_role) || !sheet_require(&ink.sheet, ink.drive_role) ||
        !read_rows(&ink, panels) ||
        (options->panel != NULL && !keep_chosen_panel(context, options->panel, panels))) {
        return false;
    }
    if (options->voltage_mv == 0 && !sheet_has(&ink.sheet, VOLTAGE)) {
        hint(context,
             report(context, RULE_ASSUMED, ink.sheet.place, "took the drives to be at %d V", USUAL_MV / 1000),
             "give --voltage, or a voltage column");
    }
    bool ok = true;
    LIST_EACH (InkData, data, panels) {
        ok = scale_readings(&ink, data) && ok;
    }
    return ok;
}
