#include "ui/inside/hence-odds.h"

#include "puzzles/board/kind.h"
#include "ui/base/dialogs.h"
#include "ui/base/job.h"
#include "ui/base/speech.h"

#include <glib/gi18n.h>
#include <hence/search.h>

#define LEAST_LISTED 0.005F

typedef struct {
  Board *board;
  HnDomain *domains;
  float *odds; /* NULL if the rules cannot be met from here */
} Estimate;

struct _HenceOdds {
  AdwBin parent;
  HenceGrid *grid;
  GtkWidget *caption;
  Estimate *shown;
  Job *job;
};

G_DEFINE_FINAL_TYPE(HenceOdds, hence_odds, ADW_TYPE_BIN)

static void estimate_clear(gpointer data) {
  Estimate *estimate = data;
  board_unref(estimate->board);
  g_free(estimate->domains);
  g_free(estimate->odds);
}

static void estimate_unref(gpointer estimate) {
  g_atomic_rc_box_release_full(estimate, estimate_clear);
}

static void describe_cell(HenceOdds *self, guint cell) {
  if (self->shown == NULL)
    return;
  if (self->shown->odds == NULL) {
    gtk_label_set_text(GTK_LABEL(self->caption),
                       _("The rules cannot be met from here, so there are no odds."));
    return;
  }
  const Document *document = self->shown->board->document;
  cell = cell == HN_NO_INDEX ? hence_grid_get_cursor(self->grid) : cell;
  g_autoptr(GPtrArray) shares = g_ptr_array_new_with_free_func(g_free);
  for (guint value = 0; value < document->n_values; value++) {
    float odds = self->shown->odds[cell * document->n_values + value];
    g_autofree char *name =
        document->kind->value_name(document, cell / document->columns, (HnValue)value);
    if (odds >= LEAST_LISTED)
      /* Translators: a probability, and a value such as "filled" or "Night". */
      g_ptr_array_add(shares, g_strdup_printf(_("%.0f%% %s"), 100.0 * odds, name));
  }
  g_autofree char *blank = document->kind->value_name(document, cell / document->columns, 0);
  g_autofree char *name = document->kind->cell_name(document, cell);
  g_autofree char *list = words_list(shares);
  g_autoptr(GString) text = g_string_new(NULL);
  sentence_add(
      text, _("An estimate, not a proof: the stronger a cell’s tint, the less likely it is “%s”."),
      blank);
  if (shares->len > 0)
    /* Translators: a cell, and a list such as "80% filled and 20% empty". */
    sentence_add(text, _("For %s it is about %s."), name, list);
  gtk_label_set_text(GTK_LABEL(self->caption), text->str);
}

static void on_cursor_moved(HenceOdds *self) { describe_cell(self, HN_NO_INDEX); }

static gpointer run(Job *job, gpointer data) {
  Estimate *estimate = data;
  estimate->odds = hn_estimate_odds(estimate->board->model, estimate->domains);
  float total = 0;
  for (guint value = 0; value < estimate->board->document->n_values; value++)
    total += estimate->odds[value];
  if (total == 0)
    g_clear_pointer(&estimate->odds, g_free);
  return NULL;
}

static void on_done(gpointer owner, gpointer result, gpointer input) {
  HenceOdds *self = owner;
  g_clear_pointer(&self->shown, estimate_unref);
  self->shown = g_atomic_rc_box_acquire(input);
  const Document *document = self->shown->board->document;
  g_autofree float *heat = g_new(float, document_n_cells(document));
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    heat[cell] = self->shown->odds == NULL || hn_domain_size(self->shown->domains[cell]) < 2
                     ? -1
                     : 1 - self->shown->odds[(gsize)cell * document->n_values];
  hence_grid_set_heat(self->grid, heat);
  on_cursor_moved(self);
}

void hence_odds_estimate(HenceOdds *self, Board *board, const HnDomain *domains) {
  static const JobType type = {run, .done = on_done, .free_input = estimate_unref};
  gtk_widget_set_visible(GTK_WIDGET(self), domains != NULL);
  if (domains == NULL) {
    job_drop(&self->job);
    g_clear_pointer(&self->shown, estimate_unref);
    hence_grid_set_heat(self->grid, NULL);
    return;
  }
  Estimate *estimate = g_atomic_rc_box_new(Estimate);
  *estimate = (Estimate){board_ref(board),
                         g_memdup2(domains, hn_model_n_cells(board->model) * sizeof(HnDomain))};
  job_start(&self->job, &type, self, estimate);
}

void hence_odds_set_grid(HenceOdds *self, HenceGrid *grid) {
  self->grid = grid;
  g_signal_connect_object(grid, "hovered", G_CALLBACK(describe_cell), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(grid, "cursor-moved", G_CALLBACK(on_cursor_moved), self,
                          G_CONNECT_SWAPPED);
}

static void dispose(GObject *object) {
  HenceOdds *self = HENCE_ODDS(object);
  job_drop(&self->job);
  g_clear_pointer(&self->shown, estimate_unref);
  G_OBJECT_CLASS(hence_odds_parent_class)->dispose(object);
}

static void hence_odds_class_init(HenceOddsClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
}

static void hence_odds_init(HenceOdds *self) {
  self->caption = paragraph_new(_("Estimating the odds…"), "caption");
  speech_follow(self->caption);
  adw_bin_set_child(ADW_BIN(self), self->caption);
}
