/* `pattern`: one expression or grammar over one line, as in the workbench. */
#include "app/cli/reply.h"
#include "puzzles/io/text.h"
#include "ui/render/diagrams/picture.h"

#include <glib/gi18n.h>
#include <unistd.h>

#define USUAL_SAMPLES 5
#define MAX_SAMPLES 10000
#define WATCH_PERIOD (G_USEC_PER_SEC / 20)

static struct {
  char *alphabet, *edit, *hamming, *samples, *diagram, *step;
  char *outputs[N_DRAWING_FORMATS];
  gboolean grammar, from_file, edges;
} given;

static const GOptionEntry options[] = {
    {"alphabet", 0, 0, G_OPTION_ARG_FILENAME, &given.alphabet,
     N_("The letters, such as dev or <Day><Night>-"), N_("LETTERS")},
    {"edit", 0, 0, G_OPTION_ARG_STRING, &given.edit, N_("Allow words within this many edits"), "Z"},
    {"hamming", 0, 0, G_OPTION_ARG_STRING, &given.hamming,
     N_("Allow words within this many changed letters"), "Z"},
    {"grammar", 0, 0, G_OPTION_ARG_NONE, &given.grammar,
     N_("Read REGEX as a grammar, such as “S -> aSb | ab”")},
    {"file", 0, 0, G_OPTION_ARG_NONE, &given.from_file,
     N_("Take REGEX as the name of a file that holds it")},
    {"samples", 0, 0, G_OPTION_ARG_STRING, &given.samples,
     N_("Show this many words that fit (5 unless given)"), "N"},
    {"edges", 0, 0, G_OPTION_ARG_NONE, &given.edges,
     N_("List the layered graph’s dead edges, each with its reason")},
    {"diagram", 0, 0, G_OPTION_ARG_STRING, &given.diagram,
     N_("What to draw (the layered graph unless given)"),
     "nfa|subsets|dfa|graph|passes|costs|cyk|tree"},
    {"step", 0, 0, G_OPTION_ARG_STRING, &given.step,
     N_("Draw it after this step, counted from 0 (the last unless given)"), "N"},
    {"dot", 0, 0, G_OPTION_ARG_FILENAME, &given.outputs[DRAWING_DOT],
     N_("Write the diagram for Graphviz"), N_("OUT")},
    {"svg", 0, 0, G_OPTION_ARG_FILENAME, &given.outputs[DRAWING_SVG],
     N_("Write the diagram as a picture"), N_("OUT")},
    {"pdf", 0, 0, G_OPTION_ARG_FILENAME, &given.outputs[DRAWING_PDF],
     N_("Write the diagram as a picture"), N_("OUT")},
    {"png", 0, 0, G_OPTION_ARG_FILENAME, &given.outputs[DRAWING_PNG],
     N_("Write the diagram as a picture"), N_("OUT")},
    {NULL},
};

typedef struct {
  const Settings *settings;
  HnLimits limits;
  const Narrowing *narrowing;
  guint n_samples;
  GString *out;
} Report;

/* `name` is that of the file or argument that `text` came from. */
static Outcome fail_in(const char *name, const char *text, const PatternFault *fault) {
  g_autofree char *pointer = pattern_fault_pointer(fault, text);
  if (fault->line == 0)
    g_printerr("%s:1: %s\n", name, fault->message);
  else
    g_printerr(_("%s:%u: column %u: %s\n%s"), name, fault->line, fault->column, fault->message,
               pointer);
  return OUTCOME_BAD;
}

/* In JSON these are members of the object in hand. */
static void report_reason(Report *report, const PatternReason *reason) {
  const Pattern *pattern = report->narrowing->pattern;
  GString *out = report->out;
  if (!report->settings->json) {
    reply_sentence(out, "%s", reason->text);
    return;
  }
  reply_open(out, "because", '[');
  for (guint i = 0; i < pattern->length; i++) {
    for (HnDomain left = reason->cited[i]; left != 0; left &= left - 1) {
      reply_open(out, NULL, '{');
      reply_integer(out, "position", i + 1);
      reply_string(out, "not", pattern->letters[hn_domain_first(left)]);
      reply_close(out, '}');
    }
  }
  reply_close(out, ']');
}

static void report_domains(Report *report) {
  const Narrowing *narrowing = report->narrowing;
  GString *out = report->out;
  if (!report->settings->json) {
    g_autofree char *line = pattern_spell_line(narrowing->pattern, narrowing->domains);
    if (narrowing->consistent)
      reply_sentence(out, "%s", line);
    return;
  }
  reply_boolean(out, "consistent", narrowing->consistent);
  reply_open(out, "domains", '[');
  for (guint i = 0; i < narrowing->pattern->length; i++) {
    g_autofree char *letters = pattern_spell_letters(narrowing->pattern, narrowing->domains[i]);
    reply_string(out, NULL, letters);
  }
  reply_close(out, ']');
}

