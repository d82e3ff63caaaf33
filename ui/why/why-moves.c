#include "ui/why/why-moves.h"

#include "puzzles/board/wording.h"
#include "ui/base/dialogs.h"
#include "ui/render/scene/overlay.h"
#include "ui/why/why-parts.h"

#include <glib/gi18n.h>

#define MOST_MOVES_LISTED 60

static void add_row(GtkListBox *list, const char *badge, const char *style, const char *text,
                    guint move) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", badge, "valign", GTK_ALIGN_START, NULL);
  gtk_widget_add_css_class(label, "why-badge");
  gtk_widget_add_css_class(label, style);
  GtkWidget *row = reason_row_new(label, text, NULL, FALSE);
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), TRUE);
  g_object_set_data(G_OBJECT(row), "move", GUINT_TO_POINTER(move + 1));
  gtk_list_box_append(list, row);
}

GtkWidget *move_list_new(const Board *board, const HnStep *step) {
  GtkListBox *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(list), "boxed-list");
  widget_set_label(GTK_WIDGET(list), _("Moves"));
  guint move = 0, number = 0;
  for (guint i = 0; i < step->cases->len; i++) {
    const HnCase *supposition = step->cases->pdata[i];
    const char *style = i % 2 ? "other" : "first";
    g_autofree char *text = step->cases->len > 1 ? case_text(board, supposition) : NULL;
    if (text != NULL)
      add_row(list, "?", style, text, move);
    move++;
    for (guint j = 0; j < supposition->steps->len && number < MOST_MOVES_LISTED; j++) {
      const HnStep *inner = supposition->steps->pdata[j];
      g_autoptr(Wording) wording = step_wording(board, inner);
      g_autofree char *badge =
          inner->contradiction ? g_strdup("!") : g_strdup_printf("%u", ++number);
      move += overlay_n_moves(inner);
      add_row(list, badge, inner->contradiction ? "clash" : style, wording->text, move++);
    }
  }
  if (move < overlay_n_moves(step))
    add_row(list, "…", "first", _("Follow the rest move by move."), move);
  return GTK_WIDGET(list);
}
