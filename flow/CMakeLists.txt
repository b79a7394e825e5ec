colorburst_library(flow -O0)
target_link_libraries(flow PUBLIC gen PRIVATE nlohmann_json::nlohmann_json)
