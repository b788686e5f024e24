/* The player_ functions of timeline.h. */
#include "lutc/model/timeline.h"

typedef struct {
    const StepList *steps;
    size_t next;
    uint64_t runs_left;
} Loop;

/* A place in one timeline. */
typedef struct {
    StepList steps;
    Loop loops[LIMIT_NESTING + 2];
    size_t depth;
    const Step *phase; /* NULL at the end */
    uint64_t frames_left;
} Cursor;

struct Player {
    Cursor cursors[MAX_ROWS];
    size_t count;
    const Step *clash;
};

static void next_phase(Cursor *cursor) {
    cursor->phase = NULL;
    while (cursor->depth > 0 && cursor->phase == NULL) {
        Loop *loop = &cursor->loops[cursor->depth - 1];
        if (loop->next == loop->steps->count) {
            loop->next = 0;
            cursor->depth -= --loop->runs_left == 0;
            continue;
        }
        const Step *step = &loop->steps->items[loop->next++];
        if (step->is_repeat) {
            cursor->loops[cursor->depth++] = (Loop){&step->body, 0, step->count};
        } else {
            cursor->phase = step;
            cursor->frames_left = step->count;
        }
    }
}

Player *player_start(Arena *arena, const Timelines *timelines, RowSet rows) {
    Player *player = ARENA_NEW(arena, Player);
    for (size_t i = 0; i < timelines->count; i++) {
        if ((timelines->items[i].rows & rows) != 0) {
            Cursor *cursor = &player->cursors[player->count++];
            cursor->steps = steps_simplified(arena, &timelines->items[i].steps, rows);
            cursor->loops[cursor->depth++] = (Loop){&cursor->steps, 0, 1};
            next_phase(cursor);
        }
    }
    return player;
}

/* What plays until any timeline next changes; no frames at the end. */
static Run peek(Player *player) {
    Run run = {0};
    for (const Cursor *cursor = player->cursors; cursor < player->cursors + player->count; cursor++) {
        if (cursor->phase == NULL) {
            continue;
        }
        const Drive *drive = &cursor->phase->drive;
        if (run.frames == 0) {
            run = (Run){*drive, cursor->frames_left};
            continue;
        }
        if (drive->rate_code != run.drive.rate_code && player->clash == NULL) {
            player->clash = cursor->phase;
        }
        for (size_t row = 0; row < MAX_ROWS; row++) {
            run.drive.levels[row] |= drive->levels[row];
        }
        run.drive.xon |= drive->xon;
        run.frames = cursor->frames_left < run.frames ? cursor->frames_left : run.frames;
    }
    return run;
}

static void advance(Player *player, uint64_t frames) {
    for (Cursor *cursor = player->cursors; cursor < player->cursors + player->count; cursor++) {
        if (cursor->phase != NULL && (cursor->frames_left -= frames) == 0) {
            next_phase(cursor);
        }
    }
}

bool player_next(Player *player, Run *run) {
    /* One timeline's XON or rate can hide another's changes for as long as they play. */
    enum { MOST_JOINED = 64 };
    Run piece = peek(player);
    *run = (Run){piece.drive, 0};
    for (unsigned joined = 0;
         piece.frames > 0 && drive_equal(piece.drive, run->drive) && joined < MOST_JOINED; joined++) {
        run->frames += piece.frames;
        advance(player, piece.frames);
        piece = peek(player);
    }
    return run->frames > 0;
}

bool player_rates_clashed(const Player *player, Place *place) {
    if (player->clash != NULL) {
        *place = player->clash->place;
    }
    return player->clash != NULL;
}
