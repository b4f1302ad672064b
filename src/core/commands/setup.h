/* Settings that the host stores in NV memory. */
#pragma once

#include "core/printer.h"

/* False, with bad-parameter, unless GS ( E has entered it. */
bool check_setup_mode(Printer *printer);

/* What GS ( E has stored, where no DIP switch decides. */
void load_serial_setup(Printer *printer);
/* What GS ( M has chosen to start with, in place of the factory's modes. */
void load_start_modes(Printer *printer);
