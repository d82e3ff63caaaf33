/* A roster's cells: a chip for each shift, and behind them weekends, leave and requests. */
#include "ui/render/kinds/roster-painter.h"

#include "puzzles/board/language.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/layout/times.h"
#include "ui/render/kinds/roster-tags.h"
#include "ui/render/scene/pattern.h"

#include <glib/gi18n.h>

#define MOST_NAMED_CANDIDATES 2
#define TAGGED_WIDTH 34 /* of a cell that may have to name a post or a type of leave */
#define TAGGED_HEIGHT 30
#define WIDEST_CELL 64
#define WEEK 7
#define TAG_SHARE 0.44 /* of a chip's height */

enum { NOTE_LEAVE = 1 << 0, NOTE_REQUEST = 1 << 1, NOTE_PART = 1 << 2 };

/* All but the stamps are made when first needed, as a swatch needs none of them. */
typedef struct {
  RosterReview *review;
  guint8 *notes;     /* for each cell */
  GHashTable *leave; /* from a cell to its leave, where that has a type or is for part of the day */
  GPtrArray *types;  /* of leave */
  Stamps *stamps;    /* borrowed, or NULL */
} State;

static gpointer prepare(const Scene *scene) { return g_new0(State, 1); }

static void free_state(gpointer data) {
  State *state = data;
  g_clear_pointer(&state->review, roster_review_unref);
  g_free(state->notes);
  g_clear_pointer(&state->leave, g_hash_table_unref);
  g_clear_pointer(&state->types, g_ptr_array_unref);
  g_free(state);
}

void roster_state_use_stamps(gpointer data, Stamps *stamps) { ((State *)data)->stamps = stamps; }

const RosterReview *roster_state_review(gpointer data, const Scene *scene) {
  State *state = data;
  const RosterReview *lent = scene->extra;
  gboolean print = scene->theme->print;
  gboolean large = document_n_cells(scene->board->document) > ROSTER_MOST_CELLS_TO_SCORE;
  if (lent != NULL && lent->board == scene->board && (print || large))
    return lent;
  if (state->review == NULL && (print || !large))
    state->review =
        roster_review_new((Board *)scene->board, scene->marks,
                          print ? ROSTER_REVIEW_HANDED_OUT : ROSTER_REVIEW_ON_SCREEN, NULL);
  return state->review;
}

static RosterCellFlags flags_of(gpointer state, const Scene *scene, guint cell) {
  const RosterReview *review = roster_state_review(state, scene);
  return review != NULL ? review->flags[cell] : 0;
}

static void note_rule(const Roster *roster, const RosterRule *rule, State *state) {
  guint row = roster_find_person(roster, rule->who.name), columns = roster->document.columns;
  gboolean away = rule->kind->away != ROSTER_NOT_AWAY && rule->weight == ROSTER_MUST;
  guint8 note = !away ? NOTE_REQUEST : rule->when.minutes > 0 ? NOTE_PART : NOTE_LEAVE;
  for (gint column = MAX(rule->when.first, 0);
       row != HN_NO_INDEX && column < (gint)columns && column <= rule->when.last; column++) {
    guint cell = row * columns + (guint)column;
    if (!roster_when_includes(roster, &rule->when, column))
      continue;
    state->notes[cell] |= note;
    if (note == NOTE_LEAVE && rule->label == NULL)
      g_hash_table_remove(state->leave, GUINT_TO_POINTER(cell)); /* the later rule counts */
    else if (note == NOTE_LEAVE || (note == NOTE_PART && !(state->notes[cell] & NOTE_LEAVE)))
      g_hash_table_insert(state->leave, GUINT_TO_POINTER(cell), (gpointer)rule);
  }
}

gboolean roster_rule_names_times(const RosterRule *rule) {
  return rule->kind->away == ROSTER_ON_LEAVE || rule->when.weekdays != 0 ||
         rule->when.holidays == ROSTER_HOLIDAYS_ONLY || rule->when.first != ROSTER_NO_FIRST ||
         rule->when.last != ROSTER_NO_LAST || rule->when.dates != NULL || rule->when.minutes != 0;
}

