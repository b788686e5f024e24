#include "tests/support/ssd1680_player.h"

enum { TIMING_AT = 60, TIMING_BYTES = 7, RATES_AT = 144, XON_AT = 150 };

static PlayedFrame frame_of(const uint8_t *lut, size_t group, size_t phase) {
    PlayedFrame frame = {.rate_code = lut[RATES_AT + group / 2] >> (group % 2 == 0 ? 4 : 0) & 15,
                         .xon = lut[XON_AT + group / 4] >> (7 - group % 4 * 2 - phase / 2) & 1};
    for (size_t row = 0; row < SSD1680_ROWS; row++) {
        frame.levels[row] = lut[row * SSD1680_GROUPS + group] >> (6 - 2 * phase) & 3;
    }
    return frame;
}

size_t ssd1680_play(const uint8_t *lut, PlayedPhaseVisitor *visit, void *state) {
    size_t groups = 0;
    for (size_t group = 0; group < SSD1680_GROUPS; group++) {
        /* TP[A], TP[B], SR[AB], TP[C], TP[D], SR[CD], RP */
        const uint8_t *timing = lut + TIMING_AT + group * TIMING_BYTES;
        groups += timing[0] + timing[1] + timing[3] + timing[4] > 0;
        for (size_t pair = 0; pair < 2 * (timing[6] + 1UL); pair++) {
            const uint8_t *own = timing + pair % 2 * 3;
            for (size_t phase = 0; phase < 2 * (own[2] + 1UL); phase++) {
                if (own[phase % 2] > 0) {
                    visit(state, frame_of(lut, group, pair % 2 * 2 + phase % 2), own[phase % 2]);
                }
            }
        }
    }
    return groups;
}
