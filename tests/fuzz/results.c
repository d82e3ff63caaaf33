/* What a class hands in, and the list of stops in a web page. */
#include "puzzles/lesson/results.h"
#include "tests/fuzz/target.h"

#define SAMPLES FUZZ_ROOT "/../puzzles/teaching/"

static void read_codes(const StopList *list, const Source *source) {
  g_autoptr(ClassResults) class = class_results_new(list);
  class_results_read(class, source);
  g_assert_cmpuint(class->students->len + class->faults->len, >, 0);
  for (guint i = 0; i < class->faults->len; i++)
    g_assert_true(g_utf8_validate(class->faults->pdata[i], -1, NULL));
  g_autoptr(GBytes) table = class_results_csv(class);
  g_autoptr(GBytes) techniques = class_results_techniques_csv(class);
  g_assert_true(
      g_utf8_validate(g_bytes_get_data(table, NULL), (gssize)g_bytes_get_size(table), NULL));
  g_assert_true(g_utf8_validate(g_bytes_get_data(techniques, NULL),
                                (gssize)g_bytes_get_size(techniques), NULL));
}

static void run(GBytes *input) {
  g_autoptr(Source) page = source_open(SAMPLES "page-1.html", NULL);
  g_autoptr(StopList) list = stop_list_read(page, NULL);
  g_autoptr(Source) source = source_new("input", input);
  read_codes(list, source);
  if (!stop_list_is_in_page(source))
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(StopList) own = stop_list_read(source, &error);
  g_autoptr(Source) codes = source_open(SAMPLES "codes-1.txt", NULL);
  check_outcome(own != NULL, error, source);
  if (own)
    read_codes(own, codes);
}

static void add_seeds(GPtrArray *seeds) {
  g_autoptr(Source) page = source_open(SAMPLES "page-1.html", NULL);
  g_autoptr(Source) codes = source_open(SAMPLES "codes-1.txt", NULL);
  char *table = g_strconcat("Time\tName\tCode\n9:15\tCy\t", codes->text, NULL);
  g_ptr_array_add(seeds, g_bytes_ref(page->bytes));
  g_ptr_array_add(seeds, g_bytes_ref(codes->bytes));
  g_ptr_array_add(seeds, g_bytes_new_take(table, strlen(table)));
}

const Target results_target = {"results", run, add_seeds};