static guint8 notes_of(const Canvas *canvas, guint cell) {
  State *state = canvas->state;
  const Roster *roster = roster_of(canvas->document);
  if (state->notes != NULL)
    return state->notes[cell];
  state->notes = g_new0(guint8, document_n_cells(canvas->document));
  state->leave = g_hash_table_new(NULL, NULL);
  state->types = roster_leave_types(roster);
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    if (rule->kind->topic == ROSTER_TOPIC_REQUESTS && rule->who.type == ROSTER_WHO_PERSON &&
        roster_rule_names_times(rule))
      note_rule(roster, rule, state);
  }
  return state->notes[cell];
}

/* After notes_of(). */
static const RosterRule *leave_of(const State *state, guint cell) {
  return g_hash_table_lookup(state->leave, GUINT_TO_POINTER(cell));
}

static gboolean is_employed_at(const Roster *roster, guint cell) {
  guint columns = roster->document.columns;
  return roster_is_employed(roster, cell / columns, (gint)(cell % columns));
}

/* A shift's code, on two lines if it is the times of a split shift. */
static GStrv lines_of(const Roster *roster, HnValue shift) {
  g_autofree char *code = shift_short_code(roster, shift);
  gboolean is_split = roster_shift(roster, shift)->n_parts > 0 && g_ascii_isdigit(*code);
  return g_strsplit(code, ",", is_split ? 2 : 1);
}

static double longest_line(char **lines) {
  glong letters = 0;
  for (char **line = lines; *line != NULL; line++)
    letters = MAX(letters, g_utf8_strlen(*line, -1));
  return (double)letters;
}

static double letters_of(const Roster *roster, const RosterTurn *turn) {
  g_auto(GStrv) lines = lines_of(roster, turn->shift);
  return longest_line(lines);
}

static guint count_posts(const Roster *roster, guint row, HnValue value) {
  guint count = 0;
  EACH_TURN (roster, row, value, turn)
    count += turn->post != ROSTER_NO_POST;
  return count;
}

/* Shifts stand side by side, each above the tag of its own post. Two without any are stacked. */
static gboolean is_stacked(const Roster *roster, guint row, HnValue value) {
  return roster_duty(roster, row, value)->n_turns == 2 && count_posts(roster, row, value) == 0;
}

/* What a turn needs beside another: room for its shift, and for the tag under that. */
static double turn_width(const Roster *roster, const RosterTurn *turn) {
  g_autofree char *tag =
      turn->post != ROSTER_NO_POST ? roster_post_tag(roster, turn->post) : g_strdup("");
  return MAX(8 * letters_of(roster, turn) + 8, 5 * (double)g_utf8_strlen(tag, -1) + 4);
}

static double duty_width(const Roster *roster, guint row, HnValue value) {
  double width = 0;
  EACH_TURN (roster, row, value, turn)
    width = is_stacked(roster, row, value) ? MAX(width, turn_width(roster, turn))
                                           : width + turn_width(roster, turn);
  return MAX(width, count_posts(roster, row, value) * TAGGED_WIDTH);
}

double roster_value_width(const Roster *roster, HnValue value) {
  return MIN(duty_width(roster, ROSTER_ANYONE, value), WIDEST_CELL);
}

static void measure(const Scene *scene, Metrics *metrics) {
  const Roster *roster = roster_of(scene->board->document);
  metrics->cell_width = roster->shape == ROSTER_DAY        ? 15
                        : roster->shape == ROSTER_ROTATING ? 46
                                                           : 24;
  metrics->cell_height = 26;
  if (roster->shape != ROSTER_DAY)
    EACH_DUTY (roster, value) {
      metrics->cell_width = MAX(metrics->cell_width, roster_value_width(roster, value));
      if (!hn_domain_has(roster_plain_values(roster), value) ||
          roster_shift(roster, value)->n_parts > 0)
        metrics->cell_height = TAGGED_HEIGHT;
    }
  g_autoptr(GPtrArray) types = roster_leave_types(roster);
  if (types->len > 0)
    metrics->cell_width = MAX(metrics->cell_width, TAGGED_WIDTH);
  metrics->wrap_unit = roster->shape == ROSTER_CALENDAR ? WEEK : 0;
  roster_measure_headers(scene, metrics);
}

