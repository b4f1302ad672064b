/* Finds text on a receipt. */
#pragma once

#include "gui/spot.h"

/* For what the user typed: in either case, with any gap for a space. NULL if it is blank. */
GRegex *search_pattern(const char *typed);

/* Appends a Place for each match, even one that runs through several styles or columns. */
void search_receipt(const GRegex *pattern, const Receipt *receipt, int64_t index, GArray *places);
