/* A printer model, as read from its file. Immutable, so any thread may read it. */
#pragma once

#include "core/device/condition.h"
#include "core/device/receipt.h"

#define DEFAULT_MODEL "generic-80"
#define MAX_DIP_SWITCHES 10
#define MAX_LAMPS 4

/* One or two DIP switches, and the setting that they decide at power-on. */
typedef struct {
    char *label;         /* "Baud rate" */
    int first, count;    /* the switches, counted from 1 */
    const char *setting; /* "baud" */
    char *values[4];     /* for each position; bit 0 of the index is set if `first` is on */
} DipGroup;

typedef struct {
    char *label;
    char *colour;           /* "green", "red", "orange" or "blue" */
    Conditions lit, blinks; /* when any of these holds; blinking wins */
} Lamp;

/* What only the core needs: see dialect.h. */
typedef struct Dialect Dialect;

typedef struct {
    char *id;     /* "generic-80" */
    char *origin; /* what model_load() was given: the id, or a path */
    char *name;   /* "Generic 80 mm" */
    char *description;

    Stock stock;
    int columns[2]; /* in fonts A and B; 0 if there is no such font */
    bool has_cutter, has_card_reader, has_buzzer;
    bool has_nv_images;   /* by number, for FS p */
    bool has_nv_graphics; /* by key, for GS ( L */
    int buffer_size;
    double speed_mm_s;

    char *manufacturer, *product, *firmware, *serial_number;
    char *ieee1284_id;

    DipGroup dip_groups[MAX_DIP_SWITCHES];
    int n_dip_groups;
    Lamp lamps[MAX_LAMPS];
    int n_lamps;

    Dialect *dialect;
} Model;

/* Gives the text of a file. The core opens none itself. */
typedef char *(*ModelFileReader)(const char *path, GError **error);

/* The id of a built-in model or, if `read_file` is given, the path of a model file. */
Model *model_load(const char *id_or_path, ModelFileReader read_file, GError **error);
Model *model_ref(Model *model);
void model_unref(Model *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Model, model_unref)

/* The ids of the built-in models: NULL past the last. */
const char *model_builtin_id(unsigned index);
