#include "views/report/report.h"

#include "lutc/base/files.h"
#include "views/plot/pictures.h"
#include "views/plot/render.h"
#include "views/report/html.h"
#include "views/report/table_section.h"
#include "views/text/otp.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    Text *out;
    Arena *arena;
    const Review *review;
    const char *options;
    FiguresList shown;
    OtpSettings otp; /* for the CRC-16 */
    StringList overview_pictures;
    const char **table_pictures; /* by figures; NULL where there is none */
} Page;

static Drawing *next_drawing(Arena *arena, DrawingList *drawings) {
    Drawing *drawing = drawing_new(arena);
    *LIST_PUSH(arena, drawings) = drawing;
    return drawing;
}

static bool draw_pictures(Context *context, Page *page) {
    const Review *review = page->review;
    DrawingList drawings = {0};
    bool has_bands = false;
    bool plays = false;
    LIST_EACH (const Figures, figures, &page->shown) {
        has_bands |= table_has_range(figures->table);
        if (figures->timing.frames > 0) {
            Drawing *drawing = next_drawing(page->arena, &drawings);
            drawing->title = arena_printf(page->arena, "Waveform of %s", figures->title);
            drawing->height = LINE_HEIGHT / 2.0;
            draw_bare_waveform(drawing, figures, 1);
            plays = true;
        }
    }
    if (has_bands && plays) {
        draw_temperature(next_drawing(page->arena, &drawings), review->input_name, &page->shown);
    }
    if (page->shown.count > 0 && review->project->origin == ORIGIN_IMAGE && !review->project->is_partial) {
        draw_map(next_drawing(page->arena, &drawings), review->input_name, &page->shown);
    }
    StringList pictures = {0};
    if (!drawings_render_inline(context, &drawings, &pictures)) {
        return false;
    }
    size_t next = 0;
    for (size_t i = 0; i < page->shown.count; i++) {
        page->table_pictures[i] = page->shown.items[i].timing.frames > 0 ? pictures.items[next++] : NULL;
    }
    while (next < pictures.count) {
        *LIST_PUSH(page->arena, &page->overview_pictures) = pictures.items[next++];
    }
    return true;
}

static const char *anchor(const Page *page, const Figures *figures) {
    return arena_printf(page->arena, "table-%td", figures - page->shown.items + 1);
}

static const char *counted(Arena *arena, size_t count, const char *noun) {
    return arena_printf(arena, "%zu %s%s", count, noun, plural(count));
}

static const char *verdict_words(const Review *review) {
    if (review->failed) {
        return "FAIL";
    }
    return review->findings->warning_count > 0 ? "PASS with warnings" : "PASS";
}

static const char *balance_tally(const Page *page) {
    size_t counts[VERDICT_UNKNOWN + 1] = {0};
    LIST_EACH (const Figures, figures, &page->shown) {
        counts[figures->balance.verdict]++;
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

static const char *review_class(const Review *review) {
    if (review->failed) {
        return "error";
    }
    return review->findings->warning_count > 0 ? "warning" : "good";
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
         review_class(review), verdict_words(review), review->input_name,
         counted(arena, findings->error_count, "error"), counted(arena, findings->warning_count, "warning"),
         counted(arena, waived, "waived finding"));
    if (page->shown.count > 0) {
        HTML(out, " $: $.", counted(arena, page->shown.count, "table"), balance_tally(page));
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
        text_add(out, "</p>\n<p><b>Only the chosen tables are shown; the input contains others.</b>");
    }
    text_add(out, "</p></div>\n<dl>");
    const Panel *panel = page->shown.count > 0 ? page->shown.items[0].table->panel : NULL;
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
         page->options);
}

static void add_navigation(const Page *page) {
    text_add(page->out, "<nav><a href=\"#verdict\">Verdict</a> <a href=\"#findings\">Findings</a>\n");
    if (page->shown.count > 0) {
        text_add(page->out, "<a href=\"#tables\">Tables</a><ol>\n");
        LIST_EACH (const Figures, figures, &page->shown) {
            HTML(page->out, "<li class=\"$\"><a href=\"#$\" title=\"$\">$</a></li>\n",
                 verdict_class(figures->balance.verdict), anchor(page, figures),
                 figures_setting_text(page->arena, figures), figures->title);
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
    if (finding->severity == SEVERITY_ERROR) {
        return 0;
    }
    if (finding->severity == SEVERITY_WARNING) {
        return 1;
    }
    return finding->waiver_reason != NULL ? 2 : 3;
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
    LIST_EACH (const Figures, figures, &page->shown) {
        const Timing *timing = &figures->timing;
        HTML(out, "<tr><td><a href=\"#$\">$</a></td><td><span class=\"tag $\">$</span></td><td>$</td>",
             anchor(page, figures), figures->title, verdict_class(figures->balance.verdict),
             verdict_name(figures->balance.verdict), figures_setting_text(arena, figures));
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
    for (size_t i = 0; i < page->shown.count; i++) {
        const Figures *figures = &page->shown.items[i];
        HTML(page->out, "<section class=\"table\" id=\"$\"><h2><span class=\"steps\">",
             anchor(page, figures));
        if (i > 0) {
            HTML(page->out, "<a href=\"#$\">previous</a>", anchor(page, figures - 1));
        }
        if (i + 1 < page->shown.count) {
            HTML(page->out, "<a href=\"#$\">next</a>", anchor(page, figures + 1));
        }
        HTML(page->out, "</span>$ <span class=\"tag $\">$</span></h2>\n", figures->title,
             verdict_class(figures->balance.verdict),
             figures->balance.verdict == VERDICT_UNKNOWN ? "balance unknown"
                                                         : verdict_name(figures->balance.verdict));
        section_add_analysis(page->out, figures, page->table_pictures[i]);
        section_add_contents(page->out, figures->table);
        text_add(page->out, "</section>\n");
    }
}

static const char *crc_of(Arena *arena, CrcParameters parameters, Bytes bytes) {
    return crc_format_value(arena, parameters.width, crc_compute(parameters, bytes));
}

static void add_table_crcs(const Page *page) {
    Arena *arena = page->arena;
    Text rows = {.arena = arena};
    LIST_EACH (const Figures, figures, &page->shown) {
        const Bytes whole = section_bytes(arena, figures->table);
        const Bytes lut = {whole.data, figures->table->layout->lut_bytes};
        if (whole.length == 0) {
            continue;
        }
        HTML(&rows, "<tr><td><a href=\"#$\">$</a></td>", anchor(page, figures), figures->title);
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
    Context discarded = {.arena = arena};
    OtpSettings settings = OTP_DEFAULT_SETTINGS;
    if (review->image != NULL) {
        return review->image->settings;
    }
    return project->tables.count > 0 &&
                   otp_settings_read(&discarded, project->tables.items[0]->chip, &project->otp, &settings)
               ? settings
               : OTP_DEFAULT_SETTINGS;
}

bool report_write(Context *context, const Review *review, const char *options, bool has_plots, Text *out) {
    Arena *arena = context->arena;
    Page page = {.out = out,
                 .arena = arena,
                 .review = review,
                 .options = options,
                 .shown = review->figures,
                 .otp = find_otp_settings(arena, review),
                 .table_pictures = ARENA_ARRAY(arena, const char *, review->project->tables.count)};
    if (has_plots && !draw_pictures(context, &page)) {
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
    if (page.shown.count > 0) {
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
