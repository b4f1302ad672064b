/* Paper with black marks, or labels. */
#pragma once

#include "core/printer.h"

typedef enum { SENSOR_AS_SET, SENSOR_ON, SENSOR_OFF } SensorChoice;

/* It lasts until the power goes off. */
typedef struct {
    SensorChoice sensor;
    int print_adjustment, cut_adjustment; /* rows past the mark */
} MarkSetup;

MarkSetup *mark_setup(Printer *printer);
bool mark_sensor_is_on(Printer *printer);

/* These are negative unless the sensor is on and the paper has marks. */

/* To where printing next starts; never 0. */
int marks_rows_to_next(Printer *printer);
/* To where it is to be cut; negative too on a model that does not cut by the marks. */
int marks_rows_to_cut(Printer *printer);

/* False, having done nothing, if marks are not in use. */
bool print_and_feed_to_next_mark(Printer *printer);
/* Says why a command about marks did nothing. */
void diagnose_no_marks(Printer *printer);
