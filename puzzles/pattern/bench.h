/* The state of the workbench: its fields as they were typed, and what it shows. It is kept as a
 * file of its own, or within a lesson. */
#pragma once

#include "puzzles/io/json-fields.h"
#include "puzzles/pattern/narrowing.h"

#define BENCH_EXTENSION "workbench"
#define BENCH_MAX_TEXT 100000 /* characters in a field */
#define BENCH_MAX_DISTANCE 99
#define BENCH_LAST_STEP G_MAXUINT

typedef enum {
  PICTURE_NFA,
  PICTURE_SUBSETS,
  PICTURE_DFA,
  PICTURE_GRAPH,
  PICTURE_PASSES,
  PICTURE_COSTS,
  PICTURE_CYK,
  PICTURE_TREE,
  N_PICTURES,
} Picture;

/* As files and the command line spell them; it ends with NULL. */
extern const char *const picture_names[];

/* What to explain: a removed letter, or else a dead edge. */
typedef struct {
  guint position, letter, edge; /* `position` and `edge` may be HN_NO_INDEX */
} Topic;

#define NO_TOPIC ((Topic){HN_NO_INDEX, 0, HN_NO_INDEX})

/* Counted, and not changed once shared. Its texts need not be valid patterns. */
typedef struct {
  PatternSyntax syntax;
  char *text, *alphabet, *line;
  gboolean tolerant;
  Tolerance tolerance;
  Picture picture;
  guint step;  /* of the picture; past its end stands for the last */
  Topic topic; /* a file keeps only a letter */
  guint32 seed;
  char *note; /* the teacher's own words, which become a stop's note; may be NULL */
} Bench;

/* An exact match, shown as its layered graph. Copies the texts. */
Bench *bench_new(PatternSyntax syntax, const char *text, const char *alphabet, const char *line);
Bench *bench_copy(const Bench *bench);
Bench *bench_ref(Bench *bench);
void bench_unref(Bench *bench);

/* Does the workbench offer this picture for such a pattern? And the nearest that it does offer. */
gboolean bench_offers(const Bench *bench, Picture picture);
Picture bench_picture(const Bench *bench);

/* Compiles the pattern and narrows the line, which can take a second. */
Narrowing *bench_narrow(const Bench *bench, PatternFault **fault);

gboolean bench_recognise(const Source *source);
Bench *bench_read(const Source *source, GError **error);
GBytes *bench_write(const Bench *bench);

/* The same as an object within another file. The reader returns NULL if `fields` has an error. */
Bench *bench_from_json(Fields *fields, json_t *object);
json_t *bench_to_json(const Bench *bench);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bench, bench_unref)
