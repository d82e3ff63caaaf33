#include "puzzles/lesson/course.h"

#include <glib/gi18n.h>

/* An example and three questions, where the picture has that many. */
#define USES_IN_A_LESSON 4

typedef enum { CHAPTER_FIRST, CHAPTER_LINE, CHAPTER_COLOUR, CHAPTER_BEYOND } Chapter;

static const char *const chapters[] = {
    [CHAPTER_FIRST] = N_("First Steps"),
    [CHAPTER_LINE] = N_("One Line at a Time"),
    [CHAPTER_COLOUR] = N_("With Colours"),
    [CHAPTER_BEYOND] = N_("Beyond One Line"),
};

/* In the order in which they are taken. A picture's rows are parted by "/". "#" is filled, or red
 * in a picture that also has "o" for blue. */
static const struct {
  Chapter chapter;
  Technique technique; /* N_TECHNIQUES for the rules */
  const char *picture, *tip;
  const char *id, *title; /* only for a further lesson on a technique */
} lessons[] = {
    {CHAPTER_FIRST, N_TECHNIQUES, "..#../.###./#####/#.#.#/#####/##.##/##.##",
     N_("The numbers beside a row or above a column are its clue. Each number is a block: that "
        "many filled cells, side by side. The blocks come in the clue’s order, with at least one "
        "empty cell between them.\n\nThe top two rows are done: row 2 has the clue 3, and a block "
        "of 3 filled cells. A cross marks a cell that is sure to be empty. You never need to "
        "guess.")},
    {CHAPTER_FIRST, TECHNIQUE_EXACT_FIT, "#######/######./####.#./#####../######./######.",
     N_("Add up the clue, and add 1 for each gap between two blocks. If "
        "that is the length of the line, write it straight in.")},
    {CHAPTER_FIRST, TECHNIQUE_EMPTY_LINE, "#.##.#../..##..../#.####../.....#../#.####../..##....",
     N_("Start every puzzle by looking for the clue 0. Crosses are as useful as filled cells: "
        "they tell the crossing lines where their blocks cannot go.")},
    {CHAPTER_FIRST, TECHNIQUE_OVERLAP,
     "#...#.../#..#..#./####.##./.######./##.####./.#....../.#.###.#",
     N_("Slide the blocks to one end and then to the other. Look for big numbers: a block "
        "overlaps itself when it is longer than the distance it can slide.")},
    {CHAPTER_FIRST, TECHNIQUE_FINISHED_LINE, "#..#.##/...#..#/.....#./#....##/###.###/.......",
     N_("After filling a cell, glance at its row and its column. If one of them now has all "
        "its blocks, cross out the rest at once.")},
    {CHAPTER_LINE, TECHNIQUE_CLOSING,
     "#####.#./#..##.../#.#.##../#..##.../#..###../#...##../.#....##",
     N_("You need not know which block a run is. It is enough that no block "
        "that could lie there is longer.")},
    {CHAPTER_LINE, TECHNIQUE_ANCHORED,
     "..###.##/.#..#..#/..##..#./##..#.../...#.###/.#.##.../.##..#.#",
     N_("Count the block out from the edge. From the filled cell to where your count ends, "
        "every cell is filled. A cross works just like an edge.")},
    {CHAPTER_LINE, TECHNIQUE_OUT_OF_REACH,
     "#..#..../#.##..#./..####../.####.../...#.##./#...#..#/#..#.##.",
     N_("A filled cell ties its block down. Stretch the block as far as "
        "it goes each way, and see what it never gets to.")},
    {CHAPTER_LINE, TECHNIQUE_GAP_TOO_SMALL,
     "...#..#./..###.../.....##./##.##.#./#####..#/..#.#..#/##....#.",
     N_("Each new cross may close off a gap. Measure the gap against "
        "the blocks that could get there.")},
    {CHAPTER_LINE, TECHNIQUE_JOINING,
     ".#.#.###/##.#####/#.###.#./#.#.#.../###.#.#./.#.#####/##.####.",
     N_("Ask whether two filled cells could be in different blocks. If the "
        "clue leaves no way for that, they are in the same one.")},
    {CHAPTER_LINE, TECHNIQUE_SPLITTING,
     "..##.#...#/..##...#../#..#.#.##./.#..##.#.#/#.###..##./.#.#.##.../#..#######/#..#.#..##/"
     "###.#.#...",
     N_("Look for one open cell between two filled ones, and count how "
        "long the run would be with it filled.")},
    {CHAPTER_LINE, TECHNIQUE_PULLING_BACK,
     "#.#......./##...#.###/.#.#####.#/.#..#...#./####.###../...###...#/###..#.##./#.#....#.#/"
     "..##...##.",
     N_("Count the end block out from the edge. If the very next cell "
        "is filled, the edge cell is empty.")},
    {CHAPTER_LINE, TECHNIQUE_LINE_CASES,
     "..#..###.#/##....#.##/.##...#.##/...##.#.../.#.#.###.#/##..#....#/#.##...##./.##.#.##../"
     "#.#..###..",
     N_("Take a filled cell, and ask of each block in turn what would follow if the cell were "
        "part of it. Look for what all the answers share.")},
    {CHAPTER_COLOUR, TECHNIQUE_MISSING_COLOUR,
     "..o#oo../..#..o.o/....##.o/..#...o./o..o#o.o/.o.#.#oo/o#.#....",
     N_("A cell belongs to a row and a column, so its colour must be in both clues.")},
    {CHAPTER_COLOUR, TECHNIQUE_COLOUR_OVERLAP,
     "..o.o.o#/.#oo..o./.ooo.o.#/.#.....#/.#....../oo.o...o/.##o.###",
     N_("When you pack the blocks tight, leave a gap only between two "
        "blocks of the same colour.")},
    {CHAPTER_BEYOND, TECHNIQUE_EDGE_LOGIC,
     "#...##../....#..#/###...../##...#.#/.....#.#/.##...../..##..../.#.#.##.",
     N_("Each cell of a block on the border starts a block in its crossing line. Compare what "
        "that puts in the next line with that line’s clue.")},
    {CHAPTER_BEYOND, TECHNIQUE_CONTRADICTION,
     "#...##../..#.##.#/##....../##...#.#/..#..#.#/..#.#..#/..###.../.#.#..#.",
     N_("Work in pencil. When a clue breaks, rub it all out: the only thing you have learned "
        "is that the first cell has its other value.")},
    {CHAPTER_BEYOND, TECHNIQUE_BOTH_WAYS,
     "#...##../....#..#/###...../##...#.#/.....#.#/.##...../..###.../##.#..#.",
     N_("Neither case has to fail. You may settle another cell without ever learning the first "
        "one.")},
    {CHAPTER_BEYOND, TECHNIQUE_COUNTING, ".#.#.#./#.....#/##..##./.#..###/##.#.../.#.#.../..#.#.#",
     N_("The filled cells of a band can be counted twice: along its own lines, and along the "
        "lines that cross it. The two totals must agree.")},
    {CHAPTER_BEYOND, TECHNIQUE_COUNTING,
     "............###/..............#/..........###.#/............#../........###.#../"
     "..........#..../......###.#..../........#....../....###.#....../......#......../"
     "..###.#......../....#........../###.#........../..#............/..#............",
     N_("Any cells may be shaded, not only a band. A block of 3 cannot slip between shaded cells "
        "that are 2 apart, and a line with the clue 1 can fill only one of them. The number at the "
        "end of each line is its share: the least that it must fill (≥), or the most that it can "
        "(≤)."),
     "shading", N_("Counting Shaded Cells")},
    {CHAPTER_BEYOND, TECHNIQUE_NESTED,
     "....#.##.#/##.#..#.#./..#.##..../.#....#.../##......##/.#...#...#/"
     ".####.#.#./##.#.##.../###.#.#.../#..#.#..#.",
     N_("If a supposition gets stuck, treat the grid in pencil as a puzzle of "
        "its own, and look for a contradiction there.")},
    {CHAPTER_BEYOND, TECHNIQUE_LEMMA,
     "....#.##../##.#..#.#./..#.##..../.#....#..#/##......##/.#...#...#/.####.#.#./##.#.##.../"
     "#...#.#.../.....##.#.",
     N_("When suppositions would nest deeply, prove small facts about pairs or groups of cells "
        "first, give each a name, and use them like extra clues.")},
};

