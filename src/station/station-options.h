/* The options that `platen serve` and the window share. */
#pragma once

#include "station/printer-options.h"

#define ALL_INTERFACES "0.0.0.0"

/* A link to open: `--tcp 9100` is {"tcp", "9100"}. */
typedef struct {
    char *kind, *argument;
} LinkRequest;

/* It starts zeroed. Each is NULL if it was not given. */
typedef struct {
    PrinterOptions printer;
    GArray *links; /* of LinkRequest, in the order given */
    char *out_dir, *capture, *control, *http;

    /* For a program to fill in after parsing. */
    GVariant *remembered;     /* a{sv}: for a model's id, "NAME=VALUE" strings to go before --set */
    bool allow_other_devices; /* the default TCP port is on ALL_INTERFACES */
    bool default_state_dir;   /* without --state-dir, keep NV memory in the user's state folder */
} StationOptions;

void station_options_clear(StationOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(StationOptions, station_options_clear)

/* Adds the groups "printer", "links" and "more". Parsing fills in `options`. */
void station_options_add_groups(StationOptions *options, GOptionContext *context);
void station_options_add_link(StationOptions *options, const char *kind, const char *argument);
