/* The older commands for pictures. */
#pragma once

#include "core/protocol/command.h"

/* For rows like ESC *, whose parameters are the mode and the width. */
size_t measure_columns(Printer *printer, const Call *call);
/* That of GS *, which shares its memory with the user-defined characters. */
void forget_downloaded_image(Printer *printer);
