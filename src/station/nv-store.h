/* A state folder, which keeps each model's NV memory from run to run for one printer at a time. */
#pragma once

#include "core/device/nv.h"

typedef struct NvStore NvStore;

/* A `notice` is set to a line for the user, to be freed, or is left alone if there is none. */

/* Makes the folder if need be, and locks it. If another printer has it, that is an error. */
NvStore *nv_store_open(const char *folder, GError **error);
/* $XDG_STATE_HOME/platen/printer or, with a notice, the first free one of printer-2, ... */
NvStore *nv_store_open_default(char **notice, GError **error);
void nv_store_free(NvStore *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NvStore, nv_store_free)

const char *nv_store_folder(const NvStore *store);

/* Empty memory if the model has none stored. A damaged file is set aside, with a notice. One that
 * cannot be read, or is from a later release, is an error and stays as it is. */
NvMemory *nv_store_load(NvStore *store, const Model *model, char **notice, GError **error);
/* `nv` is what nv_store_load() last gave for this model. It costs next to nothing unless that has
 * changed since it was loaded or saved. After a failure the old file is whole: call it again. */
bool nv_store_save(NvStore *store, const Model *model, const NvMemory *nv, GError **error);
