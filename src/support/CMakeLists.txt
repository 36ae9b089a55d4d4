target_sources(aubade PRIVATE budget.cpp buffer.cpp replace_file.cpp)
