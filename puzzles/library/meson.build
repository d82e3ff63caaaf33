library_files = [
  'rosters/small-clinic.roster',
  'battleships/fog-bank.dzn',
  'battleships/open-sea.dzn',
  'battleships/estuary.dzn',
  'battleships/harbour.dzn',
  'nonograms/heart.non',
  'nonograms/lighthouse.non',
  'nonograms/sailing-boat.non',
  'nonograms/toadstool.non',
]

library_manifest = configure_file(
  input: 'library.gresource.xml.in',
  output: 'library.gresource.xml',
  configuration: {'FILES': '<file>' + '</file><file>'.join(library_files) + '</file>'},
)
puzzles_sources += files('library.c')
puzzles_sources += gnome.compile_resources('library-resources', library_manifest,
  c_name: 'library',
  source_dir: meson.current_source_dir(),
)
