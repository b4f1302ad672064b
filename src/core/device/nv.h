/* Non-volatile memory: what a printer keeps with the power off. */
#pragma once

#include "core/device/model.h"

typedef enum {
    NV_IMAGE,   /* FS q, under its number */
    NV_GRAPHIC, /* GS ( L, under its two key bytes, the first one high */
    NV_RECORD,  /* GS ( C, likewise */
    NV_USER_MEMORY,
    NV_SETUP, /* memory switches, counters and other saved values */
    N_NV_AREAS,
} NvArea;

typedef struct NvMemory NvMemory;

NvMemory *nv_new(void);
NvMemory *nv_copy(const NvMemory *nv);
void nv_free(NvMemory *nv);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NvMemory, nv_free)

/* The stored form, which has a version and a checksum. */
GBytes *nv_serialize(const NvMemory *nv);
/* Fails with PLATEN_ERROR_DAMAGED or PLATEN_ERROR_TOO_NEW. */
NvMemory *nv_deserialize(GBytes *stored, GError **error);

/* NULL if there is none. It lasts until the entry changes. */
GBytes *nv_get(const NvMemory *nv, NvArea area, unsigned key);
void nv_put(NvMemory *nv, NvArea area, unsigned key, const void *bytes, size_t size);
void nv_remove(NvMemory *nv, NvArea area, unsigned key);
void nv_clear(NvMemory *nv, NvArea area);
/* Of unsigned, rising. */
GArray *nv_keys(const NvMemory *nv, NvArea area);
/* Grows with every change, so that its owner can tell when to save. */
uint64_t nv_revision(const NvMemory *nv);

/* For NV_IMAGE and NV_GRAPHIC. NULL if there is no such picture, or it lacks that ink. */
Bitmap *nv_get_picture(const NvMemory *nv, NvArea area, unsigned key, Ink ink);
/* `red` is NULL, or as large as `black`. */
void nv_put_picture(NvMemory *nv, NvArea area, unsigned key, const Bitmap *black,
                    const Bitmap *red);

/* Stores a picture as a vendor's tool would. `name` is a number from 1 to 255, for FS p, or two
 * characters, for GS ( L. Two digits could be either, and are stored as both. */
bool nv_load_logo(NvMemory *nv, const Model *model, const char *name, const Bitmap *picture,
                  GError **error);
