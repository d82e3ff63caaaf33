/* The grid in words. GTK 4.8 has no virtual children, so one real widget stands at the cursor. It
 * is a button: of a table's cell Orca ignores a change of name, and shows nothing in braille. */
#include "ui/grid/grid-private.h"

#include "puzzles/board/kind.h"
#include "ui/base/speech.h"
#include "ui/render/kinds/painters.h"

#include <glib/gi18n.h>

static guint n_cells(HenceGrid *self) {
  return self->board != NULL ? document_n_cells(self->board->document) : 0;
}

static gboolean is_forced(const Scene *scene, guint cell) {
  return scene->forced != NULL &&
         (mark_domain(scene->board->document, &scene->marks[cell]) & ~scene->forced[cell]) != 0;
}

static char *describe_value(const Scene *scene, guint cell) {
  const Document *document = scene->board->document;
  if (scene->painter->name_cells != NULL)
    return scene->painter->name_cells(scene, cell, FALSE);
  const Mark *mark = &scene->marks[cell];
  gboolean forced = is_forced(scene, cell);
  HnFact fact = {cell, forced ? scene->forced[cell] : mark_domain(document, mark)};
  if (fact.values == hn_domain_full(document->n_values)) {
    g_autofree char *name = document->kind->cell_name(document, cell);
    /* Translators: %s names a cell. */
    return g_strdup_printf(_("%s is not marked."), name);
  }
  g_autofree char *text = document->kind->fact_text(document, &fact);
  /* Translators: each %s is a whole sentence, such as "r4c7 is filled." */
  return g_strdup_printf(forced ? _("Forced: %s")
                         /* Translators: %s is a sentence about a cell, here and in the next. */
                         : mark->pencil ? _("In pencil: %s")
                         : mark->pinned ? _("Pinned: %s")
                                        : "%s",
                         text);
}

/* Of cells that are folded into one, only the first fact in each role is told. */
static void describe_roles(const Scene *scene, guint cell, guint stride, GString *text) {
  const Document *document = scene->board->document;
  const Overlay *overlay = scene->overlay;
  const struct {
    const GArray *facts;
    const char *format;
  } roles[] = {
      /* Translators: each %s is a whole sentence, such as "r4c7 is filled." */
      {overlay->because, _("A reason: %s")},
      {overlay->hence, _("The conclusion: %s")},
      {overlay->supposed, _("Supposed: %s")},
      {overlay->pencil, _("It would follow: %s")},
  };
  for (guint role = 0; role < G_N_ELEMENTS(roles); role++)
    for (guint i = 0; i < roles[role].facts->len; i++) {
      const HnFact *fact = &g_array_index(roles[role].facts, HnFact, i);
      g_autofree char *said =
          fact->cell / stride == cell / stride ? document->kind->fact_text(document, fact) : NULL;
      if (said != NULL)
        sentence_add(text, roles[role].format, said);
      if (said != NULL && stride > 1)
        break;
    }
  for (guint i = 0; i < overlay->chain->len; i++) {
    const HnFact *fact = &g_array_index(overlay->chain, OverlayLink, i).fact;
    g_autofree char *said = fact->cell == cell ? document->kind->fact_text(document, fact) : NULL;
    if (said != NULL)
      sentence_add(text, _("It would follow: %s"), said);
  }
}

static void describe_count(const Scene *scene, guint cell, GString *text) {
  const OverlayCount *count = &scene->overlay->count;
  guint columns = scene->board->document->columns;
  for (guint i = 0; i < count->cells->len; i++)
    if (g_array_index(count->cells, OverlayShade, i).cell == cell)
      sentence_add(text, "%s", _("This cell is shaded."));
  for (guint i = 0; i < count->shares->len; i++) {
    const HnShare *share = &g_array_index(count->shares, HnShare, i);
    /* Translators: these four give the share that a line has of the shaded cells. */
    const char *formats[2][2] = {
        {_("The column’s share is at most %u."), _("The column’s share is at least %u.")},
        {_("The row’s share is at most %u."), _("The row’s share is at least %u.")}};
    if (share->index == (share->is_row ? cell / columns : cell % columns))
      sentence_add(text, formats[share->is_row][share->is_row == count->rows_need],
                   (guint)share->bound);
  }
}

