target_sources(aubade PRIVATE
  compound_fixes.cpp edits.cpp error_site.cpp expectation.cpp fixes.cpp habits.cpp
  layout_repairs.cpp likelihood.cpp names.cpp nesting.cpp ranking.cpp recovered_error.cpp
  recoverer.cpp recovery_context.cpp repair_selector.cpp skip.cpp slips.cpp surroundings.cpp
  syntax_error.cpp titles.cpp trial.cpp wording.cpp strategies/brackets.cpp
  strategies/burke_fisher.cpp strategies/characters.cpp strategies/close_token.cpp
  strategies/delete_marks.cpp strategies/indentation.cpp strategies/insertion.cpp
  strategies/look_alikes.cpp strategies/quote_text.cpp strategies/quotes.cpp strategies/respell.cpp
  strategies/shift_block.cpp)
