#include "views/report/report.h"

#include "lutc/base/files.h"
#include "views/plot/pictures.h"
#include "views/plot/render.h"
#include "views/report/html.h"
#include "views/report/table_section.h"
#include "views/text/otp_summary.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    Text *out;
    Arena *arena;
    const Review *review;
    SubjectList subjects;
    OtpSettings otp; /* for the CRC-16 */
    StringList overview_pictures;
    const char **table_pictures; /* by subject; NULL where there is none */
} Page;

static Figure *next_figure(Arena *arena, FigureList *figures) {
    Figure *figure = figure_new(arena);
    *LIST_PUSH(arena, figures) = figure;
    return figure;
}

static bool draw_pictures(Context *context, Page *page) {
    const Review *review = page->review;
    FigureList figures = {0};
    bool has_bands = false;
    bool plays = false;
    LIST_EACH (const Subject, subject, &page->subjects) {
        has_bands |= table_has_range(subject->table);
        if (subject->timing.frames > 0) {
            Figure *figure = next_figure(page->arena, &figures);
            figure->title = arena_printf(page->arena, "Waveform of %s", subject->title);
            figure->height = LINE_HEIGHT / 2.0;
            draw_bare_waveform(figure, subject, 1);
            plays = true;
        }
    }
    if (has_bands && plays) {
        draw_temperature(next_figure(page->arena, &figures), review->input_name, &page->subjects);
    }
    if (page->subjects.count > 0 && review->project->origin == ORIGIN_IMAGE && !review->project->is_partial) {
        draw_map(next_figure(page->arena, &figures), review->input_name, &page->subjects);
    }
    StringList pictures = {0};
    if (!figures_render_inline(context, &figures, &pictures)) {
        return false;
    }
    size_t next = 0;
    for (size_t i = 0; i < page->subjects.count; i++) {
        page->table_pictures[i] = page->subjects.items[i].timing.frames > 0 ? pictures.items[next++] : NULL;
    }
    while (next < pictures.count) {
        *LIST_PUSH(page->arena, &page->overview_pictures) = pictures.items[next++];
    }
    return true;
}

static const char *anchor(const Page *page, const Subject *subject) {
    return arena_printf(page->arena, "table-%td", subject - page->subjects.items + 1);
}

static const char *counted(Arena *arena, size_t count, const char *noun) {
    return arena_printf(arena, "%zu %s%s", count, noun, plural(count));
}

static const char *verdict_words(const Review *review) {
    return review->failed ? "FAIL" : review->findings->warning_count > 0 ? "PASS with warnings" : "PASS";
}

static const char *balance_tally(const Page *page) {
    size_t counts[VERDICT_UNKNOWN + 1] = {0};
    LIST_EACH (const Subject, subject, &page->subjects) {
        counts[subject->balance.verdict]++;
    }
    Text tally = {.arena = page->arena};
    for (Verdict verdict = 0; verdict <= VERDICT_UNKNOWN; verdict++) {
        if (counts[verdict] > 0) {
            text_add_item(
                &tally, ", ",
                arena_printf(page->arena, "%zu %s", counts[verdict],
                             verdict == VERDICT_UNKNOWN ? "of unknown balance" : verdict_name(verdict)));
        }
    }
    return text_string(&tally);
}

static void add_verdict(const Page *page) {
    const Review *review = page->review;
    const Context *findings = review->findings;
    Arena *arena = page->arena;
    Text *out = page->out;
    size_t waived = 0;
    LIST_EACH (Diagnostic *const, finding, &findings->diagnostics) {
        waived += (*finding)->waiver_reason != NULL;
    }
    HTML(out, "<header id=\"verdict\"><div class=\"verdict $\"><h1>$: $</h1>\n<p>$, $, $.",
         review->failed                ? "error"
         : findings->warning_count > 0 ? "warning"
                                       : "good",
         verdict_words(review), review->input_name, counted(arena, findings->error_count, "error"),
         counted(arena, findings->warning_count, "warning"), counted(arena, waived, "waived finding"));
    if (page->subjects.count > 0) {
        HTML(out, " $: $.", counted(arena, page->subjects.count, "table"), balance_tally(page));
    }
    if (review->failed && findings->error_count == 0) {
        text_add(out, " Under <code>--strict</code>, a warning is a failure.");
    }
    if (review->image != NULL) {
        HTML(out, "</p>\n<p>$", review->image_verdict.line);
    } else if (review->caveats.count > 0) {
        HTML(out, "$", caveats_suffix(arena, &review->caveats));
    }
    if (!review->is_whole) {
        text_add(out, "</p>\n<p><b>The input has errors, so tables may be missing from this report.</b>");
    } else if (review->project->is_partial) {
        text_add(out, "</p>\n<p><b>Only the chosen tables are shown; the input holds others.</b>");
    }
    text_add(out, "</p></div>\n<dl>");
    const Panel *panel = page->subjects.count > 0 ? page->subjects.items[0].table->panel : NULL;
    if (panel != NULL) {
        HTML(out, "<dt>Panel</dt><dd>$$</dd>\n", panel->name,
             panel->has_range ? arena_printf(arena, ", %s", range_format(arena, panel->range)) : "");
    }
    Text cells = {.arena = arena};
    if (review->image != NULL) {
        otp_summary_cells(&cells, review->image);
    }
    for (const char *line = text_string(&cells); *line != '\0'; line += strcspn(line, "\n") + 1) {
        HTML(out, "<dt>Also in OTP</dt><dd>$</dd>\n", arena_copy(arena, line, strcspn(line, "\n")));
    }
    HTML(out, "<dt>Checked by</dt><dd>lutc $ <code>$</code></dd></dl></header>\n", LUTC_VERSION,
         review->options);
}

