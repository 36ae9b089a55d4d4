aubade_library(strategy
  builder.cpp chart.cpp hint.cpp notation.cpp parallel.cpp rewrite.cpp search.cpp state.cpp store.cpp
  term.cpp unify.cpp)
aubade_unite_folders(aubade_strategy)
