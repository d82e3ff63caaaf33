/* The page's own words, under the names that `Words` has in types.d.ts. */
#include "ui/render/web/web-private.h"

#include <glib/gi18n.h>

static const struct {
  const char *name, *text;
} words[] = {
    {"again", N_("Back to the Beginning")},
    {"begin", N_("Press Next to begin.")},
    /* How one might cheat is told to the teacher alone. */
    {"caveat", N_("This is for practice, and is not proof against cheating.")},
    {"check", N_("Check")},
    {"clear", N_("Start Again")},
    {"confirmClear", N_("Take all of your marks off this puzzle?")},
    {"confirmForget", N_("Forget the name, the marks and the results on this page?")},
    {"contents", N_("Contents")},
    {"copied", N_("Copied")},
    {"copy", N_("Copy Name and Code")},
    {"copyByHand", N_("Your name and code are selected. Copy them with your device’s own menu.")},
    {"done", N_("%s: done")},
    {"earlier", N_("Some of the ringed cells come from earlier steps that you have not marked.")},
    {"end", N_("End of the Lesson")},
    {"firstTry", N_("Some steps are your turn. If you hand in, your first try at each counts.")},
    {"forget", N_("Start Afresh for Someone Else")},
    {"grid", N_("Grid")},
    {"handIn", N_("Hand In")},
    {"handInHow", N_("Send your teacher your name and this code, or save them as a file and send "
                     "that. Your first try at each question is what counts.")},
    {"hint", N_("Hint")},
    {"howTo", N_("How to Play")},
    {"introduction", N_("Introduction")},
    {"keys", N_("With keys: the arrows move, Space marks, X uses the last pen, N takes the next "
                "pen, H gives a hint, and Enter checks.")},
    {"letter", N_("“%s” at position %u")},
    {"letterWhy", N_("Pick a letter to see why it stays or goes.")},
    {"letters", N_("Letters to strike out")},
    {"marking", N_("Choose a pen under the grid. Tap a cell to mark it, or drag along a line. Tap "
                   "it again to take the mark off.")},
    {"move", N_("Step %u of %u, move %u of %u")},
    {"name", N_("Your name")},
    {"nameFirst", N_("Type your name first.")},
    {"next", N_("Next")},
    {"nextLesson", N_("Next Lesson: %s")},
    {"nextPuzzle", N_("Next Puzzle: %s")},
    {"noMistake", N_("There is no mistake so far. Keep going.")},
    {"noStorage",
     N_("This browser does not keep your work, so hand in before you close the page.")},
    {"nothingMarked", N_("Mark some cells first.")},
    {"pen", N_("Mark as %s")},
    {"pens", N_("Pens")},
    {"previous", N_("Previous")},
    {"resume", N_("Back to the Puzzle")},
    {"return", N_("Go Back")},
    {"right", N_("That is right.")},
    {"save", N_("Save as a File")},
    {"several",
     N_("This puzzle has several solutions. Only the cells that they share are checked.")},
    {"show", N_("Show Me")},
    {"solved", N_("Solved")},
    {"step", N_("Step %u of %u")},
    {"tally", N_("Done: %u of %u")},
    {"turn", N_("Your Turn")},
    {"undo", N_("Undo")},
    {"unfinished", N_("You have not finished yet. The code shows how far you have come.")},
    {"unsure", N_("You cannot be sure of your mark on %s.")},
    {"watch", N_("Watch the Solution")},
    {"wellDone", N_("Well done! Everything fits.")},
    {"why", N_("Why?")},
    {"wrong", N_("Your mark on %s is wrong.")},
    {"wrongCell", N_("This cell is wrong.")},
    {"zoom", N_("Zoom")},
};

json_t *web_words_json(void) {
  /* In the order of `Role`. */
  const char *const roles[] = {_("A reason: %s"), _("The conclusion: %s"), _("Supposed: %s"),
                               _("It would follow: %s")};
  json_t *object = json_object();
  for (guint i = 0; i < G_N_ELEMENTS(words); i++)
    json_put_text(object, words[i].name, _(words[i].text));
  json_put_text(object, "stray", stop_stray_format());
  json_t *list = json_put(object, "roles", json_array());
  for (guint i = 0; i < G_N_ELEMENTS(roles); i++)
    json_add_text(list, roles[i]);
  return object;
}
