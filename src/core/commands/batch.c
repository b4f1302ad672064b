#include "core/commands/batch.h"

#include "core/commands/handlers.h"

#define MAX_BATCH_MM 3000

typedef struct {
    bool open, reversed;
    GQueue canvases;
    int rows;
} Batch;

static void clear(void *state)
{
    g_queue_clear_full(&((Batch *)state)->canvases, (GDestroyNotify)canvas_free);
}

static Batch *batch_of(Printer *printer)
{
    return family_state(printer, &batch_family);
}

bool batch_is_open(Printer *printer)
{
    return batch_of(printer)->open;
}

void batch_print(Printer *printer)
{
    Batch *batch = batch_of(printer);
    while (batch->canvases.length > 0)
        head_print(&printer->head, batch->reversed
                                       ? canvas_turn(g_queue_pop_tail(&batch->canvases), 2)
                                       : g_queue_pop_head(&batch->canvases));
    batch->rows = 0;
}

bool batch_keep(Printer *printer, Canvas *canvas)
{
    Batch *batch = batch_of(printer);
    if (!batch->open)
        return false;
    g_queue_push_tail(&batch->canvases, canvas);
    batch->rows += MAX(canvas->height, 1);
    if (batch->rows > rows_in_mm(printer, MAX_BATCH_MM)) {
        diagnose(printer, DIAG_LIMIT_REACHED,
                 "A batch passed %d m, so that much was printed; end it sooner with ESC ( Y",
                 MAX_BATCH_MM / 1000);
        batch_print(printer);
    }
    return true;
}

static void switch_batch(Printer *printer, const Call *call)
{
    Batch *batch = call->state;
    batch->reversed = call->arg[1] || (batch->open && batch->reversed);
    if (!call->arg[0])
        batch_print(printer);
    batch->open = call->arg[0];
}

static const Command commands[] = {
    {"ESC ( Y", "m:print_it|start n:forwards|reversed", N_("Hold print in a batch"), switch_batch,
     BLOCK | AT_LINE_START},
    {0},
};

const Family batch_family = {"Batches", commands, sizeof(Batch), .clear = clear,
                             .survives_initialize = true};
