/* `why`: the steps that one cell rests on, or two solutions that differ there. */
#include "app/cli/explained.h"
#include "app/cli/offered.h"
#include "puzzles/io/text.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/solve/drafted.h"

#include <glib/gi18n.h>

static char *denied;
static gboolean as_drafted;

static const GOptionEntry options[] = {
    {"not", 0, 0, G_OPTION_ARG_STRING, &denied, N_("Ask why the cell cannot have this value"),
     N_("VALUE")},
    {"as-drafted", 0, 0, G_OPTION_ARG_NONE, &as_drafted,
     N_("Answer from the grid as it stands: every other cell stays as it is"), NULL},
    UNFOLD_OPTION,
    G_OPTION_ENTRY_NULL,
};

static gboolean scan_index(const char **at, char letter, guint *number) {
  *at = text_skip_spaces(*at);
  if (g_ascii_tolower(**at) != letter)
    return FALSE;
  ++*at;
  return text_scan_number(at, number);
}

/* "Ann Lee 2027-03-01 09:30", as a row and a column from 1. The small hours of a date may belong to
 * the day before. */
static gboolean scan_moment(const Roster *roster, const char *text, guint *row, guint *column) {
  g_auto(GStrv) words =
      g_regex_split_simple("^\\s*(.+?)\\s+(\\S+?)[\\sT]+(\\d+:\\d+)\\s*$", text, 0, 0);
  GDate date;
  guint minutes;
  if (g_strv_length(words) < 4 || !roster_parse_date(words[2], &date) ||
      !roster_parse_time(words[3], &minutes))
    return FALSE;
  gint since = roster_column_of_date(roster, &date) * ROSTER_QUARTER_MINUTES + (gint)minutes -
               (gint)roster->opens;
  *row = roster_find_person(roster, words[1]) + 1;
  *column = (guint)since / ROSTER_QUARTER_MINUTES + 1;
  return *row > 0 && since >= 0 && *column <= roster->document.columns;
}

/* HN_NO_INDEX if no value has this ID or name. */
static guint find_value(const Document *document, guint row, const char *text) {
  for (guint value = 0; value < document->n_values; value++) {
    g_autofree char *id = document->kind->value_id(document, row, (HnValue)value);
    if (g_str_equal(id, text))
      return value;
  }
  for (guint value = 0; value < document->n_values; value++) {
    g_autofree char *name = document->kind->value_name(document, row, (HnValue)value);
    if (g_ascii_strcasecmp(name, text) == 0)
      return value;
  }
  return HN_NO_INDEX;
}

static Outcome print_answer(const Settings *settings, const Board *board, const Answer *answer) {
  g_autoptr(GString) out = g_string_new(NULL);
  if (settings->json) {
    reply_open(out, NULL, '{');
    reply_values(out, board->document);
    if (answer->type == ANSWER_FORCED || answer->type == ANSWER_OPEN)
      reply_boolean(out, "forced", answer->type == ANSWER_FORCED);
    else
      reply_string(out, "forced", NULL);
  }
  reply_answer(out, settings->json, board, answer);
  if (answer->type == ANSWER_OPEN)
    reply_solutions(out, settings->json, board->document, answer);
  if (settings->json) {
    reply_close(out, '}');
    g_string_append_c(out, '\n');
  }
  g_print("%s", out->str);
  if (answer->type == ANSWER_UNKNOWN)
    return OUTCOME_LIMIT;
  return answer->type == ANSWER_FORCED ? OUTCOME_YES : OUTCOME_NO;
}

static HnValue *values_with(const Document *document, const RosterOffer *offer) {
  HnValue *values = document_marked_values(document);
  for (guint i = 0; offer != NULL && i < offer->changes->len; i++) {
    const RosterChange *change = &g_array_index(offer->changes, RosterChange, i);
    values[change->cell] = change->after;
  }
  return values;
}

/* The two grids differ in the cell alone. After --not, `grid` is the one that has the value. */
static void reply_drafted(GString *out, const Board *board, const RosterDrafted *drafted,
                          gboolean is_denial) {
  const Document *document = board->document;
  g_autoptr(GPtrArray) steps = g_ptr_array_new();
  g_autoptr(GArray) guesses = g_array_new(FALSE, FALSE, sizeof(HnFact));
  for (guint i = 0; i < drafted->reasons->len; i++)
    g_ptr_array_add(steps, ((RosterReason *)drafted->reasons->pdata[i])->step);
  reply_open(out, NULL, '{');
  reply_values(out, document);
  reply_boolean(out, "forced", drafted->forced);
  reply_answer(out, TRUE, board,
               &(Answer){.text = drafted->text, .steps = steps, .guesses = guesses});
  const RosterOffer *alone = NULL;
  reply_open(out, "alternatives", '[');
  for (guint i = 0; i < drafted->alternatives->len; i++) {
    const RosterAlternative *alternative = drafted->alternatives->pdata[i];
    if (alone == NULL && alternative->offer->changes->len == 1)
      alone = alternative->offer;
    reply_open(out, NULL, '{');
    reply_offer(out, document, alternative->offer);
    reply_close(out, '}');
  }
  reply_close(out, ']');
  g_autofree HnValue *present = values_with(document, NULL);
  g_autofree HnValue *other = values_with(document, alone);
  if (!drafted->forced)
    reply_solutions(
        out, TRUE, document,
        &(Answer){.solution = is_denial ? other : present, .other = is_denial ? NULL : other});
  reply_close(out, '}');
  g_string_append_c(out, '\n');
}

