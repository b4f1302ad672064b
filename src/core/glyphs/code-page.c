/* The single-byte half of encoding.h: code pages and national sets. */

#include "core/glyphs/encoding.h"

#include "core/error.h"
#include "core/glyphs/packed.h"

#include <string.h>
#include <uchar.h>

const CodePage *code_page_at(unsigned index)
{
    return index < n_packed_code_pages ? &packed_code_pages[index] : NULL;
}

const CodePage *code_page_find(const char *name)
{
    for (unsigned i = 0; i < n_packed_code_pages; i++)
        if (g_str_equal(packed_code_pages[i].name, name))
            return &packed_code_pages[i];
    return NULL;
}

gunichar code_page_decode(const CodePage *page, uint8_t byte)
{
    return page->upper ? page->upper[byte & 0x7F] : NO_CHARACTER;
}

/* The bytes that a national set may change, in the order of its characters. */
static const char national_bytes[] = "#$@[\\]^`{|}~%*";

static const struct {
    const char *name;
    char16_t characters[sizeof national_bytes];
} national_sets[N_NATIONAL_SETS] = {
    {N_("USA"), u"#$@[\\]^`{|}~%*"},
    {N_("France"), u"#$à°ç§^`éùè¨%*"},
    {N_("Germany"), u"#$§ÄÖÜ^`äöüß%*"},
    {N_("UK"), u"£$@[\\]^`{|}~%*"},
    {N_("Denmark I"), u"#$@ÆØÅ^`æøå~%*"},
    {N_("Sweden"), u"#¤ÉÄÖÅÜéäöåü%*"},
    {N_("Italy"), u"#$@°\\é^ùàòèì%*"},
    {N_("Spain I"), u"₧$@¡Ñ¿^`¨ñ}~%*"},
    {N_("Japan"), u"#$@[¥]^`{|}~%*"},
    {N_("Norway"), u"#¤ÉÆØÅÜéæøåü%*"},
    {N_("Denmark II"), u"#$ÉÆØÅÜéæøåü%*"},
    {N_("Spain II"), u"#$á¡Ñ¿é`íñóú%*"},
    {N_("Latin America"), u"#$á¡Ñ¿éüíñóú%*"},
    {N_("Korea"), u"#$@[₩]^`{|}~%*"},
    {N_("Slovenia/Croatia"), u"#$ŽŠĐĆČžšđćč%*"},
    {N_("China"), u"#¥@[\\]^`{|}~%*"},
    {N_("Vietnam"), u"₫$@[\\]^`{|}~%*"},
    {N_("Arabia"), u"#$@[\\]^`{|}~\u066A\u066D"},
};

const char *national_set_name(int set)
{
    g_return_val_if_fail(set >= 0 && set < N_NATIONAL_SETS, NULL);
    return national_sets[set].name;
}

gunichar national_set_decode(int set, uint8_t byte)
{
    g_return_val_if_fail(set >= 0 && set < N_NATIONAL_SETS, byte);
    if (set == 0)
        return byte;
    const char *place = strchr(national_bytes, byte);
    return place ? national_sets[set].characters[place - national_bytes] : byte;
}
