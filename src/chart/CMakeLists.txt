target_sources(aubade PRIVATE bridge.cpp chart.cpp closure.cpp leo.cpp)
