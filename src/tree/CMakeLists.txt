target_sources(aubade PRIVATE child_names.cpp navigation.cpp node.cpp vocabulary.cpp)
