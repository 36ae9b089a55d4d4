target_sources(aubade PRIVATE chart.cpp closure.cpp leo.cpp)
