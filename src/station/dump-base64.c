/* Base64, in either alphabet, padded or not. GLib's decoder would pass over damage in silence. */
#include "station/dump-reader.h"

#include <string.h>

#define SPACES " \t\n\f"
/* No encoder wraps its lines shorter than this, and few words are as long. */
#define SHORTEST_LINE 16

static const char opening[] = "[\\s>]* (?: b? [\"'] )? (?: data: [^,\\s]{0,80} ;base64, )?";

typedef struct {
    uint32_t bits;
    int n_bits;
} Pending;

static int digit_value(char digit)
{
    if (g_ascii_isalpha(digit))
        return g_ascii_isupper(digit) ? digit - 'A' : digit - 'a' + 26;
    if (g_ascii_isdigit(digit))
        return digit - '0' + 52;
    if (digit == '+' || digit == '-')
        return 62;
    return digit == '/' || digit == '_' ? 63 : -1;
}

static void end_group(DumpReader *reader, Pending *pending, const char *last_digit)
{
    if (pending->n_bits == 6 || (pending->bits & ((1U << pending->n_bits) - 1)))
        dump_fault(reader, last_digit - reader->text, 1,
                   N_("cannot end base64, so a character is missing or wrong"));
    *pending = (Pending){0};
}

static void read_word(DumpReader *reader, Pending *pending, const char *word, const char *end)
{
    for (const char *at = word; at < end && !dump_is_hopeless(reader); at++) {
        if (*at == '=') {
            end_group(reader, pending, MAX(at - 1, word));
            continue;
        }
        int value = digit_value(*at);
        if (value < 0)
            dump_fault(reader, at - reader->text, 1, N_("is not a character of base64"));
        pending->bits = pending->bits << 6 | MAX(value, 0);
        pending->n_bits += 6;
        if (pending->n_bits >= 8) {
            pending->n_bits -= 8;
            dump_put(reader, pending->bits >> pending->n_bits);
        }
    }
}

void dump_read_base64(DumpReader *reader)
{
    reader->form = "base64";
    reader->telling = strpbrk(reader->text, "0123456789+/=") != NULL;
    const char *at = reader->text + dump_match_start(reader->text, opening);
    const char *end = at + strlen(at);
    while (end > at && strchr(SPACES "\"'", end[-1]))
        end--;

    Pending pending = {0};
    while (at < end && !dump_is_hopeless(reader)) {
        const char *word_end = MIN(at + strcspn(at, SPACES), end);
        bool is_prose = word_end < end && word_end - at < SHORTEST_LINE && word_end[-1] != '=';
        if (reader->guessing && is_prose)
            dump_fault(reader, at - reader->text, word_end - at,
                       N_("is short for a line of base64"));
        read_word(reader, &pending, at, word_end);
        at = dump_skip_space(reader, word_end);
    }
    if (pending.n_bits > 0)
        end_group(reader, &pending, end - 1);
}
