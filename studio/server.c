/* Any web page that the user visits can send requests to 127.0.0.1, and so can any user of this computer. So:
   - Host must be ours, which stops a page whose own name was made to lead to 127.0.0.1;
   - Origin, where the browser sends one, must be ours;
   - a request for data must have the token, which only the printed address contains.
   The page's own files are the same for everyone, and need no token. */
#include "studio/server.h"

#include "formats/json_text.h"
#include "lutc/base/files.h"
#include "lutc/base/system_desktop.h"
#include "lutc/base/system_time.h"
#include "otp/crc.h"
#include "studio/assets.h"
#include "views/json/values.h"

#include <errno.h>
#include <event2/buffer.h>
#include <event2/event.h>
#include <event2/http.h>
#include <string.h>

enum {
    TOKEN_BYTES = 16,
    MOST_HEADER_BYTES = 16 * 1024,
    MOST_BODY_BYTES = 4 * 1024 * 1024,
    IDLE_SECONDS = 60
};
enum { STATUS_FORBIDDEN = 403 };
/* Below the ports that Linux hands out by itself. */
enum { FIRST_USUAL_PORT = 20000, USUAL_PORTS = 10000 };

#define DATA_PREFIX "/data/"

struct Server {
    Studio *studio;
    struct event_base *events;
    struct evhttp *http;
    const char *token;
    const char *hosts[2];
    char *address;
    void (*on_exhausted)(void);
};

static const char *header_of(struct evhttp_request *request, const char *name) {
    return evhttp_find_header(evhttp_request_get_input_headers(request), name);
}

static bool is_our_host(const Server *server, const char *host) {
    return host != NULL && (same_word(host, server->hosts[0]) || same_word(host, server->hosts[1]));
}

static bool comes_from_our_page(const Server *server, struct evhttp_request *request) {
    const char *origin = header_of(request, "Origin");
    return is_our_host(server, header_of(request, "Host")) &&
           (origin == NULL ||
            (starts_with_letters(origin, "http://") && is_our_host(server, origin + strlen("http://"))));
}

/* The time that it takes does not show how much of the token was right. */
static bool has_token(const Server *server, struct evhttp_request *request) {
    const char *given = header_of(request, "X-Token");
    if (given == NULL || strlen(given) != strlen(server->token)) {
        return false;
    }
    unsigned difference = 0;
    for (size_t i = 0; given[i] != '\0'; i++) {
        difference |= (unsigned)((uint8_t)given[i] ^ (uint8_t)server->token[i]);
    }
    return difference == 0;
}

