include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/billboard)
install(TARGETS billboard_core billboard_gl EXPORT billboard)
if(BILLBOARD_BUILD_SHEETS)
    install(TARGETS billboard_sheets EXPORT billboard)
endif()
install(EXPORT billboard NAMESPACE billboard:: FILE billboardTargets.cmake DESTINATION ${config_dir})
install(DIRECTORY include/billboard TYPE INCLUDE)
install(DIRECTORY shaders DESTINATION ${CMAKE_INSTALL_DATADIR}/billboard)
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/billboard-lab)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/billboard-lab)

set(bundled_dir ${CMAKE_INSTALL_INCLUDEDIR}/billboard/bundled)
if(billboard_bundled_glm)
    install(DIRECTORY ${billboard_bundled_glm} DESTINATION ${bundled_dir})
endif()
configure_package_config_file(cmake/billboardConfig.cmake.in billboardConfig.cmake
    INSTALL_DESTINATION ${config_dir} PATH_VARS bundled_dir)
write_basic_package_version_file(billboardConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/billboardConfig.cmake ${PROJECT_BINARY_DIR}/billboardConfigVersion.cmake
        DESTINATION ${config_dir})

if(BILLBOARD_BUILD_APP)
    install(TARGETS billboard-lab)
    install(DIRECTORY ${billboard_fonts_dir} DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/billboard-lab
            FILES_MATCHING PATTERN *.txt)
    install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/billboard-lab)
    if(UNIX AND NOT APPLE)
        install(FILES cmake/billboard-lab.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
        install(FILES assets/sprites/icon.png RENAME billboard-lab.png
                DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/128x128/apps)
    endif()
    if(PROJECT_IS_TOP_LEVEL)
        include(cmake/package.cmake)
    endif()
endif()
