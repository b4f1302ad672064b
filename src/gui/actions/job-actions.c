#include "gui/actions/job-actions.h"

#include <sys/stat.h>

#include "gui/jobs.h"
#include "gui/sample.h"

/* It is kept on the window, and goes with it. */
typedef struct {
    GtkWidget *window;
    PlatenMonitor *monitor;
    GtkLabel *watching;
    GFileMonitor *watch;
    GFile *watched;
    struct stat printed; /* the watched file, when it last was */
} Intake;

static void print_job(PlatenMonitor *monitor, const Job *job, GError *error)
{
    if (job)
        job_print(job, platen_monitor_station(monitor), &error);
    platen_monitor_acted(monitor, error);
    g_clear_error(&error);
}

/* What the user prints by hand is brought into view, wherever that had been scrolled. */
static void follow_print(void *window)
{
    platen_desk_turn_to(platen_window_desk(window), NEWEST_RECEIPT);
}

/* Files. They are read on another thread, since one may be large, remote or a pipe. */

static void read_in_thread(GTask *task, void *monitor, void *paths, GCancellable *unused)
{
    GError *error = NULL;
    GPtrArray *jobs = jobs_read(paths, INPUT_AUTO, &error);
    if (jobs)
        g_task_return_pointer(task, jobs, (GDestroyNotify)g_ptr_array_unref);
    else
        g_task_return_error(task, error);
}

static void on_read(GObject *monitor, GAsyncResult *result, void *unused)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) jobs = g_task_propagate_pointer(G_TASK(result), &error);
    if (!jobs)
        platen_monitor_say(PLATEN_MONITOR(monitor), error->message);
    for (unsigned i = 0; jobs && i < jobs->len; i++)
        print_job(PLATEN_MONITOR(monitor), jobs->pdata[i], NULL);
}

static void print_paths(PlatenMonitor *monitor, const char *const *paths)
{
    g_autoptr(GTask) task = g_task_new(monitor, NULL, on_read, NULL);
    g_task_set_task_data(task, g_strdupv((char **)paths), (GDestroyNotify)g_strfreev);
    g_task_run_in_thread(task, read_in_thread);
}

static void on_print_file(GSimpleAction *action, GVariant *path, void *data)
{
    Intake *self = data;
    follow_print(self->window);
    print_paths(self->monitor, (const char *[]){g_variant_get_bytestring(path), NULL});
}

static void on_open(GSimpleAction *action, GVariant *unused, void *data)
{
    choose_file(((Intake *)data)->window, _("Print a Job or a Dump"), NULL, "win.print-file");
}

static void on_sample(GSimpleAction *action, GVariant *unused, void *data)
{
    Intake *self = data;
    const Snapshot *now = platen_monitor_now(self->monitor);
    g_autoptr(GBytes) bytes = sample_job(now->model, &now->settings);
    follow_print(self->window);
    print_job(self->monitor, &(Job){"sample", NULL, bytes}, NULL);
}

/* Dropping and pasting, which bring files or text. */

static void print_files(PlatenMonitor *monitor, GSList *files)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (; files; files = files->next) {
        if (!g_file_peek_path(files->data)) {
            platen_monitor_say(monitor, _("Only local files can be printed; save it first"));
            return;
        }
        g_ptr_array_add(paths, (char *)g_file_peek_path(files->data));
    }
    print_paths(monitor, (const char *const *)paths->pdata);
}

static void print_value(PlatenMonitor *monitor, const GValue *value, const char *name)
{
    if (G_VALUE_HOLDS(value, GDK_TYPE_FILE_LIST)) {
        print_files(monitor, g_value_get_boxed(value));
        return;
    }
    GError *error = NULL;
    const char *text = g_value_get_string(value);
    g_autoptr(Job) job = job_from_text(name, text ? text : "", &error);
    print_job(monitor, job, error);
}

static gboolean on_drop(PlatenMonitor *monitor, const GValue *value, double x, double y,
                        GtkDropTarget *target)
{
    /* Text that is dragged from one of our own labels is a slip of the hand. */
    GdkDrop *drop = gtk_drop_target_get_current_drop(target);
    if (drop && gdk_drop_get_drag(drop))
        return FALSE;
    follow_print(gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(target)));
    print_value(monitor, value, "dropped text");
    return TRUE;
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, void *data)
{
    g_autoptr(PlatenMonitor) monitor = data;
    const GValue *value = gdk_clipboard_read_value_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (value)
        print_value(monitor, value, "pasted text");
    else
        platen_monitor_say(monitor, _("There is nothing to print; copy a dump or a file first"));
}

