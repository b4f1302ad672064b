/* The way out to the printer's listener, for the parts that know nothing else of the printer. */
#pragma once

#include "core/printer.h"

typedef struct {
    PrinterListener listener;
    void *data;
} Outlet;

void outlet_diagnose(const Outlet *outlet, int64_t offset, DiagnosticCode code, const char *format,
                     ...) G_GNUC_PRINTF(4, 5);
void outlet_diagnose_valist(const Outlet *outlet, Diagnostic diagnostic, const char *format,
                            va_list args) G_GNUC_PRINTF(3, 0);
