/* The targets for text itself, and for the small languages that people type. */
#include "puzzles/nonogram/document/colour.h"
#include "puzzles/pattern/costs.h"
#include "puzzles/pattern/exercise.h"
#include "puzzles/pattern/parsing.h"
#include "puzzles/pattern/passes.h"
#include "puzzles/pattern/subsets.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/clock-text.h"
#include "puzzles/roster/exchange/spelling.h"
#include "tests/fuzz/target.h"

#define MARCH_2027 740041 /* as a day number */

static void run_text(GBytes *input) {
  g_autoptr(Source) source = source_new("input", input);
  if (!source->text)
    return;
  g_assert_true(g_utf8_validate(source->text, -1, NULL));
  g_assert_null(strchr(source->text, '\r'));
  if (strchr(source->text, '\x1a'))
    return;
  /* Whatever it said, it says the same when saved again as UTF-16. */
  g_autofree char *marked = g_strconcat("\ufeff", source->text, NULL);
  gsize size = 0;
  char *wide = g_convert(marked, -1, "UTF-16BE", "UTF-8", NULL, &size, NULL);
  g_autoptr(GBytes) bytes = g_bytes_new_take(wide, size);
  g_autoptr(Source) again = source_new("again", bytes);
  g_assert_cmpstr(again->text, ==, source->text);
}

