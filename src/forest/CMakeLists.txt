target_sources(aubade PRIVATE
  ambiguities.cpp chart_forest.cpp copy.cpp count.cpp decisions.cpp forest.cpp locks.cpp node_writer.cpp
  preference.cpp ranking.cpp readings.cpp tree_actions.cpp tree_builder.cpp)
