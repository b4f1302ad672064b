/* A row for each setting of one group that the model has. It hides itself if there are none. */
#pragma once

#include "gui/monitor.h"
#include "gui/widgets/util.h"

#define PLATEN_TYPE_SETTING_GROUP (platen_setting_group_get_type())
G_DECLARE_FINAL_TYPE(PlatenSettingGroup, platen_setting_group, PLATEN, SETTING_GROUP,
                     AdwPreferencesGroup)

void platen_setting_group_attach(PlatenSettingGroup *self, PlatenMonitor *monitor,
                                 SettingGroup group);
