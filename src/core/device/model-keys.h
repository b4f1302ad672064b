/* The keys of a model file that each set one field. */
#pragma once

#include "core/device/dialect.h"

bool model_set_key(Model *model, const char *group, const char *key, const char *value,
                   GError **error);

/* At commas, with the spaces around them taken off. */
char **split_list(const char *value);
/* Finds `text` among `words`, which ends with NULL. */
bool parse_word(const char *text, const char *const *words, int *index, GError **error);
