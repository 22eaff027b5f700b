include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/vlr")
install(TARGETS vlr_solver EXPORT vlr)
# The headers that are left out serve only the other parts of this project.
install(DIRECTORY solver/include/vlr TYPE INCLUDE
        REGEX "/(evaluator|labs|large_vectors|max_cut|terms)\\.hpp$" EXCLUDE)
install(EXPORT vlr NAMESPACE vlr:: FILE vlrTargets.cmake DESTINATION "${package_dir}")
write_basic_package_version_file(vlrConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/vlrConfig.cmake "${PROJECT_BINARY_DIR}/vlrConfigVersion.cmake"
        DESTINATION "${package_dir}")
if(NOT VLR_PROGRAM)
  return()
endif()

install(TARGETS vlr)
install(FILES packaging/vlr.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES packaging/vlr.bash RENAME vlr
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(DIRECTORY docs configs TYPE DOC)
install(FILES README.md CHANGELOG.md LICENSE CITATION.cff TYPE DOC)

set(CPACK_PACKAGE_CONTACT "The vlr authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libhwy-dev, libtbb-dev")
include(CPack)
