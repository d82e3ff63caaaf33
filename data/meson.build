# What the desktop needs to know of Hence.
datadir = get_option('datadir')
po_dir = meson.project_source_root() / 'po'

install_subdir('icons', install_dir: datadir / 'icons/hicolor', strip_directory: true)
install_man('hence.1')

schema = files(application_id + '.gschema.xml')
install_data(schema, install_dir: datadir / 'glib-2.0/schemas')
compiled_schema = gnome.compile_schemas(depend_files: schema)

# i18n.merge_file() would not run again when a catalogue changes.
metainfo = configure_file(
  input: application_id + '.metainfo.xml.in',
  output: application_id + '.metainfo.xml.in',
  configuration: {'SITE': get_option('site')},
)
foreach merged : [
  ['--desktop', application_id + '.desktop.in', '.desktop', 'applications'],
  ['--xml', metainfo, '.metainfo.xml', 'metainfo'],
  ['--xml', application_id + '.mime.xml.in', '.xml', 'mime/packages'],
]
  custom_target(
    input: merged[1],
    output: application_id + merged[2],
    command: [msgfmt, merged[0], '--template', '@INPUT@', '-d', po_dir, '-o', '@OUTPUT@'],
    depend_files: po_files,
    install: true,
    install_dir: datadir / merged[3],
  )
endforeach

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)
