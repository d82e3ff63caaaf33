# What the desktop needs to know of Hence.
datadir = get_option('datadir')
po_dir = meson.project_source_root() / 'po'

install_subdir('icons', install_dir: datadir / 'icons/hicolor', strip_directory: true)
install_man('hence.1')

schema = files(application_id + '.gschema.xml')
install_data(schema, install_dir: datadir / 'glib-2.0/schemas')
compiled_schema = gnome.compile_schemas(depend_files: schema)

i18n.merge_file(
  type: 'desktop',
  input: application_id + '.desktop.in',
  output: application_id + '.desktop',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'applications',
)
i18n.merge_file(
  input: configure_file(
    input: application_id + '.metainfo.xml.in',
    output: application_id + '.metainfo.xml.in',
    configuration: {'SITE': get_option('site')},
  ),
  output: application_id + '.metainfo.xml',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'metainfo',
)
i18n.merge_file(
  input: application_id + '.mime.xml.in',
  output: application_id + '.xml',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'mime/packages',
)

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)
