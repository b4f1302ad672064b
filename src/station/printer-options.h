/* The options that say which printer to be: --model, --set, --state-dir and --logo. */
#pragma once

#include "core/device/nv.h"
#include "core/device/settings.h"

/* Each is NULL if it was not given. */
typedef struct {
    char *model;
    char **assignments; /* "NAME=VALUE" */
    char *state_dir;    /* see nv-store.h */
    char **logos;       /* "KEY=FILE" */
} PrinterOptions;

void printer_options_clear(PrinterOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PrinterOptions, printer_options_clear)

/* Parsing fills in `options`, which starts zeroed. */
GOptionGroup *printer_options_group(PrinterOptions *options);
/* The same options, for a program that lists them among its own. */
void printer_options_add_to(PrinterOptions *options, GOptionGroup *group);

/* The model named, or DEFAULT_MODEL. */
Model *printer_options_model(const PrinterOptions *options, GError **error);
/* Applies each --set on top of `settings`, which start as settings_defaults() or as remembered. */
bool printer_options_apply_settings(const PrinterOptions *options, const Model *model,
                                    Settings *settings, GError **error);
/* Stores each --logo in `nv`, which is from nv_new() or nv_store_load(). */
bool printer_options_load_logos(const PrinterOptions *options, const Model *model, NvMemory *nv,
                                GError **error);

/* model_load() with a reader of files. */
Model *model_open(const char *id_or_path, GError **error);
