/* `generate --template`: new puzzles with their own rules. */
#pragma once

#include "app/cli/command.h"
#include "puzzles/custom/generate.h"

typedef struct {
  const char *template; /* a bundled one's ID, or a file */
  guint rows, columns;  /* both 0 if no size was given */
  CustomLevel level;
  guint count;
  const char *title; /* may be NULL */
  const char *output;
} TemplateOrder;

Outcome generate_from_template(const Settings *settings, const TemplateOrder *order);
