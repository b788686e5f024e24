#include "formats/capture/channels.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 96, NO_MATCH = 1000 };

static const char *const role_names[PIN_COUNT] = {"clk", "data", "cs", "dc", "reset", "busy"};

/* The likelier a name, the earlier it stands. */
static const char *const pin_names[PIN_COUNT][12] = {
    [PIN_CLOCK] = {"sck", "sclk", "clk", "scl", "clock"},
    [PIN_DATA] = {"mosi", "sda", "din", "sdi", "sdin", "copi", "pico", "sdio", "si", "di", "data"},
    [PIN_SELECT] = {"cs", "ss", "chipselect", "ecs", "ce", "ssel", "select", "enable"},
    [PIN_DC] = {"dc", "datacommand", "datacmd", "dcx", "cd", "rs"},
    [PIN_RESET] = {"reset", "rst", "res"},
    [PIN_BUSY] = {"busy", "bsy"},
};

/* "EPD_D/C#" gives "epd dc", and "CS0" gives "cs 0". */
static void split_words(const char *name, char words[2 * LONGEST_NAME + 1]) {
    size_t length = 0;
    for (size_t i = 0; name[i] != '\0' && i < LONGEST_NAME; i++) {
        const unsigned char character = (unsigned char)name[i];
        if (isdigit(character) && length > 1 && isalpha(words[length - 1]) && isalpha(words[length - 2])) {
            words[length++] = ' ';
        }
        words[length++] = isalnum(character) ? (char)tolower(character) : ' ';
    }
    words[length] = '\0';
}

/* Whether `word` starts with `name` and then ends. Spaces may split it, and an active-low mark follow it. */
static bool spells(const char *word, const char *name) {
    for (; *name != '\0'; name++) {
        word += strspn(word, " ");
        if (*word++ != *name) {
            return false;
        }
    }
    word += *word == 'n' || *word == 'b';
    return *word == ' ' || *word == '\0';
}

static bool word_names(const char *word, const char *name) {
    static const char *const prefixes[] = {"", "n", "spi", "epd", "eink"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        const size_t length = strlen(prefixes[i]);
        const bool has_prefix =
            length == 0 || (word[0] == prefixes[i][0] && strncmp(word, prefixes[i], length) == 0);
        if (has_prefix && spells(word + length, name)) {
            return true;
        }
    }
    return false;
}

static int word_rank(const char *name, Pin pin) {
    char words[2 * LONGEST_NAME + 1];
    split_words(name, words);
    for (int rank = 0; pin_names[pin][rank] != NULL; rank++) {
        for (const char *word = words; *word != '\0'; word++) {
            if ((word == words || word[-1] == ' ') && *word != ' ' &&
                word_names(word, pin_names[pin][rank])) {
                return rank;
            }
        }
    }
    return NO_MATCH;
}

/* Lower is likelier. "Data/Command" is not the data. */
static int name_rank(const char *name, Pin pin) {
    return pin == PIN_DATA && word_rank(name, PIN_DC) < NO_MATCH ? NO_MATCH : word_rank(name, pin);
}

bool channel_suggests(const char *name, Pin pin) {
    return name_rank(name, pin) < NO_MATCH;
}

static void hint_channels(Context *context, Diagnostic *error, const StringList *names) {
    enum { MOST_LISTED = 32 };
    Text list = {.arena = context->arena};
    for (size_t i = 0; i < names->count && i < MOST_LISTED; i++) {
        text_add_item(&list, ", ", names->items[i]);
    }
    hint(context, error, "the channels are: %s%s", text_string(&list),
         names->count > MOST_LISTED ? " ..." : "");
}

static const char *closing_digits(const char *name) {
    const char *digits = name + strlen(name);
    while (digits > name && isdigit((unsigned char)digits[-1])) {
        digits--;
    }
    return digits;
}

