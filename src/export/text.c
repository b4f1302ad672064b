/* The printed lines, with a line of dashes at each cut between receipts. */
#include "export/plain-text.h"
#include "export/writer.h"

static void add(Exporter *exporter, const Receipt *receipt)
{
    if (exporter->count > 0)
        fputs("- - - - - - - - cut - - - - - - - -\n", exporter->out);
    for (unsigned i = 0; i < receipt->lines->len; i++) {
        g_autofree char *line = plain_text(g_array_index(receipt->lines, TextLine, i).text);
        fputs(line, exporter->out);
        fputc('\n', exporter->out);
    }
}

const Writer text_writer = {"text", "txt", "text/plain; charset=utf-8", .add = add};
