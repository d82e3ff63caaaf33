#include "puzzles/roster/document/workday.h"

#include "puzzles/roster/document/private.h"

HnValue *roster_line_of_marks(const Roster *roster, const Mark *marks, guint row) {
  const Document *document = &roster->document;
  HnValue *line = g_new(HnValue, document->columns);
  for (guint column = 0; column < document->columns; column++) {
    const Mark *mark = marks != NULL ? &marks[row * document->columns + column] : NULL;
    line[column] = mark != NULL && !mark->pencil ? mark_value(document, mark) : HN_NO_VALUE;
  }
  return line;
}

HnValue *roster_line_of_domains(const Roster *roster, const HnDomain *domains, guint row) {
  guint columns = roster->document.columns;
  HnValue *line = g_new(HnValue, columns);
  for (guint column = 0; column < columns; column++) {
    HnDomain domain = domains[row * columns + column];
    line[column] = hn_domain_is_single(domain) ? hn_domain_first(domain) : HN_NO_VALUE;
  }
  return line;
}

static gboolean is_at_work(const Roster *roster, const HnValue *line, gint column) {
  return column >= 0 && column < (gint)roster->document.columns && roster_is_open(roster, column) &&
         roster_is_duty(line[column]);
}

/* Where the columns of the day before give way to those of the day that starts at `column`. */
static gint handover(const Roster *roster, const HnValue *line, gint column) {
  gint first = column, end = column;
  while (is_at_work(roster, line, first - 1) && end - first <= ROSTER_MAX_QUARTERS)
    first--;
  while (first < column && is_at_work(roster, line, end) && end - first <= ROSTER_MAX_QUARTERS)
    end++;
  return end - first <= ROSTER_MAX_QUARTERS ? end : column;
}

RosterRange roster_workday_columns(const Roster *roster, const HnValue *line, guint day) {
  g_assert(roster->shape == ROSTER_DAY && day < roster_n_days(roster));
  gint first = roster_first_column(roster, (gint)day);
  gint end = first + (gint)roster_open_quarters(roster);
  if (!roster_is_round_the_clock(roster))
    return (RosterRange){first, end};
  return (RosterRange){handover(roster, line, first), handover(roster, line, end)};
}

GArray *roster_workday_shifts(const Roster *roster, const HnValue *line, guint day) {
  GArray *shifts = g_array_new(FALSE, FALSE, sizeof(RosterRange));
  RosterRange own = roster_workday_columns(roster, line, day);
  for (gint column = own.first; column < own.end; column++) {
    RosterRange shift = {column, column};
    while (shift.end < own.end && roster_is_duty(line[shift.end]))
      shift.end++;
    if (shift.end > shift.first)
      g_array_append_val(shifts, shift);
    column = shift.end;
  }
  return shifts;
}

RosterRange roster_shift_around(const Roster *roster, const HnValue *line, gint column) {
  RosterRange shift = {column, column};
  while (is_at_work(roster, line, shift.end))
    shift.end++;
  while (shift.end > column && is_at_work(roster, line, shift.first - 1))
    shift.first--;
  return shift;
}

static gboolean is_break(const Roster *roster, guint row, HnValue value) {
  return roster_shift(roster, roster_first_shift(roster, row, value))->role != ROSTER_ROLE_WORK;
}

static RosterStint *last_stint(const GArray *stints) {
  return stints->len > 0 ? &g_array_index(stints, RosterStint, stints->len - 1) : NULL;
}

GArray *roster_shift_stints(const Roster *roster, guint row, const HnValue *line,
                            RosterRange shift) {
  GArray *stints = g_array_new(FALSE, FALSE, sizeof(RosterStint));
  for (gint column = shift.first; column < shift.end; column++) {
    RosterStint *last = last_stint(stints);
    if (is_break(roster, row, line[column]) || (last != NULL && last->value == line[column]))
      continue;
    if (last != NULL)
      last->end = column;
    RosterStint stint = {last != NULL ? column : shift.first, shift.end, line[column]};
    g_array_append_val(stints, stint);
  }
  for (gint column = shift.first; column < shift.end; column++) {
    if (!is_break(roster, row, line[column]))
      continue;
    if (column > shift.first && line[column - 1] == line[column])
      last_stint(stints)->end++;
    else
      g_array_append_val(stints, ((RosterStint){column, column + 1, line[column], TRUE}));
  }
  return stints;
}

HnValue roster_shift_activity(const Roster *roster, guint row, const HnValue *line,
                              RosterRange shift) {
  guint quarters[HN_MAX_VALUES] = {0};
  HnValue most = roster_first_shift(roster, row, line[shift.first]);
  for (gint column = shift.first; column < shift.end; column++) {
    HnValue activity = roster_first_shift(roster, row, line[column]);
    if (!is_break(roster, row, line[column]) && ++quarters[activity] > quarters[most])
      most = activity;
  }
  return most;
}

