target_sources(aubade PRIVATE
  changes.cpp document.cpp grafting.cpp identity.cpp reparser.cpp text_buffer.cpp token_sequence.cpp
  tree_keeper.cpp)
