#include "station/dump.h"

#include "core/device/dialect.h"
#include "core/error.h"
#include "core/protocol/parser.h"
#include "station/dump-reader.h"
#include "station/text-file.h"

#include <string.h>

#define COMMAND_PREFIXES "\x10\x1B\x1C\x1D"
#define FENCE "```"
/* As much damage as this is allowed in any form. */
#define BYTES_PER_RARE_FAULT 32

/* A shell's prompt, such as `$` or `me@till:~$`, and the command that made the dump. */
static const char command_line[] =
    "[\\s>]*? ( (?: \\( \\S+ \\) \\h )?"
    "           (?: \\[? [\\w.-]+ @ [\\w.-]+ .{0,80}? | [~/] \\S* | \\w*sh - [\\d.]+ )? [$\\#%>] )"
    "\\h+ (?: .{0,200} [|;&] \\h* )? (?: xxd | hexdump | hd | od | base64 ) \\b .*";

/* In the order in which they are tried. */
static const struct {
    const char *name;
    void (*read)(DumpReader *reader);
    unsigned bytes_per_fault; /* with fewer, it is prose; and any prose is nearly base64 */
} formats[N_INPUT_FORMATS] = {
    [INPUT_AUTO] = {"auto"},
    [INPUT_RAW] = {"raw"},
    [INPUT_HEX] = {"hex", dump_read_hex, 2},
    [INPUT_DECIMAL] = {"decimal", dump_read_decimal, 2},
    [INPUT_BASE64] = {"base64", dump_read_base64, BYTES_PER_RARE_FAULT},
    [INPUT_ESCAPED] = {"escaped", dump_read_escaped, 4},
};

bool input_format_from_name(const char *name, InputFormat *format, GError **error)
{
    for (InputFormat each = 0; each < N_INPUT_FORMATS; each++) {
        if (!name || g_ascii_strcasecmp(name, formats[each].name) == 0) {
            *format = each;
            return true;
        }
    }
    return refuse(error, "unknown --input '%s'; use auto, raw, hex, decimal, base64 or escaped",
                  name);
}

/* Reading. */

static void dump_reader_clear(DumpReader *reader)
{
    g_byte_array_unref(reader->bytes);
    g_free(reader->fault);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DumpReader, dump_reader_clear)

static DumpReader read_as(InputFormat format, const GString *text, bool guessing)
{
    DumpReader reader = {text->str, guessing, g_byte_array_new()};
    formats[format].read(&reader);
    if (strlen(text->str) < text->len)
        dump_fault(&reader, strlen(text->str), 0, N_("is a NUL byte, so this is no text file"));
    return reader;
}

/* Of a Markdown code block. A sample of a long file has only the first. */
static void erase_fences(GString *text)
{
    size_t start = strspn(text->str, " \n");
    if (!g_str_has_prefix(text->str + start, FENCE) || !strchr(text->str + start, '\n'))
        return;

    g_string_erase(text, start, strcspn(text->str + start, "\n"));
    const char *closing = g_strrstr(text->str, "\n" FENCE);
    if (closing && closing[strspn(closing, "` \n")] == '\0')
        g_string_truncate(text, closing - text->str);
}

/* The command above a dump that was copied from a terminal, and the bare prompt below it. */
static void erase_prompts(GString *text)
{
    g_autoptr(GRegex) regex = dump_regex(command_line);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, text->str, G_REGEX_MATCH_ANCHORED, &match))
        return;

    int start, end;
    g_autofree char *prompt = g_match_info_fetch(match, 1);
    g_match_info_fetch_pos(match, 1, &start, &end);
    g_string_erase(text, start, strcspn(text->str + start, "\n"));

    const char *last = g_strrstr(text->str, prompt);
    if (!last)
        return;
    const char *after = last + strlen(prompt);
    while (last > text->str && strchr("> ", last[-1]))
        last--;
    if (last > text->str && last[-1] == '\n' && after[strspn(after, " \n")] == '\0')
        g_string_truncate(text, last - text->str);
}

/* What was pasted along with the dump leaves empty lines, so that line numbers still hold. */
static GString *text_of_dump(const void *bytes, size_t size)
{
    GString *text = text_from_file(bytes, size);
    if (strlen(text->str) == text->len) {
        erase_fences(text);
        erase_prompts(text);
    }
    return text;
}

static char *describe_fault(const DumpReader *reader)
{
    TextPosition position = text_position(reader->text, reader->text + reader->fault_offset);
    return g_strdup_printf(N_("line %d, column %d: %s"), position.line, position.column,
                           reader->fault);
}

static GBytes *bytes_of(const DumpReader *reader)
{
    return g_bytes_new(reader->bytes->data, reader->bytes->len);
}

/* Telling a job from bytes that some text happens to decode to. */

static bool is_whole_command(const Frame *frame, size_t bytes_left)
{
    /* A model that lacks a command does not check its parameters, so leave it to the others. */
    bool is_command = frame->kind == FRAME_COMMAND || frame->kind == FRAME_TOO_LARGE;
    return is_command && frame->row && frame->bytes[0] &&
           strchr(COMMAND_PREFIXES, frame->bytes[0]) &&
           (!frame->continues || frame->call.size <= bytes_left);
}

