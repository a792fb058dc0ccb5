cmake_minimum_required(VERSION 3.20)
project(jsrpdb VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Job shop scheduling and rescheduling with an audit trail in SQLite")

option(JSRPDB_WERROR "Treat compiler warnings in the source as errors" OFF)
option(JSRPDB_TESTS "Build the tests and benchmarks (needs cmocka)" OFF)
set(JSRPDB_SANITIZE "" CACHE STRING "Value for -fsanitize=, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(_GNU_SOURCE)
# Fused multiply-adds would let the same --work give another timetable on another processor.
add_compile_options(-ffp-contract=off)
if(JSRPDB_SANITIZE)
  add_compile_options(-fsanitize=${JSRPDB_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${JSRPDB_SANITIZE})
endif()

include(cmake/Dependencies.cmake)
include(cmake/Embed.cmake)

function(jsrpdb_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                         -Wstrict-prototypes -Wmissing-prototypes
                         $<$<BOOL:${JSRPDB_WERROR}>:-Werror>)
endfunction()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/main\\.c$")
file(GLOB_RECURSE assets CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     migrations/*.sql schema/*.sql schema/*.sha256 src/*.sql src/*.html src/*.css src/*.js
     import/vocabulary/* import/profiles/*)
jsrpdb_embed(${PROJECT_BINARY_DIR}/assets.c ${assets})

add_library(jsrpdb_core STATIC ${library_sources} ${PROJECT_BINARY_DIR}/assets.c)
target_include_directories(jsrpdb_core PUBLIC src)
target_compile_definitions(jsrpdb_core PUBLIC JSRPDB_VERSION="${PROJECT_VERSION}")
target_link_libraries(jsrpdb_core PUBLIC ${JSRPDB_LIBRARIES})
jsrpdb_warnings(jsrpdb_core)

add_executable(jsrpdb src/cli/main.c)
target_link_libraries(jsrpdb PRIVATE jsrpdb_core)
jsrpdb_warnings(jsrpdb)

# bench/gains builds this. With the tests it is always built, so that it keeps up with the source.
add_executable(count_moves bench/count_moves.c)
target_link_libraries(count_moves PRIVATE jsrpdb_core)
jsrpdb_warnings(count_moves)
if(NOT JSRPDB_TESTS)
  set_target_properties(count_moves PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

include(cmake/Package.cmake)

if(JSRPDB_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