const RosterRule *roster_leave_on_day(const Roster *roster, guint row, guint day) {
  guint first = (guint)roster_first_column(roster, (gint)day);
  const RosterRule *leave = roster_leave_at(roster, row, first);
  return leave != NULL &&
                 roster_leave_at(roster, row, first + roster_open_quarters(roster) - 1) != NULL
             ? leave
             : NULL;
}

guint roster_minutes_in(const Roster *roster, guint row, const HnValue *line, RosterRange range) {
  guint minutes = 0;
  for (gint column = range.first; column < range.end; column++)
    if (roster_is_duty(line[column]))
      minutes += roster_minutes_worked(roster, row, column, line[column]);
  return minutes;
}

char *roster_range_text(const Roster *roster, RosterRange range) {
  guint start = (guint)roster_clock_of(roster, range.first);
  g_autofree char *from = roster_time_text(start);
  g_autofree char *to =
      roster_time_text(start + (guint)(range.end - range.first) * ROSTER_QUARTER_MINUTES);
  return g_strdup_printf("%s–%s", from, to);
}

/* What is being said. */
typedef struct {
  const Roster *roster;
  guint row;
  GArray *stints; /* RosterStint, of every shift */
  GString *text;
  gboolean by_id;
} Saying;

static RosterTurn turn_of(const Saying *saying, const RosterStint *stint) {
  return roster_duty(saying->roster, saying->row, stint->value)->turns[0];
}

static void say(const Saying *saying, const char *separator, const char *words) {
  g_string_append_printf(saying->text, "%s%s", saying->text->len > 0 ? separator : "", words);
}

static void say_range(const Saying *saying, const char *separator, RosterRange range) {
  g_autofree char *times = roster_range_text(saying->roster, range);
  say(saying, separator, times);
}

/* A name that two have would not be read back, and one such as "9-5" would be read as times. */
static void say_name(const Saying *saying, const char *name, gboolean is_own, const char *id) {
  const char *word =
      is_own && !saying->by_id && *name != '\0' && !g_ascii_isspace(*name) ? name : id;
  gboolean misleads = g_ascii_isdigit(*word) && word[strspn(word, "0123456789")] != '\0';
  g_string_append_printf(saying->text, misleads ? "“%s”" : "%s", word);
}

static void say_activity(const Saying *saying, const char *separator, HnValue value) {
  const RosterShift *shift = roster_shift(saying->roster, value);
  say(saying, separator, "");
  say_name(saying, shift->name, roster_find_shift(saying->roster, shift->name) == value, shift->id);
}

static void say_post(const Saying *saying, guint number) {
  say(saying, " ", number == ROSTER_NO_POST ? "@-" : "@");
  if (number == ROSTER_NO_POST)
    return;
  const RosterPost *post = roster_post(saying->roster, number);
  say_name(saying, post->name, roster_find_post(saying->roster, post->name) == number, post->id);
}

static gboolean has_post(const Roster *roster, HnValue shift, guint post) {
  return hn_domain_has(roster_post(roster, post)->shifts, shift);
}

/* The post of all the work that could have it, which is then said once; or else HN_NO_INDEX. */
static guint common_post(const Saying *saying) {
  const RosterStint *stints = (const RosterStint *)saying->stints->data;
  guint post = ROSTER_NO_POST;
  for (guint i = 0; i < saying->stints->len; i++)
    post = MAX(post, turn_of(saying, &stints[i]).post);
  for (guint i = 0; i < saying->stints->len && post != ROSTER_NO_POST; i++) {
    RosterTurn turn = turn_of(saying, &stints[i]);
    gboolean takes_it = !stints[i].is_break && has_post(saying->roster, turn.shift, post);
    if (turn.post != (takes_it ? post : ROSTER_NO_POST))
      return HN_NO_INDEX;
  }
  return post;
}

static gboolean names_activities(const Roster *roster) {
  return !hn_domain_is_single(roster_work_values(roster));
}

static void say_roles(const Saying *saying) {
  HnDomain said = 0;
  guint last_post = ROSTER_NO_POST;
  for (guint i = 0; i < saying->stints->len && names_activities(saying->roster); i++) {
    const RosterStint *stint = &g_array_index(saying->stints, RosterStint, i);
    HnValue shift = turn_of(saying, stint).shift;
    if (stint->is_break || hn_domain_has(said, shift))
      continue;
    say(saying, said == 0 ? " " : "/", roster_shift(saying->roster, shift)->name);
    said |= hn_domain_of(shift);
  }
  for (guint i = 0; i < saying->stints->len; i++) {
    guint post = turn_of(saying, &g_array_index(saying->stints, RosterStint, i)).post;
    if (post == ROSTER_NO_POST || post == last_post)
      continue;
    say(saying, last_post == ROSTER_NO_POST ? " " : "/", last_post == ROSTER_NO_POST ? "@" : "");
    g_string_append(saying->text, roster_post(saying->roster, post)->name);
    last_post = post;
  }
}

