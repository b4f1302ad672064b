#include "support/isolation.h"

#include <glib.h>

#if __has_include(<sanitizer/lsan_interface.h>)
#include <sanitizer/asan_interface.h>
#include <sanitizer/lsan_interface.h>

/* GLib leaks each test's isolated folders on purpose. Only slow unwinding sees who asked. */
__attribute__((visibility("default"))) const char *__asan_default_options(void)
{
    return "fast_unwind_on_malloc=0:malloc_context_size=10";
}

__attribute__((visibility("default"))) const char *__lsan_default_suppressions(void)
{
    return "leak:g_set_user_dirs\n";
}
#endif

void test_init_isolated(int *argc, char ***argv)
{
    g_test_init(argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
}
