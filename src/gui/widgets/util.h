/* Small things that many of the window's parts need. */
#pragma once

#include <adwaita.h>
#include <glib/gi18n.h>
#include <stdbool.h>

#define APPLICATION_ID "io.github.platen.Platen"
#define RESOURCE(name) "/io/github/platen/Platen/" name

/* gettext() for the labels in tables, which may be NULL or empty. */
const char *translated(const char *text);
/* Sets a label from a string that it then frees. */
void label_take(GtkLabel *label, char *text);
void set_css_class(void *widget, const char *name, bool on);
void set_accessible_name(void *widget, const char *name);
/* Makes a row's title and subtitle plain text, and sets them. */
void row_set_text(void *row, const char *title, const char *subtitle);
void clear_box(GtkBox *box);
void clear_list_box(GtkListBox *list);
/* An underscore in `label` is shown, and makes no mnemonic. */
void menu_append_plain(GMenu *menu, const char *label, const char *action, GVariant *target);

/* Asks for a file, and then activates `action` on `widget` with its path as a bytestring.
 * `suffix`, such as "png", may be NULL. */
void choose_file(GtkWidget *widget, const char *title, const char *suffix, const char *action);