/* All that is drawn on the cursor's cell besides its value. */
static void describe_notes(const Scene *scene, GString *text) {
  const Painter *painter = scene->painter;
  guint stride = MAX(scene_fold(scene).stride, 1);
  CellFlags flags = 0;
  for (guint i = 0; i < stride && scene->flags != NULL; i++)
    flags |= scene->flags[scene->cursor - scene->cursor % stride + i];
  guint n_selected = scene->selection.n_rows * scene->selection.n_columns / stride;
  if (flags & CELL_WRONG)
    sentence_add(text, "%s", _("This cell is wrong."));
  if (flags & CELL_AMBIGUOUS)
    sentence_add(text, "%s", _("The solutions differ here."));
  if (flags & CELL_CHANGED)
    sentence_add(text, "%s", _("This cell is changed."));
  if (scene->overlay != NULL) {
    describe_roles(scene, scene->cursor, stride, text);
    describe_count(scene, scene->cursor, text);
  }
  if (painter->describe_cell != NULL)
    painter->describe_cell(scene, scene->cursor, text);
  if (n_selected > 1)
    sentence_add(text, ngettext("%u cell is selected.", "%u cells are selected.", n_selected),
                 n_selected);
}

/* The headers of the cursor's lines, but not of those that `known` lies in. */
static void describe_lines(HenceGrid *self, guint known, GString *text) {
  const Document *document = self->board->document;
  const Painter *painter = painter_for(document);
  for (Side side = 0; side < N_SIDES && painter->describe_header != NULL; side++) {
    guint columns = document->columns;
    guint index = side_is_of_rows(side) ? self->cursor / columns : self->cursor % columns;
    if (self->metrics.header[side] <= 0 ||
        (known != HN_NO_INDEX &&
         index == (side_is_of_rows(side) ? known / columns : known % columns)))
      continue;
    g_autofree char *header = painter->describe_header(hence_grid_get_scene(self), side, index);
    if (header != NULL)
      g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", header);
  }
}

char *hence_grid_describe_lines(HenceGrid *self) {
  GString *text = g_string_new(NULL);
  if (self->cursor < n_cells(self))
    describe_lines(self, HN_NO_INDEX, text);
  return g_string_free(text, FALSE);
}

void grid_describe_cursor(HenceGrid *self) {
  if (self->cursor >= n_cells(self))
    return;
  const Scene *scene = hence_grid_get_scene(self);
  gboolean listening = gtk_widget_is_focus(self->cell);
  g_autofree char *name = describe_value(scene, self->cursor);
  gboolean moved = self->cursor != self->described;
  if (listening && !moved && g_strcmp0(name, self->name) == 0)
    return;
  /* A step along a row is told only of its new column, and a new mark of both its lines. */
  g_autoptr(GString) more = g_string_new(NULL);
  describe_notes(scene, more);
  describe_lines(self, listening && moved ? self->described : HN_NO_INDEX, more);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->cell), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                 GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, more->str, -1);
  self->described = self->cursor;
  g_free(self->name);
  self->name = g_steal_pointer(&name);
}

void grid_say_cursor(HenceGrid *self) {
  const Scene *scene = hence_grid_get_scene(self);
  g_autofree char *name = describe_value(scene, self->cursor);
  g_autoptr(GString) text = g_string_new(name);
  describe_notes(scene, text);
  describe_lines(self, HN_NO_INDEX, text);
  speech_say(GTK_WIDGET(self), text->str);
}

static char *describe_run(const Scene *scene, guint cell, guint length) {
  const Document *document = scene->board->document;
  HnValue value = mark_value(document, &scene->marks[cell]);
  g_autofree char *name =
      value != HN_NO_VALUE ? document->kind->value_name(document, cell / document->columns, value)
                           : g_strdup(_("undecided"));
  /* Translators: a run of like cells, such as "3 filled". */
  return g_strdup_printf(C_("run of cells", "%1$u %2$s"), length, name);
}