static void report_removal(Report *report, guint position, HnValue letter) {
  g_autoptr(PatternReason) reason = narrowing_why_removed(report->narrowing, position, letter);
  if (report->settings->json) {
    reply_open(report->out, NULL, '{');
    reply_integer(report->out, "position", position + 1);
    reply_string(report->out, "letter", report->narrowing->pattern->letters[letter]);
  }
  report_reason(report, reason);
  if (report->settings->json)
    reply_close(report->out, '}');
}

static void report_removals(Report *report) {
  const Narrowing *narrowing = report->narrowing;
  if (report->settings->json)
    reply_open(report->out, "removed", '[');
  for (guint i = 0; narrowing->consistent && i < narrowing->pattern->length; i++)
    for (HnDomain left = narrowing->given[i] & ~narrowing->domains[i];
         left != 0 && !hn_limits_interrupted(&report->limits); left &= left - 1)
      report_removal(report, i, hn_domain_first(left));
  if (report->settings->json)
    reply_close(report->out, ']');
  g_autoptr(PatternReason) failure = narrowing_why_inconsistent(narrowing);
  if (failure != NULL)
    report_reason(report, failure);
}

static void report_dead_edge(Report *report, guint layer, guint index) {
  const HnGraph *graph = report->narrowing->pattern->graph;
  const HnEdge *edge = &graph->edges[index];
  guint from = graph->states[graph->first_node[layer] + edge->from];
  guint to = graph->states[graph->first_node[layer + 1] + edge->to];
  g_autofree char *letters = pattern_spell_letters(report->narrowing->pattern, edge->letters);
  g_autoptr(PatternReason) reason = narrowing_why_dead(report->narrowing, index);
  GString *out = report->out;
  if (!report->settings->json) {
    /* Translators: an automaton's edge: its letters, and then a sentence that says why it is dead.
     */
    reply_sentence(out, _("Position %u, state %u to %u on %s: %s"), layer + 1, from, to, letters,
                   reason->text);
    return;
  }
  reply_open(out, NULL, '{');
  reply_integer(out, "position", layer + 1);
  reply_integer(out, "from", from);
  reply_integer(out, "to", to);
  reply_string(out, "letters", letters);
  report_reason(report, reason);
  reply_close(out, '}');
}

static void report_dead_edges(Report *report) {
  const HnGraph *graph = report->narrowing->pattern->graph;
  if (report->settings->json)
    reply_open(report->out, "dead_edges", '[');
  for (guint layer = 0; layer < graph->length; layer++)
    for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++)
      if (report->narrowing->dead[e] && !hn_limits_interrupted(&report->limits))
        report_dead_edge(report, layer, e);
  if (report->settings->json)
    reply_close(report->out, ']');
}

static void report_words(Report *report) {
  const Narrowing *narrowing = report->narrowing;
  GString *out = report->out;
  g_auto(GStrv) samples = narrowing_samples(narrowing, report->settings->seed, report->n_samples);
  if (!report->settings->json) {
    g_autofree char *summary = narrowing_summary(narrowing);
    reply_sentence(out, "%s", summary);
    for (char **sample = samples; *sample != NULL; sample++)
      reply_sentence(out, "  %s", *sample);
    return;
  }
  /* A JSON number may have any number of digits, which reply_integer() cannot give. */
  g_string_append_printf(out, ",\"count\":%s", narrowing->count ? narrowing->count : "null");
  reply_open(out, "samples", '[');
  for (char **sample = samples; *sample != NULL; sample++)
    reply_string(out, NULL, *sample);
  reply_close(out, ']');
}

static void report_edits(Report *report) {
  static const char *const types[] = {
      [HN_EDIT_CHANGE] = "change", [HN_EDIT_DELETE] = "delete", [HN_EDIT_INSERT] = "insert"};
  const HnNearest *nearest = report->narrowing->nearest;
  GString *out = report->out;
  reply_open(out, "edits", '[');
  for (const HnEdit *edit = nearest->edits; edit < nearest->edits + nearest->n_edits; edit++) {
    reply_open(out, NULL, '{');
    reply_string(out, "edit", types[edit->type]);
    reply_integer(out, "position", edit->position + 1);
    reply_string(out, "letter", report->narrowing->pattern->letters[edit->letter]);
    reply_close(out, '}');
  }
  reply_close(out, ']');
}

