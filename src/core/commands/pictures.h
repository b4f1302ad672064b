/* What the many commands for pictures have in common. */
#pragma once

#include "core/commands/printing.h"

typedef struct {
    Bitmap *inks[N_INKS]; /* of one size; the red may be NULL */
} Picture;

void picture_clear(Picture *picture);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Picture, picture_clear)

typedef struct {
    int x, y;
} Scale;

/* The m of FS p and its like, for a row's parameters, and as a Scale. */
#define SCALE_MODE "m:normal|double_width|double_height|quadruple"
static inline Scale scale_of_mode(int mode)
{
    return (Scale){1 + (mode & 1), 1 + (mode >> 1)};
}

/* One column, on a model that widens a print area that is narrower still. Otherwise 0. */
int least_room_for_picture(const Printer *printer, Scale scale);
/* As a block, with image-clipped if it loses dots. */
void print_picture(Printer *printer, const Picture *picture, Scale scale, Placement placement);
/* Columns of 8 or 24 dots, into the line. */
void add_columns_to_line(Printer *printer, const uint8_t *columns, int width, int height,
                         Scale scale);
void diagnose_clipped(Printer *printer, int width, int room);
/* `name` is as --logo takes it. */
void diagnose_missing_nv_picture(Printer *printer, const char *kind, const char *name);
