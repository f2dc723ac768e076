# Each file in third_party/ takes the system's package if there is one, and otherwise calls this.
include(FetchContent)

# Downloads a pinned release and sets <name>_SOURCE_DIR. Its own CMake files are not run.
function(billboard_fetch name repository tag)
    message(STATUS "Using ${name} ${tag} from source")
    FetchContent_Declare(${name} URL https://github.com/${repository}/archive/${tag}.tar.gz
                         SOURCE_SUBDIR not-built DOWNLOAD_EXTRACT_TIMESTAMP OFF)
    FetchContent_MakeAvailable(${name})
    set(${name}_SOURCE_DIR ${${name}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

function(billboard_header_library target directory)
    add_library(${target} INTERFACE IMPORTED GLOBAL)
    set_target_properties(${target} PROPERTIES INTERFACE_INCLUDE_DIRECTORIES ${directory})
endfunction()

macro(billboard_find_package target)
    if(BILLBOARD_SYSTEM_PACKAGES AND NOT TARGET ${target})
        find_package(${ARGN} CONFIG QUIET GLOBAL)
    endif()
endmacro()

set(billboard_third_party ${PROJECT_SOURCE_DIR}/third_party)
include(${billboard_third_party}/glm.cmake)
include(${billboard_third_party}/stb.cmake)
include(${billboard_third_party}/glad.cmake)
if(BILLBOARD_BUILD_APP)
    foreach(name glfw imgui tomlplusplus cli11 json)
        include(${billboard_third_party}/${name}.cmake)
    endforeach()
endif()