static void say_folded_line(HenceGrid *self, Side side) {
  const Scene *scene = hence_grid_get_scene(self);
  const Document *document = self->board->document;
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint row = 0; row < document->rows; row++) {
    if (side_is_of_rows(side) && row != self->cursor / document->columns)
      continue;
    g_autofree char *said = scene->painter->name_cells(
        scene, row * document->columns + self->cursor % document->columns, side_is_of_rows(side));
    sentence_add(text, "%s", said);
  }
  speech_say(GTK_WIDGET(self), text->str);
}

void grid_say_line(HenceGrid *self, Side side) {
  const Scene *scene = hence_grid_get_scene(self);
  const Document *document = self->board->document;
  if (scene->painter->name_cells != NULL) {
    say_folded_line(self, side);
    return;
  }
  guint place = self->cursor % document->columns;
  gboolean of_row = side_is_of_rows(side);
  guint first = of_row ? self->cursor - place : place, stride = of_row ? 1 : document->columns;
  guint length = of_row ? document->columns : document->rows;
  g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func(g_free);
  for (guint start = 0, end = 1; start < length; end++)
    if (end == length || mark_value(document, &scene->marks[first + end * stride]) !=
                             mark_value(document, &scene->marks[first + start * stride])) {
      g_ptr_array_add(runs, describe_run(scene, first + start * stride, end - start));
      start = end;
    }
  g_autofree char *text = words_list(runs);
  speech_say(GTK_WIDGET(self), text);
}

static void note_facts(guint8 *noted, const GArray *facts) {
  for (guint i = 0; i < facts->len; i++)
    noted[g_array_index(facts, HnFact, i).cell] = TRUE;
}

guint grid_next_noted_cell(HenceGrid *self, gboolean backwards) {
  const Scene *scene = hence_grid_get_scene(self);
  const Overlay *overlay = scene->overlay;
  guint count = n_cells(self);
  g_autofree guint8 *noted = g_new0(guint8, count);
  if (overlay != NULL) {
    note_facts(noted, overlay->because);
    note_facts(noted, overlay->hence);
    note_facts(noted, overlay->supposed);
    note_facts(noted, overlay->pencil);
    for (guint i = 0; i < overlay->asked->len; i++)
      noted[g_array_index(overlay->asked, guint, i)] = TRUE;
    for (guint i = 0; i < overlay->chain->len; i++)
      noted[g_array_index(overlay->chain, OverlayLink, i).fact.cell] = TRUE;
    for (guint i = 0; i < overlay->count.cells->len; i++)
      noted[g_array_index(overlay->count.cells, OverlayShade, i).cell] = TRUE;
    gboolean only_lights = memchr(noted, TRUE, count) == NULL;
    for (guint i = 0; only_lights && i < overlay->lit->len; i++)
      noted[g_array_index(overlay->lit, guint, i)] = TRUE;
  }
  for (guint cell = 0; cell < count; cell++)
    noted[cell] |= (scene->flags != NULL && scene->flags[cell] != 0) ||
                   (overlay == NULL && is_forced(scene, cell));
  Fold fold = self->metrics.fold;
  guint stride = MAX(fold.stride, 1);
  guint from = self->cursor - self->cursor % stride + (backwards ? 0 : stride - 1);
  for (guint i = 1; i <= count; i++) {
    guint cell = (from + (backwards ? count - i : i)) % count;
    /* Close up, a run of them is one stop. */
    gboolean runs_on = fold.stride == 1 && cell % fold.of > 0 && noted[cell - 1];
    if (noted[cell] && !runs_on)
      return cell;
  }
  return HN_NO_INDEX;
}

void grid_add_speech(HenceGrid *self) {
  self->cell = g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_BUTTON,
                            "focusable", TRUE, "can-target", FALSE, NULL);
  gtk_widget_set_parent(self->cell, GTK_WIDGET(self));
  g_signal_connect_swapped(self->cell, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw),
                           self);
  self->described = HN_NO_INDEX;
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Grid"),
                                 -1);
}
