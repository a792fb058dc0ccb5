# Finds the system libraries and lists them in JSRPDB_LIBRARIES.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(SQLite3 3.38 REQUIRED)
find_package(EXPAT REQUIRED)
pkg_check_modules(MD REQUIRED IMPORTED_TARGET libmd)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(XLSXWRITER REQUIRED IMPORTED_TARGET xlsxwriter)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)
# libzip's own CMake package fails unless its command-line tools are installed.
pkg_check_modules(ZIP REQUIRED IMPORTED_TARGET libzip)

# libcsv ships neither a pkg-config nor a CMake file.
find_path(CSV_INCLUDE_DIR csv.h REQUIRED)
find_library(CSV_LIBRARY csv REQUIRED)
add_library(csv::csv UNKNOWN IMPORTED)
set_target_properties(csv::csv PROPERTIES IMPORTED_LOCATION ${CSV_LIBRARY}
                      INTERFACE_INCLUDE_DIRECTORIES ${CSV_INCLUDE_DIR})

set(JSRPDB_LIBRARIES SQLite::SQLite3 csv::csv EXPAT::EXPAT PkgConfig::MD PkgConfig::UTF8PROC
    PkgConfig::XLSXWRITER PkgConfig::ZIP PkgConfig::ZSTD Threads::Threads m)
