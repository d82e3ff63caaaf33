#include "ui/render/print/handout-parts.h"

#include "puzzles/board/kind.h"
#include "puzzles/lesson/stop.h"
#include "ui/render/diagrams/picture.h"
#include "ui/render/kinds/painters.h"
#include "ui/render/print/sheet.h"
#include "ui/render/scene/canvas.h"
#include "ui/render/scene/strip.h"

#include <glib/gi18n.h>

#define STRIP_GAP 2.0
#define ANSWER_LINES 4

static void move_clear(gpointer move) { g_free(((HandoutMove *)move)->text); }

/* Takes the heading and the overlay. */
static Section *section_new(const Handout *handout, const HnDomain *shown, char *heading,
                            Overlay *overlay) {
  const Board *board = handout->lesson->board;
  Section *section = g_new0(Section, 1);
  section->heading = heading;
  section->moves = g_array_new(FALSE, FALSE, sizeof(HandoutMove));
  g_array_set_clear_func(section->moves, move_clear);
  section->marks = marks_from_domains(board->document, shown, MARK_BY_STEP);
  section->scene = scene_of(board, section->marks, handout->style);
  section->scene.options |= SCENE_NUMBERED;
  section->scene.overlay = section->overlay = overlay;
  return section;
}

void section_free(Section *section) {
  g_free(section->heading);
  g_free(section->text);
  g_array_unref(section->moves);
  wording_free(section->wording);
  g_free(section->marks);
  drawing_unref(section->drawing);
  g_clear_pointer(&section->overlay, overlay_free);
  g_free(section);
}

static void add_move(GArray *moves, guint depth, char *text) {
  g_array_append_vals(moves, &(HandoutMove){depth, text}, 1);
}

/* Each supposition, then all that follows from it one level deeper, then the outcome. */
static void add_moves(GArray *moves, const Board *board, const HnStep *step, guint depth) {
  for (guint i = 0; i < step->cases->len; i++) {
    const HnCase *supposition = step->cases->pdata[i];
    add_move(moves, depth, case_text(board, supposition));
    for (guint j = 0; j < supposition->steps->len; j++) {
      const HnStep *inner = supposition->steps->pdata[j];
      g_autoptr(Wording) wording = inner->cases->len == 0 ? step_wording(board, inner) : NULL;
      if (wording)
        add_move(moves, depth + 1, g_steal_pointer(&wording->text));
      else
        add_moves(moves, board, inner, depth + 1);
    }
  }
  if (step->cases->len > 0)
    add_move(moves, depth, cases_outcome_text(board, step));
}

static void add_workbench(Section *section, Exercise *exercise, ExerciseView view) {
  section->drawing = exercise_draw_sheet(exercise, view);
  section->large = TRUE;
  g_autofree char *caption = section->drawing->class->caption(section->drawing);
  g_free(section->text);
  section->text =
      g_strjoin("\n", view == EXERCISE_OPEN ? exercise->question : exercise->answer, caption, NULL);
}

/* A supposition is pictured at its last move, with all that it led to in pencil. */
static Section *worked_step(Handout *handout, guint index) {
  const Board *board = handout->lesson->board;
  const LessonStep *entry = lesson_step(handout->lesson, index);
  const HnStep *step = entry->step;
  guint n_moves = overlay_n_moves(step);
  Wording *wording = lesson_wording(handout->lesson, index);
  char *heading = entry->your_turn ? g_strdup_printf(_("Step %u: %s (Exercise %u)"), index + 1,
                                                     wording->title, ++handout->n_exercises)
                                   : g_strdup_printf(_("Step %u: %s"), index + 1, wording->title);
  Section *section = section_new(handout, handout->known, heading,
                                 n_moves > 0 ? overlay_for_move(board, step, n_moves - 1, NULL)
                                             : overlay_for_step(board, step));
  section->note = entry->note;
  section->text = g_strdup(wording->text);
  section->wording = wording;
  add_moves(section->moves, board, step, 0);
  if (entry->exercise != NULL)
    add_workbench(section, entry->exercise, entry->your_turn ? EXERCISE_SOLVED : EXERCISE_SHOWN);
  return section;
}

/* New domains for an exercise's grid. The answers to earlier exercises are left out, and `needed`
 * gets the numbers of those that the student must copy in. A step of one rule shows only that
 * rule's cells, or the holes in a full grid would tell where those answers are. */
static HnDomain *exercise_grid(const Handout *handout, const Stop *stop, GPtrArray *needed) {
  const Lesson *lesson = handout->lesson;
  guint n_cells = document_n_cells(lesson->board->document), number = 0;
  HnDomain *shown = lesson_known(lesson, 0);
  for (guint cell = 0; cell < n_cells; cell++)
    if (stop->step->type != HN_STEP_RULE || stop_concerns(stop, cell))
      shown[cell] = stop->known[cell];
  g_autofree HnDomain *with_answers = g_memdup2(shown, n_cells * sizeof(HnDomain));
  for (guint i = 0; i < stop->index; i++) {
    const GArray *answer = lesson_step(lesson, i)->step->hence;
    gboolean is_needed = FALSE;
    if (!lesson_step(lesson, i)->your_turn)
      continue;
    for (guint j = 0; j < answer->len; j++) {
      guint cell = g_array_index(answer, HnFact, j).cell;
      shown[cell] = lesson->start[cell];
      is_needed |= shown[cell] != with_answers[cell];
    }
    number++;
    if (is_needed)
      g_ptr_array_add(needed, g_strdup_printf("%u", number));
  }
  return shown;
}

