/* Which families of commands each kind of printer has. */
#pragma once

#include "core/protocol/command.h"

typedef struct {
    const char *name;
    const Family *const *families; /* ends with NULL; of two rows for one code, the first wins */
    bool has_epson_families;       /* after its own */
} CommandSet;

/* NULL past the last. The first is the generic set, which has all the standard commands. */
const CommandSet *command_set_at(unsigned index);
const CommandSet *command_set_find(const char *name);
/* NULL past the last. */
const Family *command_set_family(const CommandSet *set, unsigned index);

/* The standard command of that name, or NULL. */
const Command *standard_command(const char *name, const Family **family);
