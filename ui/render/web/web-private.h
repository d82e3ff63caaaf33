/* What the files that make a web page share. Each json_t is described in script/types.d.ts. */
#pragma once

#include "puzzles/lesson/stop-list.h"
#include "puzzles/lesson/stop.h"
#include "ui/render/scene/scene.h"
#include "ui/render/web/album.h"
#include "ui/render/web/web-page.h"

struct WebPage {
  ThemeStyle style;
  const HnLimits *limits;
  Album *album;
  StopList *stops;
  json_t *parts;
  char *title;       /* of the course, or else NULL */
  GChecksum *layout; /* of all that a student's progress refers to */
};

/* Draws one board into the album. */
typedef struct {
  WebPage *page;
  const Board *board;
  Metrics metrics;
  Layout layout;
  double width, height;
  json_t *object;    /* its `Board` */
  json_t *looks;     /* a member of that */
  GHashTable *known; /* the number of each look so far, plus 1 */
} WebBoard;

WebBoard *web_board_new(WebPage *page, const Lesson *lesson);
void web_board_free(WebBoard *drawn);

/* The number of the `Look` of a cell with these values. */
guint web_board_look(WebBoard *drawn, guint cell, HnDomain values);

/* The layer of the whole grid. */
guint web_board_grid(WebBoard *drawn, const HnDomain *known, SceneOptions options);

/* New: a `Picture` of the overlay, which is taken; and a `Strip` for each of the wording's. */
json_t *web_board_picture(WebBoard *drawn, const HnDomain *known, Overlay *overlay);
json_t *web_board_strips(WebBoard *drawn, const Wording *wording);

/* New: a `Remark`. */
json_t *web_board_remark(WebBoard *drawn, const HnDomain *known, const Remark *remark);

/* New: a `LessonPart` or a `PuzzlePart`. Each adds its stops to the page's. */
json_t *web_lesson_json(WebPage *page, const Lesson *lesson);
json_t *web_puzzle_json(WebPage *page, const Lesson *solve);

/* New: a `Stop`, which is the page's `number`th. */
json_t *web_stop_json(WebBoard *drawn, const Lesson *lesson, guint index, guint number);

/* New: the `Exercise` of a step that has one. */
json_t *web_exercise_json(WebPage *page, const LessonStep *entry);

/* New: the `Words`. */
json_t *web_words_json(void);

static inline void json_put_number(json_t *object, const char *name, gint64 number) {
  json_put(object, name, json_integer(number));
}

static inline void json_add_number(json_t *array, gint64 number) {
  json_add(array, json_integer(number));
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WebBoard, web_board_free)
