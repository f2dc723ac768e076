# Each file in third_party/ takes the system's package if there is one, and otherwise calls billboard_fetch.
include(FetchContent)

# Downloads a pinned release and sets <name>_SOURCE_DIR. Its own CMake files are not run. The content is
# declared as billboard_<name>, so that a host may declare a <name> of its own.
function(billboard_fetch name repository tag)
    message(STATUS "Using ${name} ${tag} from source")
    string(TOUPPER ${name} upper)
    get_property(hosts_own GLOBAL PROPERTY _FetchContent_${name}_savedDetails DEFINED)
    if(FETCHCONTENT_SOURCE_DIR_${upper} AND NOT FETCHCONTENT_SOURCE_DIR_BILLBOARD_${upper}
       AND (PROJECT_IS_TOP_LEVEL OR NOT (hosts_own OR name STREQUAL glad)))
        set(FETCHCONTENT_SOURCE_DIR_BILLBOARD_${upper} ${FETCHCONTENT_SOURCE_DIR_${upper}} CACHE PATH "" FORCE)
    endif()
    set(urls https://github.com/${repository}/archive/${tag}.tar.gz)
    if(repository MATCHES "^https:") # Not on GitHub: a list of mirrors.
        set(urls ${repository})
    endif()
    FetchContent_Declare(billboard_${name} URL ${urls} SOURCE_SUBDIR not-built DOWNLOAD_EXTRACT_TIMESTAMP OFF)
    FetchContent_MakeAvailable(billboard_${name})
    set(${name}_SOURCE_DIR ${billboard_${name}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

function(billboard_header_library target directory)
    add_library(${target} INTERFACE IMPORTED GLOBAL)
    set_target_properties(${target} PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${directory}")
endfunction()

# Makes the target billboard_<name>, for a library that is only headers.
function(billboard_find_header name header suffix repository tag folder)
    string(TOUPPER ${name} upper)
    if(BILLBOARD_SYSTEM_PACKAGES)
        find_path(BILLBOARD_${upper}_DIR ${header} PATH_SUFFIXES ${suffix})
    endif()
    if(BILLBOARD_${upper}_DIR)
        billboard_header_library(billboard_${name} ${BILLBOARD_${upper}_DIR})
    else()
        billboard_fetch(${name} ${repository} ${tag})
        billboard_header_library(billboard_${name} ${${name}_SOURCE_DIR}/${folder})
    endif()
endfunction()

macro(billboard_find_package target)
    if(BILLBOARD_SYSTEM_PACKAGES AND NOT TARGET ${target})
        find_package(${ARGN} CONFIG QUIET GLOBAL)
    endif()
endmacro()

macro(billboard_third_party)
    foreach(billboard_dependency ${ARGN})
        include(${PROJECT_SOURCE_DIR}/third_party/${billboard_dependency}.cmake)
    endforeach()
endmacro()

# What several folders use. A library that only one folder uses is named in that folder's CMakeLists.txt.
billboard_third_party(glm stb glad range-v3)
if(BILLBOARD_BUILD_SHEETS)
    billboard_third_party(json)
endif()
if(BILLBOARD_BUILD_APP)
    billboard_third_party(glfw imgui cli11 fonts)
endif()
