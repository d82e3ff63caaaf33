#include "puzzles/roster/exchange/calendar-table.h"

#include "puzzles/roster/exchange/events.h"
#include "puzzles/roster/exchange/package.h"
#include "puzzles/roster/exchange/spelling.h"

#include <glib/gi18n.h>

#define DAY 1440

typedef struct {
  const Source *source;
  Events *events;
} Archive;

static gboolean read_packed(void *reader, const char *path, GByteArray *part, GError **error) {
  const Archive *archive = reader;
  g_autofree char *valid = g_utf8_make_valid(path, -1);
  g_autofree char *name = g_strconcat(archive->source->name, "/", valid, NULL),
                  *owner = g_path_get_basename(valid);
  g_autoptr(GBytes) bytes = g_bytes_new(part->data, part->len);
  g_autoptr(Source) source = source_new(name, bytes);
  if (path_has_extension(owner, "ics"))
    *strrchr(owner, '.') = '\0';
  return !events_suit(source) || events_read(archive->events, source, owner, error);
}

/* Where "Ann: Early" or "Early – Ann" divides. */
static gboolean split_summary(const char *summary, GStringChunk *strings, const char *sides[2]) {
  static const char *const marks[] = {"\u00a0: ", " : ", ": ", " – ", " — ", " - ", " | "};
  for (guint index = 0; index < G_N_ELEMENTS(marks); index++) {
    for (const char *at = summary; (at = strstr(at, marks[index])) != NULL; at++) {
      const char *after = at + strlen(marks[index]);
      if (at == summary || *after == '\0' || (g_ascii_isdigit(at[-1]) && g_ascii_isdigit(*after)))
        continue;
      g_autofree char *before = g_strndup(summary, at - summary);
      sides[0] = g_string_chunk_insert_const(strings, before);
      sides[1] = g_string_chunk_insert_const(strings, after);
      return TRUE;
    }
  }
  return FALSE;
}

/* Which side of the summaries has the names, or -1 if they do not nearly all have two. A shift
 * keeps its hours and a person does not; failing that, there are more people than shifts. */
static int side_of_names(Events *events) {
  GHashTable *texts[2], *timed[2];
  guint n_nameless = 0, n_split = 0;
  for (guint side = 0; side < 2; side++) {
    texts[side] = g_hash_table_new(NULL, NULL);
    timed[side] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  }
  for (guint index = 0; index < events->list->len; index++) {
    const Event *event = &g_array_index(events->list, Event, index);
    const char *sides[2];
    if (*event->person != '\0' || event->cancelled)
      continue;
    n_nameless++;
    if (!split_summary(event->summary, events->strings, sides))
      continue;
    n_split++;
    for (guint side = 0; side < 2; side++) {
      g_hash_table_add(texts[side], (gpointer)sides[side]);
      g_hash_table_add(timed[side],
                       g_strdup_printf("%p %d", (const void *)sides[side],
                                       event->all_day ? -1 : (int)(event->start % DAY)));
    }
  }
  guint n_texts[2], n_changes[2];
  for (guint side = 0; side < 2; side++) {
    n_texts[side] = g_hash_table_size(texts[side]);
    n_changes[side] = g_hash_table_size(timed[side]) - n_texts[side];
    g_hash_table_unref(texts[side]);
    g_hash_table_unref(timed[side]);
  }
  if (n_split == 0 || n_split < n_nameless - n_nameless / 5)
    return -1;
  return n_changes[0] != n_changes[1] ? n_changes[1] > n_changes[0] : n_texts[1] > n_texts[0];
}

/* Takes `sentence`. */
static void assume(Table *table, char *sentence) { g_ptr_array_add(table->assumptions, sentence); }

