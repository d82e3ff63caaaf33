ui_sources += files(
  'help.c',
  'hence-manual.c',
  'manual.c',
  'typesetting.c',
)
ui_resources += [
  'manual/hence-manual.ui',
  'manual/manual.css',
]
ui_needs += dependency('libcmark-gfm', include_type: 'system')

manual_manifest = custom_target(
  output: 'manual.gresource.xml',
  depfile: 'manual.gresource.d',
  command: [files('list-pages.py'), meson.project_source_root(), '@OUTPUT@', '@DEPFILE@'],
)
ui_sources += gnome.compile_resources('manual-resources', manual_manifest,
  c_name: 'manual',
  source_dir: meson.project_source_root(),
)
