test_sources += files(
  'details_test.cpp',
  'documents_test.cpp',
  'kinds_test.cpp',
  'mending_test.cpp',
  'method_test.cpp',
  'published_test.cpp',
  'round_trip_test.cpp',
  'samples_test.cpp',
)
test_suites += ['read_details', 'read_documents', 'read_kinds', 'read_mending',
                'read_method', 'read_published',
                'read_round_trip', 'read_samples']
subdir('program')
