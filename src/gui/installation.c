#include "gui/installation.h"

#include <glib/gi18n.h>
#include <gtk/gtk.h>
#include <locale.h>

char *installation_folder(const char *built, const char *installed)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    if (!program)
        return g_canonicalize_filename(installed, PREFIX);

    g_autofree char *home = g_path_get_dirname(program);
    g_autofree char *build_file = g_build_filename(home, "build.ninja", NULL);
    if (g_file_test(build_file, G_FILE_TEST_EXISTS))
        return g_canonicalize_filename(built, home);
    if (!g_str_has_suffix(home, "/" BINDIR))
        return g_canonicalize_filename(installed, PREFIX);

    home[strlen(home) - strlen(BINDIR)] = '\0';
    return g_canonicalize_filename(installed, home);
}

void installation_load_language(void)
{
    /* gettext ignores LANGUAGE in the C locale, which is also what a missing locale leaves. */
    const char *locale = setlocale(LC_ALL, "");
    if (!locale || g_str_equal(locale, "C"))
        setlocale(LC_ALL, "C.UTF-8");
    gtk_disable_setlocale();

    g_autofree char *folder = installation_folder("po", LOCALEDIR);
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
