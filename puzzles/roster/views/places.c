/* Who is where. By post has a row for each place and a column for each day. By day has a row for
 * each day and a column for each shift, and adds the day's remarks. */
#include "puzzles/roster/document/entry.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/views/grades.h"
#include "puzzles/roster/views/table-private.h"
#include "puzzles/roster/views/text.h"

#include <glib/gi18n.h>

/* Somewhere to be on a day. Its line's `who` is unused. */
typedef struct {
  RosterCoverLine line;
  gboolean any_post; /* otherwise the line's post is meant exactly, even if that is none */
} Place;

typedef struct {
  const RosterReview *review;
  const Roster *roster;
  RosterTable *table;
  gboolean days_across;
  GArray *places;       /* Place, for each of the first headings */
  guint away, short_of; /* two more headings: for those who are away, and gaps that have no place */
} Builder;

static GArray *place_headings(const Builder *builder) {
  return builder->days_across ? builder->table->rows : builder->table->columns;
}

static void put(const Builder *builder, guint place, guint column, RosterLabel label) {
  guint day = column / roster_entry_columns(builder->roster);
  table_add_label(builder->table, builder->days_across ? place : day,
                  builder->days_across ? day : place, label);
}

static gboolean takes_turn(const Place *place, const RosterTurn *turn) {
  return hn_domain_has(place->line.shifts, turn->shift) &&
         (place->any_post || place->line.post == turn->post);
}

/* The posts in which each shift is worked or wanted, as bits from ROSTER_NO_POST up. */
static void find_used(const RosterReview *review, HnDomain used[HN_MAX_VALUES]) {
  const Roster *roster = review->roster;
  for (guint row = 0; row < roster->document.rows; row++)
    for (guint column = 0; column < roster->document.columns; column++)
      if (roster_is_duty(roster_review_value(review, row, column)))
        EACH_TURN (roster, row, roster_review_value(review, row, column), turn)
          used[turn->shift] |= hn_domain_of(turn->post);
  const GArray *lines = review->coverage->lines;
  for (guint i = 0; i < lines->len; i++) {
    const RosterCoverLine *line = roster_cover_line(lines, i);
    if (line->type == ROSTER_LINE_COVER && hn_domain_is_single(line->shifts))
      used[hn_domain_first(line->shifts)] |= hn_domain_of(line->post);
  }
  EACH_SHIFT (roster, shift)
    if (!hn_domain_has(roster_work_values(roster), shift))
      used[shift] = 0;
}

static void add_place(Builder *builder, Place place, RosterHeading heading) {
  g_array_append_val(builder->places, place);
  table_add_heading(builder->table, place_headings(builder), heading);
}

static void add_shift(Builder *builder, HnValue value, guint post, const char *group) {
  const RosterShift *shift = roster_shift(builder->roster, value);
  g_autofree char *hours = roster_shift_hours_text(shift);
  g_autofree char *in_full = g_strjoin(" ", shift->name, hours, NULL);
  RosterHeading heading = {shift->name, hours, group, value};
  if (post != ROSTER_NO_POST &&
      !(roster_has_days(builder->roster) && roster_post_is_site(builder->roster, post)))
    heading = (RosterHeading){roster_post(builder->roster, post)->name, in_full, group, value};
  add_place(builder, (Place){{hn_domain_of(value), post}, !builder->days_across}, heading);
}

/* Each shift has its posts first, and then those who hold none. */
static void add_site(Builder *builder, const HnDomain *used, const char *site) {
  const Roster *roster = builder->roster;
  EACH_SHIFT (roster, shift) {
    for (guint post = 1; post <= roster->posts->len; post++)
      if (hn_domain_has(used[shift], post) && g_strcmp0(roster_post(roster, post)->site, site) == 0)
        add_shift(builder, shift, post, site);
    if (site == NULL && hn_domain_has(used[shift], ROSTER_NO_POST))
      add_shift(builder, shift, ROSTER_NO_POST, NULL);
  }
}

