/* Typing a shift's code into the grid. The cursor moves on once no longer code begins with what has
 * been typed. Until then the cell shows the shift that the letters so far stand for, and each
 * letter replaces the move that the last one made, so that a code is one step for Undo. */
#include "ui/roster/editor/parts.h"

#include "puzzles/roster/exchange/table.h"
#include "puzzles/roster/layout/times.h"

typedef struct {
  HenceRosterEditor *editor;
  GString *typed;    /* the start of a code; empty between codes */
  guint position;    /* in the log, before its first letter */
  gboolean entered;  /* it stands for a shift, which is in the cell */
  gboolean changing; /* the move that is being made is this file's own */
} Typing;

/* What some letters come to. */
typedef struct {
  guint count;   /* of the codes that begin with them */
  gboolean more; /* one of those is longer */
  HnValue value; /* whose code they are, or else the only one; or HN_NO_VALUE */
} Match;

/* The one of these duties that all the others only add a shift to, or HN_NO_VALUE. So "C@th" stands
 * for C@theatre, although there is also C@theatre+OC. */
static HnValue stem_of(const Roster *roster, guint row, HnDomain duties) {
  if (duties == 0)
    return HN_NO_VALUE;
  HnValue first = hn_domain_first(duties);
  RosterTurn turn = roster_duty(roster, row, first)->turns[0];
  HnDomain with_it = roster_values_with(roster, row, hn_domain_of(turn.shift), turn.post);
  return roster_duty(roster, row, first)->n_turns == 1 && (duties & ~with_it) == 0 ? first
                                                                                   : HN_NO_VALUE;
}

static Match match_codes(const Roster *roster, guint row, const char *typed) {
  g_autofree char *key = table_key(typed);
  /* A key has no space at its end, but one typed there may be in the middle of a code. */
  gboolean spaced = g_str_has_suffix(typed, " ") || g_str_has_suffix(typed, "_");
  g_autofree char *start = g_strconcat(key, spaced ? " " : "", NULL);
  Match match = {.value = HN_NO_VALUE};
  HnDomain matching = 0;
  EACH_DUTY (roster, value) {
    const char *code = roster_cell_code(roster, row, value);
    g_autofree char *shown =
        hn_domain_has(roster_plain_values(roster), value) ? shift_short_code(roster, value) : NULL;
    if (shown != NULL && g_str_has_prefix(shown, start))
      code = shown;
    g_autofree char *whole = table_key(code);
    if (!g_str_has_prefix(whole, start))
      continue;
    match.count++;
    matching |= hn_domain_of(value);
    if (strcmp(whole, start) != 0)
      match.more = TRUE;
    else if (match.value == HN_NO_VALUE || strcmp(code, typed) == 0) /* the same letter case wins */
      match.value = value;
  }
  /* These three are a day off, unless they are a shift's own code or go on to become one. */
  if (match.value == HN_NO_VALUE && strlen(typed) == 1 && strchr("-0 ", *typed) != NULL)
    return (Match){match.count + 1, match.more, ROSTER_OFF};
  if (match.count == 1)
    match.value = hn_domain_first(matching);
  else if (match.value == HN_NO_VALUE)
    match.value = stem_of(roster, row, matching);
  return match;
}

static void end_code(Typing *typing) {
  if (typing->typed->len == 0 || typing->changing)
    return;
  g_string_truncate(typing->typed, 0);
  hence_grid_set_badge(editor_grid(typing->editor), NULL);
}

static void advance(Typing *typing) {
  HenceGrid *grid = editor_grid(typing->editor);
  CellRange range = hence_grid_get_selection(grid);
  guint next = hence_grid_get_cursor(grid) + 1;
  end_code(typing);
  if (range.n_rows * range.n_columns == 1 &&
      next < document_n_cells(editor_document(typing->editor)))
    hence_grid_set_cursor(grid, next);
}

/* Takes back what the code has entered so far, and enters `value` unless it is HN_NO_VALUE. */
static void replace_entry(Typing *typing, HnValue value) {
  typing->changing = TRUE;
  hence_work_seek(editor_work(typing->editor), typing->position);
  if (value != HN_NO_VALUE)
    cells_enter(typing->editor, value);
  typing->changing = FALSE;
  typing->entered = value != HN_NO_VALUE;
}

static gboolean type_letter(Typing *typing, gunichar letter) {
  guint row = editor_cursor_row(typing->editor);
  gboolean continues = typing->typed->len > 0;
  g_autoptr(GString) code = g_string_append_unichar(g_string_new(typing->typed->str), letter);
  Match match = match_codes(editor_roster(typing->editor), row, code->str);
  if (match.count == 0 && !continues)
    return FALSE;
  if (match.count == 0) {
    /* After a shift, a letter that begins a code is for the next cell. Else it is a slip. */
    Match alone = match_codes(editor_roster(typing->editor), row, code->str + typing->typed->len);
    if (typing->entered && alone.count > 0) {
      advance(typing);
      return type_letter(typing, letter);
    }
    gtk_widget_error_bell(GTK_WIDGET(editor_grid(typing->editor)));
    return TRUE;
  }
  if (!continues) {
    hence_work_settle(editor_work(typing->editor));
    typing->position = work_position(hence_work_get(editor_work(typing->editor)));
  }
  g_string_assign(typing->typed, code->str);
  replace_entry(typing, match.value);
  if (match.more)
    hence_grid_set_badge(editor_grid(typing->editor), code->str);
  else
    advance(typing);
  return TRUE;
}

/* In the middle of a code, Return accepts it, and Escape and Backspace take it back. */
static gboolean finish_code(Typing *typing, guint keyval) {
  gboolean accepts = keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter;
  if (!accepts && keyval != GDK_KEY_Escape && keyval != GDK_KEY_BackSpace)
    return FALSE;
  if (accepts && typing->entered) {
    advance(typing);
  } else {
    replace_entry(typing, HN_NO_VALUE);
    end_code(typing);
  }
  return TRUE;
}

static gboolean on_key(Typing *typing, guint keyval, guint modifiers) {
  gunichar letter = gdk_keyval_to_unicode(keyval);
  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK) || editor_document(typing->editor)->rows == 0)
    return FALSE;
  if (typing->typed->len > 0 && finish_code(typing, keyval))
    return TRUE;
  if (keyval == GDK_KEY_Delete || keyval == GDK_KEY_KP_Delete || keyval == GDK_KEY_BackSpace) {
    end_code(typing);
    cells_enter(typing->editor, HN_NO_VALUE);
    return TRUE;
  }
  return letter != 0 && g_unichar_isprint(letter) && type_letter(typing, letter);
}

static void typing_free(gpointer data) {
  g_string_free(((Typing *)data)->typed, TRUE);
  g_free(data);
}

void typing_attach(HenceRosterEditor *editor) {
  if (roster_has_days(editor_roster(editor)))
    return;
  Typing *typing = object_keep(editor, g_new(Typing, 1), typing_free);
  *typing = (Typing){editor, g_string_new(NULL)};
  g_signal_connect_swapped(editor_grid(editor), "key", G_CALLBACK(on_key), typing);
  g_signal_connect_swapped(editor_grid(editor), "cursor-moved", G_CALLBACK(end_code), typing);
  g_signal_connect_swapped(editor_view(editor), "solve-started", G_CALLBACK(end_code), typing);
  g_signal_connect_swapped(editor, "changed", G_CALLBACK(end_code), typing);
}
