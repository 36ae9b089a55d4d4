target_sources(aubade PRIVATE chart.cpp closure.cpp insertion_search.cpp leo.cpp)
