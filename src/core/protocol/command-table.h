/* The commands of one model, as a tree over their bytes. */
#pragma once

#include "core/protocol/command-sets.h"
#include "core/protocol/row.h"

typedef struct Node Node;
struct Node {
    Row *row;        /* the command that ends here, unless a longer one matches */
    Node **children; /* one for each byte, or NULL */
};

typedef struct {
    Node root;
    GPtrArray *rows;
    GPtrArray *storage; /* the nodes and their arrays */
    bool starts_realtime[256];
    bool ignores_the_rest; /* what is not in the table is passed over, a byte at a time */
} CommandTable;

/* The set, with and without the standard commands named (either may be NULL), and every other
 * standard command as unsupported. A name with no selector stands for all its functions. */
CommandTable *command_table_new(const CommandSet *set, char **with, char **without);
/* What a deselected printer still hears. */
CommandTable *command_table_new_deselected(const CommandTable *full);
void command_table_free(CommandTable *table);

/* NULL unless the model has it. */
const Row *command_table_find(const CommandTable *table, const char *name);
/* Whether `name`, as in `with` and `without`, means any command of the set or the standard. */
bool command_name_is_known(const CommandSet *set, const char *name);

typedef enum { MATCH_NONE, MATCH_PARTIAL, MATCH_WHOLE } Match;

typedef struct {
    const Row *row;
    int as_sent[MAX_PARAMETERS];
    Call call; /* with its arguments and length */
} RealtimeCall;

/* Whether the bytes start with a valid real-time command. */
Match command_table_match_realtime(const CommandTable *table, const uint8_t *bytes, size_t length,
                                   RealtimeCall *found);

static inline const Node *node_child(const Node *node, uint8_t byte)
{
    return node->children ? node->children[byte] : NULL;
}
