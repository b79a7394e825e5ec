file(GLOB embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ../rtl/*.v ../boards/*.toml
  ../constraints/* ../fonts/*.txt ../sim/harness/*.cpp ../sim/harness/*.v
  ../sim/harness/systemc/*)
list(TRANSFORM embedded PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE embedded_paths)
add_custom_command(OUTPUT embedded.cpp
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${embedded}"
          -DOUTPUT=embedded.cpp -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
  DEPENDS ${embedded_paths} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake VERBATIM)

colorburst_library(gen -Og)
target_sources(gen PRIVATE embedded.cpp)
set_source_files_properties(embedded.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(gen PUBLIC COLORBURST_VERSION="${PROJECT_VERSION}")
target_link_libraries(gen PUBLIC common PRIVATE PkgConfig::exif PkgConfig::stb PkgConfig::toml nlohmann_json::nlohmann_json)
target_link_libraries(gen PRIVATE PkgConfig::freetype ZLIB::ZLIB)
set_source_files_properties(plan/source/image.cpp plan/source/palette.cpp
  PROPERTIES COMPILE_OPTIONS -O2)
