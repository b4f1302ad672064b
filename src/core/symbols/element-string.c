#include "core/symbols/element-string.h"

#include "core/symbols/linear.h"

#include <string.h>

/* To libzint, an empty identifier starts the data or stands for FNC1. */
#define NEW_FIELD "[]"

typedef struct {
    ElementString *string;
    size_t value_start; /* in the data, after the field's identifier */
    bool in_value;
} Field;

ElementString *element_string_new(const char *digits)
{
    ElementString *string = g_new(ElementString, 1);
    *string = (ElementString){g_string_new(digits), g_string_new(digits), g_string_new(digits)};
    return string;
}

void element_string_free(ElementString *string)
{
    g_string_free(string->data, TRUE);
    g_string_free(string->hri, TRUE);
    g_string_free(string->source, TRUE);
    g_free(string);
}

static void add_character(ElementString *string, char character)
{
    g_string_append_c(string->data, character);
    g_string_append_c(string->hri, character);
    g_string_append_c(string->source, character);
}

static void add_fnc1(Field *field)
{
    /* The one at the start is always there. */
    if (field->string->data->len > 0) {
        g_string_append_c(field->string->data, GROUP_SEPARATOR);
        g_string_append(field->string->source, NEW_FIELD);
    }
    *field = (Field){field->string, field->string->data->len};
}

static void add_punctuation(Field *field, char mark)
{
    g_string_append_c(field->string->hri, mark);
    if (!field->in_value || mark == '(')
        field->value_start = field->string->data->len;
    field->in_value = mark != '(';
}

static bool add_check_digit(Field *field, GError **error)
{
    const char *value = field->string->data->str + field->value_start;
    size_t length = strlen(value);
    if (length == 0 || strspn(value, DIGITS) < length)
        return symbol_refuse(error, "* in GS1 data asks for a check digit, but does not follow a "
                                    "number; send {* for the character");
    add_character(field->string, retail_check_digit(value, length));
    return true;
}

static bool add_escape(Field *field, char escape, GError **error)
{
    if (escape == '1')
        add_fnc1(field);
    else if (escape != 0 && strchr("()*{", escape))
        add_character(field->string, escape);
    else if (escape < 'A' || escape > 'C') /* clients send code sets, but the printer chooses */
        return symbol_refuse(error, "GS1 data has an unknown escape; send {1, {(, {), {* or {{");
    return true;
}

static bool add_byte(Field *field, char byte, bool plain, GError **error)
{
    if (byte == '*' && !plain)
        return add_check_digit(field, error);

    if (byte == '(' || byte == ')' || (byte == ' ' && !plain)) {
        add_punctuation(field, byte);
    } else if (byte == GROUP_SEPARATOR) {
        add_fnc1(field);
    } else if (g_ascii_isprint(byte) && byte != '[' && byte != ']') {
        add_character(field->string, byte);
    } else {
        barcode_refuse_byte(error, N_("GS1 data"), byte,
                            N_("send it in the form (01)04912345678904"));
        return false;
    }
    return true;
}

ElementString *element_string_parse(const GString *sent, bool plain, GError **error)
{
    g_autoptr(ElementString) string = element_string_new("");
    g_string_assign(string->source, NEW_FIELD);
    Field field = {string};
    for (size_t i = 0; i < sent->len; i++) {
        bool added = sent->str[i] == '{' ? add_escape(&field, sent->str[++i], error)
                                         : add_byte(&field, sent->str[i], plain, error);
        if (!added)
            return NULL;
    }
    if (string->data->len == 0)
        return symbol_refuse(error, "GS1 data is empty; send an identifier and its value");
    return g_steal_pointer(&string);
}
