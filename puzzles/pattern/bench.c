#include "puzzles/pattern/bench.h"

#include <glib/gi18n.h>

const char *const picture_names[] = {"nfa",   "subsets", "dfa",  "graph", "passes",
                                     "costs", "cyk",     "tree", NULL};
G_STATIC_ASSERT(G_N_ELEMENTS(picture_names) == N_PICTURES + 1);

Bench *bench_copy(const Bench *bench) {
  Bench *copy = g_atomic_rc_box_new(Bench);
  *copy = *bench;
  copy->text = g_strdup(bench->text);
  copy->alphabet = g_strdup(bench->alphabet);
  copy->line = g_strdup(bench->line);
  copy->note = g_strdup(bench->note);
  return copy;
}

Bench *bench_new(PatternSyntax syntax, const char *text, const char *alphabet, const char *line) {
  return bench_copy(&(Bench){syntax, (char *)text, (char *)alphabet, (char *)line,
                             .tolerance = {HN_MEASURE_EDIT, 1}, .picture = PICTURE_GRAPH,
                             .step = BENCH_LAST_STEP, .topic = NO_TOPIC});
}

Bench *bench_ref(Bench *bench) { return g_atomic_rc_box_acquire(bench); }

static void bench_clear(gpointer data) {
  Bench *bench = data;
  g_free(bench->text);
  g_free(bench->alphabet);
  g_free(bench->line);
  g_free(bench->note);
}

void bench_unref(Bench *bench) {
  if (bench != NULL)
    g_atomic_rc_box_release_full(bench, bench_clear);
}

static Picture nearest_offered(const Bench *bench, Picture picture) {
  gboolean grammar = bench->syntax == PATTERN_GRAMMAR;
  if (picture == PICTURE_PASSES || picture == PICTURE_COSTS)
    return bench->tolerant ? PICTURE_COSTS : PICTURE_PASSES;
  if (picture == PICTURE_SUBSETS && grammar)
    return PICTURE_NFA;
  return picture >= PICTURE_CYK && !grammar ? PICTURE_GRAPH : picture;
}

gboolean bench_offers(const Bench *bench, Picture picture) {
  return nearest_offered(bench, picture) == picture;
}

Picture bench_picture(const Bench *bench) { return nearest_offered(bench, bench->picture); }

Narrowing *bench_narrow(const Bench *bench, PatternFault **fault) {
  g_auto(GStrv) alphabet = pattern_read_alphabet(bench->alphabet, fault);
  const char *const *letters = (const char *const *)alphabet;
  guint length = 0;
  g_autofree HnDomain *line =
      letters != NULL ? pattern_read_line(bench->line, letters, &length, fault) : NULL;
  if (line == NULL)
    return NULL;
  if (length == 0)
    return pattern_fail(fault, NULL, 0, 0, "%s",
                        _("The line needs a position: type a full stop for each."));
  g_autoptr(Pattern) pattern =
      pattern_new(bench->text, bench->syntax, letters, length, HN_PROPAGATOR_AUTO, fault);
  return pattern != NULL
             ? narrowing_new(pattern, line, bench->tolerant ? &bench->tolerance : NULL, fault)
             : NULL;
}
