/* A kind, then after a colon what it connects to, then options:

       sim
       sim:lot7.bin
       serial:/dev/ttyACM0,baud=115200
       linux:hat,pwr=none
       linux:spi=/dev/spidev1.0,gpio=/dev/gpiochip1,dc=3,rst=4,busy=5
*/
#include "formats/panel/link_text.h"

#include "device/links/linux.h"
#include "device/links/serial.h"
#include "device/links/sim.h"
#include "formats/otp/input.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_BAUD = 115200, USUAL_TIMEOUT_MS = 250, USUAL_HERTZ = 4000000 };

typedef struct {
    const char *name;
    const char *value;
} LinkOption;

typedef struct {
    Context *context;
    const char *target; /* what comes before the options; or NULL */
    LIST(LinkOption) options;
    StringList known; /* the options that were asked for */
} LinkText;

static void split(LinkText *link, const char *text) {
    Arena *arena = link->context->arena;
    for (const char *at = text; *at != '\0';) {
        const size_t length = strcspn(at, ",");
        char *item = arena_copy(arena, at, length);
        char *equals = strchr(item, '=');
        if (equals != NULL) {
            *equals = '\0';
            *LIST_PUSH(arena, &link->options) = (LinkOption){item, equals + 1};
        } else if (at == text) {
            link->target = item;
        } else {
            report(link->context, RULE_USAGE, NO_PLACE, "an option of --link is NAME=VALUE, not `%s`", item);
        }
        at += length + (at[length] == ',' ? 1 : 0);
    }
}

static const char *option_text(LinkText *link, const char *name, const char *usual) {
    *LIST_PUSH(link->context->arena, &link->known) = name;
    LIST_EACH (const LinkOption, option, &link->options) {
        usual = same_word(option->name, name) ? option->value : usual;
    }
    return usual;
}

static int32_t read_number(LinkText *link, const char *name, const char *text, int32_t least,
                           int32_t greatest) {
    char *end = NULL;
    const long value = strtol(text, &end, 10);
    if (end == text || *end != '\0' || value < least || value > greatest) {
        report(link->context, RULE_USAGE, NO_PLACE,
               "`%s` in --link takes a number from %" PRId32 " to %" PRId32 ", not `%s`", name, least,
               greatest, text);
        return least;
    }
    return (int32_t)value;
}

static uint32_t option_number(LinkText *link, const char *name, int32_t least, int32_t greatest,
                              uint32_t usual) {
    const char *text = option_text(link, name, NULL);
    return text != NULL ? (uint32_t)read_number(link, name, text, least, greatest) : usual;
}

static ReadSelect read_select(LinkText *link) {
    const char *word = option_text(link, "select", NULL);
    if (word == NULL) {
        return SELECT_BY_FAMILY;
    }
    if (!same_word(word, "hold") && !same_word(word, "byte")) {
        report(link->context, RULE_USAGE, NO_PLACE, "`select` in --link takes `hold` or `byte`, not `%s`",
               word);
    }
    return same_word(word, "hold") ? SELECT_THROUGHOUT : SELECT_EACH_BYTE;
}

static void report_unknown_options(const LinkText *link) {
    LIST_EACH (const LinkOption, option, &link->options) {
        bool is_known = false;
        LIST_EACH (const char *const, name, &link->known) {
            is_known |= same_word(option->name, *name);
        }
        if (!is_known) {
            hint_choices(
                link->context,
                report(link->context, RULE_USAGE, NO_PLACE, "this link has no option `%s`", option->name),
                option->name, &link->known);
        }
    }
}

static Link *open_serial(LinkText *link) {
    const SerialSettings settings = {link->target, option_number(link, "baud", 9600, 1000000, USUAL_BAUD),
                                     option_number(link, "timeout", 10, 4000, USUAL_TIMEOUT_MS)};
    if (link->target == NULL || link->target[0] == '\0') {
        report(link->context, RULE_USAGE, NO_PLACE,
               "name the bridge's port, as in --link serial:/dev/ttyACM0");
    }
    return serial_link_new(link->context->arena, &settings);
}

/* Waveshare's HAT on a Raspberry Pi. */
static const struct {
    const char *name;
    LinuxSettings settings;
} presets[] = {
    {"hat", {"/dev/spidev0.0", .lines = {NO_LINE, NO_LINE, NO_LINE, 25, 17, 24, 18}}},
    {"hat-gpio", {NULL, .lines = {10, 11, 8, 25, 17, 24, 18}}},
};

