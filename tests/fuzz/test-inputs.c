/* Each fuzz target on its seeds, which include the inputs that once broke it. */
#include "tests/fuzz/target.h"
#include "tests/support/test.h"

TEST("/inputs/every-target", every_target) {
  for (const Target *const *target = targets(); *target; target++) {
    g_test_message("%s", (*target)->name);
    g_autoptr(GPtrArray) seeds = target_seeds(*target);
    g_assert_cmpuint(seeds->len, >, 0);
    for (guint i = 0; i < seeds->len; i++)
      (*target)->run(seeds->pdata[i]);
  }
}
