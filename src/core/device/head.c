#include "core/device/head.h"

#include "core/device/dialect.h"

#include <math.h>

/* At real speed the paper moves in steps of about this long: smooth to the eye, cheap to run. */
#define TICK 8000
/* Printing over and over on one spot adds to a receipt without making it longer. */
#define MAX_ITEMS_IN_RECEIPT 50000
/* In rows. Each cut makes a file. */
#define WORK_OF_JOB 4
#define WORK_OF_CUT 300

typedef enum { JOB_MOVE, JOB_CUT, JOB_PAUSE } JobKind;

typedef struct {
    JobKind kind;
    int64_t offset, taken;
    Canvas *canvas; /* of a move that prints */
    int rows, done;
    bool backwards, blank_line, by_button;
    Cut cut;
    int64_t place; /* along the roll, of a later cut */
    Microseconds pause;
} Job;

static void job_free(void *data)
{
    Job *job = data;
    g_clear_pointer(&job->canvas, canvas_free);
    g_free(job);
}

static int64_t rows_in(const Head *head, double mm)
{
    return llround(mm * dots_per_mm(head->model->stock.dpi_y));
}

static int cutter_distance(const Head *head)
{
    return head->model->dialect->cutter_distance;
}

static int64_t position(const Head *head)
{
    return head->edge + head->y;
}

/* How far the roll has been unwound: feeding backwards gives none of it back. */
static int64_t unwound(const Head *head)
{
    return head->edge + head->paper->height;
}

static void start_paper(Head *head)
{
    head->paper = receipt_new(head->model->stock);
    head->paper->offset = head->taken;
    head->paper->height = head->y = cutter_distance(head);
    head->planned = position(head);
}

void head_init(Head *head, const Model *model, Settings *settings, const Outlet *outlet)
{
    *head = (Head){.model = model, .settings = settings, .outlet = outlet};
    head->edge = -cutter_distance(head);
    start_paper(head);
    head_load_roll(head);
}

void head_drop_jobs(Head *head)
{
    g_queue_clear_full(&head->jobs, job_free);
    g_queue_clear_full(&head->later_cuts, job_free);
    head->planned = position(head);
}

void head_clear(Head *head)
{
    head_drop_jobs(head);
    g_clear_pointer(&head->paper, receipt_unref);
}

static Job *job_new(const Head *head, Job job)
{
    job.offset = head->offset;
    job.taken = head->taken;
    return g_memdup2(&job, sizeof job);
}

static void queue_move(Head *head, Job job)
{
    g_queue_push_tail(&head->jobs, job_new(head, job));
    head->planned += job.backwards ? -job.rows : job.rows;
}

void head_print(Head *head, Canvas *canvas)
{
    queue_move(
        head, (Job){.canvas = canvas, .rows = canvas->height, .blank_line = canvas->is_blank_line});
}

void head_feed(Head *head, int rows)
{
    if (rows != 0)
        queue_move(head, (Job){.rows = ABS(rows), .backwards = rows < 0});
}

void head_feed_line(Head *head, int rows)
{
    queue_move(head, (Job){.rows = rows, .blank_line = true});
}

void head_feed_by_button(Head *head, int rows)
{
    queue_move(head, (Job){.rows = rows, .by_button = true});
}

void head_cut(Head *head, Cut cut)
{
    g_queue_push_tail(&head->jobs, job_new(head, (Job){.kind = JOB_CUT, .cut = cut}));
}

void head_cut_later(Head *head, Cut cut, int rows)
{
    /* The firmware has room for one. */
    g_queue_clear_full(&head->later_cuts, job_free);
    Job job = {.kind = JOB_CUT, .cut = cut, .place = head->planned + rows};
    g_queue_push_tail(&head->later_cuts, job_new(head, job));
}

void head_pause(Head *head, Microseconds time)
{
    g_queue_push_tail(&head->jobs, job_new(head, (Job){.kind = JOB_PAUSE, .pause = time}));
}

static int floor_mod(int64_t value, int modulus)
{
    return (value % modulus + modulus) % modulus;
}

static int mark_pitch(const Head *head)
{
    return rows_in(head, head->settings->values[SETTING_MARK_PITCH_MM]);
}

int head_rows_to_mark(const Head *head, int adjustment)
{
    int pitch = mark_pitch(head);
    return pitch > 0 ? floor_mod(adjustment - head->planned, pitch) : -1;
}

