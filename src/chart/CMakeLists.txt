target_sources(aubade PRIVATE chart.cpp closure.cpp foresight.cpp insertion_search.cpp leo.cpp)
