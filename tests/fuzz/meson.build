test_sources += files('replay_test.cpp')
test_suites += ['fuzz_replay']

# tools/fuzz sets the flags that instrument the library.
if get_option('fuzzers')
  foreach name : ['number', 'reader']
    executable('fuzz-' + name, name + '_fuzzer.cpp',
      dependencies: rkproof_dep,
      link_args: ['-fsanitize=fuzzer'])
  endforeach
endif