Colour roster_value_colour(const Theme *theme, const Roster *roster, HnValue value) {
  Colour colour = colour_from_rgb(roster_shift_rgb(roster, value));
  return theme->dark ? colour_mix(colour, theme->paper, 0.16) : colour;
}

void roster_paint_leave(const Canvas *canvas, Box box) {
  canvas_hatch(canvas, box, colour_faded(canvas->theme->faint, 0.4));
}

void roster_paint_unemployed(const Canvas *canvas, Box box) {
  canvas_fill(canvas, box, 0, colour_mix(canvas->theme->paper, canvas->theme->ink, 0.24));
}

void roster_paint_part_leave(const Canvas *canvas, Box box) {
  double side = 0.5 * MIN(box.width, box.height);
  Box corner = {box.x + box.width - side, box.y + box.height - side, side, side};
  cairo_save(canvas->cr);
  cairo_move_to(canvas->cr, corner.x + side, corner.y);
  cairo_rel_line_to(canvas->cr, 0, side);
  cairo_rel_line_to(canvas->cr, -side, 0);
  cairo_clip(canvas->cr);
  canvas_fill(canvas, corner, 0, canvas->theme->paper);
  canvas_hatch(canvas, corner, canvas->theme->ink);
  cairo_restore(canvas->cr);
}

/* The other corners are taken by the star, the pin and leave. */
void roster_paint_note(const Canvas *canvas, Box box) {
  double side = 0.42 * MIN(box.width, box.height);
  for (int inner = 0; inner < 2; inner++, side *= 0.78) {
    colour_use(canvas->cr, inner ? canvas->theme->ink : canvas->theme->paper);
    cairo_move_to(canvas->cr, box.x, box.y + box.height - side);
    cairo_rel_line_to(canvas->cr, 0, side);
    cairo_rel_line_to(canvas->cr, side, 0);
    cairo_fill(canvas->cr);
  }
}

static void paint_leave_type(const Canvas *canvas, guint cell, Box box) {
  const State *state = canvas->state;
  const RosterRule *leave = leave_of(state, cell);
  if (leave != NULL && leave->label != NULL)
    roster_paint_leave_tag(canvas, state->types, leave->label, box);
}

static void stamp_leave(const Canvas *canvas, guint unused, Box box, gconstpointer data) {
  roster_paint_leave(canvas, box);
}

static void paint_backdrop(const Canvas *canvas, guint cell, Box box) {
  const Roster *roster = roster_of(canvas->document);
  gint column = (gint)(cell % canvas->document->columns);
  if (roster->shape != ROSTER_DAY &&
      (roster_is_weekend(roster, column) || roster_holiday(roster, column) != NULL))
    canvas_fill(canvas, box, 0, colour_faded(canvas->theme->ink, 0.055));
  if (!is_employed_at(roster, cell)) {
    roster_paint_unemployed(canvas, box);
    return;
  }
  guint8 notes = notes_of(canvas, cell);
  if (notes & NOTE_LEAVE)
    stamps_paint(((State *)canvas->state)->stamps, canvas, stamp_leave, 0, box, NULL);
  else if (notes & NOTE_PART)
    roster_paint_part_leave(canvas, box);
  if (notes & NOTE_LEAVE)
    paint_leave_type(canvas, cell, box);
  if (flags_of(canvas->state, canvas->scene, cell) & ROSTER_CELL_NOTED)
    roster_paint_note(canvas, box);
  if (notes & NOTE_REQUEST && !canvas->theme->print)
    canvas_fill(
        canvas,
        (Box){box.x, box.y + box.height - 3.5 * canvas->scale, box.width, 3 * canvas->scale}, 0,
        canvas->theme->supposed);
}

