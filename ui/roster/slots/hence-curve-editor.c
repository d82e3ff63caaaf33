/* A demand curve, drawn with the pointer or the arrow keys, or typed as numbers. Of several days
 * it shows one at a time, which can be copied to others. */
#include "ui/roster/slots/slots.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/views/text.h"
#include "ui/base/speech.h"
#include "ui/grid/hence-grid.h"
#include "ui/render/scene/canvas.h"
#include "ui/roster/slots/footfall-form.h"

#include <math.h>

#define AXIS 20
#define QUARTERS_AN_HOUR 4
#define WEEK 7

G_DECLARE_FINAL_TYPE(HenceCurveEditor, hence_curve_editor, HENCE, CURVE_EDITOR, GtkBox)

struct _HenceCurveEditor {
  GtkBox parent;
  GtkWidget *area, *numbers, *days, *copy;
  GtkWidget *buttons[ROSTER_MAX_HOURLY_DAYS]; /* one for each of several days */
  HenceRuleEdit *edit;
  guint day;    /* the one that is shown; columns below count from its first */
  guint top;    /* people at the top of the picture */
  guint last;   /* the column that the drag was last in, or HN_NO_INDEX outside a drag */
  guint cursor; /* the column that the keys change */
};

static guint *people_on(const HenceCurveEditor *self, guint day) {
  return &g_array_index(self->edit->rule.curve, guint,
                        roster_first_column(self->edit->roster, (gint)day));
}

static guint *people_at(const HenceCurveEditor *self, guint column) {
  return people_on(self, self->day) + column;
}

static guint n_columns(const HenceCurveEditor *self) {
  return roster_open_quarters(self->edit->roster);
}

static char *time_at(const HenceCurveEditor *self, guint column) {
  return roster_time_text((guint)roster_clock_of(self->edit->roster, (gint)column) %
                          ROSTER_DAY_MINUTES);
}

/* Each day's button has its hours, so that a day which was forgotten stands out. */
static void label_days(HenceCurveEditor *self) {
  const Roster *roster = self->edit->roster;
  for (guint day = 0; roster_has_days(roster) && day < roster_n_days(roster); day++) {
    gint64 minutes = 0;
    for (guint column = 0; column < n_columns(self); column++)
      minutes += (gint64)people_on(self, day)[column] * ROSTER_QUARTER_MINUTES;
    gint first = roster_first_column(roster, (gint)day);
    g_autofree char *brief = roster_date_text(roster, first, "%a %-d");
    g_autofree char *date = roster_day_text(roster, first);
    g_autofree char *figure = roster_figure_text(minutes);
    g_autofree char *short_hours = g_strdup_printf(_("%s h"), figure);
    g_autofree char *hours = roster_hours_text(minutes);
    g_autofree char *markup = g_markup_printf_escaped("%s\n<small>%s</small>", brief, short_hours);
    g_autofree char *name = g_strjoin(", ", date, hours, NULL);
    gtk_label_set_markup(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(self->buttons[day]))), markup);
    control_set_name(self->buttons[day], name);
  }
}

static void rescale(HenceCurveEditor *self) {
  self->top =
      CLAMP(self->edit->roster->people->len, 4, roster_has_days(self->edit->roster) ? 6 : 12);
  for (guint column = 0; column < self->edit->rule.curve->len; column++)
    self->top = MAX(self->top, people_on(self, 0)[column] * 5 / 4 + 1);
  label_days(self);
  gtk_widget_queue_draw(self->area);
}

static char *cursor_text(const HenceCurveEditor *self) {
  guint people = *people_at(self, self->cursor);
  g_autofree char *time = time_at(self, self->cursor);
  return g_strdup_printf(ngettext("%s: %u person", "%s: %u people", people), time, people);
}