static void reply(struct evhttp_request *request, int status, const char *type) {
    static const char *const fixed[][2] = {
        {"Content-Security-Policy",
         "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; "
         "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
        {"X-Content-Type-Options", "nosniff"},
        {"Referrer-Policy", "same-origin"},
        {"Cache-Control", "no-store"},
    };
    struct evkeyvalq *headers = evhttp_request_get_output_headers(request);
    for (size_t i = 0; i < COUNT_OF(fixed); i++) {
        evhttp_add_header(headers, fixed[i][0], fixed[i][1]);
    }
    evhttp_add_header(headers, "Content-Type", type);
    evhttp_send_reply(request, status, NULL, NULL);
}

static void refuse(struct evhttp_request *request, int status, const char *reason) {
    evbuffer_add_printf(evhttp_request_get_output_buffer(request), "%s\n", reason);
    reply(request, status, "text/plain; charset=utf-8");
}

static void send_asset(struct evhttp_request *request, const char *name) {
    static const char *const types[][2] = {{"html", "text/html; charset=utf-8"},
                                           {"css", "text/css; charset=utf-8"},
                                           {"js", "text/javascript; charset=utf-8"}};
    for (const Asset *asset = studio_assets; asset->name != NULL; asset++) {
        for (size_t i = 0; i < COUNT_OF(types); i++) {
            if (strcmp(name, asset->name) == 0 && strcmp(file_extension(name), types[i][0]) == 0) {
                evbuffer_add_reference(evhttp_request_get_output_buffer(request), asset->content.data,
                                       asset->content.length, NULL, NULL);
                reply(request, HTTP_OK, types[i][1]);
                return;
            }
        }
    }
    refuse(request, HTTP_NOTFOUND, "There is no such page.");
}

static void send_data(const Server *server, struct evhttp_request *request, RequestHandler *handler) {
    enum { DIGITS = 9 }; /* more than a screen can show */
    struct evbuffer *input = evhttp_request_get_input_buffer(request);
    json_t *body = json_loadb((const char *)evbuffer_pullup(input, -1), evbuffer_get_length(input), 0, NULL);
    if (!json_is_object(body)) {
        json_decref(body);
        refuse(request, HTTP_BADREQUEST, "The request is not a JSON object of text and numbers.");
        return;
    }
    Arena arena = {.on_exhausted = server->on_exhausted};
    Context context = {.arena = &arena};
    Text text = {.arena = &arena};
    json_t *answer = handler(&(Request){server->studio, &context, body});
    json_object_set_new(answer, "findings", findings_json(&arena, &context));
    text_add_json(&text, answer, JSON_COMPACT | JSON_REAL_PRECISION(DIGITS));
    evbuffer_add(evhttp_request_get_output_buffer(request), text_string(&text), text.length);
    reply(request, HTTP_OK, "application/json");
    json_decref(answer);
    json_decref(body);
    arena_release(&arena);
}

static void answer_request(struct evhttp_request *request, void *state) {
    const Server *server = state;
    const char *path = evhttp_uri_get_path(evhttp_request_get_evhttp_uri(request));
    if (!comes_from_our_page(server, request) || path == NULL || path[0] != '/') {
        refuse(request, STATUS_FORBIDDEN,
               "Only the editor's own page may ask. Open the address that lutc printed.");
    } else if (strncmp(path, DATA_PREFIX, strlen(DATA_PREFIX)) != 0) {
        send_asset(request, path[1] != '\0' ? path + 1 : "index.html");
    } else if (!has_token(server, request)) {
        refuse(request, STATUS_FORBIDDEN,
               "The token is missing or wrong. Open the address that lutc printed.");
    } else if (request_handler(path + strlen(DATA_PREFIX)) == NULL) {
        refuse(request, HTTP_NOTFOUND, "There is no such request.");
    } else {
        send_data(server, request, request_handler(path + strlen(DATA_PREFIX)));
    }
}

static int listen_at(const Studio *studio, int wanted, uint16_t *port) {
    const char *path = studio->document.absolute_path;
    const uint32_t hash = crc_compute(CRC32_STANDARD, (Bytes){(const uint8_t *)path, strlen(path)});
    *port = (uint16_t)(wanted == USUAL_PORT ? FIRST_USUAL_PORT + hash % USUAL_PORTS : (uint32_t)wanted);
    const int listener = system_listen_locally(port);
    if (listener >= 0 || wanted != USUAL_PORT) {
        return listener;
    }
    *port = 0;
    return system_listen_locally(port);
}

static const char *new_token(Arena *arena) {
    uint8_t random[TOKEN_BYTES];
    Text token = {.arena = arena};
    evutil_secure_rng_get_bytes(random, sizeof random);
    for (size_t i = 0; i < TOKEN_BYTES; i++) {
        text_printf(&token, "%02x", random[i]);
    }
    return text_string(&token);
}

static void free_server(Server *server) {
    if (server->http != NULL) {
        evhttp_free(server->http);
    }
    if (server->events != NULL) {
        event_base_free(server->events);
    }
    arena_release(&server->studio->upload_arena);
}

Server *server_open(Context *context, Studio *studio, int port) {
    Arena *arena = context->arena;
    Server *server = ARENA_NEW(arena, Server);
    uint16_t taken_port = 0;
    *server = (Server){.studio = studio, .events = event_base_new(), .on_exhausted = arena->on_exhausted};
    server->http = server->events != NULL ? evhttp_new(server->events) : NULL;
    const int listener =
        server->http != NULL && evutil_secure_rng_init() == 0 ? listen_at(studio, port, &taken_port) : -1;
    if (listener < 0 || evhttp_accept_socket(server->http, listener) != 0) {
        hint(context,
             report(context, RULE_IO, NO_PLACE, "cannot listen on port %u: %s", taken_port, strerror(errno)),
             "--port 0 takes any free port");
        free_server(server);
        return NULL;
    }
    server->token = new_token(arena);
    server->hosts[0] = arena_printf(arena, "127.0.0.1:%u", taken_port);
    server->hosts[1] = arena_printf(arena, "localhost:%u", taken_port);
    server->address = arena_printf(arena, "http://%s/?token=%s", server->hosts[0], server->token);
    evhttp_set_allowed_methods(server->http, EVHTTP_REQ_GET | EVHTTP_REQ_POST);
    evhttp_set_max_headers_size(server->http, MOST_HEADER_BYTES);
    evhttp_set_max_body_size(server->http, MOST_BODY_BYTES);
    evhttp_set_flags(server->http, EVHTTP_SERVER_LINGERING_CLOSE);
    evhttp_set_timeout(server->http, IDLE_SECONDS);
    evhttp_set_gencb(server->http, answer_request, server);
    system_catch_stop_signals();
    system_survive_closed_connections();
    return server;
}

char *server_address(const Server *server) {
    return server->address;
}

void server_run(Server *server) {
    const struct timeval look_for_signal = {.tv_usec = 100000};
    while (!system_stop_was_asked()) {
        event_base_loopexit(server->events, &look_for_signal);
        event_base_dispatch(server->events);
    }
    free_server(server);
}
