/* Reads model files: the built-in ones, and users' own. */
#pragma once

#include "core/device/dialect.h"

typedef struct {
    const char *id, *text;
} BuiltinModel;

/* From data/models; ends with an empty one. */
extern const BuiltinModel builtin_models[];

/* Lays one file's keys over the model. Errors name the group and the key. */
bool model_apply_file(Model *model, GKeyFile *file, GError **error);
void dip_group_clear(DipGroup *group);
void lamp_clear(Lamp *lamp);