static void seed_text(GPtrArray *seeds) {
  static const char *const samples[][2] = {
      {"UTF-8", "\ufeffName,Hours\r\nZoë,37\r\r\n\x1a"},
      {"UTF-16", "width 5\r\n"},
      {"UTF-16BE", "height 5\r"},
      {"UTF-32", "rows\n"},
      {"CP1252", "title \"Café €\"\n"},
      {"CP1251", "title \"Маленький кораблик\"\n"},
      {"CP932", "title \"ねこの絵\"\n"},
      {"GBK", "title \"小猫\"\n"},
      {"CP949", "title \"고양이\"\n"},
      {"ISO-8859-2", "<?xml version=\"1.0\" encoding=\"ISO-8859-2\"?><a>Olšák</a>"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(samples); i++) {
    gsize size = 0;
    char *data = g_convert(samples[i][1], -1, samples[i][0], "UTF-8", NULL, &size, NULL);
    g_ptr_array_add(seeds, g_bytes_new_take(data, size));
  }
}

const Target text_target = {"text", run_text, seed_text};

static void seed_each(GPtrArray *seeds, const char *const *texts) {
  for (; *texts; texts++)
    g_ptr_array_add(seeds, g_bytes_new_static(*texts, strlen(*texts)));
}

static void check_date(guint32 date) {
  g_autofree char *iso = date != 0 ? date_to_iso(date) : NULL;
  if (iso)
    g_assert_cmpuint(date_readings(iso, 0).day_first, ==, date);
}

static void check_clue(const char *text) {
  g_autoptr(Nonogram) nonogram = nonogram_new(1, 20);
  nonogram_add_colour(nonogram, 0xe01b24, NULL);
  if (!nonogram_set_clue_text(nonogram, 0, text, NULL))
    return;
  g_autofree char *typed = nonogram_clue_text(nonogram, 0);
  g_assert_true(nonogram_set_clue_text(nonogram, 0, typed, NULL));
  g_autofree char *again = nonogram_clue_text(nonogram, 0);
  g_assert_cmpstr(again, ==, typed);
}

static void check_title(const char *text) {
  DateReadings first = date_in_text(text, MARCH_2027), last;
  check_date(first.day_first);
  if (date_range_read(text, MARCH_2027, &first, &last))
    g_assert_true(first.day_first <= last.day_first && first.month_first <= last.month_first);
  guint year, month, day, weekdays;
  if (month_in_text(text, &year, &month))
    g_assert_true(g_date_valid_month(month));
  if (day_of_month_read(text, &day, &weekdays))
    g_assert_true(g_date_valid_day(day));
  ClockSpan spans[3];
  g_autofree char *rest = NULL;
  for (guint n = clock_spans_read(text, spans, G_N_ELEMENTS(spans), &rest); n-- > 0;)
    g_assert_true(spans[n].start < ROSTER_DAY_MINUTES && spans[n].end > spans[n].start &&
                  spans[n].end - spans[n].start <= ROSTER_DAY_MINUTES);
  g_assert_true(g_utf8_validate(rest, -1, NULL));
}

/* Dates, times, numbers, colours and clues. */
static void run_spelling(GBytes *input) {
  g_autofree char *text = input_text(input);
  if (!text)
    return;
  DateReadings readings = date_readings(text, MARCH_2027);
  check_date(readings.day_first);
  check_date(readings.month_first);
  g_assert_cmpuint(weekday_of_name(text), <=, G_DATE_SUNDAY);
  check_title(text);
  double number = 0;
  if (number_read(text, &number) != NUMBER_INVALID)
    g_assert_true(number >= 0 && number <= 1e9);
  GDate date;
  if (roster_parse_date(text, &date))
    g_assert_true(g_date_valid(&date));
  guint minutes = 0;
  if (roster_parse_time(text, &minutes))
    g_assert_cmpuint(minutes, <=, ROSTER_DAY_MINUTES);
  guint32 rgb = 0;
  if (colour_parse(text, &rgb))
    g_assert_cmpuint(rgb, <=, 0xffffff);
  check_clue(text);
}

static void seed_spelling(GPtrArray *seeds) {
  seed_each(seeds,
            (const char *const[]){"2027-03-01T07:30", "1/3/27", "Mon 1st March", "Mar 1, 2027",
                                  "Mo., 1. März 2027", "1 de marzo de 2027", "46447.5", "37,5 h",
                                  "3.75E+01", "07:30", "#e01b24", "DarkGreen", "3a, 1b 2", NULL});
}

const Target spelling_target = {"spelling", run_spelling, seed_spelling};

static void check_fault(gconstpointer result, const PatternFault *fault, const char *text) {
  g_assert_true((result == NULL) == (fault != NULL));
  if (!fault)
    return;
  g_autofree char *pointer = pattern_fault_pointer(fault, text);
  g_assert_true(g_utf8_validate(fault->message, -1, NULL) && g_utf8_validate(pointer, -1, NULL));
}

static void check_line(const char *text, const char *const *letters) {
  g_autoptr(PatternFault) fault = NULL;
  guint length = 0, length_again = 0;
  g_autofree HnDomain *line = pattern_read_line(text, letters, &length, &fault);
  check_fault(line, fault, text);
  if (!line)
    return;
  g_autoptr(GString) spelt = g_string_new(NULL);
  for (guint i = 0; i < length; i++)
    hn_letters_append(spelt, line[i], letters);
  g_autofree HnDomain *again = pattern_read_line(spelt->str, letters, &length_again, NULL);
  g_assert_cmpmem(line, length * sizeof *line, again, length_again * sizeof *again);
}

/* The text as an alphabet, a line, an expression and a grammar. */
static void run_pattern(GBytes *input) {
  static const char *const letters[] = {"a", "b", "-", "é", "Night", NULL};
  g_autofree char *text = input_text(input);
  if (!text)
    return;
  g_autoptr(PatternFault) alphabet_fault = NULL;
  g_auto(GStrv) alphabet = pattern_read_alphabet(text, &alphabet_fault);
  check_fault(alphabet, alphabet_fault, text);
  if (alphabet)
    check_line(text, (const char *const *)alphabet);
  check_line(text, letters);
  for (PatternSyntax syntax = PATTERN_EXPRESSION; syntax <= PATTERN_GRAMMAR; syntax++) {
    g_autoptr(PatternFault) fault = NULL;
    g_autoptr(Pattern) pattern = pattern_new(text, syntax, letters, 4, HN_PROPAGATOR_NFA, &fault);
    check_fault(pattern, fault, text);
  }
}

static void seed_pattern(GPtrArray *seeds) {
  seed_each(seeds, (const char *const[]){"a[b\\-].<Night>", "Day, Night, -",
                                         "(a{2,3}|[^ab]+)*é?<Night>{,2}[a-b]{1,}",
                                         "S -> R P[1..3]@2..4 R | ()\nR -> a*; P -> b P | [ab]+",
                                         "S -> a S b | S S | .", NULL});
}

const Target pattern_target = {"pattern", run_pattern, seed_pattern};

static void check_text(char *text) {
  g_assert_true(*text != '\0' && g_utf8_validate(text, -1, NULL));
  g_free(text);
}

static void check_steps(Narrowing *narrowing, guint step) {
  g_autoptr(Subsets) subsets = subsets_new(narrowing->pattern, NULL);
  g_autoptr(Passes) passes = passes_new(narrowing, NULL);
  g_autoptr(Costs) costs = costs_new(narrowing, NULL);
  g_autoptr(Parsing) parsing = parsing_new(narrowing, NULL);
  if (subsets)
    check_text(subsets_text(subsets, MIN(step, subsets->last_step)));
  if (passes)
    check_text(passes_text(passes, MIN(step, passes->last_step)));
  if (costs)
    check_text(costs_text(costs, MIN(step, costs->last_step)));
  if (parsing)
    check_text(parsing_text(parsing, MIN(step, parsing->last_step)));
}

/* A workbench's file is written again as it was read, and what it states can be worked out. */
static void run_workbench(GBytes *input) {
  g_autoptr(Source) source = source_new("input", input);
  g_autoptr(GError) error = NULL;
  bench_recognise(source);
  g_autoptr(Bench) bench = bench_read(source, &error);
  check_outcome(bench != NULL, error, source);
  if (!bench)
    return;
  g_autoptr(GBytes) bytes = bench_write(bench);
  g_autoptr(Source) written = source_new("written", bytes);
  g_autoptr(Bench) again = bench_read(written, NULL);
  g_autoptr(GBytes) bytes_again = bench_write(again);
  g_assert_true(g_bytes_equal(bytes, bytes_again));
  g_autoptr(Exercise) exercise = strlen(bench->line) <= 12 ? exercise_new(bench, NULL) : NULL;
  if (exercise)
    check_steps(exercise->narrowing, bench->step);
}

static void seed_workbench(GPtrArray *seeds) {
  g_autoptr(Source) stored = source_open(FUZZ_ROOT "/../puzzles/pattern/version-1.workbench", NULL);
  g_autoptr(Bench) bench = bench_new(PATTERN_GRAMMAR, "S -> a S b S | c+ | ()", "abc", "a.[bc].");
  g_ptr_array_add(seeds, g_bytes_ref(stored->bytes));
  g_ptr_array_add(seeds, bench_write(bench));
}

const Target workbench_target = {"workbench", run_workbench, seed_workbench};
