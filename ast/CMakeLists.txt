target_sources(aubade PRIVATE ast.cpp evaluator.cpp node_kinds.cpp shaping.cpp visitor.cpp)
