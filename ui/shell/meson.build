ui_sources += files(
  'dialogs.c',
  'hence-work.c',
  'job.c',
  'preferences.c',
  'extensions.c',
)
ui_resources += [
]
