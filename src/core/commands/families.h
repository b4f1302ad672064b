/* Every family of commands. protocol/command-sets.c says which printers have which. */
#pragma once

#include "core/protocol/command.h"

extern const Family automatic_family;
extern const Family aztec_family;
extern const Family barcode_family;
extern const Family batch_family;
extern const Family bixolon_aztec_family;
extern const Family bixolon_databar_family;
extern const Family bixolon_datamatrix_family;
extern const Family bixolon_family;
extern const Family bixolon_symbol_family;
extern const Family card_family;
extern const Family character_family;
extern const Family clone_family;
extern const Family composite_family;
extern const Family control_family;
extern const Family counter_family;
extern const Family cutter_family;
extern const Family datamatrix_family;
extern const Family download_family;
extern const Family feed_family;
extern const Family graphics_family;
extern const Family identity_family;
extern const Family image_family;
extern const Family kanji_family;
extern const Family layout_family;
extern const Family logo_family;
extern const Family macro_family;
extern const Family mark_family;
extern const Family maxicode_family;
extern const Family nv_graphics_family;
extern const Family nv_image_family;
extern const Family page_family;
extern const Family pdf417_family;
extern const Family qr_family;
extern const Family rexod_family;
extern const Family rexod_symbol_family;
extern const Family rongda_family;
extern const Family rongda_symbol_family;
extern const Family rongda_table_family;
extern const Family rongta_family;
extern const Family rule_family;
extern const Family service_family;
extern const Family setup_family;
extern const Family signal_family;
extern const Family stacked_databar_family;
extern const Family status_family;
extern const Family style_family;
extern const Family test_family;
extern const Family user_glyph_family;
extern const Family user_nv_family;
extern const Family user_page_family;
