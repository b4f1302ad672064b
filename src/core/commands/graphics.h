/* GS ( L: pictures in planes of colour or of tone. */
#pragma once

#include "core/commands/pictures.h"

#define N_PLANES 4
#define MULTI_TONE 52
#define FIRST_PLANE 49

typedef struct {
    bool multi_tone;
    Bitmap *planes[N_PLANES]; /* any may be NULL */
} Planes;

void planes_clear(Planes *planes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Planes, planes_clear)

size_t plane_size(int width, int height, bool by_columns);
/* `tone` and `plane` are the command's a and c. False, with bad-parameter, if they do not suit. */
bool check_tone(Printer *printer, int tone);
bool planes_add(Printer *printer, Planes *planes, int tone, int plane, const Bitmap *dots);
/* Tones are dithered. There is at least one plane. */
Picture planes_flatten(const Planes *planes);

bool graphics_are_buffered(Printer *printer);
int64_t buffered_graphics_offset(Printer *printer);
void forget_buffered_graphics(Printer *printer);
/* False, with missing-image, if NV memory has none under that key. */
bool print_nv_graphic(Printer *printer, int first, int second, Scale scale);
