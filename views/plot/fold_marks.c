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
size_t fold_draw_labels(Drawing *drawing, const Fold *fold, uint32_t colour) {
    Arena *arena = drawing->arena;
    LIST(PlacedLabel) placed = {0};
    int tiers = 0;
    for (size_t i = fold->labels.count; i-- > 0;) {
        const PhaseLabel *label = &fold->labels.items[i];
        const double room = fmin(LABEL_WIDTH, DRAWING_WIDTH - 2 * LABEL_INDENT - label->left);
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
    drawing->height += tiers * LINE_HEIGHT + (tiers > 0 ? 4 : 0);
    LIST_EACH (const PlacedLabel, label, &placed) {
        const double y = drawing->height - 10 - label->tier * LINE_HEIGHT;
        drawing_line(drawing, LINE_PEN(DEPTH_LINE, colour, 1), (Point){label->x, y - 6},
                     (Point){label->x, drawing->height});
        drawing_caption(drawing, (Point){label->x + LABEL_INDENT, y}, FONT_PLAIN, ALIGN_LEFT, label->text);
    }
    return fold->labels.count - placed.count;
}

static void draw_bracket(Drawing *drawing, const Bracket *bracket, uint32_t colour) {
    const double inset = fmin(1.5, (bracket->right - bracket->left) / 4);
    const double top = drawing->height + 2;
    Path path = {0};
    path_add(drawing->arena, &path, bracket->left + inset, top);
    path_add(drawing->arena, &path, bracket->left + inset, top + 5);
    path_add(drawing->arena, &path, bracket->right - inset, top + 5);
    path_add(drawing->arena, &path, bracket->right - inset, top);
    drawing_path(drawing, LINE_PEN(DEPTH_LINE, colour, 1), path);
}

/* A count may slide to the right, as long as its middle stays beneath its own bracket. */
static size_t draw_tier(Drawing *drawing, const Fold *fold, size_t depth, uint32_t colour) {
    size_t drawn = 0;
    double free_from = 0;
    LIST_EACH (const Bracket, bracket, &fold->brackets) {
        if (bracket->depth != depth) {
            continue;
        }
        draw_bracket(drawing, bracket, colour);
        const char *text = arena_printf(drawing->arena, "×%" PRIu64, bracket->runs);
        const double width = caption_width(text, FONT_SMALL);
        const double left = fmax(free_from, (bracket->left + bracket->right - width) / 2);
        if (left + width / 2 <= bracket->right) {
            drawing_caption(drawing, (Point){left + width / 2, drawing->height + 16}, FONT_SMALL,
                            ALIGN_CENTRE, text);
            free_from = left + width + 1;
            drawn++;
        }
    }
    drawing->height += BRACKET_HEIGHT;
    return drawn;
}

size_t fold_draw_brackets(Drawing *drawing, const Fold *fold, uint32_t colour) {
    size_t tiers = 0;
    LIST_EACH (const Bracket, bracket, &fold->brackets) {
        tiers = bracket->depth >= tiers && bracket->depth < BRACKET_TIERS ? bracket->depth + 1 : tiers;
    }
    size_t left_out = fold->brackets.count;
    while (tiers > 0) {
        left_out -= draw_tier(drawing, fold, --tiers, colour);
    }
    return left_out;
}