/* Says a shift's work, or else its breaks. `opening` comes before the first. Were there any? */
static gboolean say_stints(const Saying *saying, RosterRange shift, gboolean breaks,
                           const char *opening) {
  guint common = common_post(saying);
  gboolean any = FALSE, any_post = FALSE;
  for (guint i = 0; i < saying->stints->len; i++) {
    const RosterStint *stint = &g_array_index(saying->stints, RosterStint, i);
    RosterTurn turn = turn_of(saying, stint);
    if (stint->is_break != breaks || stint->first < shift.first || stint->end > shift.end)
      continue;
    say_range(saying, any ? ", " : opening, (RosterRange){stint->first, stint->end});
    if (breaks || saying->by_id || names_activities(saying->roster))
      say_activity(saying, " ", turn.shift);
    if (common == HN_NO_INDEX && (!breaks || turn.post != ROSTER_NO_POST))
      say_post(saying, turn.post);
    any = TRUE;
    any_post |= turn.post != ROSTER_NO_POST;
  }
  if (any_post && common != HN_NO_INDEX)
    say_post(saying, common);
  return any;
}

static void say_in_full(const Saying *saying, RosterRange shift) {
  gboolean has_work = say_stints(saying, shift, FALSE, ", ");
  if (say_stints(saying, shift, TRUE, has_work ? " (" : ", ") && has_work)
    g_string_append_c(saying->text, ')');
}

static void say_detail(const Saying *saying, RosterRange shift) {
  for (guint i = 0; i < saying->stints->len; i++) {
    const RosterStint *stint = &g_array_index(saying->stints, RosterStint, i);
    if (stint->first < shift.first || stint->end > shift.end ||
        (stint->first == shift.first && stint->end == shift.end && !stint->is_break))
      continue;
    say_range(saying, ", ", (RosterRange){stint->first, stint->end});
    say(saying, " ", roster_shift(saying->roster, turn_of(saying, stint).shift)->name);
  }
}

static GString *say_shifts(const Roster *roster, guint row, const HnValue *line,
                           const RosterRange *shifts, guint n_shifts, RosterSaying form) {
  g_autoptr(GArray) stints = g_array_new(FALSE, FALSE, sizeof(RosterStint));
  Saying saying = {roster, row, stints, g_string_new(NULL), form == ROSTER_SAY_CODE};
  for (guint i = 0; i < n_shifts; i++) {
    g_autoptr(GArray) own = roster_shift_stints(roster, row, line, shifts[i]);
    g_array_append_vals(stints, own->data, own->len);
    if (form == ROSTER_SAY_TIMES || form == ROSTER_SAY_SHORT)
      say_range(&saying, ", ", shifts[i]);
  }
  for (guint i = 0; i < n_shifts && form >= ROSTER_SAY_FULL; i++)
    (form == ROSTER_SAY_DETAIL ? say_detail : say_in_full)(&saying, shifts[i]);
  if (form == ROSTER_SAY_ROLES || form == ROSTER_SAY_SHORT)
    say_roles(&saying);
  return saying.text;
}

char *roster_shift_text(const Roster *roster, guint row, const HnValue *line, RosterRange shift,
                        RosterSaying saying) {
  return g_string_free(say_shifts(roster, row, line, &shift, 1, saying), FALSE);
}

static void say_time_off(const Saying *saying, const HnValue *line, RosterRange own) {
  for (gint column = own.first; column < own.end; column++) {
    RosterRange off = {column, column};
    while (off.end < own.end && line[off.end] == ROSTER_OFF)
      off.end++;
    if (off.end > off.first) {
      say_range(saying, ", ", off);
      say(saying, " ", _("Off"));
    }
    column = off.end;
  }
}

char *roster_workday_text(const Roster *roster, guint row, const HnValue *line, guint day,
                          RosterSaying form) {
  g_autoptr(GArray) shifts = roster_workday_shifts(roster, line, day);
  Saying saying = {roster, row, NULL,
                   say_shifts(roster, row, line, (RosterRange *)shifts->data, shifts->len, form)};
  RosterRange own = roster_workday_columns(roster, line, day);
  gboolean has_empty = memchr(line + own.first, HN_NO_VALUE, (gsize)(own.end - own.first)) != NULL;
  if (has_empty && form == ROSTER_SAY_FULL)
    say_time_off(&saying, line, own);
  if (has_empty && (form == ROSTER_SAY_FULL ||
                    (shifts->len == 0 && form != ROSTER_SAY_ROLES && form != ROSTER_SAY_DETAIL)))
    say(&saying, ", ", "?");
  return g_string_free(saying.text, FALSE);
}

char *roster_cell_text(const Roster *roster, guint row, const HnValue *line, guint column,
                       RosterSaying saying) {
  return roster_has_days(roster)
             ? roster_workday_text(roster, row, line, column / ROSTER_MAX_QUARTERS, saying)
             : g_strdup(roster_cell_code(roster, row, line[column]));
}
