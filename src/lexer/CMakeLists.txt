target_sources(aubade PRIVATE
  byte_run.cpp dfa.cpp free_text.cpp keywords.cpp lexeme.cpp lexer.cpp modes.cpp nfa.cpp program.cpp
  retyping.cpp sample.cpp scan.cpp)
