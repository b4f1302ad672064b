/* Box-drawing and block characters, drawn for the cell so that they join up in any face. */
#pragma once

#include "dots.h"

#include <glib.h>

/* `stroke` is the thickness of a light line. False if the character is not one of these. */
bool rules_draw(gunichar character, int stroke, Dots *cell);
