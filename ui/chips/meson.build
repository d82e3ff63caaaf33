ui_sources += files(
  'hence-chip-popover.c',
  'hence-chips.c',
)
ui_resources += [
  'chips/chips.css',
  'chips/hence-chip-popover.ui',
  'chips/hence-chips.ui',
]