/* Of the questions on an argument only the first is printed, as each gives away the answer to the
 * one before. */
static void add_exercise_text(GString *text, const Stop *stop, const Remark *prompt) {
  sentence_add(text, "%s", prompt->text);
  if (stop->questions->len == 0) {
    sentence_add(text, _("Then write down why."));
    return;
  }
  const GArray *choices = ((const StopQuestion *)stop->questions->pdata[0])->choices;
  for (guint i = 0; i < choices->len; i++)
    g_string_append_printf(text, "\n☐ %s", g_array_index(choices, StopChoice, i).text);
  g_string_append_printf(text, "\n%s",
                         _("Write down the argument, step by step, and mark what it proves."));
}

static Section *exercise(Handout *handout, guint index) {
  g_autoptr(Stop) stop = stop_new(handout->lesson, index);
  g_autoptr(Remark) prompt = stop_prompt(stop, 0, 0);
  g_autoptr(GPtrArray) needed = g_ptr_array_new_with_free_func(g_free);
  g_autofree HnDomain *shown = exercise_grid(handout, stop, needed);
  g_autofree char *numbers = words_list(needed);
  Section *section =
      section_new(handout, shown, g_strdup_printf(_("Exercise %u"), ++handout->n_exercises), NULL);
  GString *text = g_string_new(NULL);
  if (needed->len > 0)
    sentence_add(text,
                 /* Translators: %s is a number, or a list of them. */
                 ngettext("First copy in your answer to exercise %s.",
                          "First copy in your answers to exercises %s.", needed->len),
                 numbers);
  add_exercise_text(text, stop, prompt);
  section->text = g_string_free(text, FALSE);
  section->note = lesson_step(handout->lesson, index)->note;
  section->answer_lines = ANSWER_LINES;
  return section;
}

static Section *workbench_exercise(Handout *handout, const LessonStep *entry) {
  Section *section = section_new(handout, handout->known,
                                 g_strdup_printf(_("Exercise %u"), ++handout->n_exercises), NULL);
  add_workbench(section, entry->exercise, EXERCISE_OPEN);
  section->note = entry->note;
  section->answer_lines = ANSWER_LINES / 2;
  return section;
}

static Section *whole_grid(const Handout *handout, const char *heading) {
  Section *section = section_new(handout, handout->known, g_strdup(heading), NULL);
  section->large = TRUE;
  return section;
}

static gboolean supposes(const Lesson *lesson) {
  for (guint i = 0; i < lesson->steps->len; i++)
    if (lesson_step(lesson, i)->step->cases->len > 0)
      return TRUE;
  return FALSE;
}

static gboolean counts(const Lesson *lesson) {
  for (guint i = 0; i < lesson->steps->len; i++)
    if (hn_step_shading(lesson_step(lesson, i)->step) != NULL)
      return TRUE;
  return FALSE;
}

static gboolean has_dots(const Document *document, const HnDomain *known) {
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    if (!hn_domain_is_single(known[cell]) && hn_domain_size(known[cell]) < document->n_values)
      return TRUE;
  return FALSE;
}

/* A worksheet's key explains only what its exercises use. */
static void survey_exercises(const Lesson *lesson, gboolean *names_cells, gboolean *shows_dots) {
  g_autofree HnDomain *known = lesson_known(lesson, 0);
  *names_cells = FALSE;
  *shows_dots = has_dots(lesson->board->document, known);
  for (guint i = 0; i < lesson->steps->len; i++) {
    const LessonStep *entry = lesson_step(lesson, i);
    if (entry->your_turn && entry->exercise == NULL) {
      g_autofree char *where = step_hint(lesson->board, entry->step, HINT_WHERE);
      *names_cells = *names_cells || g_regex_match_simple("r\\d+c\\d", where, 0, 0);
      *shows_dots = *shows_dots || has_dots(lesson->board->document, known);
    }
    hn_step_apply(entry->step, known);
  }
}

