cli_sources = files(
  'command.cpp',
  'commands.cpp',
  'commands/list.cpp',
  'main.cpp',
  'method.cpp',
  'output.cpp',
  'terminal.cpp',
)
