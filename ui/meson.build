subdir('render')

# Each folder adds its C files to ui_sources. It adds its templates, style sheets and icons to
# ui_resources, by their paths from here: 'roster/x.ui' becomes /org/hence/Hence/roster/x.ui.
# Every .css among them is loaded, and icons/scalable/actions/NAME.svg is the icon NAME.
ui_sources = []
ui_resources = []
ui_needs = [
  render,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

# From the bottom up: a folder includes only those before it.
subdir('icons')
subdir('base')
subdir('chips')
subdir('grid')
subdir('figure')
subdir('why')
subdir('view')
subdir('extension')
subdir('manual')
subdir('nonogram')
subdir('custom')
subdir('roster')
subdir('workbench')
subdir('lesson')
subdir('inside')
subdir('shell')

resource_lines = []
foreach path : ui_resources
  resource_lines += '<file>@0@</file>'.format(path)
endforeach
ui_sources += gnome.compile_resources('ui-resources',
  configure_file(
    input: 'ui.gresource.xml.in',
    output: 'ui.gresource.xml',
    configuration: {'FILES': '\n'.join(resource_lines)},
  ),
  c_name: 'ui',
  source_dir: ['.', '../data'],
)

libui = static_library('ui', ui_sources, dependencies: ui_needs)
ui = declare_dependency(link_whole: libui, dependencies: ui_needs)
