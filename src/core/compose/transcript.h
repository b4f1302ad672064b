/* Reads the text of a canvas back as plain lines. */
#pragma once

#include "core/compose/canvas.h"

/* Appends TextLines, top to bottom, with `top` added to their y. */
void transcribe(const Canvas *canvas, int top, GArray *lines);
