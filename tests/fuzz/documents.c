/* The targets for files that state a whole problem, and for lessons. */
#include "puzzles/battleships/battleships.h"
#include "puzzles/custom/custom.h"
#include "puzzles/kinds/kinds.h"
#include "puzzles/lesson/lesson.h"
#include "puzzles/library/library.h"
#include "puzzles/nonogram/document/nonogram.h"
#include "puzzles/nonogram/formats/formats.h"
#include "puzzles/roster/document/roster.h"
#include "puzzles/roster/formats/formats.h"
#include "puzzles/roster/rules/kinds.h"
#include "tests/fuzz/target.h"

#define FORMATS(...) ((const Format *const[]){__VA_ARGS__, NULL})

static const Format *const text_formats[] = {
    &non_format, &nin_format,        &mk_format,         &cwd_format, &olsak_format,
    &gno_format, &pattern_id_format, &tournament_format, NULL,
};

/* A small puzzle with everything that a format may hold. */
static Document *furnished_nonogram(guint side, gboolean coloured) {
  Nonogram *nonogram = nonogram_new(side, side);
  Document *document = &nonogram->document;
  if (coloured)
    nonogram_add_colour(nonogram, 0xe01b24, "Red");
  g_autofree HnValue *picture = g_new(HnValue, document_n_cells(document));
  document->marks = g_new0(Mark, document_n_cells(document));
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    picture[cell] = cell < side || cell > 4 * side ? 0 : cell * 7 / 3 % document->n_values;
  nonogram_set_picture(nonogram, picture);
  for (guint cell = side; cell < side + 3; cell++)
    document->marks[cell] = mark_of(picture[cell], MARK_BY_USER);
  document->marks[side].pinned = document->marks[side + 1].pencil = TRUE;
  document->marks[0].excluded = hn_domain_of(1);
  document->title = g_strdup("Café & <co>");
  nonogram->author = g_strdup("A \"B\"");
  nonogram->licence = g_strdup("MIT");
  return document;
}

static void seed_nonograms_in(GPtrArray *seeds, const Format *format) {
  for (guint coloured = FALSE; coloured <= TRUE; coloured++) {
    g_autoptr(Document) document =
        furnished_nonogram(format == &tournament_format ? 25 : 4, coloured);
    seed_written(seeds, document, format);
  }
  seed_library(seeds, &nonogram_kind, format, 64);
}

static void run_nonogram(GBytes *input) { check_formats(input, text_formats); }

static void seed_nonogram(GPtrArray *seeds) {
  for (const Format *const *format = text_formats; *format; format++)
    seed_nonograms_in(seeds, *format);
}

const Target nonogram_target = {"nonogram", run_nonogram, seed_nonogram};

static void run_webpbn(GBytes *input) { check_formats(input, FORMATS(&webpbn_format)); }
static void seed_webpbn(GPtrArray *seeds) { seed_nonograms_in(seeds, &webpbn_format); }

const Target webpbn_target = {"webpbn", run_webpbn, seed_webpbn};

static void run_roster(GBytes *input) {
  check_formats(input, FORMATS(&roster_json_format));
  g_autoptr(Source) source = source_new("input", input);
  if (!source->text || !strstr(source->text, "rule-set"))
    return;
  static Document *clinic;
  if (!clinic)
    clinic = library_document("rosters/small-clinic.roster", NULL);
  g_autoptr(Roster) roster = roster_copy(roster_of(clinic));
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  gboolean succeeded = roster_rule_set_read(roster, source, notes, &error);
  check_outcome(succeeded, error, source);
  if (succeeded)
    check_document(&roster->document);
}

/* Two people with every field that a person may have, and no rules. */
static Roster *furnished_roster(RosterShape shape) {
  GDate start;
  g_date_clear(&start, 1);
  g_date_set_dmy(&start, 22, G_DATE_MARCH, 2027); /* the clocks change that week */
  Roster *roster = roster_new(shape, &start, 7);
  roster->time_zone = g_strdup("Europe/London");
  gboolean timed = shape != ROSTER_DAY;
  roster_add_shift(roster, "E", NULL, timed ? 7 * 60 : ROSTER_NO_TIME, timed ? 480 : 0);
  roster_add_shift(roster, "N", NULL, timed ? 22 * 60 : ROSTER_NO_TIME, timed ? 540 : 0);
  roster_add_holiday(roster, &start, "Fair");
  roster_add_person(roster, "b", NULL);
  RosterPerson *person = roster_add_person(roster, "a", "Ada");
  person->contract = 30 * 60;
  person->carried = (RosterCarried){600, 1, 1, .shifts = {[1] = 2}};
  if (shape == ROSTER_CALENDAR)
    g_byte_array_append(person->history, (const guint8[]){1, 0, 2}, 3);
  return roster;
}

