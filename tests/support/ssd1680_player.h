/* Plays an SSD1680's 153 bytes straight from the datasheet's layout, with no code of the library. */
#ifndef LUTC_TESTS_SSD1680_PLAYER_H
#define LUTC_TESTS_SSD1680_PLAYER_H

#include <stddef.h>
#include <stdint.h>

enum { SSD1680_BYTES = 153, SSD1680_GROUPS = 12, SSD1680_ROWS = 5 };

typedef struct {
    uint8_t levels[SSD1680_ROWS];
    uint8_t rate_code;
    uint8_t xon;
} PlayedFrame;

typedef void PlayedPhaseVisitor(void *state, PlayedFrame frame, unsigned frames);

/* Visits every phase of at least one frame, each time that it plays. Returns the groups that play. */
size_t ssd1680_play(const uint8_t *lut, PlayedPhaseVisitor *visit, void *state);

#endif