/* For a number, the channel whose name ends in it ("D3", "Channel 3"), or else by position. */
static int find_numbered_channel(const StringList *names, const char *wanted) {
    const bool is_number = *wanted != '\0' && closing_digits(wanted) == wanted;
    int numbered = NO_CHANNEL;
    bool any_is_numbered = false;
    for (size_t i = 0; i < names->count; i++) {
        const char *digits = closing_digits(names->items[i]);
        any_is_numbered |= *digits != '\0';
        numbered = is_number && numbered == NO_CHANNEL && strcmp(digits, wanted) == 0 ? (int)i : numbered;
    }
    const unsigned long position = strtoul(wanted, NULL, 10);
    return is_number && !any_is_numbered && position < names->count ? (int)position : numbered;
}

static bool path_ends_with(const char *path, const char *wanted) {
    const size_t length = strlen(path);
    const size_t start = length - strlen(wanted);
    return strlen(wanted) <= length && same_word(path + start, wanted) &&
           (start == 0 || path[start - 1] == '.');
}

/* Without scopes, a channel's path is its name. */
static ChannelPathList paths_or_names(Arena *arena, const StringList *names, const ChannelPathList *paths) {
    ChannelPathList all = *paths;
    for (size_t i = 0; paths->count == 0 && i < names->count; i++) {
        *LIST_PUSH(arena, &all) = (ChannelPath){names->items[i], (int)i};
    }
    return all;
}

/* Leaves NO_CHANNEL if no path ends so. Reports a name that fits two signals. */
static bool find_by_path(Context *context, const ChannelPathList *paths, const char *wanted, int *channel) {
    const ChannelPath *found = NULL;
    LIST_EACH (const ChannelPath, path, paths) {
        if (!path_ends_with(path->path, wanted)) {
            continue;
        }
        if (found != NULL && found->channel != path->channel) {
            hint(context,
                 report(context, RULE_USAGE, NO_PLACE, "`%s` could be `%s` or `%s`", wanted, found->path,
                        path->path),
                 "give the name with its scope, or rename one of the channels");
            return false;
        }
        found = path;
    }
    *channel = found != NULL ? found->channel : NO_CHANNEL;
    return true;
}

static bool apply_choice(Context *context, const StringList *names, const ChannelPathList *paths,
                         const char *choice, PinMap *map, bool chosen[PIN_COUNT]) {
    const size_t role_length = strcspn(choice, "=");
    const char *role = arena_copy(context->arena, choice, role_length);
    Pin pin = PIN_CLOCK;
    while (pin < PIN_COUNT && !channel_suggests(role, pin)) {
        pin++;
    }
    if (pin == PIN_COUNT || choice[role_length] == '\0') {
        hint(context, report(context, RULE_USAGE, NO_PLACE, "--channel takes ROLE=NAME, not `%s`", choice),
             "the roles are clk, data, cs, dc, reset and busy, as in --channel clk=D0");
        return false;
    }
    const char *name = choice + role_length + 1;
    chosen[pin] = true;
    if (!find_by_path(context, paths, name, &map->channels[pin])) {
        return false;
    }
    if (map->channels[pin] == NO_CHANNEL) {
        map->channels[pin] = find_numbered_channel(names, name);
    }
    if (map->channels[pin] == NO_CHANNEL && !same_word(name, "none")) {
        hint_channels(context, report(context, RULE_USAGE, NO_PLACE, "the capture has no channel `%s`", name),
                      names);
        return false;
    }
    return true;
}

/* The first pin on that channel, or PIN_COUNT. */
static Pin pin_of_channel(const PinMap *map, int channel) {
    Pin pin = PIN_CLOCK;
    while (pin < PIN_COUNT && map->channels[pin] != channel) {
        pin++;
    }
    return pin;
}

/* On a shared bus, the display's own select is "EPD_CS" beside "SD_CS". */
static int channel_rank(const char *name, Pin pin) {
    char words[2 * LONGEST_NAME + 1];
    split_words(name, words);
    const bool names_display = strstr(words, "epd") || strstr(words, "ink") || strstr(words, "disp");
    const int rank = name_rank(name, pin);
    return rank < NO_MATCH && names_display ? rank - NO_MATCH : rank;
}