/* The label goes on whichever side has more room. */
static void draw_cursor(const HenceCurveEditor *self, const Canvas *canvas, Box column) {
  g_autofree char *text = cursor_text(self);
  Box label = {column.x + column.width + 4, 2, text_width(text, 12, TEXT_BOLD) + 12, 20};
  if (self->cursor * 2 > n_columns(self))
    label.x = column.x - 4 - label.width;
  canvas_frame(canvas, column, 2, 2, canvas->theme->ink);
  canvas_fill(canvas, label, 5, canvas->theme->ink);
  canvas_text(canvas, label, text, 12, canvas->theme->paper, TEXT_BOLD);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  const HenceCurveEditor *self = data;
  const Roster *roster = self->edit->roster;
  const Theme *theme = theme_get(theme_style_of_desktop());
  g_auto(Canvas) canvas = canvas_begin(cr, theme, 1);
  guint columns = n_columns(self);
  double step = (double)(width - AXIS) / columns, base = height - AXIS, unit = base / self->top;
  canvas_fill(&canvas, (Box){AXIS, 0, width - AXIS, base}, 0, theme->paper);
  for (guint people = 0; people < self->top; people += (guint)ceil(14 / unit)) {
    g_autofree char *text = g_strdup_printf("%u", people);
    canvas_fill(&canvas, (Box){AXIS, round(base - people * unit), width - AXIS, 1}, 0, theme->line);
    canvas_text(&canvas, (Box){0, base - people * unit - 7, AXIS - 4, 14}, text, 10, theme->faint,
                TEXT_END | TEXT_SHRINK);
  }
  guint every = QUARTERS_AN_HOUR * (guint)ceil(38 / (step * QUARTERS_AN_HOUR));
  for (guint column = 0; column < columns; column++) {
    double x = AXIS + column * step, bar = *people_at(self, column) * unit;
    canvas_fill(&canvas, (Box){x + 0.5, base - bar, step - 1, bar}, 0,
                colour_faded(theme->accent, 0.7));
    if ((roster->opens / ROSTER_QUARTER_MINUTES + column) % every != 0)
      continue;
    g_autofree char *time = time_at(self, column);
    canvas_fill(&canvas, (Box){round(x), 0, 1, base + 4}, 0, theme->line);
    canvas_text(&canvas, (Box){x + 2, base + 2, 40, AXIS - 2}, time, 10, theme->faint, TEXT_START);
  }
  if (gtk_widget_has_focus(self->area))
    draw_cursor(self, &canvas, (Box){AXIS + self->cursor * step, 1, step - 1, base - 1});
}

static void show_numbers(HenceCurveEditor *self) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint column = 0; column < n_columns(self); column++)
    g_string_append_printf(text, "%s%u",
                           column == 0                      ? ""
                           : column % QUARTERS_AN_HOUR == 0 ? ",  "
                                                            : "  ",
                           *people_at(self, column));
  gtk_editable_set_text(GTK_EDITABLE(self->numbers), text->str);
}

static gboolean read_numbers(HenceCurveEditor *self, GError **error) {
  g_auto(GStrv) words =
      g_strsplit_set(gtk_editable_get_text(GTK_EDITABLE(self->numbers)), " ,;\t\r\n", -1);
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  for (char **word = words; *word != NULL; word++) {
    guint64 people;
    if (**word == '\0')
      continue;
    if (!g_ascii_string_to_unsigned(*word, 10, 0, ROSTER_MAX_PEOPLE, &people, NULL))
      return field_fail(error, _("“%s” is not a number of people."), *word);
    g_array_append_vals(numbers, &(guint){people}, 1);
  }
  guint columns = n_columns(self), hours = (columns + QUARTERS_AN_HOUR - 1) / QUARTERS_AN_HOUR;
  if (numbers->len != columns && numbers->len != hours)
    return field_fail(error, _("The curve needs %u numbers, or %u for whole hours, and has %u."),
                      columns, hours, numbers->len);
  for (guint column = 0; column < columns; column++)
    *people_at(self, column) =
        g_array_index(numbers, guint, numbers->len == columns ? column : column / QUARTERS_AN_HOUR);
  return TRUE;
}

static gboolean is_faulty(HenceCurveEditor *self, GError **error) {
  return !read_numbers(self, error);
}

static void on_typed(HenceCurveEditor *self) {
  if (self->last == HN_NO_INDEX && read_numbers(self, NULL))
    rescale(self);
  rule_edit_changed(self->edit);
}

