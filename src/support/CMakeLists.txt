target_sources(aubade PRIVATE buffer.cpp meter.cpp)