/* The lesson on the rules goes through these lines, after the rows that are done for the student.
 * A line without a note is the student's turn. */
#define ROWS_DONE 2
static const struct {
  const char *line, *note;
} first_lines[] = {
    {"r3", N_("A clue with one number is one block. This one is as long as its row.")},
    {"r4", N_("Three numbers are three blocks. Blocks may not touch, so there are empty cells "
              "between them.")},
    {"r5"},
    {"r6"},
    {"c3", N_("A column’s clue is read from the top down. When all its blocks are there, the rest "
              "of it is empty.")},
    {"c2"},
    {"r7"},
};

guint course_length(void) { return G_N_ELEMENTS(lessons); }

Technique course_technique(guint place) { return lessons[place].technique; }

static gboolean is_on_rules(guint place) { return course_technique(place) == N_TECHNIQUES; }

const char *course_id(guint place) {
  if (lessons[place].id != NULL)
    return lessons[place].id;
  return is_on_rules(place) ? "rules" : technique_id(course_technique(place));
}

const char *course_title(guint place) {
  if (lessons[place].title != NULL)
    return _(lessons[place].title);
  return is_on_rules(place) ? _("The Rules") : technique_title(course_technique(place));
}

const char *course_summary(guint place) {
  return is_on_rules(place)
             ? _("A nonogram hides a picture. Its numbers tell you which cells to fill.")
             : technique_definition(course_technique(place));
}

