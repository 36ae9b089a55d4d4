target_sources(aubade PRIVATE
  ast.cpp completion.cpp diagnostic.cpp document.cpp error.cpp grammar.cpp node.cpp options.cpp
  parser.cpp result.cpp values.cpp)

# A C compiler does not link the C++ runtime unasked, and a static library cannot bring it along.
if(NOT aubade_is_shared)
  foreach(library IN LISTS aubade_cxx_runtime)
    target_link_libraries(aubade INTERFACE $<$<NOT:$<LINK_LANGUAGE:CXX>>:${library}>)
  endforeach()
endif()
