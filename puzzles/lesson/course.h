/* The bundled course on nonograms, and puzzles to practise each technique on. */
#pragma once

#include "puzzles/lesson/lesson.h"
#include "puzzles/nonogram/document/nonogram.h"
#include "puzzles/nonogram/explain/technique.h"

/* The lessons have places from 0, in the order in which they are taken: the rules, and then the
 * techniques from the easiest on. */
guint course_length(void);

/* The name for scripts, which is "rules" or the technique's, and back; HN_NO_INDEX if unknown. */
const char *course_id(guint place);
guint course_place(const char *id);

/* N_TECHNIQUES for the lesson on the rules. */
Technique course_technique(guint place);

/* All are static and translated. The chapter is NULL unless one begins at this place. */
const char *course_title(guint place);
const char *course_summary(guint place);
const char *course_chapter(guint place);

/* A small puzzle, with its goal, whose solve uses the technique several times. */
Nonogram *course_puzzle(guint place);

/* A few steps of that solve: the technique is shown, and then it is the student's turn. */
Lesson *course_lesson(guint place);

/* A new puzzle with one solution whose solve, easiest step first, comes to the technique. The same
 * seed gives the same puzzle. NULL if a limit ran out; `limits` may be NULL. */
Nonogram *practice_puzzle(Technique technique, guint32 seed, const HnLimits *limits);

/* A new puzzle from a picture whose rows are parted by "/", in which "#" is filled. */
Nonogram *course_draw(const char *text);