static void label(const Head *head, Receipt *receipt, int64_t input_end)
{
    int pitch = mark_pitch(head);
    receipt->number = head->receipts + 1;
    receipt->length = MAX(input_end - receipt->offset, 0);
    if (pitch > 0)
        receipt->marks = (Marks){pitch, rows_in(head, head->settings->values[SETTING_MARK_MM]),
                                 -floor_mod(head->edge, pitch)};
}

Receipt *head_uncut_paper(const Head *head)
{
    Receipt *copy = receipt_copy(head->paper);
    label(head, copy, head->taken);
    return copy;
}

static void separate(Head *head, int y, Cut cut, int64_t input_end)
{
    g_autoptr(Receipt) receipt = head->paper;
    head->paper = paper_split(receipt, y);
    receipt->cut = cut;
    label(head, receipt, input_end);
    head->paper->offset = receipt->offset + receipt->length;

    head->receipts++;
    head->work += WORK_OF_CUT;
    head->revision++;
    head->edge += y;
    head->y -= y;
    head->blank_rows = 0;
    if (head->outlet->listener.receipt)
        head->outlet->listener.receipt(head->outlet->data, receipt);
}

void head_give_up_paper(Head *head, Cut cut)
{
    if (!head->paper->has_ink)
        return;
    separate(head, head->paper->height, cut, head->taken);
    receipt_unref(head->paper);
    start_paper(head);
}

static void cut_at_blade(Head *head, const Job *job)
{
    int y = head->y - cutter_distance(head);
    head->wear.cuts++;
    if (y <= 0) {
        outlet_diagnose(head->outlet, job->offset, DIAG_NO_EFFECT,
                        "No paper has passed the blade since the last cut, so nothing was cut off");
        return;
    }
    if (paper_ink_end(head->paper, y) > 0)
        outlet_diagnose(
            head->outlet, job->offset, DIAG_CUT_THROUGH_PRINT,
            "The blade is %d dots past the head, so the last of the print was left for "
            "the next receipt; feed before cutting, or end the line with LF and cut with GS V 66 0",
            cutter_distance(head));
    separate(head, y, job->cut, job->taken);
}

bool head_tear(Head *head)
{
    int y = MAX(head->y - cutter_distance(head), paper_ink_end(head->paper, 0));
    if (y <= 0)
        return false;
    head->planned += y + cutter_distance(head) - head->y;
    head->y = y + cutter_distance(head);
    head->paper->height = MAX(head->paper->height, head->y);
    separate(head, y, CUT_TORN, head->taken);
    return true;
}

static int64_t near_end_place(const Head *head)
{
    return head->roll_end - rows_in(head, head->settings->values[SETTING_NEAR_END_MM]);
}

static void trip_sensors(Head *head, int64_t unwound_before)
{
    if (!head->roll_end)
        return;
    if (unwound(head) >= near_end_place(head) && unwound_before < near_end_place(head) &&
        model_has_setting(head->model, SETTING_NEAR_END))
        head->settings->values[SETTING_NEAR_END] = true;
    if (unwound(head) >= head->roll_end)
        head->settings->values[SETTING_PAPER_END] = true;
}

void head_load_roll(Head *head)
{
    int64_t mm = head->settings->values[SETTING_ROLL_MM];
    head->roll_end = mm ? unwound(head) + rows_in(head, mm) : 0;
    trip_sensors(head, INT64_MIN);
}

double head_roll_left_mm(const Head *head)
{
    if (!head->roll_end)
        return -1;
    return MAX(head->roll_end - unwound(head), 0) / dots_per_mm(head->model->stock.dpi_y);
}

/* Rows until something happens that the next row depends on. */
static int64_t rows_to_next_event(const Head *head)
{
    int64_t rows = rows_in(head, MAX_RECEIPT_MM) - head->y;
    if (head->roll_end)
        rows = MIN(rows, head->roll_end - position(head));
    if (head->roll_end && near_end_place(head) > unwound(head))
        rows = MIN(rows, near_end_place(head) - position(head));
    if (head->later_cuts.head) {
        const Job *cut = head->later_cuts.head->data;
        rows = MIN(rows, cut->place + cutter_distance(head) - position(head));
    }
    return MAX(rows, 0);
}

static void print_rows(Head *head, const Job *job, int rows)
{
    for (Ink ink = 0; ink < N_INKS; ink++)
        for (int i = 0; job->canvas->inks[ink] && i < rows; i++)
            receipt_print_row(head->paper, ink, head->y + i,
                              bitmap_row(job->canvas->inks[ink], job->done + i));
    head->wear.inked_rows += rows;
}

