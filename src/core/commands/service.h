/* The maintenance counters. */
#pragma once

#include "core/printer.h"

/* Adds the head's wear to NV memory. Doing it at every line would write the memory all day. */
void save_service_counters(Printer *printer);
