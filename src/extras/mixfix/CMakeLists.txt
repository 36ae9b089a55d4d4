aubade_library(mixfix
  expression.cpp groups.cpp node.cpp operators.cpp parse.cpp piece.cpp splice.cpp table.cpp)
aubade_unite_folders(aubade_mixfix)
