/* The files that go with the program: in the build folder, or under whatever prefix it is in. */
#pragma once

/* The folder `built`, relative to the build folder, if the program is run from there. Otherwise
 * `installed`, relative to the prefix. */
char *installation_folder(const char *built, const char *installed);

/* Sets the locale and finds the translations. It comes before GTK is started. */
void installation_load_language(void);
