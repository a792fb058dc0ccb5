# What `cmake --install` puts in place, and the Debian package that `cpack -G DEB` makes of it.
include(GNUInstallDirs)
install(TARGETS jsrpdb)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs import/examples TYPE DOC)
install(FILES completion/jsrpdb.bash RENAME jsrpdb
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
# Under /usr, Debian's zsh reads only vendor-completions. The prefix is not known before the install.
install(CODE "set(zsh_folder site-functions)
              if(CMAKE_INSTALL_PREFIX MATCHES /usr$ AND EXISTS /etc/debian_version)
                set(zsh_folder vendor-completions)
              endif()")
install(FILES completion/jsrpdb.zsh RENAME _jsrpdb
        DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/\${zsh_folder}")

# The program prints its own man page, so it must be able to run where it is built.
if(NOT CMAKE_CROSSCOMPILING AND NOT JSRPDB_SANITIZE)
  add_custom_command(TARGET jsrpdb POST_BUILD BYPRODUCTS jsrpdb.1.gz
    COMMAND jsrpdb help --man > jsrpdb.1
    COMMAND gzip -9nf jsrpdb.1)
  install(FILES ${PROJECT_BINARY_DIR}/jsrpdb.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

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
