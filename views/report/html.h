/* Writing HTML in which every string is text, and the report's style sheet. */
#ifndef LUTC_VIEWS_REPORT_HTML_H
#define LUTC_VIEWS_REPORT_HTML_H

#include "lutc/base/text.h"

/* Adds markup, with each `$` replaced by the next string, escaped. The strings end with NULL. */
void html_add_strings(Text *out, const char *markup, const char *const *strings);
#define HTML(out, markup, ...) html_add_strings((out), (markup), (const char *const[]){__VA_ARGS__, NULL})

/* A message, with what it has between backquotes set as code. */
void html_add_message(Text *out, const char *message);
/* A table that scrolls sideways on a narrow screen. `headings` are separated by `|`. */
void html_open_table(Text *out, const char *headings);
void html_close_table(Text *out);
/* An <svg> element, or nothing for NULL. */
void html_add_picture(Text *out, const char *element);
void html_add_style(Text *out);

#endif