/* Where these values take in every duty of their shifts, the shifts alone say as much. */
static HnDomain as_shifts(const Roster *roster, guint row, HnDomain values) {
  HnDomain plain = values & roster_plain_values(roster);
  HnDomain theirs = roster_values_with(roster, row, plain & ROSTER_ANY_SHIFT, ROSTER_NO_POST);
  return (plain | theirs) == values ? plain : values;
}

/* "E/L" for a cell that may be either, or struck through for one that may be anything else. */
static void paint_candidates(const Canvas *canvas, const Roster *roster, guint row, HnDomain domain,
                             Box box) {
  const Theme *theme = canvas->theme;
  HnDomain excluded = hn_domain_full(roster->document.n_values) & ~domain;
  if (excluded == ROSTER_OFF_ONLY) {
    canvas_frame(canvas, box_inset(box, 4 * canvas->scale), 4 * canvas->scale, 1.5 * canvas->scale,
                 theme->ink);
    return;
  }
  excluded = as_shifts(roster, row, excluded);
  domain = as_shifts(roster, row, domain);
  gboolean struck = hn_domain_size(excluded) < hn_domain_size(domain);
  HnDomain named = struck ? excluded : domain;
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint n = 0; named != 0; named &= named - 1, n++) {
    HnValue value = hn_domain_first(named);
    if (n == MOST_NAMED_CANDIDATES) {
      g_string_append(text, "…");
      break;
    }
    g_string_append_printf(text, n > 0 ? "/%s" : "%s",
                           value == ROSTER_OFF ? "–" : roster_cell_code(roster, row, value));
  }
  canvas_text(canvas, box, text->str, 12, theme->ink, TEXT_SHRINK);
  if (!struck)
    return;
  colour_use(canvas->cr, theme->bad);
  cairo_set_line_width(canvas->cr, 1.3 * canvas->scale);
  cairo_move_to(canvas->cr, box.x + box.width * 0.15, box.y + box.height * 0.8);
  cairo_line_to(canvas->cr, box.x + box.width * 0.85, box.y + box.height * 0.2);
  cairo_stroke(canvas->cr);
}

void roster_paint_chip(const Canvas *canvas, const Roster *roster, HnValue value, Box chip,
                       double radius, Box label) {
  /* Rising lines come last, as they also mean leave. */
  static const guint textures[] = {0, 2, 3, 4, 5, 6, 7, 1};
  Colour colour = roster_value_colour(canvas->theme, roster, value);
  canvas_fill(canvas, chip, radius, colour);
  if (!canvas->theme->patterns)
    return;
  pattern_paint_texture(canvas, box_inset(chip, radius / 4),
                        textures[roster_shift_index(value) % G_N_ELEMENTS(textures)],
                        colour_faded(colour_legible_on(colour), 0.5));
  canvas_fill(canvas, label, radius / 2, colour);
}

static void paint_shift(const Canvas *canvas, const Roster *roster, HnValue shift, Box chip,
                        double size, double gap) {
  g_auto(GStrv) lines = lines_of(roster, shift);
  guint n_lines = g_strv_length(lines);
  if (n_lines > 1)
    size = MIN(size, 0.88 * chip.height / n_lines / canvas->scale);
  double line_height = size * canvas->scale, height = n_lines * line_height;
  double width = MIN(line_height * (0.3 + 0.65 * longest_line(lines)), chip.width);
  roster_paint_chip(
      canvas, roster, shift, chip, roster->shape == ROSTER_DAY ? 0 : 4 * canvas->scale,
      (Box){chip.x + (chip.width - width) / 2, chip.y + (chip.height - height) / 2, width, height});
  Box line = box_inset(chip, gap / 2);
  line.height /= MAX(n_lines, 1);
  for (guint i = 0; i < n_lines && canvas->scale > 0.3; i++, line.y += line.height)
    canvas_text(canvas, line, lines[i], size,
                colour_legible_on(roster_value_colour(canvas->theme, roster, shift)),
                TEXT_BOLD | TEXT_SHRINK);
}