/* How to read the pictures and the sentences, for someone who has never seen the window. */
static char *key_text(const Handout *handout) {
  const Kind *kind = handout->lesson->board->document->kind;
  gboolean worked = handout->worked, names_cells = TRUE, shows_dots = TRUE;
  GString *text = g_string_new(NULL);
  if (!worked)
    survey_exercises(handout->lesson, &names_cells, &shows_dots);
  if (worked)
    sentence_add(text, _("In the picture of a step, the cells that it uses are ringed, and arrows "
                         "lead to the cells that it finds, which are boxed."));
  if (worked && supposes(handout->lesson))
    sentence_add(text, _("A question mark shows what is only supposed, and what would follow from "
                         "it is drawn small. An exclamation mark shows where that goes wrong."));
  if (worked && counts(handout->lesson))
    sentence_add(text, _("Shaded cells are hatched. At a line’s end stands the least (≥) or the "
                         "most (≤) that it can put there, and Σ marks the two totals."));
  if (names_cells && kind->key_to_names != NULL)
    sentence_add(text, "%s", _(kind->key_to_names));
  if (worked && kind->key_to_steps != NULL)
    sentence_add(text, "%s", _(kind->key_to_steps));
  if (shows_dots && document_has_colours(handout->lesson->board->document))
    sentence_add(text, _("Dots show the colours that a cell may still have, and a hollow dot means "
                         "that it may be empty. A dot that is crossed out is ruled out."));
  return g_string_free(text, text->len == 0);
}

static Section *starting_position(const Handout *handout) {
  Section *section = whole_grid(handout, _("The Starting Position"));
  section->text = key_text(handout);
  return section;
}

Section *handout_next(Handout *handout) {
  const Lesson *lesson = handout->lesson;
  gboolean worked = handout->worked;
  Section *section = NULL;
  while (!section && handout->next <= lesson->steps->len + 1 &&
         !hn_limits_interrupted(handout->limits)) {
    guint index = handout->next++ - 1;
    if (handout->next == 1)
      return starting_position(handout);
    if (index == lesson->steps->len)
      return worked ? whole_grid(handout, _("After the Last Step")) : NULL;
    if (worked)
      section = worked_step(handout, index);
    else if (lesson_step(lesson, index)->your_turn)
      section = lesson_step(lesson, index)->exercise != NULL
                    ? workbench_exercise(handout, lesson_step(lesson, index))
                    : exercise(handout, index);
    hn_step_apply(lesson_step(lesson, index)->step, handout->known);
  }
  return section;
}

void section_grid_size(const Section *section, double *width, double *height) {
  if (section->drawing != NULL) {
    *width = section->drawing->width;
    *height = section->drawing->height;
    return;
  }
  Metrics metrics = scene_metrics(&section->scene);
  metrics_size(&metrics, scene_all_cells(&section->scene), width, height);
}

void section_paint_grid(const Section *section, cairo_t *cr, Box box, double scale) {
  if (section->drawing == NULL) {
    scene_paint_fitted(&section->scene, cr, box, scale);
    return;
  }
  cairo_save(cr);
  cairo_translate(cr, box.x, box.y);
  cairo_scale(cr, scale, scale);
  section->drawing->class->paint(section->drawing, cr, section->scene.theme);
  cairo_restore(cr);
}

static guint n_strips(const Section *section) {
  return section->wording ? section->wording->strips->len : 0;
}

double section_strips_height(const Section *section) {
  return n_strips(section) * (STRIP_HEIGHT + STRIP_GAP);
}

double section_strips_width(const Section *section) {
  return STRIP_LABEL_WIDTH +
         strip_width(section->wording->strips->pdata[0], &section->scene, STRIP_HEIGHT);
}

void section_paint_strips(const Section *section, cairo_t *cr, double width) {
  const Theme *theme = section->scene.theme;
  g_auto(Canvas) canvas = canvas_begin(cr, theme, 1);
  for (guint i = 0; i < n_strips(section); i++) {
    const LineStrip *strip = section->wording->strips->pdata[i];
    double y = i * (STRIP_HEIGHT + STRIP_GAP);
    canvas_text(&canvas, (Box){0, y, STRIP_LABEL_WIDTH - 4, STRIP_HEIGHT * STRIP_CELL_SHARE},
                strip->label, 8.5, theme->ink, TEXT_START | TEXT_SHRINK);
    strip_paint(strip, &section->scene, cr,
                (Box){STRIP_LABEL_WIDTH, y, width - STRIP_LABEL_WIDTH, STRIP_HEIGHT});
  }
}

gboolean handout_is_possible(const char *path) { return path_has_extension(path, "pdf html htm"); }

GBytes *handout_write(const Lesson *lesson, HandoutType type, const char *path,
                      const HnLimits *limits, GError **error) {
  if (!handout_is_possible(path)) {
    g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_UNSUPPORTED,
                _("%s: A handout’s name must end in .pdf or .html."), path);
    return NULL;
  }
  g_autofree HnDomain *known = lesson_known(lesson, 0);
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  g_autofree char *byline = sheet_byline(lesson->board->document);
  gboolean worked = (type & HANDOUT_SOLUTION) != 0;
  Handout handout = {lesson,
                     worked,
                     THEME_PRINT | (type & HANDOUT_PATTERNS ? THEME_PATTERNS : 0),
                     limits,
                     lesson_title(lesson),
                     worked ? _("Worked solution") : _("Worksheet"),
                     byline,
                     .known = known};
  (path_has_extension(path, "pdf") ? handout_to_pdf : handout_to_html)(&handout, bytes);
  if (hn_limits_interrupted(limits)) {
    g_set_error(error, HN_ERROR, HN_ERROR_INTERRUPTED, _("%s: Stopped before it was finished."),
                path);
    return NULL;
  }
  return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}