/* One person who is wanted on any of several shifts has a role, such as being on call where each
 * way of being so is a shift of its own. That is what people look up, so it has a row. */
static void add_roles(Builder *builder) {
  const RosterCoverage *coverage = builder->review->coverage;
  for (guint i = 0; i < coverage->lines->len; i++) {
    const RosterCoverLine *line = roster_cover_line(coverage->lines, i);
    guint wanted = 0;
    for (guint column = 0; column < builder->roster->document.columns; column++)
      wanted = MAX(wanted, roster_headcount(coverage, i, column)->wanted);
    if (line->type != ROSTER_LINE_COVER || hn_domain_is_single(line->shifts) || line->by_clock ||
        line->who.type != ROSTER_WHO_EVERYONE || wanted != 1)
      continue;
    g_autofree char *name = roster_line_name(builder->roster, line);
    add_place(builder, (Place){*line, line->post == ROSTER_NO_POST}, (RosterHeading){name});
  }
}

static void add_posts(Builder *builder, const HnDomain *used) {
  const Roster *roster = builder->roster;
  if (!roster_has_days(roster))
    add_roles(builder);
  add_site(builder, used, NULL);
  g_autoptr(GHashTable) sites = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint post = 1; post <= roster->posts->len; post++) {
    char *site = roster_post(roster, post)->site;
    if (site != NULL && g_hash_table_add(sites, site))
      add_site(builder, used, site);
  }
}

static void put_name(const Builder *builder, guint place, guint row, guint day, const char *aside) {
  guint cell = row * builder->roster->document.columns + day;
  const char *name = roster_person(builder->roster, row)->name;
  g_autofree char *with_aside = aside != NULL ? g_strdup_printf("%s (%s)", name, aside) : NULL;
  put(builder, place, day,
      (RosterLabel){aside != NULL ? with_aside : name, cell, builder->review->flags[cell]});
}

static void put_person(const Builder *builder, guint row) {
  const Roster *roster = builder->roster;
  g_autofree const RosterRule **leave = roster_leave_of_row(roster, row);
  for (guint day = 0; day < roster->document.columns; day++) {
    HnValue value = roster_review_value(builder->review, row, day);
    if (!roster_is_duty(value)) {
      if (leave[day] != NULL && roster_is_employed(roster, row, (gint)day))
        put_name(builder, builder->away, row, day,
                 builder->days_across ? NULL : roster_away_word(leave[day]));
      continue;
    }
    for (guint place = 0; place < builder->places->len; place++) {
      EACH_TURN (roster, row, value, turn) {
        if (!takes_turn(&g_array_index(builder->places, Place, place), turn))
          continue;
        gboolean says_post = !builder->days_across && turn->post != ROSTER_NO_POST;
        put_name(builder, place, row, day,
                 says_post ? roster_post(roster, turn->post)->name : NULL);
        break;
      }
    }
  }
}

static guint place_of_line(const Builder *builder, const RosterCoverLine *line) {
  for (guint index = 0; index < builder->places->len; index++) {
    const Place *place = &g_array_index(builder->places, Place, index);
    if (place->line.shifts == line->shifts &&
        (place->line.post == line->post || !builder->days_across))
      return index;
  }
  return builder->short_of;
}

/* "Nobody", "2 short", "No RN" or "1 RN short". */
static char *lack_text(const RosterCoverLine *line, const RosterHeadcount *count) {
  const char *who = line->who.name;
  if (count->present == 0 && count->missing == 1 && !line->by_clock)
    /* Translators: %s is a group or a skill, such as "RN", that a shift has nobody of. */
    return who != NULL ? g_strdup_printf(_("No %s"), who) : g_strdup(_("Nobody"));
  if (who != NULL)
    /* Translators: how many are missing from a shift, and their group or skill, such as "RN". */
    return g_strdup_printf(ngettext("%u %s short", "%u %s short", count->missing), count->missing,
                           who);
  /* Translators: %u counts the people who are missing from a shift. */
  return g_strdup_printf(ngettext("%u short", "%u short", count->missing), count->missing);
}