static void tell_drafted(GString *out, const RosterDrafted *drafted) {
  reply_sentence(out, "%s", drafted->text);
  for (guint i = 0; i < drafted->alternatives->len; i++) {
    const RosterAlternative *alternative = drafted->alternatives->pdata[i];
    /* Translators: %s is a whole sentence. */
    reply_sentence(out, _("Instead: %s"), alternative->offer->text);
    reply_sentence(out, "  %s", alternative->text);
    tell_lines(out, "  ", alternative->offer->effects);
  }
  for (guint i = 0; i < drafted->reasons->len; i++) {
    const RosterReason *reason = drafted->reasons->pdata[i];
    if (!reason->is_told)
      reply_sentence(out, "%s\n  %s", reason->title, reason->text);
  }
}

static Outcome print_drafted(const Settings *settings, const Board *board,
                             const RosterDrafted *drafted, gboolean is_denial) {
  g_autoptr(GString) out = g_string_new(NULL);
  if (settings->json)
    reply_drafted(out, board, drafted, is_denial);
  else
    tell_drafted(out, drafted);
  g_print("%s", out->str);
  return drafted->forced ? OUTCOME_YES : OUTCOME_NO;
}

/* With --as-drafted every mark is taken as given, whoever made it. */
static Question *question_of(Board *board) {
  const Document *document = board->document;
  g_autofree Mark *marks = g_memdup2(document->marks, document_n_cells(document) * sizeof(Mark));
  for (guint cell = 0; as_drafted && marks != NULL && cell < document_n_cells(document); cell++)
    marks[cell].pinned = marks[cell].excluded != 0 && !marks[cell].pencil;
  return question_new_from_marks(board, marks);
}

static Outcome run(const Settings *settings, char **arguments) {
  g_autofree char *value_text = g_steal_pointer(&denied);
  g_autoptr(GError) error = NULL;
  const char *at = arguments[1];
  guint row, column;
  gboolean is_cell =
      scan_index(&at, 'r', &row) && scan_index(&at, 'c', &column) && !*text_skip_spaces(at);
  g_autoptr(Board) board = board_open(arguments[0], &error);
  const Roster *week =
      board && roster_of(board->document) && roster_has_days(roster_of(board->document))
          ? roster_of(board->document)
          : NULL;
  if (!is_cell && week == NULL)
    return fail_call(_("“%s” is not a cell. Write it like r3c4."), arguments[1]);
  if (!is_cell && !scan_moment(week, arguments[1], &row, &column))
    return fail_call(_("“%s” is not one of the roster’s people with a time in it. Write it like "
                       "“Ann 2027-03-01 09:30”."),
                     arguments[1]);
  if (!board)
    return fail_with(error);
  const Document *document = board->document;
  if (row < 1 || row > document->rows || column < 1 || column > document->columns)
    return fail_call(_("There is no cell %s: the grid goes from r1c1 to r%uc%u."), arguments[1],
                     document->rows, document->columns);
  guint value = value_text ? find_value(document, row - 1, value_text) : 0;
  if (value == HN_NO_INDEX)
    return fail_call(_("“%s” is not a value that a cell of this file can have."), value_text);

  guint cell = (row - 1) * document->columns + column - 1;
  HnLimits limits = settings_options(settings, document->kind, settings->started).limits;
  g_autoptr(RosterDrafted) drafted =
      as_drafted && roster_of(document) != NULL
          ? roster_why_as_drafted(board, document->marks, cell,
                                  value_text ? (HnValue)value : HN_NO_VALUE, &limits)
          : NULL;
  if (drafted != NULL)
    return print_drafted(settings, board, drafted, value_text != NULL);
  g_autoptr(Question) question = question_of(board);
  progress_show("%s", _("Looking for the reason"));
  g_autoptr(Answer) answer = value_text ? question_why_not(question, cell, (HnValue)value, &limits)
                                        : question_why(question, cell, &limits);
  progress_hide();
  return print_answer(settings, board, answer);
}

const Command why_command = {
    .name = "why",
    .arguments = N_("FILE CELL"),
    .summary = N_("Shows only the steps that one cell, such as r3c4, rests on."),
    .options = options,
    .least_arguments = 2,
    .most_arguments = 2,
    .run = run,
};
