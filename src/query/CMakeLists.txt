target_sources(aubade PRIVATE
  feasibility.cpp formatter.cpp kinds.cpp line_breaking.cpp locals.cpp locals_query.cpp matcher.cpp notation.cpp pattern.cpp
  predicates.cpp query.cpp replacement.cpp resolution.cpp rewriter.cpp scanner.cpp search.cpp siblings.cpp
  threads.cpp words.cpp)
