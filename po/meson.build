# Compiles the catalogues. build-aux/translations.py updates them, and finds the source files itself.
catalogues = i18n.gettext(meson.project_name())[0]
