/* One file that needs no server and no network. It has no script and no links within itself either,
 * since the previews in phones' mail and chat programs may follow neither: names and days open by
 * <details>. Anyone can open any name, so all that it says of a person has been through
 * roster_entry_for_staff(), and no note, cause or total goes into it. */
#include "puzzles/roster/issue/page.h"

#include "puzzles/board/wording.h"
#include "puzzles/io/html.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/issue/news.h"
#include "puzzles/roster/views/gaps.h"

#define MOST_CELLS 100000 /* the page is then about 50 MB */

static const char style[] =
    ":root{color-scheme:light dark;--back:#f4f4f6;--card:#fff;--ink:#1b1b1f;--dim:#5c5c66;"
    "--line:#dcdce2;--accent:#1a5fb4;--on-accent:#fff;--new:#fff3c4;--rest:#f1f3f8}\n"
    "@media(prefers-color-scheme:dark){:root{--back:#17171a;--card:#26262b;--ink:#f2f2f4;"
    "--dim:#b0b0ba;--line:#414149;--accent:#99c1f1;--on-accent:#10233d;--new:#453a12;"
    "--rest:#2e2e36}}\n"
    "*{box-sizing:border-box}\n"
    "body{font:1rem/1.4 system-ui,sans-serif;margin:0 auto;padding:1rem .75rem 3rem;"
    "max-width:36rem;background:var(--back);color:var(--ink);overflow-wrap:anywhere}\n"
    "h1{font-size:1.5rem;margin:0 0 .25rem}h2,h3{font-size:1.05rem;margin:0}p{margin:0}\n"
    "header{margin:.25rem .25rem 1rem}header p,.dim,small{color:var(--dim)}\n"
    "main>details{background:var(--card);border:1px solid var(--line);border-radius:.75rem;"
    "margin-bottom:.75rem;overflow:clip}\n"
    "summary{display:flex;align-items:center;gap:.6rem;min-height:3rem;padding:.5rem 1rem;"
    "cursor:pointer;list-style:none;background:var(--card)}\n"
    "summary::-webkit-details-marker{display:none}summary>:first-child{flex:1}\n"
    "summary::after{content:'';flex:none;width:.5rem;height:.5rem;border:solid var(--dim);"
    "border-width:0 2px 2px 0;transform:rotate(45deg)}\n"
    "[open]>summary::after{transform:rotate(225deg)}\n"
    ":focus-visible{outline:3px solid var(--accent);outline-offset:-3px}\n"
    ".item{border-top:1px solid var(--line)}\n"
    ".item[open]>summary{position:sticky;top:0;z-index:1;font-weight:700;"
    "border-bottom:1px solid var(--line)}\n"
    ".badge{background:var(--new);border-radius:1rem;padding:.1rem .6rem;font-size:.85rem;"
    "font-weight:400;white-space:nowrap}\n"
    ".news,.earlier,.save,.hint,dl{margin:.75rem 1rem}\n"
    ".news{background:var(--new);border-radius:.5rem;padding:.75rem}\n"
    "ul{margin:.25rem 0 0;padding-inline-start:1.1rem}li{margin-top:.25rem}\n"
    ".earlier summary{padding:0}.earlier h3{font-size:1rem;margin-top:.5rem}\n"
    ".save{display:block;padding:.8rem;border-radius:.5rem;text-align:center;font-weight:700;"
    "text-decoration:none;background:var(--accent);color:var(--on-accent)}\n"
    ".save:focus-visible{outline-offset:2px}.hint{font-size:.85rem;color:var(--dim)}\n"
    "table{width:100%;border-collapse:collapse}caption{position:absolute;clip-path:inset(50%);"
    "width:1px;height:1px;overflow:hidden}\n"
    "th,td{padding:.45rem 1rem;text-align:start;vertical-align:top;"
    "border-top:1px solid var(--line)}\n"
    "th{font-weight:400;width:38%;padding-inline-end:0}small{display:block;font-size:.85rem}\n"
    "tbody>tr:first-child>*{border-top:3px solid var(--line)}\n"
    ".weekend{background:var(--rest)}.changed{background:var(--new)}\n"
    ".duty,dt{border-inline-start:.35rem solid var(--shift);"
    "padding-inline-start:.5rem}\n"
    ".duty+.duty{margin-top:.3rem}dt{font-weight:700;margin-top:.75rem}\n"
    "dt span{display:block;font-weight:400;color:var(--dim)}"
    "dd{margin:0;padding-inline-start:.85rem}\n";

