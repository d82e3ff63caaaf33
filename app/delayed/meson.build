# Libraries that the command line loads only when it needs them, so that it starts quickly.
delayed = declare_dependency()
if host_machine.cpu_family() == 'x86_64' and host_machine.system() == 'linux'
  stubs = custom_target('stubs',
    output: 'stubs.s',
    command: [
      find_program('python3'), files('../../build-aux/delay-load.py'), '@OUTPUT@',
      'Clp', 'archive', 'cairo', 'csv', 'gdk_pixbuf-2.0', 'gio-2.0', 'gobject-2.0', 'ical', 'json-glib-1.0', 'pango-1.0',
      'pangocairo-1.0', 'png16', 'uchardet', 'xlsxwriter', 'xml2',
      '--', cc.cmd_array(),
    ],
  )
  delayed = declare_dependency(
    sources: [stubs, files('resolve.c')],
    dependencies: dependency('dl'),
    link_args: '-Wl,--gc-sections',
  )
endif