static void add_navigation(const Page *page) {
    text_add(page->out, "<nav><a href=\"#verdict\">Verdict</a> <a href=\"#findings\">Findings</a>\n");
    if (page->subjects.count > 0) {
        text_add(page->out, "<a href=\"#tables\">Tables</a><ol>\n");
        LIST_EACH (const Subject, subject, &page->subjects) {
            HTML(page->out, "<li class=\"$\"><a href=\"#$\" title=\"$\">$</a></li>\n",
                 verdict_class(subject->balance.verdict), anchor(page, subject),
                 subject_setting_text(page->arena, subject), subject->title);
        }
        text_add(page->out, "</ol>");
    }
    text_add(page->out, "<a href=\"#crcs\">CRCs</a></nav>\n");
}

static void add_finding(const Page *page, const Diagnostic *finding) {
    const Place place = finding->place;
    const char *severity = severity_name(finding->severity);
    Text where = {.arena = page->arena};
    text_add(&where, place.source != NULL ? file_base_name(place.source->name) : "");
    if (place.line > 0) {
        text_printf(&where, ":%" PRIu32, place.line);
    }
    HTML(page->out, "<li class=\"$\"><span class=\"tag\">$</span> <code>$</code> <small>$</small><p>",
         severity, finding->waiver_reason != NULL ? "waived" : severity, rule_info(finding->rule)->name,
         text_string(&where));
    html_add_message(page->out, finding->message);
    LIST_EACH (const char *const, line, &finding->hints) {
        text_add(page->out, "</p><p class=\"quiet\">");
        html_add_message(page->out, *line);
    }
    text_add(page->out, "</p></li>\n");
}

/* A reviewer must see what was waived, so that comes before the other notes. */
static int finding_rank(const Diagnostic *finding) {
    return finding->severity == SEVERITY_ERROR     ? 0
           : finding->severity == SEVERITY_WARNING ? 1
           : finding->waiver_reason != NULL        ? 2
                                                   : 3;
}

static void add_findings(const Page *page) {
    enum { RANKS = 4 };
    const DiagnosticList *findings = &page->review->findings->diagnostics;
    text_add(page->out, "<section id=\"findings\"><h2>Findings</h2>\n");
    text_add(page->out, findings->count > 0 ? "<ul class=\"findings\">\n" : "<p>None.</p>");
    for (int rank = 0; rank < RANKS; rank++) {
        LIST_EACH (Diagnostic *const, finding, findings) {
            if (finding_rank(*finding) == rank) {
                add_finding(page, *finding);
            }
        }
    }
    text_add(page->out, findings->count > 0 ? "</ul></section>\n" : "</section>\n");
}

static void add_overview(const Page *page) {
    Arena *arena = page->arena;
    Text *out = page->out;
    text_add(out, "<section id=\"tables\"><h2>Tables</h2>\n");
    html_open_table(out, "Table|Balance|For|Frames|Waveform|BUSY");
    LIST_EACH (const Subject, subject, &page->subjects) {
        const Timing *timing = &subject->timing;
        HTML(out, "<tr><td><a href=\"#$\">$</a></td><td><span class=\"tag $\">$</span></td><td>$</td>",
             anchor(page, subject), subject->title, verdict_class(subject->balance.verdict),
             verdict_name(subject->balance.verdict), subject_setting_text(arena, subject));
        text_printf(out, "<td>%" PRIu64 "</td>", timing->frames);
        HTML(out, "<td>$</td><td>$</td></tr>\n",
             timing->has_time ? format_ticks(arena, timing->waveform_ticks) : "unknown",
             timing_busy_format(arena, timing));
    }
    html_close_table(out);
    LIST_EACH (const char *const, picture, &page->overview_pictures) {
        html_add_picture(out, *picture);
    }
    text_add(out, "</section>\n");
}