/* The changes that one version brought, or those since the latest. */
typedef struct {
  char *heading;
  GArray *changes; /* RosterCellChange */
} Bulletin;

typedef struct {
  const Roster *roster;
  GString *out;
  GArray *bulletins;        /* Bulletin, the newest first */
  GPtrArray *told;          /* RosterEntry: each person's eve of the period, and then their days */
  GArray *order;            /* guint: the rows, by name */
  GPtrArray *names;         /* by row */
  RosterCoverage *coverage; /* of days by the hour, whose gaps anyone might fill; or NULL */
} Page;

static void bulletin_clear(gpointer data) {
  Bulletin *bulletin = data;
  g_free(bulletin->heading);
  g_array_unref(bulletin->changes);
}

static GArray *gather_bulletins(const Roster *roster) {
  GArray *bulletins = g_array_new(FALSE, FALSE, sizeof(Bulletin));
  g_array_set_clear_func(bulletins, bulletin_clear);
  guint latest = roster_latest_version(roster);
  Bulletin later = {latest > 0 ? g_strdup_printf(_("Changed since version %u"), latest)
                               : g_strdup(_("Changed")),
                    roster_changes_for_staff(roster, latest, ROSTER_NOW)};
  g_array_append_val(bulletins, later);
  if (later.changes->len == 0)
    g_array_set_size(bulletins, 0);
  for (guint version = latest; version > 1; version--) {
    Bulletin issued = {g_strdup_printf(_("Changed in version %u"), version),
                       roster_changes_for_staff(roster, version - 1, version)};
    g_array_append_val(bulletins, issued);
  }
  return bulletins;
}

static GPtrArray *gather_days(const Roster *roster) {
  GPtrArray *told = g_ptr_array_new_with_free_func((GDestroyNotify)roster_entry_unref);
  g_autoptr(RosterEntries) entries = roster_entries_new(roster);
  for (guint row = 0; row < roster->people->len; row++) {
    const GByteArray *history = roster_person(roster, row)->history;
    HnValue eve = history->len > 0 && !roster_has_days(roster) ? history->data[history->len - 1]
                                                               : HN_NO_VALUE;
    g_ptr_array_add(told,
                    (gpointer)roster_entry_for_staff(roster_entry_of_value(entries, row, eve)));
    g_autofree const RosterEntry **days =
        roster_entries_of_row(entries, roster->document.marks, row);
    EACH_ENTRY_COLUMN (roster, column)
      g_ptr_array_add(told, (gpointer)roster_entry_for_staff(days[column]));
  }
  return told;
}

static const RosterEntry *told_of(const Page *page, guint row, gint column) {
  const Roster *roster = page->roster;
  return page->told
      ->pdata[(gint)(row * (roster_n_days(roster) + 1)) + roster_day_of(roster, column) + 1];
}

/* Namesakes are told apart by their IDs. */
static GPtrArray *gather_names(const Roster *roster) {
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
  for (guint row = 0; row < roster->people->len; row++) {
    const RosterPerson *person = roster_person(roster, row);
    guint count = 0;
    for (guint other = 0; other < roster->people->len; other++)
      count += g_str_equal(roster_person(roster, other)->name, person->name);
    g_ptr_array_add(names, count > 1 ? g_strdup_printf("%s (%s)", person->name, person->id)
                                     : g_strdup(person->name));
  }
  return names;
}

