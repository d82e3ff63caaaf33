#include "puzzles/lesson/course.h"

#include <glib/gi18n.h>

#define USES_IN_A_LESSON 3
#define MOST_STEPS_BETWEEN 3

/* Rows are parted by "/". "#" is filled, or red in a picture that also has "o" for blue. */
static const struct {
  const char *picture, *tip;
} lessons[N_TECHNIQUES] = {
    [TECHNIQUE_EMPTY_LINE] =
        {"#.##.#../..##..../#.####../.....#../#.####../..##....",
         N_("Start every puzzle by looking for the clue 0. Crosses are as useful as filled cells: "
            "they tell the crossing lines where their blocks cannot go.")},
    [TECHNIQUE_EXACT_FIT] = {"#######/######./####.#./#####../######./######.",
                             N_("Add up the clue, and add 1 for each gap between two blocks. If "
                                "that is the length of the line, write it straight in.")},
    [TECHNIQUE_MISSING_COLOUR] =
        {"..#.##./.....o#/.....o#/......./....o.#/#...#o#/#..##../.......",
         N_("A cell belongs to a row and a column, so its colour must be in both clues.")},
    [TECHNIQUE_FINISHED_LINE] =
        {"#..#.##/...#..#/.....#./#....##/###.###/.......",
         N_("After filling a cell, glance at its row and its column. If one of them now has all "
            "its blocks, cross out the rest at once.")},
    [TECHNIQUE_OVERLAP] =
        {"##.#...#/...###.#/#.#.##.#/#...###./..####../..#.###.",
         N_("Slide the blocks to one end and then to the other. Look for big numbers: a block "
            "overlaps itself when it is longer than the distance it can slide.")},
    [TECHNIQUE_COLOUR_OVERLAP] = {"oo#...o/#....../...o..o/......#/#.###../#o#o..o/.o.o..#",
                                  N_("When you pack the blocks tight, leave a gap only between two "
                                     "blocks of the same colour.")},
    [TECHNIQUE_CLOSING] = {".##..../#.#..../#.#..../..##.../#.##.../......./..#.#../.##....",
                           N_("You need not know which block a run is. It is enough that no block "
                              "that could lie there is longer.")},
    [TECHNIQUE_ANCHORED] =
        {".###.##./#.#.#.../#####.../##..#.../.###..#./..##.##./..#####.",
         N_("Count the block out from the edge. From the filled cell to where your count ends, "
            "every cell is filled. A cross works just like an edge.")},
    [TECHNIQUE_OUT_OF_REACH] = {".###.#.#/######.#/#######./.#.##.../#.#...../.###..#.",
                                N_("A filled cell ties its block down. Stretch the block as far as "
                                   "it goes each way, and see what it never gets to.")},
    [TECHNIQUE_GAP_TOO_SMALL] = {"#.....##/...##.../#.###.../#..#.###/####..##/......##",
                                 N_("Each new cross may close off a gap. Measure the gap against "
                                    "the blocks that could get there.")},
    [TECHNIQUE_JOINING] = {"##...###../#.....#.../##...#..../#.###.#.##/..####.###/##..######/"
                           "#.##....../..#......./.#.#.###../#.#.#.....",
                           N_("Ask whether two filled cells could be in different blocks. If the "
                              "clue leaves no way for that, they are in the same one.")},
    [TECHNIQUE_SPLITTING] = {"##.#.#..#./.#.##.###./.#..######/.#####..##/##.#.##..#/##.#...###/"
                             ".#.###.###/#.##....#./.#..##...#/#..##.####",
                             N_("Look for one open cell between two filled ones, and count how "
                                "long the run would be with it filled.")},
    [TECHNIQUE_PULLING_BACK] = {"##.#..#/###..../###..../#.####./...###./#.###../......#",
                                N_("Count the end block out from the edge. If the very next cell "
                                   "is filled, the edge cell is empty.")},
    [TECHNIQUE_LINE_CASES] =
        {".....##./...#..#./#...##.#/.....##./....#..#/##..###./#..#..##/...##..#",
         N_("Take a filled cell, and ask of each block in turn what would follow if the cell were "
            "part of it. Look for what all the answers share.")},
    [TECHNIQUE_EDGE_LOGIC] =
        {"#...##../....#..#/###...../##...#.#/.....#.#/.##...../..##..../.#.#.##.",
         N_("Each cell of a block on the border starts a block in its crossing line. Compare what "
            "that puts in the next line with that line’s clue.")},
    [TECHNIQUE_CONTRADICTION] =
        {"#...##../..#.##.#/##....../##...#.#/..#..#.#/..#.#..#/..###.../.#.#..#.",
         N_("Work in pencil. When a clue breaks, rub it all out: the only thing you have learned "
            "is that the first cell has its other value.")},
    [TECHNIQUE_BOTH_WAYS] =
        {"#...##../....#..#/###...../##...#.#/.....#.#/.##...../..###.../##.#..#.",
         N_("Neither case has to fail. You may settle another cell without ever learning the first "
            "one.")},
    [TECHNIQUE_COUNTING] =
        {"#.#.##./.######/.#.#..#/..#.##./..####./.#....#/.....##",
         N_("The filled cells of a band can be counted twice: along its own lines, and along the "
            "lines that cross it. The two totals must agree.")},
    [TECHNIQUE_NESTED] = {"....#.##.#/##.#..#.#./..#.##..../.#....#.../##......##/.#...#...#/"
                          ".####.#.#./##.#.##.../###.#.#.../#..#.#..#.",
                          N_("If a supposition gets stuck, treat the grid in pencil as a puzzle of "
                             "its own, and look for a contradiction there.")},
    [TECHNIQUE_LEMMA] =
        {"....#.##.#/##.#..#.#./..#.##..../.#....#.../##......##/.#...#...#/.####.#.#./##.#.##.../"
         "###.#.#.../#..#.#..#.",
         N_("When suppositions would nest deeply, prove small facts about pairs or groups of cells "
            "first, give each a name, and use them like extra clues.")},
};

