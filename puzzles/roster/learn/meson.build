puzzles_sources += files(
  'cover.c',
  'draft.c',
  'habit.c',
  'habits.c',
  'learn.c',
  'learner.c',
  'people.c',
  'safeguards.c',
  'shuffle.c',
)
