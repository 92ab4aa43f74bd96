lib_sources += files(
  'decode.cpp',
  'draft.cpp',
  'entry.cpp',
  'finish.cpp',
  'listing.cpp',
  'names.cpp',
  'source.cpp',
  'text.cpp',
  'title.cpp',
)
