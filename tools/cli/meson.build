cli_sources = files(
  'command.cpp',
  'commands.cpp',
  'commands/list.cpp',
  'commands/tableau.cpp',
  'commands/weights.cpp',
  'commands/verify.cpp',
  'main.cpp',
  'method.cpp',
  'output.cpp',
  'printing.cpp',
  'terminal.cpp',
)
