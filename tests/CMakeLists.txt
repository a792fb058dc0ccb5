# Every test_*.c is a cmocka program, named for its path: tests/solve/test_bound.c is solve_bound.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_compile_options(test_support PUBLIC -Wall -Wextra)
target_compile_definitions(test_support PUBLIC JSRPDB_BINARY="${PROJECT_BINARY_DIR}/jsrpdb"
                           JSRPDB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC jsrpdb_core PkgConfig::CMOCKA)

# The tests that ask for several threads have the label `threaded`, for ThreadSanitizer.
add_custom_target(threaded_tests)

file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.c)
foreach(source IN LISTS tests)
  string(REGEX REPLACE "/test_(.*)\\.c$" "_\\1" name ${source})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_dependencies(${name} jsrpdb)
  add_test(NAME ${name} COMMAND ${name})
  file(STRINGS ${source} uses_threads REGEX "threads( =)? [2-9]|pthread_create")
  if(uses_threads)
    set_tests_properties(${name} PROPERTIES LABELS threaded)
    add_dependencies(threaded_tests ${name})
  endif()
endforeach()

add_executable(release_recorder release/recorder.c)
target_link_libraries(release_recorder PRIVATE test_support)

# scripts/fuzz links and runs these. Compiled here, they keep up with the source and are linted.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.c)
add_library(fuzz_targets OBJECT ${fuzz_sources})
target_link_libraries(fuzz_targets PRIVATE test_support)
target_compile_options(fuzz_targets PRIVATE -UNDEBUG)

add_test(NAME layout COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layout)

add_test(NAME demo COMMAND ${PROJECT_SOURCE_DIR}/scripts/demo)
set_tests_properties(demo PROPERTIES ENVIRONMENT
                     "JSRPDB=$<TARGET_FILE:jsrpdb>;DEMO_DIR=${CMAKE_CURRENT_BINARY_DIR}/demo")

add_test(NAME slurm COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/experiment/slurm $<TARGET_FILE:jsrpdb>)
set_tests_properties(slurm PROPERTIES LABELS external SKIP_RETURN_CODE 77)

add_test(NAME browser
         COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/browser/run.mjs $<TARGET_FILE:jsrpdb>)
set_tests_properties(browser PROPERTIES LABELS external TIMEOUT 240)
