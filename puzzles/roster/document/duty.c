#include "puzzles/roster/document/duty.h"

#include "puzzles/roster/document/private.h"
#include "puzzles/roster/document/sites.h"

RosterShift *roster_nth_shift(const Roster *roster, guint index) {
  g_assert(index < roster->shifts->len);
  return &g_array_index(roster->shifts, RosterShift, index);
}

const RosterDuty *roster_duties(const Roster *roster, guint row) {
  GBytes *own = row != ROSTER_ANYONE ? roster_person(roster, row)->duties : NULL;
  return own != NULL ? g_bytes_get_data(own, NULL) : roster->duties;
}

const RosterDuty *roster_duty(const Roster *roster, guint row, HnValue value) {
  g_assert(value < roster->document.n_values);
  return &roster_duties(roster, row)[value];
}

HnValue roster_first_shift(const Roster *roster, guint row, HnValue value) {
  return roster_duty(roster, row, value)->turns[0].shift;
}

RosterShift *roster_shift(const Roster *roster, HnValue shift) {
  return roster_nth_shift(roster, roster_shift_index(shift));
}

HnValue roster_value_of_shift(const Roster *roster, const RosterShift *shift) {
  return (HnValue)(shift - roster_nth_shift(roster, 0) + 1);
}

HnDomain roster_plain_values(const Roster *roster) {
  return hn_domain_full(roster->shifts->len + 1);
}

HnDomain roster_shifts_of(const Roster *roster, guint row, HnValue value) {
  HnDomain shifts = 0;
  EACH_TURN (roster, row, value, turn)
    shifts |= hn_domain_of(turn->shift);
  return shifts;
}

guint roster_count_turns(const Roster *roster, guint row, HnValue value, HnDomain shifts,
                         guint post) {
  guint count = 0;
  EACH_TURN (roster, row, value, turn)
    count += hn_domain_has(shifts, turn->shift) && (post == ROSTER_NO_POST || turn->post == post);
  return count;
}

HnDomain roster_values_with(const Roster *roster, guint row, HnDomain shifts, guint post) {
  if (shifts == ROSTER_ANY_SHIFT && post == ROSTER_NO_POST)
    return ROSTER_ANY_SHIFT;
  HnDomain values =
      post == ROSTER_NO_POST ? shifts & roster_plain_values(roster) & ROSTER_ANY_SHIFT : 0;
  for (guint value = roster->shifts->len + 1; value < roster->document.n_values; value++)
    if (roster_count_turns(roster, row, (HnValue)value, shifts, post) > 0)
      values |= hn_domain_of(value);
  return values;
}

/* Merely being at a site is plainer than a job at one, and the first site than the others. */
static gboolean is_as_plain(const Roster *roster, guint post, guint than) {
  if (post == ROSTER_NO_POST || post == than)
    return TRUE;
  return roster_site_of_post(roster, than) != NULL && roster_post_is_site(roster, post) &&
         (post < than || !roster_post_is_site(roster, than));
}

static gboolean is_within(const Roster *roster, guint row, const RosterTurn *part, HnValue value) {
  EACH_TURN (roster, row, value, turn)
    if (turn->shift == part->shift)
      return is_as_plain(roster, part->post, turn->post);
  return FALSE;
}

HnDomain roster_plainer_values(const Roster *roster, guint row, HnValue value) {
  if (value <= roster->shifts->len)
    return 0;
  HnDomain values = 0;
  EACH_DUTY (roster, other) {
    gboolean is_plainer = other != value;
    EACH_TURN (roster, row, other, turn)
      is_plainer = is_plainer && is_within(roster, row, turn, value);
    values |= is_plainer ? hn_domain_of(other) : 0;
  }
  return values;
}

static int compare_turns(const void *a, const void *b) {
  return ((const RosterTurn *)a)->shift - ((const RosterTurn *)b)->shift;
}

HnValue roster_value_of_turns(const Roster *roster, guint row, const RosterTurn *turns,
                              guint n_turns) {
  if (n_turns > ROSTER_MAX_TURNS)
    return HN_NO_VALUE;
  RosterDuty duty = {(guint8)n_turns};
  for (guint i = 0; i < n_turns; i++)
    duty.turns[i] = turns[i];
  qsort(duty.turns, n_turns, sizeof *turns, compare_turns);
  for (guint value = 0; value < roster->document.n_values; value++)
    if (roster_duties_equal(roster_duty(roster, row, value), &duty))
      return (HnValue)value;
  return HN_NO_VALUE;
}

HnValue roster_value_in_row(const Roster *roster, guint from, HnValue value, guint to) {
  if (value == HN_NO_VALUE || roster_duties(roster, from) == roster_duties(roster, to))
    return value;
  const RosterDuty *duty = roster_duty(roster, from, value);
  return roster_value_of_turns(roster, to, duty->turns, duty->n_turns);
}

static gboolean find_turn(const Roster *roster, char *text, RosterTurn *turn) {
  *turn = (RosterTurn){roster_find_shift(roster, g_strstrip(text))};
  char *at = strrchr(text, '@');
  if (turn->shift != HN_NO_VALUE || at == NULL)
    return turn->shift != HN_NO_VALUE;
  *at = '\0';
  *turn = (RosterTurn){roster_find_shift(roster, g_strstrip(text)),
                       (guint8)roster_find_post(roster, g_strstrip(at + 1))};
  return turn->shift != HN_NO_VALUE && turn->post != ROSTER_NO_POST;
}

