#include "core/allowance.h"

#include "core/commands/macros.h"
#include "core/printer-private.h"

/* At 203 dpi: 500 m, which is six rolls, and 8 mm. */
#define STORE_ROWS 4000000
#define ROWS_EARNED_BY_BYTE 64
/* A character that ends a line, with the longest feed. */
#define MOST_ROWS_OF_CHARACTER 16384

/* A program that is set up for another printer repeats a few unknown commands, however often.
 * Noise reaches both numbers in about 250 KB. */
#define NOISE_COMMANDS 1000
#define NOISE_KINDS 256

static Allowance *allowance_of(Printer *printer)
{
    return &printer->interpreter.allowance;
}

void allowance_start_job(Printer *printer)
{
    *allowance_of(printer) = (Allowance){.head_work = printer->head.work};
}

void allowance_spend(Printer *printer, int64_t rows)
{
    allowance_of(printer)->spent += rows;
}

void allowance_earn(Printer *printer, size_t bytes)
{
    allowance_of(printer)->spent -= (int64_t)bytes * ROWS_EARNED_BY_BYTE;
}

void allowance_lapse(Printer *printer)
{
    Allowance *allowance = allowance_of(printer);
    allowance->spent = MAX(allowance->spent, 0);
}

void allowance_count_unknown(Printer *printer, const uint8_t *code)
{
    Allowance *allowance = allowance_of(printer);
    /* DLE, ESC, FS and GS differ in their lowest two bits, but for the first and the third. */
    uint32_t *word = &allowance->kinds[code[0] % 4 * 8 + code[1] / 32];
    uint32_t bit = 1U << code[1] % 32;
    allowance->n_kinds += !(*word & bit);
    allowance->n_unknown++;
    *word |= bit;
}

static void give_up(Printer *printer, const char *cause, const char *advice)
{
    allowance_of(printer)->given_up = true;
    macro_stop(printer);
    outlet_diagnose(&printer->outlet, printer->interpreter.offset, DIAG_LIMIT_REACHED,
                    "%s, so the rest of the job was ignored; %s", cause, advice);
}

size_t allowance_review(Printer *printer, size_t length)
{
    Allowance *allowance = allowance_of(printer);
    allowance->spent += printer->head.work - allowance->head_work;
    allowance->head_work = printer->head.work;

    if (!allowance->given_up && parser_is_idle(&printer->interpreter.parser)) {
        if (allowance->spent > STORE_ROWS)
            give_up(printer, N_("A few bytes asked for as much work as six rolls of paper"),
                    N_("look for a loop that does not end, or pause between its parts"));
        else if (allowance->n_unknown >= NOISE_COMMANDS && allowance->n_kinds >= NOISE_KINDS)
            give_up(printer, N_("A thousand commands, of hundreds of kinds, were unknown"),
                    N_("check that it is ESC/POS, and not a picture, a PDF or an archive"));
    }
    /* Near the end text goes a byte at a time, so that any split stops at the same one. */
    int64_t safe = (STORE_ROWS - allowance->spent) / MOST_ROWS_OF_CHARACTER;
    return allowance->given_up ? length : MIN(length, (size_t)MAX(safe, 1));
}
