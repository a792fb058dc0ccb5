# jsrpdb_embed(OUTPUT PATH...) compiles files, named from the project's root, into the table
# that src/base/asset.h reads. The build runs this same file as a script to write OUTPUT.
if(NOT CMAKE_SCRIPT_MODE_FILE)
  function(jsrpdb_embed output)
    add_custom_command(OUTPUT ${output}
      COMMAND ${CMAKE_COMMAND} "-DOUTPUT=${output}" "-DPATHS=${ARGN}"
              -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
      DEPENDS ${ARGN} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      COMMENT "Embedding SQL and data files" VERBATIM)
  endfunction()
  return()
endif()

list(SORT PATHS)
set(source "#include \"base/asset.h\"\n")
set(table "")
set(count 0)
foreach(path IN LISTS PATHS)
  file(READ ${path} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND source "static const unsigned char bytes${count}[] = {${bytes}0};\n")
  string(APPEND table "  {\"${path}\", (const char *)bytes${count}, sizeof bytes${count} - 1},\n")
  math(EXPR count "${count} + 1")
endforeach()
file(WRITE ${OUTPUT} "${source}const Asset asset_table[] = {\n${table}  {0, 0, 0}};\n")
