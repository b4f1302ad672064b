/* Status bytes, made from the model's tables and the printer's conditions. */
#pragma once

#include "core/device/dialect.h"

/* Gives the bytes, of which there are at most four, and their meaning in words. */
size_t status_encode(const Printer *printer, StatusKind kind, Conditions conditions, uint8_t *bytes,
                     char **meaning);
/* As the reply to the command that is running. */
void send_status(Printer *printer, StatusKind kind);

/* Handlers that other command sets put under their own bytes. The parameter is that of DLE EOT,
 * GS r and GS I in turn. */
void send_realtime_status(Printer *printer, const Call *call);
void send_sensor_status(Printer *printer, const Call *call);
void send_identity(Printer *printer, const Call *call);
/* For a vendor's own status command. */
void send_summary_status(Printer *printer, const Call *call);
