lib_sources += files('circuit.cpp', 'numerics.cpp')
