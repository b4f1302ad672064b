/* The print head, the feed motor and the cutter: the one place where paper moves.
 *
 * Commands queue jobs, and the head works through them a row at a time. So it can stop anywhere,
 * and go on later with nothing lost or doubled. */
#pragma once

#include "core/device/paper.h"
#include "core/outlet.h"

/* A longer receipt is torn off, and a longer stretch of blank paper is not fed. */
#define MAX_RECEIPT_MM 10000

typedef struct {
    int64_t rows, inked_rows, cuts;
    Microseconds time; /* switched on */
} Wear;

typedef struct {
    const Model *model;
    Settings *settings; /* the roll trips the paper sensors in it */
    const Outlet *outlet;

    Paper *paper;
    int y;             /* the row of `paper` under the head */
    int64_t edge;      /* how far along the roll row 0 of `paper` is */
    int64_t roll_end;  /* likewise; 0 on an endless roll */
    unsigned receipts; /* so far */
    uint64_t revision;
    int blank_rows; /* fed since the last dot or cut */
    int64_t work;   /* so far, as allowance.h counts it */
    Wear wear;
    Wear wear_saved; /* how much of it NV memory has been told */

    GQueue jobs;
    int64_t planned; /* where the head will be along the roll when they are done */
    int64_t offset;  /* of the command that is queueing jobs */
    int64_t taken;   /* where that command ends */
    GQueue later_cuts;

    bool moving;
    double clock; /* at real speed, the time up to which it has moved */
} Head;

void head_init(Head *head, const Model *model, Settings *settings, const Outlet *outlet);
void head_clear(Head *head);

/* Queueing. */

/* Takes over a canvas as wide as the paper, and feeds its height. */
void head_print(Head *head, Canvas *canvas);
/* Backwards if negative. */
void head_feed(Head *head, int rows);
/* A feed that shows in the text as an empty line. */
void head_feed_line(Head *head, int rows);
void head_feed_by_button(Head *head, int rows);
/* Where the blade is. */
void head_cut(Head *head, Cut cut);
/* When the spot `rows` below the head has been carried to the blade by later printing. */
void head_cut_later(Head *head, Cut cut, int rows);
/* Takes time only at real speed. */
void head_pause(Head *head, Microseconds time);
void head_drop_jobs(Head *head);

/* Rows from where the queued jobs end until a mark's top, moved down by `adjustment`, is under the
 * head: 0 if it is already. Negative on plain paper. */
int head_rows_to_mark(const Head *head, int adjustment);

/* Working. */

static inline bool head_has_work(const Head *head)
{
    return head->jobs.length > 0;
}

bool head_is_fed_by_button(const Head *head);
/* Moves at most `max_rows` of one job. Returns `now`, or if it is too early to move, when not. */
Microseconds head_work(Head *head, Microseconds now, int max_rows);
/* It has stood still, so the time until it next works earns it no rows. */
void head_rest(Head *head);

/* Pulls the last print past the edge, as a person would, and tears. False if there is no paper. */
bool head_tear(Head *head);
/* A new roll, as long as the settings say. */
void head_load_roll(Head *head);
/* Negative on an endless roll. */
double head_roll_left_mm(const Head *head);

Receipt *head_uncut_paper(const Head *head);
/* Hands out all the paper if it has ink, and starts afresh. */
void head_give_up_paper(Head *head, Cut cut);
