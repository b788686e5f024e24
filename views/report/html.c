#include "views/report/html.h"

#include <libxml/entities.h>
#include <string.h>

static void add_escaped(Text *out, const char *string) {
    xmlChar *escaped = xmlEncodeSpecialChars(NULL, (const xmlChar *)printable(out->arena, string));
    if (escaped != NULL) {
        text_add(out, (const char *)escaped);
        xmlFree(escaped);
    }
}

void html_add_strings(Text *out, const char *markup, const char *const *strings) {
    for (const char *mark = NULL; *strings != NULL && (mark = strchr(markup, '$')) != NULL;
         markup = mark + 1) {
        text_add_bytes(out, markup, (size_t)(mark - markup));
        add_escaped(out, *strings++);
    }
    text_add(out, markup);
}

void html_add_message(Text *out, const char *message) {
    for (const char *open = NULL; (open = strchr(message, '`')) != NULL && strchr(open + 1, '`') != NULL;) {
        const size_t length = strcspn(open + 1, "`");
        HTML(out, "$<code>$</code>", arena_copy(out->arena, message, (size_t)(open - message)),
             arena_copy(out->arena, open + 1, length));
        message = open + length + 2;
    }
    add_escaped(out, message);
}

void html_open_table(Text *out, const char *headings) {
    text_add(out, "<div class=\"scroll\"><table><thead><tr>");
    while (*headings != '\0') {
        const size_t length = strcspn(headings, "|");
        HTML(out, "<th>$</th>", arena_copy(out->arena, headings, length));
        headings += length + (headings[length] == '|');
    }
    text_add(out, "</tr></thead><tbody>\n");
}

void html_close_table(Text *out) {
    text_add(out, "</tbody></table></div>\n");
}

void html_add_picture(Text *out, const char *element) {
    if (element != NULL) {
        text_printf(out, "<figure>%s</figure>\n", element);
    }
}

static const char page_style[] =
    "*{box-sizing:border-box}\n"
    "html{scroll-padding-top:3rem}\n"
    "body{margin:0;font:15px/1.45 system-ui,Arial,sans-serif;color:#1f2933;background:#fff;"
    "overflow-wrap:anywhere;print-color-adjust:exact;-webkit-print-color-adjust:exact}\n"
    "header,main,footer{max-width:1010px;margin:0 auto;padding:0 1rem}\n"
    "h1{font-size:1.5rem;margin:0}\n"
    "h2{font-size:1.25rem;margin:2.2rem 0 .6rem;padding-bottom:.25rem;border-bottom:2px solid #1f2933}\n"
    "h3{font-size:1rem;margin:1.4rem 0 .4rem}\n"
    "a{color:#005a8f}\n"
    "code,pre,.bytes{font:13px/1.5 ui-monospace,'Liberation Mono',monospace}\n"
    "pre{margin:.3rem 0;overflow-x:auto}\n"
    "small,footer,.quiet{color:#5f6b7a}\n"
    "footer{font-size:.85rem;padding-block:2rem}\n"
    ".good{--ink:#17663a;--wash:#e3f3e9}.warning{--ink:#7a5200;--wash:#fdf3d7}"
    ".error{--ink:#a8231b;--wash:#fce8e6}.note{--ink:#44505e;--wash:#eef1f4}\n"
    ".verdict{margin:1rem 0;padding:1rem 1.2rem;background:var(--wash);border-left:8px solid var(--ink)}\n"
    ".verdict h1{color:var(--ink)}.verdict p{margin:.3rem 0 0}\n"
    ".tag{padding:.05rem .5rem;border-radius:.7rem;font-size:.8rem;font-weight:600;white-space:nowrap;"
    "color:var(--ink);background:var(--wash)}\n"
    "dl{display:grid;grid-template-columns:max-content minmax(0,1fr);gap:.15rem 1.2rem;margin:.8rem 0}\n"
    "dt{color:#5f6b7a}dd{margin:0}\n"
    ".findings{list-style:none;padding:0}\n"
    ".findings li{margin:.5rem 0;padding:.2rem .8rem;border-left:4px solid var(--ink)}\n"
    ".findings p{margin:.15rem 0}\n"
    ".scroll{overflow-x:auto;margin:.6rem 0}\n"
    "figure{margin:.6rem 0}figure svg{display:block;width:100%;max-width:960px;height:auto}\n"
    "table{border-collapse:collapse;font-size:.88rem;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.2rem .6rem;text-align:left;vertical-align:top;white-space:nowrap;"
    "border-bottom:1px solid #e6e9ed}\n"
    "th{border-bottom-color:#a9b2bd}td.prose{white-space:normal;min-width:16rem}\n"
    ".level0{color:#7b8794}.level1{background:#f9e2d0}.level2{background:#d3e7f3}.level3{background:#d2eee5}"
    "\n"
    ".swatch{display:inline-block;width:1.6rem;height:.8rem;margin-right:.4rem;border:1px solid #a9b2bd}\n"
    ".bytes{columns:20rem;list-style:none;padding:0;margin:.5rem 0;font-size:12px}\n"
    ".bytes li{padding-left:8ch;text-indent:-8ch;break-inside:avoid}\n"
    ".steps{float:right;font-size:.85rem;font-weight:400;line-height:2}.steps a{margin-left:.8rem}\n";

/* On a wide screen the list of tables stays in view at the side; on paper there is nothing to click. */
static const char media_style[] =
    "nav{position:sticky;top:0;z-index:1;padding:.5rem 1rem;background:#f4f6f8;text-align:center;"
    "border-block:1px solid #d5dae0;font-size:.9rem}\n"
    "nav a{margin:0 .35rem;text-decoration:none}nav a:hover{text-decoration:underline}nav ol{display:none}\n"
    "@media screen and (min-width:1200px){\n"
    "html{scroll-padding-top:.5rem}body{padding-left:220px}\n"
    "nav{position:fixed;left:0;width:220px;height:100vh;overflow-y:auto;padding:1rem;text-align:left;"
    "border:0;border-right:1px solid #d5dae0}\n"
    "nav a{display:block;margin:.15rem 0;overflow:hidden;text-overflow:ellipsis;white-space:nowrap}\n"
    "nav ol{display:block;list-style:none;margin:0;padding:0;font-size:.85rem}\n"
    "nav li{padding-left:.6rem;border-left:4px solid var(--ink)}}\n"
    "@media screen and (max-width:480px){pre{font-size:10.5px}dl{gap:.15rem .7rem}table{font-size:.75rem}"
    "table code{font-size:11px}th,td{padding:.2rem .3rem}th{white-space:normal;overflow-wrap:normal}}\n"
    "@page{margin:14mm}\n"
    "@media print{\n"
    "body{font-size:10pt}header,main,footer{max-width:none;padding:0}nav,.steps{display:none}\n"
    "a{color:inherit;text-decoration:none}.scroll,pre{overflow:visible}figure "
    "svg{max-height:245mm}\n"
    "table{font-size:8pt}th,td{padding:.1rem .35rem;white-space:normal;overflow-wrap:break-word}\n"
    "code,pre{font-size:8pt}.bytes{columns:2;font-size:7pt}\n"
    "section.table{break-before:page}h2,h3{break-after:avoid}figure,tr,pre,.findings "
    "li{break-inside:avoid}}\n";

void html_add_style(Text *out) {
    text_printf(out, "<style>\n%s%s</style>\n", page_style, media_style);
}
