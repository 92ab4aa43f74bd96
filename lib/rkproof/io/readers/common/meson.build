lib_sources += files(
  'decode.cpp',
  'draft.cpp',
  'entry.cpp',
  'finish.cpp',
  'keyed.cpp',
  'listing.cpp',
  'names.cpp',
  'source.cpp',
  'spelling.cpp',
  'text.cpp',
  'title.cpp',
)
