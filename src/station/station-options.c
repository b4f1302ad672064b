#include "station/station-options.h"

#include "core/error.h"
#include "links/link.h"

void station_options_clear(StationOptions *options)
{
    printer_options_clear(&options->printer);
    g_clear_pointer(&options->links, g_array_unref);
    g_free(options->out_dir);
    g_free(options->capture);
    g_free(options->control);
    g_free(options->http);
    g_clear_pointer(&options->remembered, g_variant_unref);
    *options = (StationOptions){0};
}

static void link_request_clear(void *data)
{
    LinkRequest *request = data;
    g_free(request->kind);
    g_free(request->argument);
}

void station_options_add_link(StationOptions *options, const char *kind, const char *argument)
{
    if (!options->links) {
        options->links = g_array_new(FALSE, FALSE, sizeof(LinkRequest));
        g_array_set_clear_func(options->links, link_request_clear);
    }
    LinkRequest request = {g_strdup(kind), g_strdup(argument)};
    g_array_append_val(options->links, request);
}

static gboolean take_link(const char *option, const char *argument, void *options, GError **error)
{
    station_options_add_link(options, option + strlen("--"), argument);
    return TRUE;
}

static void add_link_options(GOptionGroup *group, bool leading_out)
{
    for (unsigned i = 0; link_kind_at(i); i++) {
        const LinkKind *kind = link_kind_at(i);
        const GOptionEntry entries[] = {
            {kind->name, 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, take_link, kind->help,
             kind->syntax},
            {0},
        };
        if (kind->leads_out == leading_out)
            g_option_group_add_entries(group, entries);
    }
}

static GOptionGroup *add_group(GOptionContext *context, const char *name, const char *title,
                               const char *help, StationOptions *options)
{
    GOptionGroup *group = g_option_group_new(name, title, help, options, NULL);
    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    g_option_context_add_group(context, group);
    return group;
}

void station_options_add_groups(StationOptions *options, GOptionContext *context)
{
    const GOptionEntry more_entries[] = {
        {"out-dir", 0, 0, G_OPTION_ARG_FILENAME, &options->out_dir,
         N_("Write each receipt there as a PNG when it is cut"), "DIR"},
        {"capture", 0, 0, G_OPTION_ARG_FILENAME, &options->capture,
         N_("Keep the bytes that the printer takes"), "FILE"},
        {"control", 0, 0, G_OPTION_ARG_FILENAME, &options->control,
         N_("Put the socket of the control API there"), "PATH"},
        {"http", 0, 0, G_OPTION_ARG_STRING, &options->http, N_("Offer the control API on TCP too"),
         "[HOST:]PORT"},
        {0},
    };

    g_option_context_add_group(context, printer_options_group(&options->printer));
    GOptionGroup *links =
        add_group(context, "links", N_("Links (with none named, a pty and TCP port 9100):"),
                  N_("Show the links"), options);
    add_link_options(links, false);
    GOptionGroup *more = add_group(context, "more", N_("Output and control:"),
                                   N_("Show the options for output and control"), options);
    g_option_group_add_entries(more, more_entries);
    add_link_options(more, true);
}