/* That, after the shifts and the post unless the place's heading says them. */
static char *gap_text(const Builder *builder, const RosterCoverLine *line, guint place,
                      const RosterHeadcount *count) {
  g_autofree char *lack = lack_text(line, count);
  if (place != builder->short_of &&
      g_array_index(builder->places, Place, place).line.post == line->post)
    return g_steal_pointer(&lack);
  RosterCoverLine of_everyone = {line->shifts, line->post};
  g_autofree char *name = roster_line_name(builder->roster, &of_everyone);
  return g_strdup_printf(_("%s: %s"), name, lack);
}

static void put_gaps(const Builder *builder) {
  const RosterCoverage *coverage = builder->review->coverage;
  for (guint index = 0; index < coverage->lines->len; index++) {
    const RosterCoverLine *line = roster_cover_line(coverage->lines, index);
    guint place = place_of_line(builder, line);
    for (guint day = 0; day < builder->roster->document.columns; day++) {
      const RosterHeadcount *count = roster_headcount(coverage, index, day);
      /* By day, the remarks tell of a must. */
      gboolean is_told = place == builder->short_of && !builder->days_across && count->must;
      if (line->type != ROSTER_LINE_COVER || count->missing == 0 || coverage->open[day] || is_told)
        continue;
      g_autofree char *text = gap_text(builder, line, place, count);
      RosterLabelFlags flags = ROSTER_LABEL_GAP | ROSTER_LABEL_ALONE |
                               (count->must ? ROSTER_LABEL_BROKEN : ROSTER_LABEL_UNEVEN);
      put(builder, place, day, (RosterLabel){text, HN_NO_INDEX, flags});
    }
  }
}

/* By the hour: someone's time on one activity. */
typedef struct {
  guint row, day;
  RosterStint stint;
} Spot;

static int earliest_first(gconstpointer a, gconstpointer b) {
  const RosterStint *one = &((const Spot *)a)->stint, *other = &((const Spot *)b)->stint;
  return one->first != other->first ? one->first - other->first : one->end - other->end;
}

static void gather_spots(const Builder *builder, guint row, GArray *spots) {
  const Roster *roster = builder->roster;
  g_autofree HnValue *line = roster_line_of_domains(roster, builder->review->domains, row);
  for (guint day = 0; day < roster_n_days(roster); day++) {
    g_autoptr(GArray) shifts = roster_workday_shifts(roster, line, day);
    for (guint i = 0; i < shifts->len; i++) {
      g_autoptr(GArray) stints =
          roster_shift_stints(roster, row, line, g_array_index(shifts, RosterRange, i));
      for (guint k = 0; k < stints->len; k++)
        g_array_append_val(spots, ((Spot){row, day, g_array_index(stints, RosterStint, k)}));
    }
    guint column = (guint)roster_first_column(roster, (gint)day);
    const RosterRule *leave = shifts->len == 0 ? roster_leave_on_day(roster, row, day) : NULL;
    if (leave != NULL && roster_is_employed(roster, row, (gint)column))
      put_name(builder, builder->away, row, column,
               builder->days_across ? NULL : roster_away_word(leave));
  }
}

static void put_spot(const Builder *builder, const Spot *spot) {
  const Roster *roster = builder->roster;
  const RosterTurn *turn = roster_duty(roster, spot->row, spot->stint.value)->turns;
  RosterRange range = {spot->stint.first, spot->stint.end};
  guint place = 0;
  while (place < builder->places->len &&
         !takes_turn(&g_array_index(builder->places, Place, place), turn))
    place++;
  if (place == builder->places->len) /* a break */
    return;
  g_autofree char *times = roster_range_text(roster, range);
  gboolean says_post = !builder->days_across && turn->post != ROSTER_NO_POST;
  g_autofree char *text =
      g_strconcat(times, " ", roster_person(roster, spot->row)->name, says_post ? " @" : NULL,
                  says_post ? roster_post(roster, turn->post)->name : NULL, NULL);
  RosterLabel label = {text, spot->row * roster->document.columns + (guint)range.first,
                       (RosterLabelFlags)roster_review_flags_in(builder->review, spot->row, range)};
  label.flags |= builder->days_across ? 0 : ROSTER_LABEL_ALONE;
  put(builder, place, (guint)roster_first_column(roster, (gint)spot->day), label);
}

