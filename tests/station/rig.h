/* A station in this process, with a pty and a TCP port, in a folder of the test's own. */
#pragma once

#include "station/peer.h"
#include "station/station.h"
#include "support/workbench.h"

/* In notation. The replies are Epson's: bits 1 and 4 are always set. */
#define CUT " 1D 56 41 00 "
#define ASK_PAPER " 10 04 04 "
#define PAPER_IS_THERE "12"
#define PAPER_HAS_ENDED "72"

typedef struct {
    Station *station;
    History *history;
    char *pty, *tcp; /* NULL if it has none */
} Rig;

/* In place of g_test_init(). */
void rig_init_tests(int *argc, char ***argv);
/* In a folder that is new for each test. It lasts until the program ends. */
const char *rig_path(const char *name);

/* `arguments` are as on a command line, with "@" for the test's folder. */
Rig *rig_try(const char *arguments, GError **error);
/* The same, after "--pty @/pty --tcp 0". */
Rig *rig_new(const char *arguments);
/* It must stop with all saved. */
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

void rig_set(Rig *rig, const char *assignment);
void rig_do(Rig *rig, Action action);
void rig_print(Rig *rig, const char *notation);

/* Looks again at each change until `holds` does, and fails after a minute. */
void rig_await(Rig *rig, bool (*holds)(const Snapshot *snapshot, int64_t value), int64_t value);
bool has_receipts(const Snapshot *snapshot, int64_t count);
bool has_waiting(const Snapshot *snapshot, int64_t bytes);
bool has_taken(const Snapshot *snapshot, int64_t bytes);
bool has_no_clients(const Snapshot *snapshot, int64_t unused);

/* Waits for the receipt, and compares its text. */
void rig_expect_receipt(Rig *rig, unsigned number, const char *text);
/* All the rows of a log. */
GPtrArray *rig_log(Rig *rig, Log log);
unsigned rig_count_diagnostics(Rig *rig, DiagnosticCode code);
bool rig_has_notice(Rig *rig, const char *words);
