subdir('readers')
subdir('writers')
