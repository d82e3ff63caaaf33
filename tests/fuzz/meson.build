libtargets = static_library('targets', 'documents.c', 'footfall.c', 'reading.c', 'sheets.c', 'requests.c', 'results.c', 'storage.c', 'tables.c', 'target.c', 'typed.c', 'workday.c',
  c_args: '-DFUZZ_ROOT="@0@"'.format(meson.current_source_dir()),
  dependencies: puzzles,
)
fuzz_targets = declare_dependency(link_with: libtargets, dependencies: puzzles)
test_programs += [['inputs', files('test-inputs.c'), [fuzz_targets]]]

# These two are for the build that ./run configures with clang. `whole` has everything instrumented.
# `parsers` is quicker to build: it takes all but the parsers from the ordinary build.
executable('whole', 'fuzzer.c',
  dependencies: fuzz_targets,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)

parser_sources = nonogram_parsers
foreach folder, names : {
  'engine/automata': 'grammar-text parsing regex scanner',
  'puzzles/battleships': 'dzn',
  'puzzles/custom': 'custom format read rules',
  'puzzles/io': 'code-page dzn garble json-fields json-print json-strict key-file source text xml-size',
  'puzzles/lesson': 'code lesson-read results-read stop-list',
  'puzzles/nonogram/formats': 'gno non olsak pattern-id plain reading tournament webpbn-read',
  'puzzles/pattern': 'bench bench-file costs exercise fault parsing passes pattern subsets',
  'puzzles/roster/document': 'calendar',
  'puzzles/roster/exchange': 'block cell-code delimited headings import spelling table xlsx'
    + ' biff book calendar-table clock-text date-search date-words events footfall html-table'
    + ' number-format ods package table-files workday-read workday-words xls',
  'puzzles/roster/formats': 'benchmark demand json json-read json-read-rule json-reader json-record rotating sections',
  'puzzles/roster/requests': 'columns days granting phrase questions replacing requests respondents rows',
  'puzzles/roster/layout': 'account alike answers answers-file assemble axis blocks breaks cells checks codes dating entries hours'
    + ' format key labels lexicon list period posts quarters reading rows sheet times titles undated',
  'puzzles/storage': 'autosave progress',
}
  foreach name : names.split()
    parser_sources += files('../..' / folder / name + '.c')
  endforeach
endforeach
ordinary = meson.project_source_root() / 'build'
executable('parsers', 'fuzzer.c', parser_sources,
  objects: libtargets.extract_all_objects(recursive: false),
  dependencies: [puzzles.partial_dependency(compile_args: true, includes: true, link_args: true),
                 dependency('clp', include_type: 'system')],
  link_args: ['-fsanitize=fuzzer', ordinary / 'puzzles/libpuzzles.a', ordinary / 'engine/libhence.a'],
  build_by_default: false,
)
