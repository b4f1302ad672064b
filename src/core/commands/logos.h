/* NV graphics that print by themselves at the top and the bottom of each receipt. */
#pragma once

#include "core/printer.h"

typedef enum { TOP_LOGO, BOTTOM_LOGO } LogoPlace;

void print_automatic_logo(Printer *printer, LogoPlace place);