static bool model_finds_command(const char *id, const GByteArray *bytes)
{
    g_autoptr(Model) model = model_load(id, NULL, NULL);
    Settings settings = settings_defaults(model);
    /* Nothing is run, but the length of some commands depends on a printer's state. */
    g_autoptr(Printer) printer = printer_new(model, &settings, NULL, &(PrinterListener){0}, NULL);
    Parser parser;
    parser_init(&parser, model->dialect->commands, printer);

    bool found = false;
    for (size_t done = 0; done < bytes->len && !found;) {
        done += parser_take(&parser, bytes->data + done, bytes->len - done, done);
        found = is_whole_command(&parser.frame, bytes->len - done);
    }
    parser_clear(&parser);
    return found;
}

static bool holds_command(const GByteArray *bytes)
{
    bool has_prefix = false;
    for (const char *prefix = COMMAND_PREFIXES; *prefix && bytes->len > 0; prefix++)
        has_prefix |= memchr(bytes->data, *prefix, bytes->len) != NULL;

    for (unsigned i = 0; has_prefix && model_builtin_id(i); i++)
        if (model_finds_command(model_builtin_id(i), bytes))
            return true;
    return false;
}

static bool has_control_bytes(const void *bytes, size_t size)
{
    for (const uint8_t *byte = bytes; size > 0; byte++, size--)
        if (g_ascii_iscntrl(*byte) && !g_ascii_isspace(*byte))
            return true;
    return false;
}

static bool is_lines_of_text(const DumpReader *reader)
{
    const GByteArray *bytes = reader->bytes;
    if (bytes->len == 0 || bytes->data[bytes->len - 1] != '\n' ||
        has_control_bytes(bytes->data, bytes->len))
        return false;

    size_t ascii = 0;
    size_t other = 0;
    for (size_t i = 0; i < bytes->len; i++) {
        ascii += g_ascii_isgraph(bytes->data[i]);
        other += bytes->data[i] >= 0x80;
    }
    /* Upper bytes are text in a code page, but also what words and figures tend to decode to. */
    if (reader->telling)
        return ascii + other > 0;
    return ascii > other || (other > 0 && g_utf8_validate_len((char *)bytes->data, bytes->len, 0));
}

static bool is_mostly_sound(const DumpReader *reader, InputFormat format)
{
    unsigned size = reader->bytes->len;
    unsigned allowed =
        reader->telling ? 1 + size / formats[format].bytes_per_fault : size / BYTES_PER_RARE_FAULT;
    return size > 0 && reader->n_faults <= allowed && !dump_is_hopeless(reader);
}

static bool looks_like_job(const DumpReader *reader)
{
    return reader->cut_short || is_lines_of_text(reader) || holds_command(reader->bytes);
}

bool dump_is_possible(const void *start, size_t size)
{
    if (size < 4) /* too few to tell UTF-16 by */
        return true;
    g_autoptr(GString) text = text_of_dump(start, MIN(size, DUMP_SAMPLE_BYTES));
    if (has_control_bytes(text->str, text->len))
        return false;
    if (size < DUMP_SAMPLE_BYTES)
        return true;

    for (InputFormat format = INPUT_HEX; format < N_INPUT_FORMATS; format++) {
        g_auto(DumpReader) reader = read_as(format, text, true);
        if (is_mostly_sound(&reader, format))
            return true;
    }
    return false;
}

static GBytes *guess(GBytes *file, char **note)
{
    size_t size;
    const void *data = g_bytes_get_data(file, &size);
    g_autoptr(GString) text = dump_is_possible(data, size) ? text_of_dump(data, size) : NULL;
    if (!text || has_control_bytes(text->str, text->len))
        return g_bytes_ref(file);

    const char *encoding = text_file_wide_encoding(data, size);
    g_autofree char *doubt = NULL;
    for (InputFormat format = INPUT_HEX; format < N_INPUT_FORMATS; format++) {
        g_auto(DumpReader) reader = read_as(format, text, true);
        if (!is_mostly_sound(&reader, format) || !looks_like_job(&reader))
            continue;

        if (reader.n_faults == 0) {
            g_autofree char *form = encoding ? g_strdup_printf(N_("%s (%s)"), reader.form, encoding)
                                             : g_strdup(reader.form);
            *note = g_strdup_printf(N_("The file was read as %s, which gave %u bytes; use --input "
                                       "raw to print it as it is"),
                                    form, reader.bytes->len);
            return bytes_of(&reader);
        }
        if (!doubt) {
            g_autofree char *fault = describe_fault(&reader);
            doubt = g_strdup_printf(
                N_("The file looks like %s but is damaged, so it was printed as it is; mend %s"),
                reader.form, fault);
        }
    }

    if (doubt)
        *note = g_steal_pointer(&doubt);
    else if (encoding)
        *note =
            g_strdup_printf(N_("The file is %s text and no dump, so it was printed as it is, NULs "
                               "and all; save it in the printer's code page"),
                            encoding);
    return g_bytes_ref(file);
}

GBytes *dump_decode(GBytes *file, InputFormat format, char **note, GError **error)
{
    if (format == INPUT_RAW)
        return g_bytes_ref(file);
    if (format == INPUT_AUTO)
        return guess(file, note);

    g_autoptr(GString) text = text_of_dump(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    g_auto(DumpReader) reader = read_as(format, text, false);
    if (reader.n_faults == 0)
        return bytes_of(&reader);

    g_autofree char *fault = describe_fault(&reader);
    refuse(error, "%s", fault);
    return NULL;
}
