/* Reads recipe.txt, which fonts/README.md describes. */
#pragma once

#include "fit.h"

#include <glib.h>

typedef struct {
    char *font;
    GArray *characters; /* of Span */
    Fit fit;
} Step;

typedef struct {
    char *name;
    int width, height, baseline;
    int stroke;    /* of rules */
    Fit fit;       /* what each step starts from */
    GArray *steps; /* the first that has a character gives it */
} FaceRecipe;

/* An array of FaceRecipe. */
GArray *recipe_read(const char *path);
