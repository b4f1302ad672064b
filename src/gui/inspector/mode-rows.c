#include "gui/inspector/mode-rows.h"
#include "gui/wording.h"

/* In the order of the list, with the words for each. */
static const struct {
    Mode mode;
    const char *name, *label;
} modes[] = {
    {MODE_FONT, "mode-font", N_("Font")},
    {MODE_SIZE, "mode-size", N_("Size")},
    {MODE_CODE_PAGE, "mode-code-page", N_("Code page")},
    {MODE_ALIGN, "mode-align", N_("Alignment")},
    {MODE_BOLD, "mode-bold", N_("Bold")},
    {MODE_UNDERLINE, "mode-underline", N_("Underline")},
    {MODE_REVERSE, "mode-reverse", N_("White on black")},
};

static char *describe(const ItemModes *now, Mode mode)
{
    static const char *const alignments[] = {N_("Left"), N_("Centre"), N_("Right")};

    switch (mode) {
    case MODE_FONT:
        return g_strdup_printf("%c", now->font);
    case MODE_SIZE:
        return g_strdup_printf("%d × %d", now->scale_x, now->scale_y);
    case MODE_CODE_PAGE:
        return printer_words(now->encoding);
    case MODE_ALIGN:
        return g_strdup(_(alignments[now->align]));
    case MODE_UNDERLINE:
        if (!now->underline)
            return g_strdup(_("Off"));
        return g_strdup_printf(ngettext("%d dot", "%d dots", now->underline), now->underline);
    default:
        return g_strdup((mode == MODE_BOLD ? now->bold : now->reverse) ? _("On") : _("Off"));
    }
}

static char *describe_origin(PlatenMonitor *monitor, int64_t offset)
{
    if (offset == NO_OFFSET)
        return g_strdup(_("since power-on"));
    g_autoptr(GArray) steps = platen_monitor_step_at(monitor, offset);
    if (steps->len == 0)
        return g_strdup_printf(_("offset %lld"), (long long)offset);
    /* Translators: a command and its offset, "ESC a at 120" */
    return g_strdup_printf(_("%s at %lld"), g_array_index(steps, TraceStep, 0).name,
                           (long long)offset);
}

static GtkWidget *add_label(GtkWidget *box, const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                                    PANGO_ELLIPSIZE_END, NULL);
    gtk_widget_add_css_class(label, style);
    gtk_box_append(GTK_BOX(box), label);
    return label;
}

void show_modes(GtkListBox *list, PlatenMonitor *monitor, const Item *item)
{
    clear_list_box(list);
    g_autoptr(GtkSizeGroup) titles = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    for (size_t i = 0; item && i < G_N_ELEMENTS(modes); i++) {
        if (!mode_applies(modes[i].mode, item))
            continue;
        int64_t offset = item->modes.set_at[modes[i].mode];
        g_autofree char *value = describe(&item->modes, modes[i].mode);
        g_autofree char *origin = describe_origin(monitor, offset);
        GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 14);
        gtk_size_group_add_widget(titles, add_label(box, _(modes[i].label), "dim-label"));
        gtk_widget_set_hexpand(add_label(box, value, "numeric"), TRUE);
        gtk_widget_add_css_class(
            add_label(box, origin, offset == NO_OFFSET ? "dim-label" : "accent"), "origin");

        GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "name", modes[i].name, "child", box,
                                      "activatable", offset != NO_OFFSET, NULL);
        g_autofree char *spoken = g_strdup_printf("%s: %s, %s", _(modes[i].label), value, origin);
        set_accessible_name(row, spoken);
        if (offset != NO_OFFSET) {
            gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "x", offset);
            gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.select");
        }
        gtk_list_box_append(list, row);
    }
}
