/* The HTTP server of the editor. It is for one user, on this computer. */
#ifndef LUTC_STUDIO_SERVER_H
#define LUTC_STUDIO_SERVER_H

#include "studio/requests.h"

enum { USUAL_PORT = -1 };

typedef struct Server Server;

/* Port 0 is any free one. USUAL_PORT is one that follows from the document's path, or any if that is taken:
   the browser keeps unsaved text for each port. NULL after an error. */
Server *server_open(Context *context, Studio *studio, int port);
/* With the token. */
char *server_address(const Server *server);
/* Answers until a signal asks it to stop, and then frees the server. */
void server_run(Server *server);

#endif
