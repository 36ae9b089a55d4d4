target_sources(aubade PRIVATE navigation.cpp node.cpp vocabulary.cpp)