gboolean roster_parse_duty(const Roster *roster, const char *text, RosterDuty *duty) {
  g_auto(GStrv) pieces = g_strsplit(text, "+", ROSTER_MAX_TURNS);
  for (*duty = (RosterDuty){0}; pieces[duty->n_turns] != NULL; duty->n_turns++)
    if (!find_turn(roster, pieces[duty->n_turns], &duty->turns[duty->n_turns]))
      return FALSE;
  qsort(duty->turns, duty->n_turns, sizeof(RosterTurn), compare_turns);
  return duty->n_turns > 0 && roster_has_duty(roster, duty);
}

HnValue roster_find_duty(const Roster *roster, guint row, const char *text) {
  /* An ID may itself have a + or an @ in it, so codes are first compared whole. */
  HnValue shift = roster_find_shift(roster, text);
  if (shift != HN_NO_VALUE)
    return shift;
  EACH_DUTY (roster, value)
    if (g_str_equal(roster_cell_code(roster, row, value), text))
      return value;
  RosterDuty duty;
  return roster_parse_duty(roster, text, &duty)
             ? roster_value_of_turns(roster, row, duty.turns, duty.n_turns)
             : HN_NO_VALUE;
}

HnDomain roster_work_values(const Roster *roster) {
  HnDomain values = 0;
  EACH_SHIFT (roster, value)
    if (roster_shift(roster, value)->role == ROSTER_ROLE_WORK)
      values |= hn_domain_of(value);
  return values;
}

HnValue roster_value_of_role(const Roster *roster, RosterRole role) {
  EACH_SHIFT (roster, value)
    if (roster_shift(roster, value)->role == role)
      return value;
  return HN_NO_VALUE;
}

static gboolean is_plain(const RosterDuty *duty) {
  return duty->n_turns == 1 && duty->turns[0].post == ROSTER_NO_POST;
}

/* IDs and names are edited in place, so those of a joint duty are put together when asked for. */
const char *roster_code_of(const Roster *roster, const RosterDuty *duty) {
  if (is_plain(duty))
    return roster_shift(roster, duty->turns[0].shift)->id;
  g_autoptr(GString) code = g_string_new(NULL);
  for (const RosterTurn *turn = duty->turns; turn < duty->turns + duty->n_turns; turn++) {
    g_string_append_printf(code, "%s%s", code->len > 0 ? "+" : "",
                           roster_shift(roster, turn->shift)->id);
    if (turn->post != ROSTER_NO_POST)
      g_string_append_printf(code, "@%s", roster_post(roster, turn->post)->id);
  }
  return g_intern_string(code->str);
}

const char *roster_name_of(const Roster *roster, const RosterDuty *duty) {
  if (duty->n_turns == 0)
    /* Translators: a day, or a time, without work. One short word, for a cell. */
    return _("Off");
  if (is_plain(duty))
    return roster_shift(roster, duty->turns[0].shift)->name;
  g_autoptr(GString) name = g_string_new(NULL);
  for (const RosterTurn *turn = duty->turns; turn < duty->turns + duty->n_turns; turn++) {
    g_autofree char *text =
        roster_in_post_text(roster, roster_shift(roster, turn->shift)->name, turn->post);
    g_string_append_printf(name, "%s%s", name->len > 0 ? " + " : "", text);
  }
  return g_intern_string(name->str);
}

const char *roster_cell_code(const Roster *roster, guint row, HnValue value) {
  if (!roster_is_duty(value))
    return value == ROSTER_OFF ? "" : "?";
  return roster_code_of(roster, roster_duty(roster, row, value));
}

const char *roster_duty_name(const Roster *roster, guint row, HnValue value) {
  return roster_name_of(roster, roster_duty(roster, row, value));
}

guint32 roster_shift_rgb(const Roster *roster, HnValue value) {
  /* Pale enough for dark text, and of differing lightness so that they part in grey print too. */
  static const guint32 palette[] = {0xf9e27d, 0x99c1f1, 0xb48ad6, 0x8fe0a4, 0xffbe6f, 0xf6a1a8,
                                    0x7fd4d0, 0xcdab8f, 0xc5dd6e, 0xe3a7e0, 0x8fa8d8, 0xc0bfbc};
  const RosterShift *shift = roster_shift(roster, value);
  if (shift->colour != NULL && shift->colour[0] == '#')
    return g_ascii_strtoull(shift->colour + 1, NULL, 16) & 0xffffff;
  if (shift->role != ROSTER_ROLE_WORK)
    return shift->role == ROSTER_ROLE_BREAK ? 0xdeddda : 0xffbe6f;
  guint nth = 0;
  for (HnValue before = 1; before < roster_value_of_shift(roster, shift); before++)
    nth += roster_shift(roster, before)->role == ROSTER_ROLE_WORK;
  /* A day's first activity should not look like its lunch. */
  return palette[(nth + (roster->shape == ROSTER_DAY)) % G_N_ELEMENTS(palette)];
}
