target_sources(aubade PRIVATE
  competition.cpp dynamic.cpp gaps.cpp history.cpp indentation.cpp lattice.cpp lone_matches.cpp line_breaks.cpp
  out_of_context.cpp plain_tokens.cpp scanner_host.cpp source_state.cpp spelling.cpp
  token_source.cpp)
