/* Small things that many of the window's parts need. */
#pragma once

#include <adwaita.h>
#include <glib/gi18n.h>
#include <stdbool.h>

#define APPLICATION_ID "io.github.platen.Platen"
#define RESOURCE(name) "/io/github/platen/Platen/" name

/* How long work in the background may keep the main loop at a time. */
#define SLICE_MICROSECONDS 8000

/* `handler` is given the GObject `owner` first, and is called for as long as that lives. */
#define connect_swapped(instance, signal, handler, owner)                                          \
    g_signal_connect_object(instance, signal, G_CALLBACK(handler), owner, G_CONNECT_SWAPPED)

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
bool is_scrolled_to_end(GtkAdjustment *adjustment);
/* Tab should then leave the list. GTK would have it visit every row, which the arrows do. */
bool is_tabbing_from(GtkWidget *list, GtkDirectionType direction);
void add_property_action(GActionMap *actions, const char *name, void *object, const char *property);
/* An underscore in `label` is shown, and makes no mnemonic. */
void menu_append_plain(GMenu *menu, const char *label, const char *action, GVariant *target);

/* For what cannot be undone: if the user presses `verb`, activates `action` on `widget`. */
void ask_before(GtkWidget *widget, const char *heading, const char *body, const char *verb,
                const char *action, GVariant *target);

/* Asks for a file, and then activates `action` on `widget` with its path as a bytestring.
 * `suffix`, such as "png", may be NULL. */
void choose_file(GtkWidget *widget, const char *title, const char *suffix, const char *action);
/* The same for a file to write, with `name` as a suggestion. */
void choose_new_file(GtkWidget *widget, const char *title, const char *name, const char *action);