/* Fast drags skip columns, which get the same height. */
static void on_dragged(GtkGestureDrag *drag, double ignored_x, double ignored_y,
                       HenceCurveEditor *self) {
  double x, y, across, down;
  gtk_gesture_drag_get_start_point(drag, &x, &y);
  gtk_gesture_drag_get_offset(drag, &across, &down);
  guint columns = n_columns(self);
  double share = (x + across - AXIS) / (gtk_widget_get_width(self->area) - AXIS);
  double height = 1 - (y + down) / (gtk_widget_get_height(self->area) - AXIS);
  guint column = (guint)CLAMP(share * columns, 0, columns - 1);
  guint from = self->last != HN_NO_INDEX ? self->last : column;
  for (guint at = MIN(from, column); at <= MAX(from, column); at++)
    if (at != from || from == column)
      *people_at(self, at) = MIN(lround(CLAMP(height, 0, 1) * self->top), ROSTER_MAX_PEOPLE);
  self->last = self->cursor = column;
  gtk_widget_grab_focus(self->area);
  show_numbers(self);
  gtk_widget_queue_draw(self->area);
}

static void on_drag_end(HenceCurveEditor *self) {
  self->last = HN_NO_INDEX;
  rescale(self);
}

static int columns_of_key(guint keyval, int columns) {
  return (keyval == GDK_KEY_Right) - (keyval == GDK_KEY_Left) +
         QUARTERS_AN_HOUR * ((keyval == GDK_KEY_Page_Down) - (keyval == GDK_KEY_Page_Up)) +
         columns * ((keyval == GDK_KEY_End) - (keyval == GDK_KEY_Home));
}

/* Up and Down change a column. The other keys choose one, and with Shift carry the height along. */
static gboolean on_key(HenceCurveEditor *self, guint keyval, guint keycode, GdkModifierType state) {
  int columns = (int)n_columns(self), across = columns_of_key(keyval, columns);
  int up = (keyval == GDK_KEY_Up) - (keyval == GDK_KEY_Down);
  if (across == 0 && up == 0)
    return FALSE;
  guint from = self->cursor;
  int height = (int)*people_at(self, from) + up;
  self->cursor = (guint)CLAMP((int)from + across, 0, columns - 1);
  if (up != 0 || (state & GDK_SHIFT_MASK)) {
    for (guint at = MIN(from, self->cursor); at <= MAX(from, self->cursor); at++)
      *people_at(self, at) = (guint)CLAMP(height, 0, ROSTER_MAX_PEOPLE);
    self->last = self->cursor;
    show_numbers(self);
    self->last = HN_NO_INDEX;
  }
  rescale(self);
  g_autofree char *text = cursor_text(self);
  speech_say(self->area, text);
  return TRUE;
}

static void take_curve(GtkWidget *widget, const GArray *curve) {
  HenceCurveEditor *self = HENCE_CURVE_EDITOR(widget);
  for (guint column = 0; column < curve->len; column++)
    people_on(self, 0)[column] = g_array_index(curve, guint, column);
  show_numbers(self);
  rescale(self);
}

static void on_day_toggled(GtkToggleButton *button, HenceCurveEditor *self) {
  for (guint day = 0; day < roster_n_days(self->edit->roster); day++)
    if (self->buttons[day] == GTK_WIDGET(button) && gtk_toggle_button_get_active(button))
      self->day = day;
  show_numbers(self);
  rescale(self);
}

/* The day whose curve `day` gets from a copy to such days, or HN_NO_INDEX. */
static guint source_for(const HenceCurveEditor *self, const char *days, guint day) {
  gboolean is_weekend = roster_is_weekend(self->edit->roster, (gint)day * ROSTER_MAX_QUARTERS);
  if (g_str_equal(days, "weeks")) {
    guint same = self->day - self->day % WEEK + day % WEEK;
    return same < roster_n_days(self->edit->roster) ? same : HN_NO_INDEX;
  }
  gboolean takes = g_str_equal(days, "all") ||
                   g_str_equal(days, is_weekend ? "weekend" : "weekdays") ||
                   (g_str_equal(days, "next") && day == self->day + 1) ||
                   (g_str_equal(days, "alike") && day % WEEK == self->day % WEEK);
  return takes ? self->day : HN_NO_INDEX;
}

