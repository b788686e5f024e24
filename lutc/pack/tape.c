#include "lutc/pack/tape.h"

enum { KNOWN_STRETCHES = 32, STEPS_WORTH_KEEPING = 8, FIRST_BUCKETS = 64 };

/* A step, placed within one run of the repeat around it. */
typedef struct Item Item;
struct Item {
    uint64_t offset;
    uint64_t frames;
    uint64_t period;
    Drive drive;
    Item *body; /* NULL for a phase */
    size_t body_count;
};

typedef struct {
    uint64_t phase_start;
    Segment *segment;
} Bucket;

struct Tape {
    Arena *arena;
    uint64_t *work;
    Item whole;
    Segment end;
    size_t segment_count;
    Bucket *buckets; /* a hash table of the phases met so far */
    size_t bucket_count;
    size_t buckets_used;
    Stretch known[KNOWN_STRETCHES]; /* the latest periodic stretches that were slow to measure */
    size_t known_count;
};

static void index_body(Arena *arena, Item *parent, const StepList *steps, bool backwards) {
    parent->body = ARENA_ARRAY(arena, Item, steps->count);
    parent->body_count = steps->count;
    parent->period = 0;
    for (size_t i = 0; i < steps->count; i++) {
        const Step *step = &steps->items[backwards ? steps->count - 1 - i : i];
        Item *item = &parent->body[i];
        *item = (Item){.offset = parent->period, .period = 1, .drive = step->drive};
        if (step->is_repeat) {
            index_body(arena, item, &step->body, backwards);
        }
        item->frames = item->period * step->count;
        parent->period += item->frames;
    }
}

Tape *tape_new(Arena *arena, const StepList *steps, bool backwards, uint64_t *work) {
    Tape *tape = ARENA_NEW(arena, Tape);
    tape->arena = arena;
    tape->work = work;
    index_body(arena, &tape->whole, steps, backwards);
    tape->end = (Segment){.start = tape->whole.period, .end = tape->whole.period, .knows_cycles = true};
    tape->end.next = &tape->end;
    tape->segment_count = 1;
    tape->bucket_count = FIRST_BUCKETS;
    tape->buckets = ARENA_ARRAY(arena, Bucket, FIRST_BUCKETS);
    return tape;
}

uint64_t tape_frames(const Tape *tape) {
    return tape->end.end;
}

static const Item *item_at(const Item *parent, uint64_t offset) {
    const Item *item = parent->body;
    for (size_t count = parent->body_count; count > 1; count -= count / 2) {
        item += item[count / 2].offset <= offset ? count / 2 : 0;
    }
    return item;
}

void tape_locate(Tape *tape, uint64_t position, TapePosition *where) {
    const Item *item = &tape->whole;
    uint64_t run_start = 0;
    where->depth = 0;
    do {
        item = item_at(item, position - run_start);
        const uint64_t start = run_start + item->offset;
        where->stretches[where->depth++] = (Stretch){start, start + item->frames, item->period};
        run_start = item->body != NULL ? position - (position - start) % item->period : start;
    } while (item->body != NULL);
    where->drive = item->drive;
    *tape->work += 2 * where->depth;
}

static Stretch phase_of(const TapePosition *where) {
    return where->stretches[where->depth - 1];
}

static Bucket *find_bucket(const Tape *tape, uint64_t phase_start) {
    size_t index = (size_t)(phase_start * UINT64_C(0x9E3779B97F4A7C15) >> 32);
    for (;; index++) {
        Bucket *bucket = &tape->buckets[index & (tape->bucket_count - 1)];
        if (bucket->segment == NULL || bucket->phase_start == phase_start) {
            return bucket;
        }
    }
}

static void remember(Tape *tape, uint64_t phase_start, Segment *segment) {
    if (++tape->buckets_used > tape->bucket_count / 2) {
        const Bucket *old = tape->buckets;
        const size_t old_count = tape->bucket_count;
        tape->bucket_count *= 4;
        tape->buckets = ARENA_ARRAY(tape->arena, Bucket, tape->bucket_count);
        for (size_t i = 0; i < old_count; i++) {
            if (old[i].segment != NULL) {
                *find_bucket(tape, old[i].phase_start) = old[i];
            }
        }
    }
    *find_bucket(tape, phase_start) = (Bucket){phase_start, segment};
}

