ui_sources += files(
)
ui_resources += [
]