static void copy_to(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceCurveEditor *self = data;
  const char *days = g_variant_get_string(parameter, NULL);
  guint count = 0, n_days = roster_n_days(self->edit->roster);
  for (guint day = 0; day < n_days; day++) {
    guint source = source_for(self, days, day);
    if (source == HN_NO_INDEX || source == day)
      continue;
    memcpy(people_on(self, day), people_on(self, source), n_columns(self) * sizeof(guint));
    count++;
  }
  if (g_str_equal(days, "next") && count > 0)
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->buttons[self->day + 1]), TRUE);
  label_days(self);
  rule_edit_changed(self->edit);
  g_autofree char *news =
      g_strdup_printf(ngettext("Copied to %u day.", "Copied to %u days.", count), count);
  speech_say(self->area, news);
}

static void offer_days(HenceCurveEditor *self) {
  guint n_days = roster_n_days(self->edit->roster);
  for (guint day = 0; day < n_days; day++) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "justify", GTK_JUSTIFY_CENTER, NULL);
    self->buttons[day] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", label, "group",
                                      self->buttons[0], "active", day == 0, NULL);
    gtk_widget_add_css_class(self->buttons[day], "roster-weekday");
    g_signal_connect(self->buttons[day], "toggled", G_CALLBACK(on_day_toggled), self);
    gtk_grid_attach(GTK_GRID(self->days), self->buttons[day], (int)(day % WEEK), (int)(day / WEEK),
                    1, 1);
  }
  g_autoptr(GMenu) menu = g_menu_new();
  g_menu_append(menu, _("The Next Day"), "curve.copy::next");
  g_menu_append(menu, _("Every Day"), "curve.copy::all");
  g_menu_append(menu, _("The Days Outside the Weekend"), "curve.copy::weekdays");
  g_menu_append(menu, _("The Days of the Weekend"), "curve.copy::weekend");
  if (n_days > WEEK) {
    g_menu_append(menu, _("The Same Weekday of Each Week"), "curve.copy::alike");
    g_menu_append(menu, _("This Whole Week to the Others"), "curve.copy::weeks");
  }
  g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
  g_action_map_add_action_entries(G_ACTION_MAP(actions), &(GActionEntry){"copy", copy_to, "s"}, 1,
                                  self);
  gtk_widget_insert_action_group(self->copy, "curve", G_ACTION_GROUP(actions));
  gtk_menu_button_set_menu_model(GTK_MENU_BUTTON(self->copy), G_MENU_MODEL(menu));
  control_set_name(self->copy, _("Copy This Day To"));
  gtk_widget_set_visible(self->days, TRUE);
  gtk_widget_set_visible(self->copy, TRUE);
}

static void on_import(HenceCurveEditor *self) {
  footfall_import(GTK_WIDGET(self), self->edit->roster, take_curve);
}

GtkWidget *curve_editor_new(HenceRuleEdit *edit) {
  HenceCurveEditor *self = g_object_new(hence_curve_editor_get_type(), NULL);
  self->edit = rule_edit_keep(edit, self);
  gtk_widget_set_cursor_from_name(self->area, "crosshair");
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->area), draw, self, NULL);
  if (roster_has_days(edit->roster))
    offer_days(self);
  show_numbers(self);
  self->last = HN_NO_INDEX;
  rescale(self);
  g_signal_connect_object(edit, "checking", G_CALLBACK(is_faulty), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET(self);
}

DEFINE_WIDGET(HenceCurveEditor, hence_curve_editor, GTK_TYPE_BOX, "slots/hence-curve-editor.ui",
              CHILD(HenceCurveEditor, area), CHILD(HenceCurveEditor, numbers),
              CHILD(HenceCurveEditor, days), CHILD(HenceCurveEditor, copy), HANDLER(on_dragged),
              HANDLER(on_drag_end), HANDLER(on_key), HANDLER(on_typed), HANDLER(on_import),
              HANDLER(gtk_widget_queue_draw))
