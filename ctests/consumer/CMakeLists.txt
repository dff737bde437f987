# A user's project. It finds the installed package, or with SOURCE set builds that checkout.
cmake_minimum_required(VERSION 3.16)
project(consumer LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 17)

if(SOURCE)
  include(FetchContent)
  FetchContent_Declare(steinercut SOURCE_DIR "${SOURCE}")
  FetchContent_MakeAvailable(steinercut)
else()
  find_package(steinercut 0.1 REQUIRED)
endif()

foreach(target IN ITEMS steinercut shared static)
  add_executable(with_${target} min_cut.cpp)
  target_link_libraries(with_${target} PRIVATE steinercut::${target})
endforeach()
