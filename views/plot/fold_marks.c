#include "views/plot/fold_marks.h"

#include <inttypes.h>
#include <math.h>

enum { LABEL_TIERS = 5, BRACKET_TIERS = 4, LABEL_WIDTH = 180, LABEL_INDENT = 4, BRACKET_HEIGHT = 23 };

typedef struct {
    double x;
    int tier;
    const char *text;
} PlacedLabel;

/* From the right, each label goes above all that it reaches over, so that no leader crosses a word. */
size_t fold_draw_labels(Figure *figure, const Fold *fold, uint32_t colour) {
    Arena *arena = figure->arena;
    LIST(PlacedLabel) placed = {0};
    int tiers = 0;
    for (size_t i = fold->labels.count; i-- > 0;) {
        const PhaseLabel *label = &fold->labels.items[i];
        const double room = fmin(LABEL_WIDTH, FIGURE_WIDTH - 2 * LABEL_INDENT - label->left);
        const char *text = caption_fitted(arena, label->text, FONT_PLAIN, room);
        const double right = label->left + 2 * LABEL_INDENT + caption_width(text, FONT_PLAIN);
        int tier = 0;
        LIST_EACH (const PlacedLabel, other, &placed) {
            tier = other->x < right && other->tier >= tier ? other->tier + 1 : tier;
        }
        if (tier < LABEL_TIERS) {
            *LIST_PUSH(arena, &placed) = (PlacedLabel){label->left, tier, text};
            tiers = tier >= tiers ? tier + 1 : tiers;
        }
    }
    figure->height += tiers * LINE_HEIGHT + (tiers > 0 ? 4 : 0);
    LIST_EACH (const PlacedLabel, label, &placed) {
        const double y = figure->height - 10 - label->tier * LINE_HEIGHT;
        figure_line(figure, LINE_PEN(DEPTH_LINE, colour, 1), (Point){label->x, y - 6},
                    (Point){label->x, figure->height});
        figure_caption(figure, (Point){label->x + LABEL_INDENT, y}, FONT_PLAIN, ALIGN_LEFT, label->text);
    }
    return fold->labels.count - placed.count;
}

static void draw_bracket(Figure *figure, const Bracket *bracket, uint32_t colour) {
    const double inset = fmin(1.5, (bracket->right - bracket->left) / 4);
    const double top = figure->height + 2;
    Path path = {0};
    path_add(figure->arena, &path, bracket->left + inset, top);
    path_add(figure->arena, &path, bracket->left + inset, top + 5);
    path_add(figure->arena, &path, bracket->right - inset, top + 5);
    path_add(figure->arena, &path, bracket->right - inset, top);
    figure_path(figure, LINE_PEN(DEPTH_LINE, colour, 1), path);
}

/* A count may slide to the right, as long as its middle stays beneath its own bracket. */
static size_t draw_tier(Figure *figure, const Fold *fold, size_t depth, uint32_t colour) {
    size_t drawn = 0;
    double free_from = 0;
    LIST_EACH (const Bracket, bracket, &fold->brackets) {
        if (bracket->depth != depth) {
            continue;
        }
        draw_bracket(figure, bracket, colour);
        const char *text = arena_printf(figure->arena, "×%" PRIu64, bracket->runs);
        const double width = caption_width(text, FONT_SMALL);
        const double left = fmax(free_from, (bracket->left + bracket->right - width) / 2);
        if (left + width / 2 <= bracket->right) {
            figure_caption(figure, (Point){left + width / 2, figure->height + 16}, FONT_SMALL, ALIGN_CENTRE,
                           text);
            free_from = left + width + 1;
            drawn++;
        }
    }
    figure->height += BRACKET_HEIGHT;
    return drawn;
}

size_t fold_draw_brackets(Figure *figure, const Fold *fold, uint32_t colour) {
    size_t tiers = 0;
    LIST_EACH (const Bracket, bracket, &fold->brackets) {
        tiers = bracket->depth >= tiers && bracket->depth < BRACKET_TIERS ? bracket->depth + 1 : tiers;
    }
    size_t left_out = fold->brackets.count;
    while (tiers > 0) {
        left_out -= draw_tier(figure, fold, --tiers, colour);
    }
    return left_out;
}
