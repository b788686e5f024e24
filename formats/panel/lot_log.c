#include "formats/panel/lot_log.h"

#include "formats/csv_cell.h"
#include "lutc/base/files.h"
#include "lutc/base/system_log.h"

#include <time.h>

#define HEADINGS "time_utc,part_id,result,part,image,crc32,user_id,link,simulated,verdict"

/* A spreadsheet may have saved it again, with a byte order mark, quotes or spaces. With other columns,
   another separator or another encoding, it would not suit the new rows. */
static bool starts_as_log(Arena *arena, Bytes bytes) {
    Text plain = {.arena = arena};
    for (size_t i = 0; i < bytes.length; i++) {
        if (bytes.data[i] < 0x80 && bytes.data[i] != '"' && bytes.data[i] != ' ') {
            text_add_byte(&plain, bytes.data[i]);
        }
    }
    return starts_with_letters(text_string(&plain), HEADINGS);
}

bool lot_log_prepare(Context *context, const char *path) {
    uint8_t start[2 * sizeof HEADINGS];
    size_t length = 0;
    if (system_status(path).size > 0 && !system_read_start(path, start, sizeof start, &length)) {
        return file_report_errno(context, "read", path);
    }
    if (length > 0 && !starts_as_log(context->arena, (Bytes){start, length})) {
        hint(context,
             report(context, RULE_USAGE, file_place(context->arena, path),
                    "this is not a log of `otp verify`, or it was saved with other columns, separators or "
                    "encoding"),
             "give --log a new name; the first line of a log is " HEADINGS);
        return false;
    }
    return system_append_line(path, HEADINGS "\n", "") || file_report_errno(context, "write", path);
}

static const char *time_now(Arena *arena) {
    char text[sizeof "2000-01-01T00:00:00Z"] = "";
    const time_t now = time(NULL);
    struct tm parts;
    if (gmtime_r(&now, &parts) != NULL) {
        strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &parts);
    }
    return arena_printf(arena, "%s", text);
}

bool lot_log_append(Context *context, const char *path, const LotRow *row) {
    static const char *const results[] = {
        [OTP_PASS] = "PASS", [OTP_FAIL] = "FAIL", [OTP_UNCHECKED] = "UNCHECKED"};
    static const char *const parts[] = {
        [PART_NOT_READ] = "not-read",     [PART_GOOD] = "good", [PART_UNCHECKED] = "unchecked",
        [PART_CRC_UNKNOWN] = "unchecked", [PART_BAD] = "bad",   [PART_BAD_READING] = "bad-reading"};
    Arena *arena = context->arena;
    const OtpImage *image = row->acceptance->image;
    const OtpVerdict *verdict = &row->acceptance->verdict;
    const char *const cells[] = {
        time_now(arena),
        row->part_id,
        results[verdict->result],
        parts[verdict->part],
        row->request->image.path,
        image != NULL ? crc_format_value(arena, 32, crc_compute(CRC32_STANDARD, image->bytes)) : NULL,
        row->request->answers.count > 0 ? bytes_format(arena, row->request->answers.items[0].user_id) : NULL,
        row->link,
        row->is_simulated ? "yes" : "no",
        verdict->line,
    };
    Text line = {.arena = arena};
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        csv_add_text(&line, cells[i] != NULL ? cells[i] : "");
        text_add(&line, i + 1 < COUNT_OF(cells) ? "," : "\n");
    }
    return system_append_line(path, HEADINGS "\n", text_string(&line)) ||
           file_report_errno(context, "write", path);
}

OtpVerdict lot_verdict_on_unlogged(const OtpVerdict *verdict) {
    if (verdict->result != OTP_PASS) {
        return *verdict;
    }
    return (OtpVerdict){
        .result = OTP_UNCHECKED,
        .part = PART_UNCHECKED,
        .caveats = verdict->caveats,
        .line = "UNCHECKED: keep this part and verify it again: the log could not be written (io)"};
}