static void seed_each_rule(GPtrArray *seeds, RosterShape shape) {
  g_autoptr(Roster) plain = furnished_roster(shape);
  EACH_RULE_KIND (kind) {
    if (!(kind->shapes >> shape & 1))
      continue;
    g_autoptr(Roster) roster = roster_copy(plain);
    roster->version = MAX(kind->since, 1);
    g_auto(RosterRule) rule;
    roster_rule_init(&rule, roster, kind);
    roster_add_rule(roster, &rule);
    seed_written(seeds, &roster->document, &roster_json_format);
  }
}

static void seed_roster(GPtrArray *seeds) {
  for (RosterShape shape = ROSTER_CALENDAR; shape <= ROSTER_DAY; shape++)
    seed_each_rule(seeds, shape);
  g_autoptr(GPtrArray) entries = library_bundled(&roster_kind);
  for (guint i = 0; i < entries->len; i++) {
    Document *document = ((LibraryEntry *)entries->pdata[i])->document;
    g_autofree HnValue *values = g_new(HnValue, document_n_cells(document));
    for (guint cell = 0; cell < document_n_cells(document); cell++)
      values[cell] = cell % document->n_values;
    g_autoptr(Document) filled = document_with_solution(document, values);
    seed_written(seeds, document_n_cells(document) < 100 ? filled : document, &roster_json_format);
    g_ptr_array_add(seeds, roster_rule_set_write(roster_of(document)));
  }
}

const Target roster_target = {"roster", run_roster, seed_roster};

static void run_sections(GBytes *input) {
  check_formats(input, FORMATS(&roster_benchmark_format, &roster_demand_format));
}

const Target sections_target = {"sections", run_sections};

static void run_dzn(GBytes *input) {
  check_formats(input, FORMATS(&roster_rotating_format, battleships_kind.formats[0]));
}

static void seed_dzn(GPtrArray *seeds) {
  seed_library(seeds, &battleships_kind, battleships_kind.formats[0], 100);
}

const Target dzn_target = {"dzn", run_dzn, seed_dzn};

static void run_puzzle(GBytes *input) { check_formats(input, FORMATS(&custom_format)); }

static void seed_puzzle(GPtrArray *seeds) { seed_library(seeds, &custom_kind, &custom_format, 25); }

const Target puzzle_target = {"puzzle", run_puzzle, seed_puzzle};

static void run_lesson(GBytes *input) {
  g_autoptr(Source) source = source_new("input", input);
  g_autoptr(GError) error = NULL;
  lesson_recognise(source);
  g_autoptr(Lesson) lesson = lesson_read(source, &error);
  check_outcome(lesson != NULL, error, source);
  if (!lesson)
    return;
  g_autoptr(GBytes) bytes = lesson_write(lesson, &error);
  g_assert_no_error(error);
  g_autoptr(Source) written = source_new("again", bytes);
  g_autoptr(Lesson) again = lesson_read(written, &error);
  g_assert_no_error(error);
  g_assert_cmpuint(again->steps->len, ==, lesson->steps->len);
}

static void seed_lesson(GPtrArray *seeds) {
  /* The second needs a supposition. */
  static const char *const puzzles[] = {
      "3x3:1/3/1/1/3/1",
      "5x5:2/2/1.1/2/2/1.1/2/2/2/2",
      "4x4:1.1/1/1/2/2/1.1/1/1",
  };
  for (guint i = 0; i <= G_N_ELEMENTS(puzzles); i++) {
    g_autoptr(GBytes) text =
        i < G_N_ELEMENTS(puzzles) ? g_bytes_new_static(puzzles[i], strlen(puzzles[i])) : NULL;
    g_autoptr(Source) source =
        text ? source_new("seed", text) : library_source("battleships/harbour.dzn", NULL);
    g_autoptr(GPtrArray) documents = documents_read(source, NULL, NULL);
    g_autoptr(Board) board = board_new(documents->pdata[0], NULL);
    g_autofree HnDomain *start = board_known(board, NULL);
    g_autoptr(Lesson) lesson = lesson_new(board, start);
    lesson_complete(lesson, &(HnLimits){0});
    if (lesson->steps->len > 0) {
      lesson_trim(lesson, 0, MIN(lesson->steps->len - 1, 7));
      lesson_step(lesson, 0)->note = g_strdup("Look here.");
      lesson_step(lesson, 0)->your_turn = lesson_can_stop_at(lesson, 0);
    }
    g_ptr_array_add(seeds, lesson_write(lesson, NULL));
  }
  g_autoptr(Source) stored = source_open(FUZZ_ROOT "/../puzzles/teaching/version-1.lesson", NULL);
  g_autoptr(Source) newer = source_open(FUZZ_ROOT "/../puzzles/teaching/version-2.lesson", NULL);
  g_ptr_array_add(seeds, g_bytes_ref(newer->bytes));
  g_ptr_array_add(seeds, g_bytes_ref(stored->bytes));
}

const Target lesson_target = {"lesson", run_lesson, seed_lesson};
