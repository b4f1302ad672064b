#include "core/protocol/command-table.h"

#include <string.h>

static bool name_covers(const char *name, const char *command)
{
    size_t length = strlen(name);
    return strncmp(name, command, length) == 0 &&
           (command[length] == '\0' || g_str_has_prefix(command + length, " <"));
}

static bool is_listed(char **names, const Command *command)
{
    for (; names && *names; names++)
        if (name_covers(*names, command->name))
            return true;
    return false;
}

static bool same_function(const Row *a, const Row *b)
{
    return a->selector_length == b->selector_length &&
           memcmp(a->selector, b->selector, a->selector_length) == 0;
}

static void *allocate(CommandTable *table, size_t size)
{
    void *memory = g_malloc0(size);
    g_ptr_array_add(table->storage, memory);
    return memory;
}

static bool takes_as_parameter(const Row *row, uint8_t byte)
{
    int as_sent;
    int value;
    return row && row->supported && row->n_parameters > 0 &&
           parameter_read(&row->parameters[0], (const uint8_t[2]){byte}, &as_sent, &value);
}

/* Where the row goes, or NULL if the model already means something else by its bytes. */
static Row **find_place(CommandTable *table, const Row *row)
{
    Node *node = &table->root;
    for (int i = 0; i < row->code_length; i++) {
        if (!row->supported && takes_as_parameter(node->row, row->code[i]))
            return NULL;
        if (!node->children)
            node->children = allocate(table, 256 * sizeof(Node *));
        if (!node->children[row->code[i]])
            node->children[row->code[i]] = allocate(table, sizeof(Node));
        node = node->children[row->code[i]];
    }

    Row **place = &node->row;
    for (; *place; place = &(*place)->next_function)
        if (!((*place)->command.flags & row->command.flags & BLOCK) || same_function(*place, row))
            return NULL;
    return place;
}

static void add_row(CommandTable *table, const Command *command, const Family *family,
                    bool supported)
{
    Row *row = row_new(command, family);
    row->supported = supported;
    Row **place = find_place(table, row);
    if (!place) {
        g_free(row);
        return;
    }
    *place = row;
    g_ptr_array_add(table->rows, row);
    if (supported && command->flags & REALTIME)
        table->starts_realtime[row->code[0]] = true;
}

static void add_supported(CommandTable *table, const Command *command, const Family *family)
{
    if (command->summary) {
        add_row(table, command, family, true);
        return;
    }
    const Command *standard = standard_command(command->name, &family);
    if (!standard)
        g_error("%s is no standard command", command->name);
    Command shared = *standard;
    if (command->parameters)
        shared.parameters = command->parameters;
    shared.flags |= command->flags;
    add_row(table, &shared, family, true);
}

static CommandTable *table_new_empty(void)
{
    CommandTable *table = g_new0(CommandTable, 1);
    table->rows = g_ptr_array_new_with_free_func(g_free);
    table->storage = g_ptr_array_new_with_free_func(g_free);
    return table;
}

CommandTable *command_table_new(const CommandSet *set, char **with, char **without)
{
    CommandTable *table = table_new_empty();
    const CommandSet *generic = command_set_at(0);
    const Family *family;

    for (unsigned i = 0; (family = command_set_family(set, i)); i++)
        for (const Command *command = family->commands; command->name; command++)
            if (!is_listed(without, command))
                add_supported(table, command, family);

    if (set != generic || without)
        for (unsigned i = 0; (family = command_set_family(generic, i)); i++)
            for (const Command *command = family->commands; command->name; command++)
                if (command->summary)
                    add_row(table, command, family,
                            is_listed(with, command) && !is_listed(without, command));
    return table;
}

CommandTable *command_table_new_deselected(const CommandTable *full)
{
    CommandTable *table = table_new_empty();
    table->ignores_the_rest = true;
    for (unsigned i = 0; i < full->rows->len; i++) {
        const Row *row = full->rows->pdata[i];
        bool is_heard = row->command.flags & REALTIME || strcmp(row->command.name, "ESC =") == 0;
        if (row->supported && is_heard)
            add_row(table, &row->command, row->family, true);
    }
    return table;
}

void command_table_free(CommandTable *table)
{
    g_ptr_array_unref(table->storage);
    g_ptr_array_unref(table->rows);
    g_free(table);
}

const Row *command_table_find(const CommandTable *table, const char *name)
{
    for (unsigned i = 0; i < table->rows->len; i++) {
        const Row *row = table->rows->pdata[i];
        if (row->supported && strcmp(row->command.name, name) == 0)
            return row;
    }
    return NULL;
}

static bool set_has(const CommandSet *set, const char *name)
{
    const Family *family;
    for (unsigned i = 0; (family = command_set_family(set, i)); i++)
        for (const Command *command = family->commands; command->name; command++)
            if (name_covers(name, command->name))
                return true;
    return false;
}

bool command_name_is_known(const CommandSet *set, const char *name)
{
    return set_has(set, name) || set_has(command_set_at(0), name);
}

Match command_table_match_realtime(const CommandTable *table, const uint8_t *bytes, size_t length,
                                   RealtimeCall *found)
{
    const Node *node = &table->root;
    size_t at = 0;
    for (; node->children; node = node_child(node, bytes[at++])) {
        if (at == length)
            return MATCH_PARTIAL;
        if (!node_child(node, bytes[at]))
            break;
    }

    const Row *row = node->row;
    if (!row || !row->supported || !(row->command.flags & REALTIME))
        return MATCH_NONE;

    *found = (RealtimeCall){.row = row, .call.name = row->command.name};
    for (int i = 0; i < row->n_parameters; at += row->parameters[i++].size) {
        if (at + row->parameters[i].size > length)
            return MATCH_PARTIAL;
        if (!parameter_read(&row->parameters[i], bytes + at, &found->as_sent[i],
                            &found->call.arg[i]))
            return MATCH_NONE;
    }
    found->call.length = at;
    return MATCH_WHOLE;
}