static void act_on_events(Head *head, const Job *job)
{
    const Job *later = g_queue_peek_head(&head->later_cuts);
    if (later && position(head) >= later->place + cutter_distance(head)) {
        head->wear.cuts++;
        if (later->place > head->edge)
            separate(head, later->place - head->edge, later->cut, later->taken);
        job_free(g_queue_pop_head(&head->later_cuts));
    }
    if (head->y >= rows_in(head, MAX_RECEIPT_MM) ||
        head->paper->items->len + head->paper->lines->len > MAX_ITEMS_IN_RECEIPT) {
        outlet_diagnose(head->outlet, job->offset, DIAG_LIMIT_REACHED,
                        "A receipt passed %d m, or %d lines and items, with no cut, so it was torn "
                        "off there and goes on as the next; cut between receipts",
                        MAX_RECEIPT_MM / 1000, MAX_ITEMS_IN_RECEIPT);
        int overhang = head->paper->height - head->y;
        separate(head, MAX(head->paper->height, 1), CUT_TORN, job->taken);
        head->planned += overhang;
        head->y = 0;
    }
}

static void move_forwards(Head *head, Job *job, int rows)
{
    if (job->done == 0 && job->canvas)
        paper_add_items(head->paper, job->canvas, head->y);
    if (job->done == 0 && job->blank_line)
        paper_add_blank_line(head->paper, head->y);
    if (job->canvas)
        print_rows(head, job, rows);

    int64_t unwound_before = unwound(head);
    job->done += rows;
    head->y += rows;
    head->wear.rows += rows;
    head->work += rows;
    head->paper->height = MAX(head->paper->height, head->y);
    trip_sensors(head, unwound_before);
}

static void move_backwards(Head *head, Job *job, int rows)
{
    int possible = MIN(rows, head->y);
    job->done += rows;
    head->y -= possible;
    head->planned += rows - possible;
}

/* True if the feed is to be left out. A finite roll is its own limit. */
static bool feeds_too_much(Head *head, const Job *job)
{
    int limit = rows_in(head, MAX_RECEIPT_MM / 2.0);
    if (job->canvas || job->by_button || head->roll_end) {
        head->blank_rows = 0;
        return false;
    }
    if (job->backwards || job->done > 0)
        return false;
    if (head->blank_rows < limit) {
        head->blank_rows += job->rows;
        return false;
    }
    if (head->blank_rows != INT_MAX)
        outlet_diagnose(head->outlet, job->offset, DIAG_LIMIT_REACHED,
                        "%d m of paper were fed with nothing printed, so further feeds were left "
                        "out until the next print or cut",
                        MAX_RECEIPT_MM / 2000);
    head->blank_rows = INT_MAX;
    head->planned -= job->rows;
    return true;
}

static Microseconds move(Head *head, Job *job, Microseconds now, int max_rows)
{
    int64_t rows = MIN(job->rows - job->done, max_rows);
    if (!job->backwards)
        rows = MIN(rows, rows_to_next_event(head));

    if (head->settings->values[SETTING_SPEED] == SPEED_REAL && rows > 0) {
        double row_time = 1e6 / dots_per_mm(head->model->stock.dpi_y) / head->model->speed_mm_s;
        int64_t due = (now - head->clock) / row_time + 1e-6;
        if (due <= 0)
            return ceil(head->clock + MAX(row_time, MIN(rows * row_time, TICK)));
        rows = MIN(rows, due);
        head->clock += rows * row_time;
    } else if (rows > 0) {
        head->clock = now;
    }

    if (feeds_too_much(head, job))
        job->done = job->rows;
    else if (job->backwards)
        move_backwards(head, job, rows);
    else
        move_forwards(head, job, rows);
    head->revision++;
    act_on_events(head, job);
    return now;
}

Microseconds head_work(Head *head, Microseconds now, int max_rows)
{
    Job *job = g_queue_peek_head(&head->jobs);
    if (!head->moving)
        head->clock = now;
    head->moving = true;

    switch (job->kind) {
    case JOB_MOVE: {
        Microseconds again = move(head, job, now, max_rows);
        if (job->done < job->rows)
            return again;
        break;
    }
    case JOB_PAUSE:
        if (head->settings->values[SETTING_SPEED] == SPEED_REAL) {
            if (now < head->clock + job->pause)
                return ceil(head->clock + job->pause);
            head->clock += job->pause;
        }
        break;
    case JOB_CUT:
        cut_at_blade(head, job);
        break;
    }
    job_free(g_queue_pop_head(&head->jobs));
    head->work += WORK_OF_JOB;
    return now;
}

void head_rest(Head *head)
{
    head->moving = false;
}

bool head_is_fed_by_button(const Head *head)
{
    return head->jobs.head && ((const Job *)head->jobs.head->data)->by_button;
}
