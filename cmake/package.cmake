set(CPACK_PACKAGE_NAME billboard-lab)
set(CPACK_PACKAGE_CONTACT "The Billboard Lab contributors")
set(CPACK_PACKAGE_DESCRIPTION "A desktop app that shows three techniques for drawing billboards, and the\nOpenGL 3.3 library under it.")
set(CPACK_STRIP_FILES ON)
set(CPACK_SOURCE_GENERATOR "")

find_program(BILLBOARD_SHLIBDEPS dpkg-shlibdeps)
if(WIN32)
    set(CPACK_GENERATOR ZIP)
elseif(BILLBOARD_SHLIBDEPS AND NOT APPLE)
    set(CPACK_GENERATOR TGZ DEB)
else()
    set(CPACK_GENERATOR TGZ)
endif()

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS libgl1) # Opened at run time, so dpkg-shlibdeps cannot see it.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libglm-dev) # For the library's headers.
include(CPack)
