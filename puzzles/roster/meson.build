puzzles_sources += files(
)