Nonogram *course_puzzle(Technique technique) {
  const char *text = lessons[technique].picture;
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
  nonogram->document.title = g_strdup(technique_title(technique));
  return nonogram;
}

static void add_solve(Lesson *lesson, HnReach reach) {
  g_autoptr(HnPlanner) planner = board_planner(lesson->board, NULL);
  hn_planner_set_reach(planner, reach);
  for (HnStep *step; (step = hn_planner_next(planner, NULL)); hn_step_unref(step))
    lesson_add(lesson, step);
}

Lesson *course_lesson(Technique technique) {
  g_autoptr(Nonogram) nonogram = course_puzzle(technique);
  g_autoptr(Board) board = board_new(&nonogram->document, NULL);
  g_autofree HnDomain *open = hn_model_open_domains(board->model);
  Lesson *lesson = lesson_new(board, open);
  guint first = 0, last = 0, uses = 0;
  lesson->title = g_strdup(technique_title(technique));
  lesson->introduction =
      g_strjoin("\n\n", technique_definition(technique), _(lessons[technique].tip), NULL);
  add_solve(lesson, technique == TECHNIQUE_LEMMA ? HN_REACH_LEMMAS : HN_REACH_ALL);
  /* The first run of uses that lie close together. */
  for (guint i = 0; i < lesson->steps->len && uses < USES_IN_A_LESSON; i++) {
    if (technique_of_step(board, lesson_step(lesson, i)->step) != technique ||
        !lesson_can_stop_at(lesson, i))
      continue;
    if (uses > 1 && i - last > MOST_STEPS_BETWEEN + 1)
      break;
    uses = uses > 0 && i - last <= MOST_STEPS_BETWEEN + 1 ? uses + 1 : 1;
    first = uses == 1 ? i : first;
    last = i;
    lesson_step(lesson, i)->your_turn = uses > 1;
  }
  lesson_step(lesson, last)->your_turn = TRUE;
  lesson_trim(lesson, first, last);
  lesson_step(lesson, 0)->note = g_strdup(_("First, an example."));
  return lesson;
}
