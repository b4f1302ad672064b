/* The real window on a real station, with a client on its pty. */
#pragma once

#include "gui/desktop.h"

#define CUT " 1D 56 42 00"
/* The rows between the cutter and the head of the default model, where a receipt's print starts. */
#define TOP 84

typedef struct {
    Station *station;
    GSettings *preferences;
    void *window;
    PlatenStrip *strip;
    PlatenDesk *desk;
    char *pty_path;
    int pty;
} Fixture;

#define ADD(path, model, test) g_test_add(path, Fixture, model, set_up, test, tear_down)

void set_up(Fixture *f, const void *model);
void tear_down(Fixture *f, const void *unused);
void open_window(Fixture *f);
/* It fails if the window or its monitor is leaked. */
void close_window(Fixture *f);

/* Jobs are in the notation of support/notation.h. */
void send_job(Fixture *f, const char *notation);
/* Returns the byte that answers it. */
int ask(Fixture *f, const char *notation);
/* Waits until the window shows `total` receipts. */
void print_receipts(Fixture *f, const char *notation, int64_t total);
int64_t receipts(Fixture *f);
void wait_for_receipt(Fixture *f, int64_t index, const char *text);
int64_t value_of(Fixture *f, Setting setting);

bool shows(Fixture *f, const char *text);
/* In the strip's coordinates. */
graphene_point_t point_of_dot(Fixture *f, int64_t receipt, double x, double y);
void turn_to(Fixture *f, const char *stack, const char *page);
void type_into(void *entry, const char *text);
void activate_with_path(void *widget, const char *action, const char *path);
/* Returns its path. */
char *write_file(const char *name, const char *contents);
