#include "core/protocol/row.h"

#include <stdlib.h>
#include <string.h>

static const char control_names[][4] = {
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
    "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
    "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP",
};

static size_t word_length(const char *text)
{
    return strcspn(text, " ");
}

static const char *next_word(const char *text)
{
    text += word_length(text);
    return *text ? text + 1 : text;
}

static uint8_t byte_named(const char *word)
{
    size_t length = word_length(word);
    if (length == 1)
        return word[0];
    for (int byte = G_N_ELEMENTS(control_names) - 1; byte >= 0; byte--)
        if (strncmp(word, control_names[byte], length) == 0 && !control_names[byte][length])
            return byte;
    g_error("%s is not the name of a byte", word);
}

static void read_name(Row *row)
{
    const char *word = row->command.name;
    for (; *word && !(word[0] == '<' && g_ascii_isdigit(word[1])); word = next_word(word))
        row->code[row->code_length++] = byte_named(word);

    for (; *word; word = next_word(word)) {
        char *end;
        uint8_t byte = strtol(word + (*word == '<'), &end, 10);
        if (row->command.flags & BLOCK)
            row->selector[row->selector_length++] = byte;
        else
            row->code[row->code_length++] = byte;
        row->selector_takes_number = *end == '*';
    }
}

static void read_parameters(Row *row)
{
    for (const char *word = row->command.parameters; word && *word; word = next_word(word)) {
        if (*word == '.') {
            row->has_data = true;
            break;
        }
        g_assert(row->n_parameters < MAX_PARAMETERS);
        Parameter *parameter = &row->parameters[row->n_parameters++];
        size_t length = strcspn(word, ": ");
        parameter->allowed = word[length] == ':' ? word + length + 1 : NULL;
        parameter->size = length > 2 && strncmp(word + length - 2, "16", 2) == 0 ? 2 : 1;
        if (parameter->size == 2)
            length -= 2;
        g_strlcpy(parameter->name, word, MIN(length + 1, sizeof parameter->name));
    }
}

Row *row_new(const Command *command, const Family *family)
{
    Row *row = g_new0(Row, 1);
    row->command = *command;
    row->family = family;
    read_name(row);
    read_parameters(row);
    return row;
}

bool row_selects(const Row *row, const uint8_t *body, size_t size)
{
    if (size < (size_t)row->selector_length)
        return false;
    for (int i = 0; i < row->selector_length; i++) {
        bool takes_number = row->selector_takes_number && i == row->selector_length - 1;
        if (body[i] != row->selector[i] && !(takes_number && body[i] + '0' == row->selector[i]))
            return false;
    }
    return true;
}

static bool is_bit(const char *allowed)
{
    return allowed && strncmp(allowed, "bit", 3) == 0;
}

static int count_choices(const char *allowed)
{
    int bars = 0;
    for (; allowed && *allowed && *allowed != ' '; allowed++)
        bars += *allowed == '|';
    return bars ? bars + 1 : 0;
}

static bool in_ranges(const char *allowed, int value)
{
    for (char *at = (char *)allowed;; at++) {
        long low = strtol(at, &at, 10);
        long high = *at == '-' ? strtol(at + 1, &at, 10) : low;
        if (value >= low && value <= high)
            return true;
        if (*at != ',')
            return false;
    }
}

static bool takes_digits(const char *allowed)
{
    char last = allowed[word_length(allowed) - 1];
    return count_choices(allowed) ? last != '!' : last == '*';
}

bool parameter_read(const Parameter *parameter, const uint8_t *bytes, int *as_sent, int *value)
{
    const char *allowed = parameter->allowed;
    *value = *as_sent = parameter->size == 2 ? read_16(bytes) : bytes[0];
    if (!allowed)
        return true;
    if (is_bit(allowed)) {
        *value &= 1;
        return true;
    }

    int choices = count_choices(allowed);
    if (takes_digits(allowed) && *value >= '0' && *value <= '9')
        *value -= '0';
    return choices ? *value < choices : in_ranges(allowed, *value);
}

char *parameter_describe_allowed(const Parameter *parameter)
{
    const char *allowed = parameter->allowed;
    if (!allowed || is_bit(allowed))
        return NULL;
    int choices = count_choices(allowed);
    if (choices)
        return takes_digits(allowed)
                   ? g_strdup_printf(N_("0-%d or 48-%d"), choices - 1, '0' + choices - 1)
                   : g_strdup_printf("0-%d", choices - 1);

    g_autoptr(GString) text = g_string_new_len(allowed, strcspn(allowed, "* "));
    g_string_replace(text, ",", ", ", 0);
    return g_strdup_printf(takes_digits(allowed) ? N_("%s (or as a digit)") : "%s", text->str);
}

static bool is_constant(const Parameter *parameter)
{
    const char *allowed = parameter->allowed;
    return allowed && strspn(allowed, "0123456789*") == word_length(allowed);
}

static void append_choice(GString *text, const char *allowed, int value)
{
    for (; value > 0; value--)
        allowed = strchr(allowed, '|') + 1;
    for (; *allowed && !strchr("| !", *allowed); allowed++)
        g_string_append_c(text, *allowed == '_' ? ' ' : *allowed);
}

void row_explain(const Row *row, const Call *call, GString *meaning)
{
    const char *separator = ": ";
    g_string_assign(meaning, row->command.summary);
    for (int i = 0; i < row->n_parameters; i++) {
        const Parameter *parameter = &row->parameters[i];
        if (is_constant(parameter))
            continue;
        g_string_append(meaning, separator);
        separator = ", ";
        if (is_bit(parameter->allowed))
            g_string_append(meaning, call->arg[i] ? N_("on") : N_("off"));
        else if (count_choices(parameter->allowed))
            append_choice(meaning, parameter->allowed, call->arg[i]);
        else if (strcmp(parameter->name, "n") == 0)
            g_string_append_printf(meaning, "%d", call->arg[i]);
        else
            g_string_append_printf(meaning, N_("%s %d"), parameter->name, call->arg[i]);
    }
    if (call->size > 0) {
        g_string_append(meaning, separator);
        g_string_append_printf(meaning,
                               call->size == 1 ? N_("%zu byte of data") : N_("%zu bytes of data"),
                               call->size);
    }
}

char *describe_code(const uint8_t *bytes, size_t length)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < length; i++) {
        if (i > 0)
            g_string_append_c(text, ' ');
        if (bytes[i] < G_N_ELEMENTS(control_names))
            g_string_append(text, control_names[bytes[i]]);
        else if (g_ascii_isgraph(bytes[i]))
            g_string_append_c(text, bytes[i]);
        else
            g_string_append_printf(text, "%02X", bytes[i]);
    }
    return g_string_free(text, FALSE);
}
