/* Commands that start, stop and clear the printer. */
#pragma once

#include "core/printer.h"

bool buttons_are_disabled(Printer *printer);
/* Whether GS ( D lets DLE DC4 1 or 2 run. If not, it says so. */
bool realtime_function_is_enabled(Printer *printer, int function);