static void put_by_the_hour(const Builder *builder, const guint *order) {
  const Roster *roster = builder->roster;
  g_autoptr(GArray) spots = g_array_new(FALSE, FALSE, sizeof(Spot));
  for (guint row = 0; row < roster->document.rows; row++)
    gather_spots(builder, order[row], spots);
  g_array_sort(spots, earliest_first);
  for (guint i = 0; i < spots->len; i++)
    put_spot(builder, &g_array_index(spots, Spot, i));
  for (guint day = 0; day < roster_n_days(roster); day++) {
    g_autoptr(GArray) gaps = roster_gaps_of_day(roster, builder->review->coverage, day);
    for (guint i = 0; i < gaps->len; i++) {
      const RosterGap *gap = &g_array_index(gaps, RosterGap, i);
      guint place = place_of_line(builder, gap->line);
      gboolean is_headed =
          place != builder->short_of && gap->line->who.name == NULL &&
          g_array_index(builder->places, Place, place).line.post == gap->line->post;
      table_add_gap(builder->table, builder->days_across ? place : day,
                    builder->days_across ? day : place, gap, !is_headed);
    }
  }
}

static void put_remarks(const Builder *builder) {
  g_autoptr(GArray) remarks = roster_review_remarks(builder->review);
  for (guint i = 0; i < remarks->len; i++) {
    const RosterRemark *remark = &g_array_index(remarks, RosterRemark, i);
    RosterLabel label = {remark->text, HN_NO_INDEX, ROSTER_LABEL_ALONE | ROSTER_LABEL_BROKEN};
    g_autofree char *named = NULL;
    if (remark->row != HN_NO_INDEX)
      label.cell = remark->row * builder->roster->document.columns + remark->first;
    if (remark->type != ROSTER_REMARK_BREACH) {
      label.text = named = g_strdup_printf(
          _("%s: %s"), roster_person(builder->roster, remark->row)->name, remark->text);
      label.flags = ROSTER_LABEL_ALONE;
    }
    put(builder, builder->short_of, remark->first, label);
  }
}

static RosterTable *build(const RosterReview *review, gboolean days_across) {
  const Roster *roster = review->roster;
  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(Place));
  RosterTable *table = table_begin(roster, days_across ? ROSTER_TABLE_WEEKS : ROSTER_TABLE_TEXT);
  Builder builder = {review, roster, table, days_across, places};
  HnDomain used[HN_MAX_VALUES] = {0};
  find_used(review, used);
  if (days_across)
    add_posts(&builder, used);
  EACH_SHIFT (roster, shift)
    if (!days_across && used[shift] != 0)
      add_shift(&builder, shift, ROSTER_NO_POST, NULL);
  builder.away = table_add_heading(table, place_headings(&builder),
                                   (RosterHeading){_("Away"), .optional = TRUE});
  builder.short_of =
      table_add_heading(table, place_headings(&builder),
                        (RosterHeading){days_across ? _("Gaps") : _("Notes"), .optional = TRUE});
  EACH_ENTRY_COLUMN (roster, column)
    table_add_day(table, days_across ? table->columns : table->rows, review, column);
  g_autofree guint *order = roster_rows_by_grade(roster);
  if (roster_has_days(roster)) {
    put_by_the_hour(&builder, order);
  } else {
    put_gaps(&builder);
    for (guint row = 0; row < roster->document.rows; row++)
      put_person(&builder, order[row]);
  }

  if (!days_across)
    put_remarks(&builder);
  return table;
}

RosterTable *table_of_posts(const RosterReview *review) { return build(review, TRUE); }
RosterTable *table_of_days(const RosterReview *review) { return build(review, FALSE); }
