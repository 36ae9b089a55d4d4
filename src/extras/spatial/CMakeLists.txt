aubade_library(spatial
  chart.cpp cuts.cpp explanation.cpp extraction.cpp locks.cpp notation.cpp output.cpp page.cpp
  reading.cpp relations.cpp rule_facts.cpp rules.cpp weights.cpp)
aubade_unite_folders(aubade_spatial)
