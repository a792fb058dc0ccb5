# What `cmake --install` puts in place, and the Debian package that `cpack -G DEB` makes of it.
include(GNUInstallDirs)
install(TARGETS jsrpdb)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs import/examples TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The jsrpdb developers")
set(CPACK_PACKAGE_DESCRIPTION
    "Makes a job shop's timetable, repairs it after a disruption while moving as
little as it can, and keeps every revision in one SQLite file.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS tzdata)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS sqlite3)
include(CPack)