static LinuxSettings find_preset(const LinkText *link) {
    StringList names = {0};
    for (size_t i = 0; link->target != NULL && i < COUNT_OF(presets); i++) {
        if (same_word(link->target, presets[i].name)) {
            return presets[i].settings;
        }
        *LIST_PUSH(link->context->arena, &names) = presets[i].name;
    }
    if (link->target != NULL) {
        hint_choices(
            link->context,
            report(link->context, RULE_USAGE, NO_PLACE, "`%s` is not a preset of --link linux", link->target),
            link->target, &names);
        return presets[0].settings;
    }
    return (LinuxSettings){.lines = {NO_LINE, NO_LINE, NO_LINE, NO_LINE, NO_LINE, NO_LINE, NO_LINE}};
}

static void check_pins(Context *context, const LinuxSettings *settings) {
    const bool has_spi = settings->spi_path != NULL;
    Text missing = {.arena = context->arena};
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        const bool is_drivers = has_spi && (pin == PIN_SDA || pin == PIN_SCK);
        const bool is_optional = pin == PIN_PWR || (has_spi && pin == PIN_CS);
        if (settings->lines[pin] == NO_LINE) {
            if (!is_drivers && !is_optional) {
                text_add_item(&missing, ", ", pin_names[pin]);
            }
            continue;
        }
        if (is_drivers) {
            report(context, RULE_USAGE, NO_PLACE,
                   "`%s` in --link needs spi=none, since the SPI driver has its own pins", pin_names[pin]);
        }
        for (Pin other = 0; other < pin; other++) {
            if (settings->lines[other] == settings->lines[pin]) {
                report(context, RULE_USAGE, NO_PLACE, "`%s` and `%s` in --link are both line %" PRId32,
                       pin_names[other], pin_names[pin], settings->lines[pin]);
            }
        }
    }
    if (missing.length > 0) {
        hint(
            context,
            report(context, RULE_USAGE, NO_PLACE, "--link gives no GPIO line for: %s", text_string(&missing)),
            "start from a preset, as in linux:hat, or give each line, as in dc=25");
    }
}

static Link *open_linux(LinkText *link) {
    const size_t errors = link->context->error_count;
    LinuxSettings settings = find_preset(link);
    settings.spi_path = option_text(link, "spi", settings.spi_path);
    if (settings.spi_path != NULL && same_word(settings.spi_path, "none")) {
        settings.spi_path = NULL;
    }
    settings.gpio_path = option_text(link, "gpio", NULL);
    settings.hertz = option_number(link, "speed", 1000, 20000000, USUAL_HERTZ);
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        const char *text = option_text(link, pin_names[pin], NULL);
        if (text != NULL) {
            settings.lines[pin] =
                same_word(text, "none") ? NO_LINE : read_number(link, pin_names[pin], text, 0, UINT16_MAX);
        }
    }
    if (link->context->error_count == errors) {
        check_pins(link->context, &settings);
    }
    return linux_link_new(link->context->arena, &settings);
}

/* The image's own chip comes first, so that a wrong --chip meets the family check as on a real part. */
static Link *open_sim(Context *context, const char *path, const Chip *chip) {
    if (path[0] == '\0') {
        return sim_link_new(context->arena, NULL, NULL);
    }
    OtpImage *image = ARENA_NEW(context->arena, OtpImage);
    Context findings = {.arena = context->arena};
    const bool is_read = otp_input_read(&findings, INPUT_AT(path), &(OtpInputOptions){0}, image);
    if (chip != NULL && (!is_read || !image->has_manifest)) {
        Context named = {.arena = context->arena};
        OtpImage *other = ARENA_NEW(context->arena, OtpImage);
        if (otp_input_read(&named, INPUT_AT(path), &(OtpInputOptions){.input.chip = chip}, other)) {
            return sim_link_new(context->arena, chip, other);
        }
    }
    if (!is_read) {
        report_all_again(context, &findings);
        return NULL;
    }
    return sim_link_new(context->arena, image->chip, image);
}

Link *link_open(Context *context, const char *text, const Chip *chip) {
    const size_t errors = context->error_count;
    const size_t kind_length = strcspn(text, ":");
    const char *kind = arena_copy(context->arena, text, kind_length);
    const char *rest = text + kind_length + (text[kind_length] == ':' ? 1 : 0);
    Link *link = NULL;
    if (same_word(kind, "sim")) {
        link = open_sim(context, rest, chip);
    } else if (same_word(kind, "serial") || same_word(kind, "linux")) {
        LinkText parts = {.context = context};
        split(&parts, rest);
        link = same_word(kind, "serial") ? open_serial(&parts) : open_linux(&parts);
        link->select = read_select(&parts);
        report_unknown_options(&parts);
    } else {
        hint(context, report(context, RULE_USAGE, NO_PLACE, "`%s` is not a link", text),
             "--link takes sim, sim:IMAGE, serial:PORT, linux:hat or linux:hat-gpio");
    }
    if (link == NULL || context->error_count > errors) {
        return NULL;
    }
    link->name = printable(context->arena, arena_printf(context->arena, "%s", text));
    return link;
}

void link_close(Link *link) {
    if (link != NULL) {
        link->operations->close(link);
    }
}
