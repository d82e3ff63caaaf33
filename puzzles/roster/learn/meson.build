puzzles_sources += files(
  'cover.c',
  'draft.c',
  'habit.c',
  'habits.c',
  'learn.c',
  'learner.c',
  'loads.c',
  'mix.c',
  'notes.c',
  'people.c',
  'safeguards.c',
  'shuffle.c',
)