/* Equal phases can meet across the edge of a repeat, so a segment may be several of them. */
static Segment *add_segment(Tape *tape, const TapePosition *inside) {
    Segment *segment = ARENA_NEW(tape->arena, Segment);
    *segment = (Segment){.start = phase_of(inside).start,
                         .end = phase_of(inside).start,
                         .drive = inside->drive,
                         .number = tape->segment_count++};
    TapePosition where;
    while (segment->start > 0) {
        tape_locate(tape, segment->start - 1, &where);
        if (!drive_equal(where.drive, segment->drive)) {
            segment->changes_rate = where.drive.rate_code != segment->drive.rate_code;
            for (size_t i = 0; i < where.depth; i++) {
                segment->nesting += where.stretches[i].end > segment->start;
            }
            break;
        }
        segment->start = phase_of(&where).start;
        remember(tape, segment->start, segment);
    }
    for (const TapePosition *next = inside; drive_equal(next->drive, segment->drive); next = &where) {
        remember(tape, segment->end, segment);
        segment->end = phase_of(next).end;
        if (segment->end == tape_frames(tape)) {
            break;
        }
        tape_locate(tape, segment->end, &where);
    }
    return segment;
}

Segment *tape_segment(Tape *tape, uint64_t position) {
    if (position == tape_frames(tape)) {
        return &tape->end;
    }
    TapePosition where;
    tape_locate(tape, position, &where);
    Segment *segment = find_bucket(tape, phase_of(&where).start)->segment;
    return segment != NULL ? segment : add_segment(tape, &where);
}

Segment *tape_next(Tape *tape, Segment *segment) {
    if (segment->next == NULL) {
        segment->next = tape_segment(tape, segment->end);
    }
    return segment->next;
}

/* How far two places of one drive are sure to go on agreeing, given that the last `matched` frames did. Two
   periodic stretches that have agreed for the sum of their periods agree until one ends (Fine and Wilf). */
static uint64_t sure_frames(const TapePosition *early, const TapePosition *late, uint64_t position,
                            uint64_t shift, uint64_t matched) {
    uint64_t frames = smaller(phase_of(early).end - position, phase_of(late).end - shift - position);
    for (const Stretch *one = early->stretches; one < early->stretches + early->depth - 1; one++) {
        if (one->end > position + shift && shift % one->period == 0) {
            frames = larger(frames, one->end - shift - position);
        }
        for (const Stretch *other = late->stretches; other < late->stretches + late->depth - 1; other++) {
            const uint64_t within = smaller(position - one->start, position + shift - other->start);
            if (smaller(matched, within) >= one->period + other->period) {
                frames = larger(frames, smaller(one->end, other->end - shift) - position);
            }
        }
    }
    return frames;
}

/* The nearest measured stretch of this period that is not yet over at `position`; or NULL. */
static const Stretch *known_stretch(const Tape *tape, uint64_t position, uint64_t period) {
    const Stretch *nearest = NULL;
    for (const Stretch *stretch = tape->known;
         stretch < tape->known + smaller(tape->known_count, KNOWN_STRETCHES); stretch++) {
        if (stretch->period == period && position + period <= stretch->end &&
            (nearest == NULL || stretch->start < nearest->start)) {
            nearest = stretch;
        }
    }
    return nearest;
}

static uint64_t periodic_end(Tape *tape, uint64_t start, uint64_t period) {
    const Stretch *known = known_stretch(tape, start, period);
    uint64_t position = start;
    size_t steps = 0;
    for (TapePosition early, late; position + period < tape_frames(tape); steps++) {
        if (known != NULL && position >= known->start) {
            position = known->end - period;
            break;
        }
        tape_locate(tape, position, &early);
        tape_locate(tape, position + period, &late);
        if (!drive_equal(early.drive, late.drive)) {
            break;
        }
        *tape->work += early.depth * late.depth;
        position += sure_frames(&early, &late, position, period, position - start);
    }
    if (steps >= STEPS_WORTH_KEEPING) {
        tape->known[tape->known_count++ % KNOWN_STRETCHES] = (Stretch){start, position + period, period};
    }
    return position + period;
}

Stretch tape_cycle(Tape *tape, const Segment *first, const Segment *later) {
    if (later == &tape->end || !drive_equal(first->drive, later->drive)) {
        return (Stretch){0};
    }
    const uint64_t period = later->end - first->end;
    return (Stretch){first->end - smaller(first->end - first->start, later->end - later->start),
                     periodic_end(tape, first->end, period), period};
}

Stretch tape_short_cycle(Tape *tape, Segment *first, size_t segments) {
    if (!first->knows_cycles) {
        Segment *later = tape_next(tape, first);
        for (size_t i = 0; i < COUNT_OF(first->cycles); i++) {
            later = tape_next(tape, later);
            const Stretch cycle = tape_cycle(tape, first, later);
            first->cycles[i] = cycle.end - cycle.start >= 2 * cycle.period ? cycle : (Stretch){0};
        }
        first->knows_cycles = true;
    }
    return first->cycles[segments - 2];
}
