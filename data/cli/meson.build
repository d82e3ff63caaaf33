# The manual page and the completions of hence-cli, filled in from its own --help.
if not meson.can_run_host_binaries()
  warning('hence-cli cannot run here, so it gets no manual page and no completions')
  subdir_done()
endif

foreach file : [
  ['hence-cli.1.in', 'hence-cli.1', get_option('mandir') / 'man1'],
  ['hence-cli.bash.in', 'hence-cli', datadir / 'bash-completion/completions'],
  ['hence-cli.zsh.in', '_hence-cli', datadir / 'zsh/site-functions'],
  ['hence-cli.fish.in', 'hence-cli.fish', datadir / 'fish/vendor_completions.d'],
]
  custom_target(
    input: file[0],
    output: file[1],
    command: [
      find_program('python3'), files('../../build-aux/describe-cli.py'), hence_cli, '@INPUT@', '@OUTPUT@',
    ],
    install: true,
    install_dir: file[2],
  )
endforeach