/* A duty with a post, or with several shifts. */
static void paint_turns(const Canvas *canvas, const Roster *roster, guint row, HnValue value,
                        Box box) {
  gboolean stacked = is_stacked(roster, row, value);
  double needed = 0,
         size = MIN(12, 0.9 * box.height * (stacked ? 0.5 : 1 - TAG_SHARE) / canvas->scale);
  EACH_TURN (roster, row, value, turn)
    needed += turn_width(roster, turn);
  Box chip = box;
  EACH_TURN (roster, row, value, turn) {
    gboolean has_post = turn->post != ROSTER_NO_POST;
    chip.width = stacked ? box.width : box.width * turn_width(roster, turn) / needed;
    chip.height = box.height * (stacked ? 0.5 : has_post ? 1 - TAG_SHARE : 1);
    paint_shift(canvas, roster, turn->shift, chip, size, canvas->scale);
    if (has_post)
      roster_paint_post_tag(
          canvas, roster, turn->post,
          (Box){chip.x, chip.y + chip.height, chip.width, box.height - chip.height});
    if (stacked)
      chip.y += chip.height;
    else
      chip.x += chip.width;
  }
}

void roster_paint_value(const Canvas *canvas, const Roster *roster, guint row, HnDomain domain,
                        Box box) {
  HnValue value = hn_domain_first(domain);
  if (!hn_domain_is_single(domain)) {
    paint_candidates(canvas, roster, row, domain, box);
  } else if (value == ROSTER_OFF) {
    double width = MIN(box.width / 4, 7 * canvas->scale), height = 1.5 * canvas->scale;
    canvas_fill(
        canvas,
        (Box){box.x + (box.width - width) / 2, box.y + (box.height - height) / 2, width, height}, 0,
        canvas->theme->faint);
  } else if (!hn_domain_has(roster_plain_values(roster), value)) {
    Box inner = box_inset(box, MIN(1.5 * canvas->scale, box.width / 10));
    if (roster->shape == ROSTER_DAY) /* as below */
      inner = (Box){box.x, inner.y, box.width, inner.height};
    paint_turns(canvas, roster, row, value, inner);
  } else {
    double gap = MIN(2 * canvas->scale, box.width / 10);
    Box chip = box_inset(box, gap);
    if (roster->shape == ROSTER_DAY) /* quarter hours join up into one bar */
      chip = (Box){box.x, box.y + 3 * canvas->scale, box.width, box.height - 6 * canvas->scale};
    paint_shift(canvas, roster, value, chip, roster->shape == ROSTER_DAY ? 10.5 : 13, gap);
  }
}

/* Leave, and a day outside employment, need no dash to say that they are off. */
static gboolean is_off_anyway(const Canvas *canvas, guint cell) {
  return cell != HN_NO_INDEX && (notes_of(canvas, cell) & NOTE_LEAVE ||
                                 !is_employed_at(roster_of(canvas->document), cell));
}

static void stamp_value(const Canvas *canvas, guint number, Box box, gconstpointer roster) {
  roster_paint_value(canvas, roster, roster_stamp_row(number),
                     hn_domain_of(roster_stamp_value(number)), box);
}

/* The star lies on the chip, if there is one. */
static void paint_changed(const Canvas *canvas, const Roster *roster, guint row, HnDomain domain,
                          Box box) {
  Colour ink = canvas->theme->ink;
  if (hn_domain_is_single(domain) && domain != ROSTER_OFF_ONLY)
    ink = colour_legible_on(roster_value_colour(
        canvas->theme, roster, roster_first_shift(roster, row, hn_domain_first(domain))));
  canvas_text(canvas, (Box){box.x + 2 * canvas->scale, box.y, box.width, 15 * canvas->scale}, "*",
              15, ink, TEXT_START | TEXT_BOLD);
}