static int compare_rows(gconstpointer a, gconstpointer b, gpointer data) {
  const GPtrArray *names = data;
  g_autofree char *one = g_utf8_casefold(names->pdata[*(const guint *)a], -1);
  g_autofree char *other = g_utf8_casefold(names->pdata[*(const guint *)b], -1);
  return g_utf8_collate(one, other);
}

static GArray *sort_rows(GPtrArray *names) {
  GArray *order = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint row = 0; row < names->len; row++)
    g_array_append_val(order, row);
  g_array_sort_with_data(order, compare_rows, names);
  return order;
}

static const RosterCellChange *change_in(const Page *page, guint bulletin, guint row,
                                         guint column) {
  if (bulletin >= page->bulletins->len)
    return NULL;
  return roster_find_cell_change(g_array_index(page->bulletins, Bulletin, bulletin).changes, row,
                                 column);
}

static guint count_changes(const Page *page, guint bulletin, guint row) {
  guint count = 0;
  EACH_ENTRY_COLUMN (page->roster, column)
    count += change_in(page, bulletin, row, column) != NULL;
  return count;
}

static void put_bulletin(const Page *page, guint bulletin, guint row) {
  html_put(page->out, "<h3>%s</h3><ul>",
           g_array_index(page->bulletins, Bulletin, bulletin).heading);
  EACH_ENTRY_COLUMN (page->roster, column) {
    const RosterCellChange *change = change_in(page, bulletin, row, column);
    if (change == NULL)
      continue;
    g_autofree char *text =
        roster_change_text(page->roster, (gint)column, change->before, change->after);
    html_put(page->out, "<li>%s</li>", text);
  }
  g_string_append(page->out, "</ul>");
}

/* Someone may have missed a version, so the earlier changes are there too. */
static void put_news(const Page *page, guint row) {
  if (count_changes(page, 0, row) > 0) {
    g_string_append(page->out, "<div class=\"news\">");
    put_bulletin(page, 0, row);
    g_string_append(page->out, "</div>\n");
  }
  guint n_earlier = 0;
  for (guint bulletin = 1; bulletin < page->bulletins->len; bulletin++) {
    if (count_changes(page, bulletin, row) == 0)
      continue;
    if (n_earlier++ == 0)
      html_put(page->out, "<details class=\"earlier\"><summary><span>%s</span></summary>",
               _("Earlier changes"));
    put_bulletin(page, bulletin, row);
  }
  if (n_earlier > 0)
    g_string_append(page->out, "</details>\n");
}

static void put_calendar(const Page *page, guint row, const char *file_name) {
  g_autoptr(GBytes) calendar = roster_calendar_for_staff(page->roster, row);
  g_autofree char *data =
      g_base64_encode(g_bytes_get_data(calendar, NULL), g_bytes_get_size(calendar));
  html_put(page->out,
           "<a class=\"save\" download=\"%s\" href=\"data:text/calendar;charset=utf-8;base64,%s\">"
           "%s</a>\n",
           file_name, data, _("Save to My Calendar"));
  html_put(page->out, "<p class=\"hint\">%s</p>\n",
           _("Your calendar does not follow later changes. If you save it again, check that no old "
             "shift is left in it."));
}

/* A line for each activity and break. Each starts with a time, which a comma in a name does not. */
static void put_detail(const Page *page, const char *detail) {
  g_auto(GStrv) lines = g_regex_split_simple(", (?=\\d\\d:\\d\\d–)", detail, 0, 0);
  for (GStrv line = lines; *line != NULL; line++)
    html_put(page->out, "<small>%s</small>", *line);
}