static void report_nearest(Report *report) {
  const Narrowing *narrowing = report->narrowing;
  GString *out = report->out;
  if (narrowing->nearest == NULL) {
    if (report->settings->json)
      reply_string(out, "distance", NULL);
    return;
  }
  g_autofree char *candidate = pattern_spell_word(narrowing->pattern, narrowing->nearest->given);
  g_autofree char *word = pattern_spell_word(narrowing->pattern, narrowing->nearest->word);
  if (report->settings->json) {
    reply_integer(out, "distance", narrowing->nearest->distance);
    reply_string(out, "candidate", candidate);
    reply_string(out, "nearest", word);
    report_edits(report);
  } else if (narrowing->nearest->distance > 0) {
    reply_sentence(out, "  %s → %s", candidate, word);
    g_auto(GStrv) edits = narrowing_edits(narrowing);
    for (char **edit = edits; *edit != NULL; edit++)
      reply_sentence(out, "  %s", *edit);
  }
}

static Outcome print_report(const Settings *settings, const Narrowing *narrowing, guint n_samples) {
  g_autoptr(GString) out = g_string_new(NULL);
  Report report = {settings, settings_options(settings, NULL, settings->started).limits, narrowing,
                   n_samples, out};
  if (settings->json)
    reply_open(out, NULL, '{');
  report_domains(&report);
  report_removals(&report);
  if (given.edges)
    report_dead_edges(&report);
  gboolean stopped = hn_limits_interrupted(&report.limits);
  report_words(&report);
  if (narrowing->tolerant)
    report_nearest(&report);
  if (stopped && settings->json)
    reply_boolean(out, "stopped", TRUE);
  else if (stopped)
    reply_sentence(out, "%s", _("Stopped before every reason was found."));
  if (settings->stats)
    reply_stats(out, settings->json, NULL, &narrowing->stats, settings->started);
  if (settings->json)
    reply_close(out, '}');
  g_print(settings->json ? "%s\n" : "%s", out->str);
  return stopped ? OUTCOME_LIMIT : narrowing->consistent ? OUTCOME_YES : OUTCOME_NO;
}

/* N_PICTURES if there is none of that name. */
static Picture wanted_picture(void) {
  if (given.diagram == NULL)
    return PICTURE_GRAPH;
  Picture picture = 0;
  while (picture < N_PICTURES && g_ascii_strcasecmp(picture_names[picture], given.diagram) != 0)
    picture++;
  return picture;
}

static gboolean wants_output(gboolean on_standard_output) {
  for (DrawingFormat format = 0; format < N_DRAWING_FORMATS; format++)
    if (on_standard_output ? is_standard_output(given.outputs[format])
                           : given.outputs[format] != NULL)
      return TRUE;
  return FALSE;
}

/* `step` is negative for the last. */
static gboolean save(Drawing *drawing, gint64 step) {
  if (step > drawing->last_step) {
    fail_call(_("This diagram’s last step is %u."), drawing->last_step);
    return FALSE;
  }
  if (given.outputs[DRAWING_DOT] != NULL && !drawing_exports_as(drawing, DRAWING_DOT)) {
    fail_call("%s", _("Only a graph can be written as DOT."));
    return FALSE;
  }
  drawing_go_to(drawing, step >= 0 ? (guint)step : drawing->last_step);
  gboolean saved = TRUE;
  for (DrawingFormat format = 0; format < N_DRAWING_FORMATS; format++) {
    g_autoptr(GBytes) bytes = given.outputs[format] ? drawing_export(drawing, format) : NULL;
    g_autoptr(GError) error = NULL;
    if (bytes != NULL && !output_write(given.outputs[format], bytes, &error)) {
      fail_with(error);
      saved = FALSE;
    }
  }
  return saved;
}

/* Compiling has many stages and nothing to show until the last, so none of them looks at the
 * limits. A thread looks instead, and ends the program. */
typedef struct {
  const Settings *settings;
  GAsyncQueue *over;
  GThread *thread;
} Watch;

static gpointer keep_watch(gpointer data) {
  const Watch *watch = data;
  const Settings *settings = watch->settings;
  HnLimits limits = settings_options(settings, NULL, settings->started).limits;
  while (g_async_queue_timeout_pop(watch->over, WATCH_PERIOD) == NULL) {
    if (!hn_limits_interrupted(&limits))
      continue;
    g_print("%s\n",
            settings->json ? "{\"stopped\":true}" : _("Stopped before the pattern was compiled."));
    _exit(OUTCOME_LIMIT);
  }
  return NULL;
}

