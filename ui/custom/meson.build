ui_sources += files(
  'grid-forms.c',
  'hence-custom-rule-form.c',
  'hence-rules-page.c',
  'maker.c',
  'tools.c',
)
ui_resources += [
  'custom/custom.css',
  'custom/hence-custom-rule-form.ui',
  'custom/hence-rules-page.ui',
]