static void put_day_of_person(const Page *page, guint row, guint column) {
  const Roster *roster = page->roster;
  const RosterEntry *entry = told_of(page, row, (gint)column);
  const RosterHoliday *holiday = roster_holiday(roster, (gint)column);
  gboolean changed = change_in(page, 0, row, column) != NULL;
  g_autofree char *day = roster_entry_heading(roster, (gint)column);
  html_put(page->out, "<tr class=\"%s\"><th scope=\"row\">%s",
           changed                                   ? "changed"
           : roster_is_weekend(roster, (gint)column) ? "weekend"
                                                     : "",
           day);
  if (holiday != NULL && holiday->name != NULL)
    html_put(page->out, " <small>%s</small>", holiday->name);
  if (changed)
    html_put(page->out, " <small>%s</small>", _("Changed"));
  g_string_append(page->out, "</th><td>");
  for (const RosterEntrySpell *spell = entry->spells; spell < entry->spells + entry->n_spells;
       spell++) {
    g_autofree char *times = roster_entry_spell_times(spell);
    const char *lines[] = {spell->name, times != NULL ? times : ""};
    gboolean times_lead = spell->detail != NULL;
    html_put(page->out, "<p class=\"duty\" style=\"--shift:#%06x\"><b>%s</b><br>%s", spell->rgb,
             lines[times_lead], lines[!times_lead]);
    if (spell->detail != NULL)
      put_detail(page, spell->detail);
    g_string_append(page->out, "</p>");
  }
  g_autofree char *rest = entry->n_spells == 0 ? roster_entry_name(entry) : NULL;
  if (rest != NULL)
    html_put(page->out, "<span class=\"dim\">%s</span>", rest);
  g_string_append(page->out, "</td></tr>\n");
}

static void put_person(const Page *page, guint row, const char *file_name) {
  const Roster *roster = page->roster;
  const char *name = page->names->pdata[row];
  guint n_changes = count_changes(page, 0, row);
  html_put(page->out, "<details class=\"item person\"><summary><bdi>%s</bdi>", name);
  g_autofree char *badge =
      g_strdup_printf(ngettext("%u change", "%u changes", n_changes), n_changes);
  if (n_changes > 0)
    html_put(page->out, " <span class=\"badge\">%s</span>", badge);
  g_string_append(page->out, "</summary>\n");
  put_news(page, row);
  put_calendar(page, row, file_name);
  g_autofree char *caption = g_strdup_printf(_("Shifts of %s"), name);
  html_put(page->out, "<table><caption>%s</caption><tbody>\n", caption);
  guint n_shown = 0;
  EACH_ENTRY_COLUMN (roster, column) {
    if (!roster_is_employed(roster, row, (gint)column) &&
        told_of(page, row, (gint)column)->n_spells == 0)
      continue;
    if (n_shown++ > 0 && roster_day_of_week(roster, (gint)column) == 0)
      g_string_append(page->out, "</tbody><tbody>\n");
    put_day_of_person(page, row, column);
  }
  g_string_append(page->out, "</tbody></table></details>\n");
}

/* One person on one spell. That of the evening before starts before the day's own midnight. */
typedef struct {
  const RosterEntrySpell *spell;
  gboolean from_eve;
  guint row;
} Presence;

static int compare_presences(gconstpointer a, gconstpointer b) {
  const Presence *one = a, *other = b;
  if (one->from_eve != other->from_eve)
    return other->from_eve - one->from_eve;
  if (one->spell->from != other->spell->from)
    return one->spell->from - other->spell->from;
  if (one->spell->to != other->spell->to)
    return one->spell->to - other->spell->to;
  return strcmp(one->spell->name, other->spell->name);
}

