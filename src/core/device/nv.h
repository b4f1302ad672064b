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

/* The keys of NV_SETUP, to some of which a number is added. Like the areas, they are stored. */
enum {
    NV_MEMORY_SWITCH = 0x0100,
    NV_CUSTOM_VALUE = 0x0200,
    NV_SERIAL_SETTING = 0x0300,
    NV_SAVED_MODES = 0x0400,
    NV_START_MODES = 0x0500,
    NV_SERVICE_COUNTER = 0x0600,
    NV_AUTOMATIC_LOGO = 0x0700,
    NV_CARD_SENTINEL = 0x0800,
    NV_USER_PAGE = 0x0A00,
};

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
/* The bytes that an area holds, counting `overhead` more for each entry. */
size_t nv_used(const NvMemory *nv, NvArea area, size_t overhead);
/* Grows with every change, so that its owner can tell when to save. */
uint64_t nv_revision(const NvMemory *nv);

/* What a picture takes of a printer's memory, beside its dots. */
#define NV_IMAGE_OVERHEAD 4
#define NV_GRAPHIC_OVERHEAD 24
/* What the pictures of an area take of a printer's memory, leaving out the one under `except`. */
size_t nv_pictures_used(const NvMemory *nv, NvArea area, unsigned except);

/* For NV_IMAGE and NV_GRAPHIC. NULL if there is no such picture, or it lacks that ink. */
Bitmap *nv_get_picture(const NvMemory *nv, NvArea area, unsigned key, Ink ink);
/* `red` is NULL, or as large as `black`. */
void nv_put_picture(NvMemory *nv, NvArea area, unsigned key, const Bitmap *black,
                    const Bitmap *red);

/* Stores a picture as a vendor's tool would. `name` is a number from 1 to 255, for FS p, or two
 * characters, for GS ( L. Two digits could be either, and are stored as both. */
bool nv_load_logo(NvMemory *nv, const Model *model, const char *name, const Bitmap *picture,
                  GError **error);
