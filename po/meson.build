# The catalogues, laid out in the build folder as they are installed. i18n.gettext() is not used, since
# its targets for updating them need a list of source files, and translations.py searches for those.
msgfmt = find_program('msgfmt')
compile_catalogue = 'mkdir -p "$2/LC_MESSAGES" && "$0" -o "$2/LC_MESSAGES/hence.mo" "$1" && touch "$2"'

po_files = []
catalogues = []
foreach language : import('fs').read('LINGUAS').split()
  po_files += files(language + '.po')
  catalogues += custom_target(
    input: language + '.po',
    output: language,
    command: ['sh', '-c', compile_catalogue, msgfmt, '@INPUT@', '@OUTPUT@'],
    install: true,
    install_dir: get_option('localedir'),
    install_tag: 'i18n',
  )
endforeach

translations = files('../build-aux/translations.py')
run_target('hence-pot', command: [translations, 'template', meson.current_build_dir() / 'hence.pot'])
run_target('hence-update-po', command: [translations, 'update'])