static void name_people(Events *events, Table *table) {
  int side = side_of_names(events);
  gboolean told = FALSE;
  for (guint index = 0; index < events->list->len; index++) {
    Event *event = &g_array_index(events->list, Event, index);
    const char *sides[2];
    if (*event->person != '\0')
      continue;
    event->person = event->owner;
    if (side < 0 || *event->owner != '\0' || !split_summary(event->summary, events->strings, sides))
      continue;
    if (!told)
      /* Translators: the title of an event in a calendar, and two parts of it. */
      assume(table,
             g_strdup_printf(
                 _("In titles such as “%s”, “%s” was taken for the person and “%s” for the duty."),
                 event->summary, sides[side], sides[!side]));
    told = TRUE;
    event->person = sides[side];
    event->summary = sides[!side];
  }
}

static char *clock_text(gint64 minutes) {
  return g_strdup_printf("%02d:%02d", (int)(minutes % DAY / 60), (int)(minutes % 60));
}

static gboolean put_row(Table *table, const Source *source, guint line, const char *const *cells,
                        GError **error) {
  for (guint column = 0; cells[column] != NULL; column++)
    if (!table_put(table, source, line, column, cells[column], error))
      return FALSE;
  return TRUE;
}

/* An event of more than 24 hours has a row for each 24. `line` is that of the last row. */
static gboolean put_event(Table *table, const Source *source, const Event *event, guint *line,
                          GError **error) {
  if (event->start == 0)
    return put_row(table, source, ++*line,
                   (const char *[]){event->person, "", "", "", "", "", event->id, NULL}, error);
  for (gint64 start = event->start; start == event->start || start < event->end; start += DAY) {
    gboolean timed = !event->all_day && event->end > event->start;
    g_autofree char *date = date_to_iso(start / DAY);
    g_autofree char *from = clock_text(start), *to = clock_text(MIN(event->end, start + DAY));
    if (event->cancelled) {
      g_autofree char *text = g_strjoin(" ", date, event->person, event->summary, NULL);
      return table_omit(table, source, (TableOmission){++*line, 0, TABLE_CANCELLED, text}, error);
    }
    if (!put_row(table, source, ++*line,
                 (const char *[]){event->person, date, event->summary, timed ? from : "",
                                  timed ? to : "", event->location, event->id, NULL},
                 error))
      return FALSE;
  }
  return TRUE;
}

static gboolean read_events(const Source *source, Events *events, GError **error) {
  if (!package_is_archive(source))
    return events_read(events, source, "", error);
  g_autoptr(Book) book = book_new(source); /* for its limit on what is unpacked */
  return package_unpack_each(source, book, read_packed, &(Archive){source, events}, error);
}

Table *calendar_table_read(const Source *source, GError **error) {
  g_autoptr(Events) events = events_new();
  g_autoptr(Table) table = table_new();
  if (!read_events(source, events, error))
    return NULL;
  if (events->list->len == 0) {
    source_fail(source, 1, SOURCE_ERROR_INVALID, error, _("The calendar has no events."));
    return NULL;
  }
  table->ragged = TRUE;
  name_people(events, table);
  if (events->local_zone != NULL)
    assume(table,
           g_strdup_printf(
               _("The calendar names no time zone, so its times were read by this computer’s: %s."),
               events->local_zone));
  if (events->horizon != 0) {
    g_autofree char *date = date_to_iso(events->horizon);
    assume(table, g_strdup_printf(_("Events that repeat without end were read up to %s."), date));
  }
  gboolean has_ids = FALSE;
  for (guint index = 0; index < events->list->len; index++)
    has_ids |= *g_array_index(events->list, Event, index).id != '\0';
  guint line = 1;
  gboolean done = put_row(table, source, line,
                          (const char *[]){"Name", "Date", "Shift", "Start", "End", "Location",
                                           has_ids ? "ID" : NULL, NULL},
                          error);
  for (guint index = 0; done && index < events->list->len; index++)
    done = put_event(table, source, &g_array_index(events->list, Event, index), &line, error);
  return done ? g_steal_pointer(&table) : NULL;
}