static void watch_start(Watch *watch, const Settings *settings) {
  *watch = (Watch){settings, g_async_queue_new()};
  watch->thread = g_thread_new("watch", keep_watch, watch);
}

static void watch_stop(Watch *watch) {
  g_async_queue_push(watch->over, watch);
  g_thread_join(watch->thread);
  g_async_queue_unref(watch->over);
}

static Outcome answer(const Settings *settings, const char *name, const char *text,
                      const char *word, const Tolerance *tolerance, guint n_samples, gint64 step) {
  g_autoptr(PatternFault) fault = NULL;
  g_auto(GStrv) alphabet = pattern_read_alphabet(given.alphabet, &fault);
  if (alphabet == NULL)
    return fail_in("--alphabet", given.alphabet, fault);
  const char *const *letters = (const char *const *)alphabet;
  guint length;
  g_autofree HnDomain *line = pattern_read_line(word, letters, &length, &fault);
  if (line == NULL)
    return fail_in(_("WORD"), word, fault);
  Watch watch;
  watch_start(&watch, settings);
  g_autoptr(Pattern) pattern =
      pattern_new(text, given.grammar ? PATTERN_GRAMMAR : PATTERN_EXPRESSION, letters, length,
                  settings->propagator, &fault);
  g_autoptr(Narrowing) narrowing = pattern ? narrowing_new(pattern, line, tolerance, &fault) : NULL;
  if (narrowing != NULL && given.edges)
    hn_graph_unref(pattern_graph(pattern, &fault)); /* a grammar may have none */
  g_autoptr(Drawing) drawing =
      !fault && wants_output(FALSE)
          ? picture_draw(narrowing, wanted_picture(), settings->seed, &fault)
          : NULL;
  watch_stop(&watch);
  if (fault != NULL)
    return fail_in(name, text, fault);

  if (drawing != NULL && !save(drawing, step))
    return OUTCOME_BAD;
  if (wants_output(TRUE))
    return narrowing->consistent ? OUTCOME_YES : OUTCOME_NO;
  return print_report(settings, narrowing, n_samples);
}

static Outcome run(const Settings *settings, char **arguments) {
  for (DrawingFormat format = 0; format < N_DRAWING_FORMATS; format++)
    make_way_for(given.outputs[format]);
  const char *distance = given.edit != NULL ? given.edit : given.hamming;
  gint64 most = 0, n_samples = USUAL_SAMPLES, step = -1;
  if (given.alphabet == NULL)
    return fail_call("%s", _("Give the letters with --alphabet."));
  if (given.edit != NULL && given.hamming != NULL)
    return fail_call("%s", _("Give --edit or --hamming, not both."));
  if (distance != NULL && !text_to_number(distance, 0, G_MAXINT, &most))
    return fail_call(_("%s takes a whole number from 0 up, not “%s”."),
                     given.edit != NULL ? "--edit" : "--hamming", distance);
  if (given.samples != NULL && !text_to_number(given.samples, 0, MAX_SAMPLES, &n_samples))
    return fail_call(_("--samples takes a whole number from 0 to %u, not “%s”."), MAX_SAMPLES,
                     given.samples);
  if (given.step != NULL && !text_to_number(given.step, 0, G_MAXINT, &step))
    return fail_call(_("%s takes a whole number from 0 up, not “%s”."), "--step", given.step);
  if (wanted_picture() == N_PICTURES)
    return fail_call(_("--diagram takes nfa, subsets, dfa, graph, passes, costs, cyk or tree, not "
                       "“%s”."),
                     given.diagram);
  if ((given.diagram != NULL || given.step != NULL) && !wants_output(FALSE))
    return fail_call("%s", _("Give --dot, --svg, --pdf or --png to say where the diagram goes."));

  g_autoptr(GError) error = NULL;
  g_autoptr(Source) source = given.from_file ? input_open(arguments[0], &error) : NULL;
  if (source != NULL && source->text == NULL)
    source_fail(source, 1, SOURCE_ERROR_INVALID, &error, "%s", _("This is not a text file."));
  if (error != NULL)
    return fail_with(error);
  Tolerance tolerance = {given.edit != NULL ? HN_MEASURE_EDIT : HN_MEASURE_HAMMING, (guint)most};
  return answer(settings, source ? source->name : _("REGEX"), source ? source->text : arguments[0],
                arguments[1], distance != NULL ? &tolerance : NULL, (guint)n_samples, step);
}

const Command pattern_command = {
    .name = "pattern",
    .arguments = N_("REGEX WORD --alphabet LETTERS"),
    .summary = N_("Narrows one line by one expression or grammar, and says why."),
    .options = options,
    .least_arguments = 2,
    .most_arguments = 2,
    .run = run,
};
