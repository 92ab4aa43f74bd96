# The command line and `verify`, which need only the core of the library.
shell_sources = files(
  'command.cpp',
  'command_line.cpp',
  'commands/verify.cpp',
  'output.cpp',
  'terminal.cpp',
)

# The other commands.
cli_sources = files(
  'commands.cpp',
  'commands/analyze.cpp',
  'commands/check.cpp',
  'commands/converge.cpp',
  'commands/list.cpp',
  'commands/plot.cpp',
  'commands/solve.cpp',
  'commands/tableau.cpp',
  'commands/weights.cpp',
  'method.cpp',
  'printing.cpp',
  'problem.cpp',
)