static void paint_cell(const Canvas *canvas, guint cell, HnDomain domain, Box box) {
  const Roster *roster = roster_of(canvas->document);
  guint row = cell != HN_NO_INDEX ? cell / roster->document.columns : canvas->row;
  if (row >= roster->document.rows)
    row = ROSTER_ANYONE;
  guint8 notes = cell != HN_NO_INDEX ? notes_of(canvas, cell) : 0;
  if (cell != HN_NO_INDEX && hn_domain_is_single(domain) && domain != ROSTER_OFF_ONLY)
    stamps_paint(((State *)canvas->state)->stamps, canvas, stamp_value,
                 roster_stamp_number(roster, row, hn_domain_first(domain)), box, roster);
  else if (domain != ROSTER_OFF_ONLY || !is_off_anyway(canvas, cell))
    roster_paint_value(canvas, roster, row, domain, box);
  if (notes & NOTE_PART && !(domain & ROSTER_OFF_ONLY))
    roster_paint_part_leave(canvas, box);
  RosterCellFlags flags = cell != HN_NO_INDEX ? flags_of(canvas->state, canvas->scene, cell) : 0;
  if (flags & ROSTER_CELL_NOTED) /* the backdrop has it too, for a cell that is empty */
    roster_paint_note(canvas, box);
  if (flags & ROSTER_CELL_CHANGED)
    paint_changed(canvas, roster, row, domain, box);
}

static void describe_cell(const Scene *scene, guint cell, GString *text) {
  guint8 notes = notes_of(&(Canvas){.document = scene->board->document,
                                    .state = scene->state,
                                    .scene = scene,
                                    .theme = scene->theme},
                          cell);
  const Roster *roster = roster_of(scene->board->document);
  const RosterRule *leave = leave_of(scene->state, cell);
  g_autofree char *sentence = leave != NULL ? roster_rule_sentence(roster, leave) : NULL;
  if (!is_employed_at(roster, cell))
    sentence_add(text, "%s", _("Not employed on this day."));
  else if (notes & (NOTE_LEAVE | NOTE_PART))
    sentence_add(text, "%s", sentence != NULL ? sentence : _("On leave."));
  if (notes & NOTE_REQUEST)
    sentence_add(text, "%s", _("There is a request."));
  const RosterReview *review = roster_state_review(scene->state, scene);
  guint row = cell / roster->document.columns, column = cell % roster->document.columns;
  g_autofree char *change = review != NULL ? roster_review_change_text(review, row, column) : NULL;
  if (change != NULL)
    sentence_add(text, "%s.", change);
  if (roster_cell_note(roster, row, column) != NULL)
    sentence_add(text, _("Note: %s"), roster_cell_note(roster, row, column));
}

static gboolean is_heavy(const Document *document, Side side, guint index) {
  const Roster *roster = roster_of(document);
  if (side == SIDE_LEFT) {
    const RosterPerson *above = roster_person(roster, index - 1);
    const RosterPerson *below = roster_person(roster, index);
    if (above->grade != NULL || below->grade != NULL)
      return g_strcmp0(above->grade, below->grade) != 0;
    return g_strcmp0(above->groups[0], below->groups[0]) != 0;
  }
  if (roster->shape == ROSTER_DAY)
    return (roster->opens + index * ROSTER_QUARTER_MINUTES) % 60 == 0;
  return roster->shape == ROSTER_CALENDAR && roster_day_of_week(roster, (gint)index) == 0;
}

const Painter roster_painter = {
    .kind = "roster",
    .is_table = TRUE,
    .measure = measure,
    .prepare = prepare,
    .free_state = free_state,
    .paint_backdrop = paint_backdrop,
    .paint_cell = paint_cell,
    .paint_header = roster_paint_header,
    .paint_corner = roster_paint_corner,
    .is_heavy = is_heavy,
    .describe_cell = describe_cell,
    .describe_header = roster_describe_header,
};
