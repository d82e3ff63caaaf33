/* Loads a library on the first call to one of the stubs that build-aux/delay-load.py writes. */
#include <dlfcn.h>
#include <glib/gi18n.h>
#include <stdlib.h>

typedef struct {
  gpointer address;
  const char *library, *name;
} Stub;

gpointer delayed_resolve(Stub *stub);

gpointer delayed_resolve(Stub *stub) {
  gpointer library = dlopen(stub->library, RTLD_LAZY | RTLD_GLOBAL);
  gpointer address = library != NULL ? dlsym(library, stub->name) : NULL;
  if (address == NULL) {
    g_printerr(_("Hence needs the library %s for this, and cannot load it: %s\n"), stub->library,
               dlerror());
    exit(2);
  }
  g_atomic_pointer_set(&stub->address, address);
  return address;
}