/* Whoever rings at three in the morning wants those who came on the night before. */
static GArray *presences_of_day(const Page *page, guint column) {
  GArray *presences = g_array_new(FALSE, FALSE, sizeof(Presence));
  for (guint i = 0; i < page->order->len; i++) {
    guint row = g_array_index(page->order, guint, i);
    for (gint ago = 0; ago <= 1; ago++) {
      const RosterEntry *entry =
          told_of(page, row, (gint)column - roster_first_column(page->roster, ago));
      for (guint k = 0; k < entry->n_spells; k++)
        if (ago == 0 || entry->spells[k].to > ROSTER_DAY_MINUTES)
          g_array_append_val(presences, ((Presence){&entry->spells[k], ago > 0, row}));
    }
  }
  g_array_sort(presences, compare_presences); /* it is stable, so the names stay in order */
  return presences;
}

static void put_spell_heading(const Page *page, const Presence *presence) {
  g_autofree char *times = roster_entry_spell_times(presence->spell);
  g_autofree char *end = roster_time_text((guint)MAX(presence->spell->to, 0));
  /* Translators: %s is a time, at which a shift of the day before ends. */
  g_autofree char *until = g_strdup_printf(_("from the day before, until %s"), end);
  const char *lines[] = {presence->spell->name, presence->from_eve ? until
                                                : times != NULL    ? times
                                                                   : ""};
  gboolean times_lead = presence->spell->detail != NULL && !presence->from_eve;
  html_put(page->out, "<dt style=\"--shift:#%06x\">%s <span>%s</span></dt>", presence->spell->rgb,
           lines[times_lead], lines[!times_lead]);
}

static void put_gaps(const Page *page, const GArray *gaps) {
  html_put(page->out, "<div class=\"news\"><h3>%s</h3><ul>", _("Still Needed"));
  for (guint i = 0; i < gaps->len; i++) {
    g_autofree char *text = roster_gap_text(page->roster, &g_array_index(gaps, RosterGap, i), TRUE);
    html_put(page->out, "<li>%s</li>", text);
  }
  g_string_append(page->out, "</ul></div>\n");
}

static void put_day(const Page *page, guint column) {
  g_autofree char *day = roster_entry_heading(page->roster, (gint)column);
  const RosterHoliday *holiday = roster_holiday(page->roster, (gint)column);
  html_put(page->out, "<details class=\"item day\"><summary><span>%s</span>", day);
  if (holiday != NULL && holiday->name != NULL)
    html_put(page->out, " <small>%s</small>", holiday->name);
  g_autoptr(GArray) presences = presences_of_day(page, column);
  g_autoptr(GArray) gaps = page->coverage != NULL ? roster_gaps_of_day(page->roster, page->coverage,
                                                                       column / ROSTER_MAX_QUARTERS)
                                                  : NULL;
  guint n_gaps = gaps != NULL ? gaps->len : 0;
  g_autofree char *badge = g_strdup_printf(ngettext("%u gap", "%u gaps", n_gaps), n_gaps);
  if (n_gaps > 0)
    html_put(page->out, " <span class=\"badge\">%s</span>", badge);
  g_string_append(page->out, "</summary>\n");
  if (n_gaps > 0)
    put_gaps(page, gaps);
  if (presences->len == 0) {
    html_put(page->out, "<p class=\"hint\">%s</p></details>\n", _("Nobody is on."));
    return;
  }
  g_string_append(page->out, "<dl>");
  for (guint i = 0; i < presences->len; i++) {
    const Presence *presence = &g_array_index(presences, Presence, i);
    if (i == 0 || compare_presences(presence - 1, presence) != 0)
      put_spell_heading(page, presence);
    html_put(page->out, "<dd><bdi>%s</bdi></dd>", (char *)page->names->pdata[presence->row]);
  }
  g_string_append(page->out, "</dl></details>\n");
}