static const char *first_path(const ChannelPathList *paths, int channel) {
    const ChannelPath *path = paths->items;
    while (path->channel != channel) {
        path++;
    }
    return path->path;
}

static bool guess_channel(Context *context, Place place, const StringList *names,
                          const ChannelPathList *paths, Pin pin, PinMap *map) {
    int best = NO_CHANNEL;
    int rival = NO_CHANNEL;
    int best_rank = NO_MATCH;
    for (int channel = 0; channel < (int)names->count; channel++) {
        const int rank =
            pin_of_channel(map, channel) == PIN_COUNT ? channel_rank(names->items[channel], pin) : NO_MATCH;
        if (rank < best_rank) {
            best = channel;
            best_rank = rank;
            rival = NO_CHANNEL;
        } else if (rank == best_rank && rank < NO_MATCH) {
            rival = channel;
        }
    }
    map->channels[pin] = best;
    if (rival != NO_CHANNEL) {
        hint(context,
             report(context, RULE_CAPTURE, place, "both `%s` and `%s` could be the %s pin",
                    first_path(paths, best), first_path(paths, rival), role_names[pin]),
             "choose with --channel %s=NAME", role_names[pin]);
    }
    return rival == NO_CHANNEL;
}

static bool is_usable(Context *context, Place place, const StringList *names, const PinMap *map) {
    for (Pin pin = PIN_CLOCK; pin < PIN_COUNT; pin++) {
        const int channel = map->channels[pin];
        if (channel == NO_CHANNEL && pin <= PIN_DATA) {
            Diagnostic *error =
                report(context, RULE_CAPTURE, place, "no channel is named like the %s pin", role_names[pin]);
            hint_channels(context, error, names);
            hint(context, error,
                 "say which is which: --channel clk=NAME --channel data=NAME, and likewise cs, dc, reset and "
                 "busy");
            return false;
        }
        if (channel != NO_CHANNEL && pin_of_channel(map, channel) != pin) {
            report(context, RULE_USAGE, NO_PLACE, "channel `%s` cannot be both %s and %s",
                   names->items[channel], role_names[pin_of_channel(map, channel)], role_names[pin]);
            return false;
        }
    }
    return true;
}

bool channels_assign(Context *context, Place place, const StringList *names, const ChannelPathList *scoped,
                     const StringList *choices, PinMap *map) {
    const ChannelPathList paths = paths_or_names(context->arena, names, scoped);
    bool chosen[PIN_COUNT] = {false};
    bool valid = true;
    for (Pin pin = PIN_CLOCK; pin < PIN_COUNT; pin++) {
        map->channels[pin] = NO_CHANNEL;
    }
    LIST_EACH (const char *const, list, choices) {
        char *rest = NULL;
        char *copy = arena_copy(context->arena, *list, strlen(*list));
        for (char *choice = strtok_r(copy, ",", &rest); choice != NULL; choice = strtok_r(NULL, ",", &rest)) {
            valid &= apply_choice(context, names, &paths, choice, map, chosen);
        }
    }
    for (Pin pin = PIN_CLOCK; valid && pin < PIN_COUNT; pin++) {
        valid = chosen[pin] || guess_channel(context, place, names, &paths, pin, map);
    }
    return valid && is_usable(context, place, names, map);
}

const char *channels_format(Arena *arena, const StringList *names, const PinMap *map) {
    Text text = {.arena = arena};
    for (Pin pin = PIN_CLOCK; pin < PIN_COUNT; pin++) {
        if (map->channels[pin] != NO_CHANNEL) {
            text_add_item(&text, ", ",
                          arena_printf(arena, "%s=%s", role_names[pin], names->items[map->channels[pin]]));
        }
    }
    return printable(arena, text_string(&text));
}
