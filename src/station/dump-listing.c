/* Hex listings, as xxd, hexdump, od and Wireshark make them: an offset, the bytes and their text.
 */
#include "station/dump-reader.h"

#include <string.h>

#define BLANKS " \t"
#define MAX_LISTED_BYTES (64 << 20)
#define MAX_XXD_COLUMNS 256

/* The first offset, told from a run of bytes by its colon, its zeros or the gap after it. */
static const char first_line[] = "(?: [[:xdigit:]]{4,16} : \\h+ | 0{6,16} \\h+ | 0000 \\h{2,}"
                                 "       | [[:xdigit:]]{8} \\h{2} (?= [[:xdigit:]]{2} \\h ) )"
                                 "(?= (?: [[:xdigit:]]{2} ){1,256} (?: \\s | $ ) )";
/* Plain hexdump shows little-endian words, and od counts in octal. */
static const char first_line_of_words[] =
    "0{7} \\h [[:xdigit:]]{4} \\b | 0{6} \\h [[:xdigit:]]{4} \\h .* > .* <";
static const char first_line_in_octal[] = "0{7} \\h [[:xdigit:]]{2} \\b";

typedef struct {
    DumpReader *reader;
    int radix;
    bool swapped;       /* its groups are little-endian */
    bool right_aligned; /* as xxd -e has them, so that a wide gap may come before the last */
    bool started, repeats;
    uint64_t origin;   /* the offset of the first byte */
    size_t row_length; /* of the line before */
} Listing;

static void complain(const Listing *listing, const char *word, const char *complaint)
{
    dump_fault(listing->reader, word - listing->reader->text, strcspn(word, BLANKS "\n"),
               complaint);
}

/* Fills in the rows that a "*" stands for, and sees that none is missing. */
static void go_to_offset(Listing *listing, const char *word, bool is_last)
{
    GByteArray *bytes = listing->reader->bytes;
    uint64_t offset = g_ascii_strtoull(word, NULL, listing->radix);
    if (!listing->started)
        listing->origin = offset;
    listing->started = true;

    uint64_t wanted = offset - listing->origin;
    if (listing->repeats && wanted > MAX_LISTED_BYTES) {
        complain(listing, word, N_("is too large an offset"));
        wanted = bytes->len;
    }
    while (listing->repeats && listing->row_length > 0 && bytes->len < wanted)
        dump_put(listing->reader, bytes->data[bytes->len - listing->row_length]);
    listing->repeats = false;

    if (is_last && listing->swapped && bytes->len > 0 && bytes->len - 1 == wanted)
        g_byte_array_set_size(bytes, wanted);
    if (bytes->len != wanted) {
        complain(listing, word, N_("is not the offset that the bytes before it lead to"));
        listing->origin = offset - bytes->len;
    }
}

/* Whether the rest of the line spells out the row, with dots for what does not print. */
static bool spells_row(const char *at, const uint8_t *row, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        at += strspn(at, BLANKS);
        if (row[i] != ' ' && *at++ != (g_ascii_isgraph(row[i]) ? row[i] : '.'))
            return false;
    }
    return strchr("\n", at[strspn(at, BLANKS)]) != NULL;
}

static bool starts_text_column(const char *at, size_t gap, const uint8_t *row, size_t length,
                               bool has_middle_gap)
{
    size_t widest_gap = has_middle_gap && length == 8 ? 2 : 1;
    /* A page that squeezes spaces leaves only the text itself to go by. */
    return *at == '|' || *at == '>' || gap > widest_gap || spells_row(at, row, length);
}

/* Whether the text column of a line from xxd agrees with its groups when they are read this way. */
static bool is_spelt(const char *line, bool swapped)
{
    const char *at = line + strspn(line, HEX_DIGITS);
    if (*at++ != ':')
        return false;

    uint8_t row[MAX_XXD_COLUMNS];
    for (size_t length = 0;;) {
        at += strspn(at, BLANKS);
        size_t size = strspn(at, HEX_DIGITS) / 2;
        if (size == 0 || length + size > sizeof row)
            return false;
        for (size_t i = 0; i < size; i++, at += 2)
            row[length + (swapped ? size - 1 - i : i)] =
                g_ascii_xdigit_value(at[0]) * 16 + g_ascii_xdigit_value(at[1]);
        length += size;
        if (spells_row(at, row, length))
            return true;
    }
}

/* Only the text column tells, in the first row that reads differently the two ways. */
static bool is_from_xxd_e(const DumpReader *reader)
{
    for (const char *at = reader->text; *(at = dump_skip_space(reader, at));
         at += strcspn(at, "\n")) {
        bool swapped = is_spelt(at, true);
        if (swapped != is_spelt(at, false))
            return swapped;
    }
    return false;
}

static void read_group(Listing *listing, const char *group, size_t length)
{
    if (strspn(group, HEX_DIGITS) != length || length % 2 != 0) {
        complain(listing, group, N_("is not hex"));
    } else if (listing->swapped) {
        for (; length > 0; length -= 2)
            dump_put_hex(listing->reader, group + length - 2, 2);
    } else {
        dump_put_hex(listing->reader, group, length);
    }
}

static void read_line(Listing *listing, const char *at)
{
    size_t digits = strspn(at, HEX_DIGITS);
    bool has_colon = at[digits] == ':';
    if (*at == '*') {
        listing->repeats = true;
        return;
    }
    if (digits == 0 || !strchr(BLANKS ":\n", at[digits])) {
        complain(listing, at, N_("is not an offset"));
        return;
    }

    const char *offset = at;
    at += digits + has_colon;
    at += strspn(at, BLANKS);
    go_to_offset(listing, offset, strchr("\n", *at) != NULL);

    GByteArray *bytes = listing->reader->bytes;
    size_t start = bytes->len;
    while (!strchr("\n", *at)) {
        size_t length = strcspn(at, BLANKS "\n");
        read_group(listing, at, length);
        size_t gap = strspn(at + length, BLANKS);
        at += length + gap;
        if (bytes->len == start)
            continue;
        const uint8_t *row = bytes->data + start;
        size_t size = bytes->len - start;
        if (listing->right_aligned ? spells_row(at, row, size)
                                   : starts_text_column(at, gap, row, size, !has_colon))
            break;
    }
    listing->row_length = bytes->len - start;
}

bool dump_read_listing(DumpReader *reader)
{
    const char *line = dump_skip_space(reader, reader->text);
    if (dump_match_start(line, first_line) < 0)
        return false;

    reader->form = N_("a hex listing with offsets");
    bool xxd_e = is_from_xxd_e(reader);
    Listing listing = {
        reader,
        .radix = dump_match_start(line, first_line_in_octal) < 0 ? 16 : 8,
        .swapped = xxd_e || dump_match_start(line, first_line_of_words) >= 0,
        .right_aligned = xxd_e,
    };
    for (const char *at = line; *(at = dump_skip_space(reader, at)) && !dump_is_hopeless(reader);) {
        line = at;
        read_line(&listing, line);
        at += strcspn(at, "\n");
    }
    if (listing.repeats)
        complain(&listing, line, N_("needs an offset after it, to say how often the row repeats"));
    return true;
}
