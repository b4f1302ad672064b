#include "core/protocol/command-sets.h"

#include "core/commands/families.h"

#include <string.h>

static const Family *const epson[] = {
    &feed_family,        &layout_family,
    &style_family,       &character_family,
    &user_glyph_family,  &kanji_family,
    &page_family,        &rule_family,
    &image_family,       &nv_image_family,
    &graphics_family,    &download_family,
    &logo_family,        &barcode_family,
    &qr_family,          &pdf417_family,
    &datamatrix_family,  &aztec_family,
    &maxicode_family,    &stacked_databar_family,
    &composite_family,   &cutter_family,
    &mark_family,        &status_family,
    &automatic_family,   &identity_family,
    &control_family,     &signal_family,
    &macro_family,       &counter_family,
    &batch_family,       &test_family,
    &setup_family,       &user_page_family,
    &nv_graphics_family, &user_nv_family,
    &service_family,     NULL,
};

static const Family *const none[] = {NULL};
static const Family *const generic[] = {&clone_family, NULL};
static const Family *const rexod[] = {&rexod_family, &rexod_symbol_family, NULL};
static const Family *const rongta[] = {&rongta_family, NULL};
static const Family *const rongda[] = {&rongda_family, &rongda_table_family, &rongda_symbol_family,
                                       NULL};
static const Family *const bixolon[] = {&bixolon_family,
                                        &bixolon_symbol_family,
                                        &bixolon_datamatrix_family,
                                        &bixolon_databar_family,
                                        &bixolon_aztec_family,
                                        &card_family,
                                        NULL};

static const CommandSet sets[] = {
    {"generic", generic, true}, {"epson", none, true}, {"rexod", rexod},
    {"rongta", rongta},         {"rongda", rongda},    {"bixolon", bixolon},
};

const CommandSet *command_set_at(unsigned index)
{
    return index < G_N_ELEMENTS(sets) ? &sets[index] : NULL;
}

const CommandSet *command_set_find(const char *name)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(sets); i++)
        if (strcmp(sets[i].name, name) == 0)
            return &sets[i];
    return NULL;
}

const Family *command_set_family(const CommandSet *set, unsigned index)
{
    for (const Family *const *family = set->families; *family; family++)
        if (index-- == 0)
            return *family;
    return set->has_epson_families && index < G_N_ELEMENTS(epson) ? epson[index] : NULL;
}

static const Command *find_in(const Family *const *families, const char *name, const Family **found)
{
    for (; *families; families++) {
        for (const Command *command = (*families)->commands; command->name; command++) {
            if (command->summary && strcmp(command->name, name) == 0) {
                *found = *families;
                return command;
            }
        }
    }
    return NULL;
}

const Command *standard_command(const char *name, const Family **family)
{
    const Command *command = find_in(epson, name, family);
    return command ? command : find_in(generic, name, family);
}
