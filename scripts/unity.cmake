# Shortens the build of HiGHS. Its sources compile in batches, so that its large headers are parsed
# once for each batch. `.cargo/config.toml` names this file; elsewhere, set CMAKE_TOOLCHAIN_FILE to it.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "")
# Larger batches fail: some of its files define the same private names.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16 CACHE STRING "")
if(NOT CMAKE_HOST_WIN32)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "")
endif()
