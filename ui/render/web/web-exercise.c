/* A lesson's workbench stop, with every answer that the page may need. */
#include "ui/render/diagrams/picture.h"
#include "ui/render/web/web-private.h"

#include <math.h>

static void put_texts(json_t *object, const char *name, char *const *texts) {
  json_t *list = json_put(object, name, json_array());
  for (; *texts != NULL; texts++)
    json_add_text(list, *texts);
}

static void put_figure(WebPage *page, json_t *object, const char *name, const Exercise *exercise,
                       ExerciseView view) {
  g_autoptr(Drawing) drawing = exercise_draw_picture(exercise, view);
  if (drawing == NULL)
    return;
  double width = ceil(drawing->width), height = ceil(drawing->height);
  cairo_t *cr = album_begin(page->album, width, height);
  drawing->class->paint(drawing, cr, theme_get(page->style));
  g_autofree char *caption = exercise_caption(drawing, view);
  /* A picture with steps says no more in words than its caption, which an open one may not have. */
  g_autofree char *words = drawing->class->in_words != NULL ? drawing_in_words(drawing) : NULL;
  json_t *figure = json_put(object, name, json_object());
  json_put_number(figure, "layer", album_end(page->album, cr, SERIES_OTHERS));
  json_put_number(figure, "width", (gint64)width);
  json_put_number(figure, "height", (gint64)height);
  json_put_text(figure, "caption", caption);
  json_put_text(figure, "words", words);
}

json_t *web_exercise_json(WebPage *page, const LessonStep *entry) {
  const Exercise *exercise = entry->exercise;
  const Pattern *pattern = exercise->narrowing->pattern;
  json_t *object = json_object();
  json_put_text(object, "pattern", exercise->bench->text);
  json_put_text(object, "question", exercise->question);
  json_put_text(object, "unfinished", exercise_unfinished_text());
  put_texts(object, "letters", pattern->letters);
  put_texts(object, "hints", exercise->hints);
  put_texts(object, "whys", exercise->whys);
  json_t *fates = json_put(object, "fates", json_array());
  for (guint i = 0; i < pattern->length * pattern->n_letters; i++)
    json_add_number(fates, exercise->fates[i]);
  if (entry->your_turn)
    put_figure(page, object, "open", exercise, EXERCISE_OPEN);
  put_figure(page, object, "solved", exercise, entry->your_turn ? EXERCISE_SOLVED : EXERCISE_SHOWN);
  return object;
}
