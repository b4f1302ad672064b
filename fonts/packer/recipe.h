/* Reads recipe.txt, which fonts/README.md describes. */
#pragma once

#include "fit.h"

#include <glib.h>

typedef struct {
    const char *font;
    const char *accents; /* if not NULL, the font whose marks make the letters that `font` lacks */
    gunichar like;       /* if not 0, the character whose glyph they all get */
    GArray *characters;  /* of Span */
    Fit fit;
} Step;

typedef struct {
    const char *name;
    int width, height, baseline;
    int stroke;    /* of rules */
    GArray *steps; /* the first that has a character gives it */
} FaceRecipe;

/* An array of FaceRecipe. */
GArray *recipe_read(const char *path);