static void put_head(const Page *page) {
  const Roster *roster = page->roster;
  g_autofree char *dates = roster_dates_text(roster, roster),
                  *edition = roster_edition_text(roster);
  html_put(page->out,
           "<!DOCTYPE html>\n<html lang=\"%s\"><head><meta charset=\"utf-8\">\n"
           "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
           "<meta name=\"robots\" content=\"noindex\">\n"
           "<meta http-equiv=\"Content-Security-Policy\" "
           "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n<title>%s</title>\n",
           HTML_LANGUAGE, roster_title_text(roster));
  g_string_append_printf(page->out, "<style>\n%s</style></head>\n", style);
  html_put(page->out, "<body><header><h1>%s</h1><p>%s</p>", roster_title_text(roster), dates);
  if (roster_latest_version(roster) > 0)
    html_put(page->out, "<p>%s</p>", edition);
  g_string_append(page->out, "</header>\n");
}

static void put_page(const Page *page) {
  g_auto(GStrv) file_names = roster_calendar_names(page->roster);
  put_head(page);
  html_put(page->out, "<main><details><summary><h2>%s</h2></summary>\n", _("Who Is On, by Day"));
  EACH_ENTRY_COLUMN (page->roster, column)
    put_day(page, column);
  html_put(page->out, "</details>\n<details open><summary><h2>%s</h2></summary>\n",
           _("Pick Your Name"));
  for (guint i = 0; i < page->order->len; i++) {
    guint row = g_array_index(page->order, guint, i);
    put_person(page, row, file_names[row]);
  }
  g_string_append(page->out, "</details></main></body></html>\n");
}

char *roster_hidden_shifts_text(const Roster *roster) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  EACH_SHIFT (roster, shift)
    if (roster_shift_is_leave(roster_shift(roster, shift)))
      g_ptr_array_add(names, roster_shift(roster, shift)->name);
  g_autofree char *list = names->len > 0 ? words_list_or(names) : NULL;
  /* Translators: %s is a list of shifts: "Sick or Study Leave". */
  return list != NULL ? g_strdup_printf(_("Someone who has %s is shown only as away."), list)
                      : NULL;
}

static gboolean check_fits(const Roster *roster, GError **error) {
  if (!roster_goes_by_dates(roster))
    g_set_error_literal(error, SOURCE_ERROR, SOURCE_ERROR_UNSUPPORTED,
                        _("Only a roster with a column for each date has a page for the staff."));
  else if (roster->document.rows * roster_n_days(roster) > MOST_CELLS)
    g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_TOO_LARGE,
                _("A page for the staff holds at most %'u cells. Shorten the period."), MOST_CELLS);
  else
    return TRUE;
  return FALSE;
}

static GBytes *write_page(Document *const *documents, guint n_documents, GPtrArray *losses,
                          GError **error) {
  const Roster *roster = roster_of(documents[0]);
  if (!check_fits(roster, error))
    return NULL;
  g_autoptr(GArray) bulletins = gather_bulletins(roster);
  g_autoptr(GPtrArray) told = gather_days(roster);
  g_autoptr(GPtrArray) names = gather_names(roster);
  g_autoptr(GArray) order = sort_rows(names);
  g_autoptr(Board) board = roster_has_days(roster) ? board_new(documents[0], NULL) : NULL;
  g_autofree HnDomain *domains = board != NULL ? board_known(board, roster->document.marks) : NULL;
  g_autoptr(RosterCoverage) coverage = board != NULL ? roster_coverage_new(board, domains) : NULL;
  if (board == NULL && roster_has_days(roster))
    g_ptr_array_add(losses, g_strdup(_("The rules could not be checked, so no gaps are shown.")));
  Page page = {roster, g_string_new(NULL), bulletins, told, order, names, coverage};
  put_page(&page);
  char *hidden = roster_hidden_shifts_text(roster);
  if (hidden != NULL)
    g_ptr_array_add(losses, hidden);
  if (roster->rules->len > 0)
    g_ptr_array_add(losses, g_strdup(_("The page holds the shifts, but not the rules.")));
  return g_string_free_to_bytes(page.out);
}

const Format roster_page_format = {
    .id = "roster-page",
    .name = N_("Web page for the staff’s phones"),
    .extensions = "html htm",
    .write = write_page,
};
