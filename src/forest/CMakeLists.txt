target_sources(aubade PRIVATE packed_forest.cpp preference.cpp ranking.cpp recipes.cpp
                              tree_builder.cpp node_writer.cpp)