static void on_paste(GSimpleAction *action, GVariant *unused, void *data)
{
    Intake *self = data;
    GdkClipboard *clipboard = gtk_widget_get_clipboard(self->window);
    bool has_files =
        gdk_content_formats_contain_gtype(gdk_clipboard_get_formats(clipboard), GDK_TYPE_FILE_LIST);
    follow_print(self->window);
    gdk_clipboard_read_value_async(clipboard, has_files ? GDK_TYPE_FILE_LIST : G_TYPE_STRING,
                                   G_PRIORITY_DEFAULT, NULL, on_pasted,
                                   g_object_ref(self->monitor));
}

static void accept_drops(Intake *self)
{
    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);
    gtk_drop_target_set_gtypes(target, (GType[]){GDK_TYPE_FILE_LIST, G_TYPE_STRING}, 2);
    connect_swapped(target, "drop", on_drop, self->monitor);
    gtk_widget_add_controller(self->window, GTK_EVENT_CONTROLLER(target));
}

/* Watching. */

static bool is_same_version(const struct stat *a, const struct stat *b)
{
    return a->st_ino == b->st_ino && a->st_size == b->st_size &&
           a->st_mtim.tv_sec == b->st_mtim.tv_sec && a->st_mtim.tv_nsec == b->st_mtim.tv_nsec;
}

/* One save can be reported twice. */
static void print_watched(Intake *self)
{
    struct stat now = {0};
    if (stat(g_file_peek_path(self->watched), &now) == 0 && is_same_version(&now, &self->printed))
        return;
    /* Or versions that have no cut would run together. */
    if (self->printed.st_ino && platen_monitor_now(self->monitor)->uncut->has_ink)
        station_do(platen_monitor_station(self->monitor), ACTION_TEAR, NULL);
    self->printed = now;
    print_paths(self->monitor, (const char *[]){g_file_peek_path(self->watched), NULL});
}

/* The hint follows a write once the file is closed, and a new file that takes this one's name. */
static void on_file_changed(Intake *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
    if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT)
        print_watched(self);
}

static void stop_watching(Intake *self)
{
    if (self->watch)
        g_file_monitor_cancel(self->watch);
    g_clear_object(&self->watch);
    g_clear_object(&self->watched);
    self->printed = (struct stat){0};
}

static GtkWidget *watch_button(Intake *self)
{
    return gtk_widget_get_ancestor(GTK_WIDGET(self->watching), GTK_TYPE_BUTTON);
}

static void on_unwatch(GSimpleAction *action, GVariant *unused, void *data)
{
    Intake *self = data;
    stop_watching(self);
    gtk_widget_hide(watch_button(self));
}

static void on_watch_file(GSimpleAction *action, GVariant *path, void *data)
{
    Intake *self = data;
    on_unwatch(NULL, NULL, self);
    g_autoptr(GError) error = NULL;
    self->watched = g_file_new_for_path(g_variant_get_bytestring(path));
    self->watch = g_file_monitor_file(self->watched, G_FILE_MONITOR_NONE, NULL, &error);
    if (!self->watch) {
        platen_monitor_say(self->monitor, error->message);
        return;
    }
    g_signal_connect_swapped(self->watch, "changed", G_CALLBACK(on_file_changed), self);

    g_autofree char *name = g_filename_display_basename(g_file_peek_path(self->watched));
    g_autofree char *tip = g_strdup_printf(_("Stop Watching “%s”"), name);
    gtk_label_set_text(self->watching, name);
    gtk_widget_set_tooltip_text(watch_button(self), tip);
    set_accessible_name(watch_button(self), tip);
    gtk_widget_show(watch_button(self));
    print_watched(self);
}

static void on_watch(GSimpleAction *action, GVariant *unused, void *data)
{
    choose_file(((Intake *)data)->window, _("Print a File Whenever It Changes"), NULL,
                "win.watch-file");
}

static void intake_free(void *data)
{
    stop_watching(data);
    g_free(data);
}

void add_job_actions(PlatenWindow *window, PlatenMonitor *monitor, GtkLabel *watching)
{
    static const GActionEntry entries[] = {
        {"sample", on_sample},   {"open", on_open},   {"print-file", on_print_file, "ay"},
        {"paste", on_paste},     {"watch", on_watch}, {"watch-file", on_watch_file, "ay"},
        {"unwatch", on_unwatch},
    };
    Intake *self = g_new(Intake, 1);
    *self = (Intake){GTK_WIDGET(window), monitor, watching};
    g_object_set_data_full(G_OBJECT(window), "intake", self, intake_free);
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), self);
    accept_drops(self);
}