static void add_tables(const Page *page) {
    Context unheard = {.arena = page->arena};
    InkModel ink;
    const bool has_ink = ink_read(&unheard, &page->review->project->ink, &ink);
    for (size_t i = 0; i < page->subjects.count; i++) {
        const Subject *subject = &page->subjects.items[i];
        HTML(page->out, "<section class=\"table\" id=\"$\"><h2><span class=\"steps\">",
             anchor(page, subject));
        if (i > 0) {
            HTML(page->out, "<a href=\"#$\">previous</a>", anchor(page, subject - 1));
        }
        if (i + 1 < page->subjects.count) {
            HTML(page->out, "<a href=\"#$\">next</a>", anchor(page, subject + 1));
        }
        HTML(page->out, "</span>$ <span class=\"tag $\">$</span></h2>\n", subject->title,
             verdict_class(subject->balance.verdict),
             subject->balance.verdict == VERDICT_UNKNOWN ? "balance unknown"
                                                         : verdict_name(subject->balance.verdict));
        section_add_analysis(page->out, subject, page->table_pictures[i], has_ink ? &ink : NULL);
        section_add_contents(page->out, subject->table);
        text_add(page->out, "</section>\n");
    }
}

static const char *crc_of(Arena *arena, CrcParameters parameters, Bytes bytes) {
    return crc_format_value(arena, parameters.width, crc_compute(parameters, bytes));
}

static void add_table_crcs(const Page *page) {
    Arena *arena = page->arena;
    Text rows = {.arena = arena};
    LIST_EACH (const Subject, subject, &page->subjects) {
        const Bytes whole = section_bytes(arena, subject->table);
        const Bytes lut = {whole.data, subject->table->layout->lut_bytes};
        if (whole.length == 0) {
            continue;
        }
        HTML(&rows, "<tr><td><a href=\"#$\">$</a></td>", anchor(page, subject), subject->title);
        for (size_t i = 0; i < (whole.length > lut.length ? 2U : 1U); i++) {
            const Bytes bytes = i == 0 ? lut : whole;
            text_printf(&rows, "<td>%zu</td><td><code>%s</code></td><td><code>%s</code></td>", bytes.length,
                        crc_of(arena, CRC32_STANDARD, bytes), crc_of(arena, page->otp.crc16, bytes));
        }
        text_add(&rows, whole.length > lut.length ? "</tr>\n" : "<td colspan=\"3\">not known</td></tr>\n");
    }
    if (rows.length > 0) {
        html_open_table(page->out, "Table|LUT bytes|CRC-32|CRC-16|With voltages|CRC-32|CRC-16");
        text_add(page->out, text_string(&rows));
        html_close_table(page->out);
        HTML(page->out, "<p class=\"quiet\">The tables' CRC-32: $. Their CRC-16: $.</p>\n",
             crc_format_parameters(arena, CRC32_STANDARD), crc_format_parameters(arena, page->otp.crc16));
    }
}

static void add_crcs(const Page *page) {
    text_add(page->out, "<section id=\"crcs\"><h2>CRCs</h2>\n<dl>");
    LIST_EACH (const Checksum, checksum, &page->review->checksums) {
        HTML(page->out, "<dt>$</dt><dd>$</dd>\n", checksum->name,
             crc_describe(page->arena, checksum->parameters, checksum->bytes));
    }
    if (page->review->image != NULL) {
        HTML(page->out, "<dt>OTP image</dt><dd>$</dd>\n",
             crc_describe(page->arena, page->otp.crc16,
                          otp_crc16_bytes(page->arena, &page->otp, page->review->image->bytes)));
    }
    text_add(page->out, "</dl>\n");
    add_table_crcs(page);
    text_add(page->out,
             "<p class=\"quiet\">The controllers' own CRC is not published, and these are not claimed to "
             "match it.</p></section>\n");
}

static OtpSettings find_otp_settings(Arena *arena, const Review *review) {
    const Project *project = review->project;
    Context unheard = {.arena = arena};
    OtpSettings settings = OTP_DEFAULT_SETTINGS;
    if (review->image != NULL) {
        return review->image->settings;
    }
    return project->tables.count > 0 &&
                   otp_settings_read(&unheard, project->tables.items[0]->chip, &project->otp, &settings)
               ? settings
               : OTP_DEFAULT_SETTINGS;
}

bool report_write(Context *context, const Review *review, Text *out) {
    Arena *arena = context->arena;
    Page page = {.out = out,
                 .arena = arena,
                 .review = review,
                 .subjects = subjects_of(arena, review->project, review->update_control),
                 .otp = find_otp_settings(arena, review),
                 .table_pictures = ARENA_ARRAY(arena, const char *, review->project->tables.count)};
    if (review->has_plots && !draw_pictures(context, &page)) {
        return false;
    }
    HTML(out,
         "<!DOCTYPE html>\n<html lang=\"en-GB\"><head><meta charset=\"utf-8\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>$: $</title>\n",
         verdict_words(review), review->input_name);
    html_add_style(out);
    text_add(out, "</head><body>\n");
    add_verdict(&page);
    add_navigation(&page);
    text_add(out, "<main>\n");
    add_findings(&page);
    if (page.subjects.count > 0) {
        add_overview(&page);
        add_tables(&page);
    }
    add_crcs(&page);
    text_add(
        out,
        "</main>\n<footer>Everything here is calculated from the input; nothing was measured on a panel. "
        "BUSY times are estimates, and no safe limit for DC imbalance has been published.</footer>\n"
        "</body></html>\n");
    return true;
}
