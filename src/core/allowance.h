/* The bound on a job's work, so that a few bytes cannot ask for hours of it, whatever they are.
 *
 * Work is counted in rows: each takes about as long as printing one row of dots and saving it. A
 * job starts with a store of them, and each of its bytes earns some back. One that runs out is
 * given up, as is one that is noise: the rest of its link's turn is ignored. */
#pragma once

#include "core/printer.h"

typedef struct {
    int64_t spent;     /* less what has been earned */
    int64_t head_work; /* how much of the head's is in `spent` */
    unsigned n_unknown, n_kinds;
    uint32_t kinds[32]; /* a bit for each unknown code, by its hash */
    bool given_up;
} Allowance;

void allowance_start_job(Printer *printer);
/* For work beside the head's, such as drawing on a page. */
void allowance_spend(Printer *printer, int64_t rows);
void allowance_earn(Printer *printer, size_t bytes);
/* Savings above the first store lapse. It is done at commands, which no split of the input moves.
 */
void allowance_lapse(Printer *printer);
/* `code` has at least two bytes. */
void allowance_count_unknown(Printer *printer, const uint8_t *code);

/* Before bytes are parsed: gives up the job if that is due, and returns how many of `length` may
 * be taken before it is asked again. */
size_t allowance_review(Printer *printer, size_t length);
