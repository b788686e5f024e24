#include "device/panel/protection.h"

#include <string.h>

DECLARE_RULE(
    RULE_PANEL_PROTECTED, .name = "panel-protected", .severity = SEVERITY_ERROR,
    .summary = "a waveform that fails its checks is not sent to a panel",
    .what = "A waveform for a connected panel has an error, or is not shown to be DC-balanced.",
    .why = "A net impulse adds up with every update, and can damage the film for good.",
    .fix = "Fix the findings above it, or waive them in the source. --force sends the waveform as it is.");

static bool is_obstacle(const Diagnostic *finding) {
    return finding->severity == SEVERITY_ERROR ||
           (finding->rule == RULE_DC_BALANCE && finding->waiver_reason == NULL);
}

bool protection_admits(Context *context, const Bench *bench, const Context *findings) {
    bool is_named[RULE_COUNT] = {0};
    Text rules = {.arena = context->arena};
    LIST_EACH (Diagnostic *const, entry, &findings->diagnostics) {
        Diagnostic finding = **entry;
        if (is_obstacle(&finding) && !is_named[finding.rule]) {
            is_named[finding.rule] = true;
            text_add_item(&rules, ", ", rule_info(finding.rule)->name);
        }
        if (bench->is_forced && finding.severity == SEVERITY_ERROR) {
            finding.severity = SEVERITY_WARNING;
        }
        report_again(context, &finding);
    }
    if (rules.length == 0) {
        return true;
    }
    if (bench->is_forced) {
        report_as(context, SEVERITY_WARNING, RULE_PANEL_PROTECTED, NO_PLACE,
                  "--force sends a waveform that fails its checks (%s)", text_string(&rules));
        return true;
    }
    hint(context,
         report(context, RULE_PANEL_PROTECTED, NO_PLACE,
                "nothing is sent: the waveform fails its checks (%s)", text_string(&rules)),
         "fix it, or waive the rule in the source; --force sends it as it is");
    return false;
}

/* lutc's own estimate may be what is being tested: a rate code may run at half the rate that is believed. For
   a waveform of unknown length, four-colour panels take half a minute, and longer in the cold. */
uint32_t update_timeout_ms(const Timing *timing) {
    enum { MARGIN = 2, UNKNOWN_MS = 120000 };
    const uint64_t timeout_ms = timing->timeout_ms > 0 ? MARGIN * timing->timeout_ms : UNKNOWN_MS;
    return timeout_ms < UINT32_MAX ? (uint32_t)timeout_ms : UINT32_MAX;
}

void impulse_sum_add(Arena *arena, ImpulseSum *sum, const Table *table, const int codes[PIXEL_CLASSES]) {
    sum->updates++;
    if (!table->has_lut) {
        sum->unknown_updates++;
        return;
    }
    const Impulses impulses = impulses_measure(arena, table, &table->played);
    Wide added[PIXEL_CLASSES];
    bool is_known = !impulses.in_frames;
    memcpy(added, sum->mv_ticks, sizeof added);
    for (size_t i = 0; i < PIXEL_CLASSES; i++) {
        if (codes[i] != NO_PIXELS) {
            const size_t row = layout_source_row(table->layout, (unsigned)codes[i]);
            is_known &= impulses.states[row] == IMPULSE_KNOWN;
            added[i] += impulses.net[row];
        }
    }
    if (is_known) {
        memcpy(sum->mv_ticks, added, sizeof added);
    } else {
        sum->unknown_updates++;
    }
}

Wide impulse_sum_worst(const ImpulseSum *sum) {
    Wide worst = 0;
    for (size_t i = 0; i < PIXEL_CLASSES; i++) {
        worst = wide_abs(sum->mv_ticks[i]) > wide_abs(worst) ? sum->mv_ticks[i] : worst;
    }
    return worst;
}
