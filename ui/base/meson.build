ui_sources += files(
  'accessible.c',
  'autosaver.c',
  'compat.c',
  'dialogs.c',
  'hence-flow.c',
  'hence-form-row.c',
  'hence-form.c',
  'hence-work.c',
  'job.c',
  'preferences.c',
  'recent.c',
  'shortcuts.c',
  'speech.c',
)
ui_resources += [
  'base/hence-form.ui',
]
