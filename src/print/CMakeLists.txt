target_sources(aubade PRIVATE completion.cpp escape.cpp forest.cpp print.cpp writer.cpp)
target_sources(aubade PRIVATE lark_file.cpp lark_names.cpp lark_plan.cpp lark_rules.cpp lark_terminals.cpp)