const char *course_chapter(guint place) {
  return place == 0 || lessons[place].chapter != lessons[place - 1].chapter
             ? _(chapters[lessons[place].chapter])
             : NULL;
}

guint course_place(const char *id) {
  for (guint place = 0; place < course_length(); place++)
    if (g_str_equal(course_id(place), id))
      return place;
  return HN_NO_INDEX;
}

Nonogram *course_draw(const char *text) {
  guint columns = (guint)strcspn(text, "/"), rows = (guint)(strlen(text) + 1) / (columns + 1);
  Nonogram *nonogram = nonogram_new(rows, columns);
  g_autofree HnValue *picture = g_new(HnValue, (gsize)rows * columns);
  for (guint cell = 0; cell < rows * columns; cell++) {
    char letter = text[cell + cell / columns];
    picture[cell] = letter == '#' ? 1 : letter == 'o' ? 2 : NONOGRAM_EMPTY;
  }
  if (strchr(text, 'o')) {
    nonogram->palette[1].rgb = 0xe01b24;
    nonogram_add_colour(nonogram, 0x1c51d8, NULL);
  }
  nonogram_set_picture(nonogram, picture);
  return nonogram;
}

Nonogram *course_puzzle(guint place) {
  Nonogram *nonogram = course_draw(lessons[place].picture);
  nonogram->document.title = g_strdup(course_title(place));
  return nonogram;
}

static void add_rules(Lesson *lesson, const Nonogram *nonogram) {
  for (guint cell = 0; cell < ROWS_DONE * nonogram->document.columns; cell++)
    lesson->start[cell] = hn_domain_of(nonogram->goal[cell]);
  for (guint i = 0, rule = 0; i < G_N_ELEMENTS(first_lines); i++) {
    g_autofree HnDomain *known = lesson_known(lesson, i);
    g_ptr_array_find_with_equal_func(lesson->board->rule_names, first_lines[i].line, g_str_equal,
                                     &rule);
    g_autoptr(HnStep) step = hn_explain_rule(lesson->board->model, rule, known, NULL);
    LessonStep *entry = lesson_add(lesson, step);
    entry->your_turn = first_lines[i].note == NULL;
    entry->note = entry->your_turn ? NULL : g_strdup(_(first_lines[i].note));
  }
}

/* The first uses of the technique in the whole solve, with the lemmas that they need. */
static GPtrArray *find_uses(Lesson *solve, Technique technique) {
  g_autoptr(HnPlanner) planner = board_planner(solve->board, NULL);
  g_autoptr(GPtrArray) uses = g_ptr_array_new();
  /* Any other technique is shown even where a count would be quicker. */
  hn_planner_set_habits(planner, technique == TECHNIQUE_COUNTING ? HN_HABIT_COUNT : 0);
  hn_planner_set_reach(planner, technique == TECHNIQUE_LEMMA ? HN_REACH_LEMMAS : HN_REACH_ALL);
  for (HnStep *step; uses->len < USES_IN_A_LESSON && (step = hn_planner_next(planner, NULL));
       hn_step_unref(step)) {
    lesson_add(solve, step);
    if (technique_of_step(solve->board, step) == technique &&
        lesson_can_stop_at(solve, solve->steps->len - 1))
      g_ptr_array_add(uses, step);
  }
  return hn_steps_with_lemmas(uses);
}

/* The first use is the example, and the others are stops. Whatever lies between is leapt over. */
static void add_uses(Lesson *lesson, Technique technique) {
  g_autoptr(Lesson) solve = lesson_new(lesson->board, lesson->start);
  g_autoptr(GPtrArray) kept = find_uses(solve, technique);
  guint n_uses = 0;
  for (guint i = 0; i < solve->steps->len; i++) {
    HnStep *step = lesson_step(solve, i)->step;
    if (!g_ptr_array_find(kept, step, NULL))
      continue;
    g_autofree HnDomain *known = lesson_known(solve, i);
    if (lesson->steps->len > 0) {
      lesson_leap_to(lesson, known);
    } else {
      g_free(lesson->start);
      lesson->start = g_steal_pointer(&known);
    }
    LessonStep *entry = lesson_add(lesson, step);
    entry->your_turn = step->type != HN_STEP_LEMMA && n_uses++ > 0;
    entry->note = lesson->steps->len == 1 ? g_strdup(_("First, an example.")) : NULL;
  }
}

Lesson *course_lesson(guint place) {
  g_autoptr(Nonogram) nonogram = course_puzzle(place);
  g_autoptr(Board) board = board_new(&nonogram->document, NULL);
  g_autofree HnDomain *open = hn_model_open_domains(board->model);
  Lesson *lesson = lesson_new(board, open);
  lesson->title = g_strdup(course_title(place));
  lesson->introduction = g_strjoin("\n\n", course_summary(place), _(lessons[place].tip), NULL);
  if (is_on_rules(place))
    add_rules(lesson, nonogram);
  else
    add_uses(lesson, course_technique(place));
  return lesson;
}
