/* The stops of a lesson or of a whole web page, and the code by which a student hands them in. */
#pragma once

#include "puzzles/lesson/lesson.h"

/* How a student got past a stop. The values are in the code, and in a browser's storage. */
typedef enum {
  RESULT_NOT_DONE,
  RESULT_ALONE,   /* at the first try, with no hint */
  RESULT_RETRIED, /* after a wrong answer */
  RESULT_HINTED,  /* with a hint */
  RESULT_SHOWN,   /* by Show Me */
  N_RESULTS,
} StopResult;

/* The result of a stop that has now been answered. */
static inline StopResult stop_result(guint n_hints, guint n_mistakes) {
  return n_hints > 0 ? RESULT_HINTED : n_mistakes > 0 ? RESULT_RETRIED : RESULT_ALONE;
}

static inline gboolean stop_was_managed(StopResult result) {
  return result != RESULT_NOT_DONE && result != RESULT_SHOWN;
}

/* The new sentence for a student who has managed so many of a lesson's stops. */
char *lesson_score_text(guint n_managed, guint n_stops);

/* The name for scripts, a sign for a table, and the translated words. */
const char *stop_result_sign(StopResult result);
const char *stop_result_id(StopResult result);
const char *stop_result_text(StopResult result);

typedef struct {
  char *part;  /* the title of its lesson or puzzle */
  char *label; /* such as "Step 3"; empty if it is the whole of its part */
  char *technique, *title;
} ListedStop;

typedef struct {
  char *title;
  char *digest;  /* of what is asked: the same in every language, and whatever the notes say */
  GArray *stops; /* ListedStop */
} StopList;

#define STOP_LIST_MOST_STOPS 10000

StopList *stop_list_new(const char *title);
StopList *stop_list_copy(const StopList *list);
void stop_list_free(StopList *list);

/* The first adds each of the lesson's stops; the second adds its whole solve as one. */
void stop_list_add_lesson(StopList *list, const Lesson *lesson);
void stop_list_add_puzzle(StopList *list, const Lesson *solve);

StopList *stop_list_of_lesson(const Lesson *lesson);
StopList *stop_list_of_course(void);

static inline const ListedStop *stop_list_stop(const StopList *list, guint index) {
  return &g_array_index(list->stops, ListedStop, index);
}

/* A new name that tells the stop from the others of the list. */
char *stop_list_name(const StopList *list, guint index);

/* A web page holds its list as JSON, between these. */
#define STOP_LIST_OPENING "<script type=\"application/json\" id=\"hence-stops\">"
#define STOP_LIST_CLOSING "</script>"
GBytes *stop_list_write(const StopList *list);

/* Reads the list of a web page, or that of a lesson's file. */
gboolean stop_list_is_in_page(const Source *source);
StopList *stop_list_read(const Source *source, GError **error);

/* A code is a prefix, a symbol for every two stops, and two symbols that check the rest, in groups
 * of four. The prefix is "H", the code's version, and four symbols of the digest. The page's script
 * makes the same codes. */
#define CODE_SYMBOLS "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
#define CODE_VERSION '1'
#define CODE_PREFIX_LENGTH 6

char *code_prefix(const StopList *list);

/* A new code from a StopResult for each stop. */
char *code_write(const StopList *list, const guint8 *results);

typedef enum {
  CODE_GOOD,
  CODE_MISTYPED,
  CODE_FOREIGN, /* for another list, or mistyped in its prefix */
  CODE_NEWER,
} CodeState;

/* Reads the code that `text` starts with, in any letter case and with any dashes or spaces. If it
 * is good, this fills `results` and sets `end`. */
CodeState code_read(const StopList *list, const char *text, guint8 *results, const char **end);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(StopList, stop_list_free)
