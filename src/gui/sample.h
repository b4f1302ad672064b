/* A sample receipt, made to measure. */
#pragma once

#include "core/device/settings.h"

/* It fills the model's width, and uses only commands that the model takes without complaint. */
GBytes *sample_job(Model *model, const Settings *settings);
