/* platen-gtk, which `platen` starts for the window. */
#include "gui/installation.h"
#include "gui/jobs.h"
#include "gui/preferences.h"
#include "gui/window.h"
#include "gui/wording.h"

#include <sys/resource.h>

#define WINDOW_NICENESS 10
#define EXIT_USAGE 2

typedef struct {
    StationOptions station;
    char *input;
    char **files;
} Options;

static void options_clear(Options *options)
{
    station_options_clear(&options->station);
    g_free(options->input);
    g_strfreev(options->files);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

static int fail(const char *message)
{
    g_autofree char *line = printer_words(message);
    g_printerr("platen: %s\n", line);
    return EXIT_USAGE;
}

static bool parse_options(Options *options, int argc, char **argv, GError **error)
{
    GOptionEntry entries[] = {
        job_file_input_option(&options->input),
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->files, NULL, "[FILE…]"},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_summary(context, _("Opens the printer's window, and prints each FILE."));
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    station_options_add_groups(&options->station, context);
    options->station.default_state_dir = true;
    return g_option_context_parse(context, &argc, &argv, error);
}

static GPtrArray *read_jobs(const Options *options, GError **error)
{
    InputFormat format;
    if (!input_format_from_name(options->input, &format, error))
        return NULL;
    return jobs_read((const char *const *)options->files, format, error);
}

static bool open_display(void)
{
    /* Screen readers and dconf are reached through the session bus, and warn if there is none. */
    g_autofree char *bus = g_build_filename(g_get_user_runtime_dir(), "bus", NULL);
    if (!g_getenv("DBUS_SESSION_BUS_ADDRESS") && !g_file_test(bus, G_FILE_TEST_EXISTS)) {
        g_setenv("GSETTINGS_BACKEND", "keyfile", FALSE);
        if (!g_getenv("AT_SPI_BUS_ADDRESS"))
            g_setenv("GTK_A11Y", "none", FALSE);
    }
    return gtk_init_check();
}

typedef struct {
    Station *station;
    GSettings *preferences;
} Parts;

static void on_activate(GtkApplication *application, const Parts *parts)
{
    if (!gtk_application_get_windows(application))
        platen_window_new(application, parts->station, parts->preferences);
    gtk_window_present(gtk_application_get_windows(application)->data);
}

/* The application ends with its last window, which must be gone before the station is. */
static gboolean close_windows(void *application)
{
    for (GList *windows; (windows = gtk_application_get_windows(application));)
        gtk_window_destroy(windows->data);
    return G_SOURCE_CONTINUE;
}

int main(int argc, char **argv)
{
    installation_load_language();
    g_set_prgname("platen");
    g_set_application_name("Platen");

    g_auto(Options) options = {0};
    g_autoptr(GError) error = NULL;
    if (!parse_options(&options, argc, argv, &error)) {
        g_autofree char *message = g_strdup_printf(_("%s; see platen --help"), error->message);
        return fail(message);
    }
    g_autoptr(GPtrArray) jobs = read_jobs(&options, &error);
    if (!jobs)
        return fail(error->message);
    if (!open_display())
        return fail(_("no display to open the window on; set DISPLAY or WAYLAND_DISPLAY, or run "
                      "\"platen serve\" for a printer with no window"));

    g_autofree char *schemas = installation_folder("data/schemas", DATADIR "/platen");
    g_autoptr(GSettings) preferences = preferences_open(schemas, &error);
    if (!preferences)
        return fail(error->message);
    preferences_recall(preferences, &options.station);

    g_autoptr(AdwApplication) application =
        adw_application_new(APPLICATION_ID, G_APPLICATION_NON_UNIQUE);
    station_on_quit_signal(close_windows, application);
    Station *station = station_start(&options.station, &error);
    if (!station)
        return fail(error->message);
    for (unsigned i = 0; i < jobs->len; i++) {
        if (!job_print(jobs->pdata[i], station, &error))
            fail(error->message);
        g_clear_error(&error);
    }
    g_ptr_array_set_size(jobs, 0);

    /* On Linux this is for one thread, so on a busy machine replies go ahead of frames. */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + WINDOW_NICENESS);

    Parts parts = {station, preferences};
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), &parts);
    int status = g_application_run(G_APPLICATION(application), 0, NULL);
    return station_stop(station) ? status : EXIT_USAGE;
}
