#include "ui/shell/extension.h"

#define EXTENSION(name) extern const Extension name;
#include "ui/shell/extensions.def"
#undef EXTENSION

const Extension *const *extensions(void) {
  static const Extension *const table[] = {
#define EXTENSION(name) &name,
#include "ui/shell/extensions.def"
      NULL,
  };
  return table;
}
