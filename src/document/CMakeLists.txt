target_sources(aubade PRIVATE
  changes.cpp document.cpp grafting.cpp identity.cpp incremental_tree_builder.cpp later_forest.cpp reparser.cpp
  stretches.cpp text_buffer.cpp token_sequence.cpp)
