puzzles_needs += [
  dependency('fontconfig', include_type: 'system'),
  dependency('uchardet', include_type: 'system'),
]
puzzles_sources += files(
  'code-page.c',
  'disk.c',
  'dzn.c',
  'file-access.c',
  'garble.c',
  'html.c',
  'json-fields.c',
  'json-print.c',
  'json-strict.c',
  'key-file.c',
  'source.c',
  'text.c',
  'xml-size.c',
)
