colorburst_library(simulation -O2)
target_link_libraries(simulation PUBLIC gen instrument PRIVATE PkgConfig::sndfile Threads::Threads)
