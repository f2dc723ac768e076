function(billboard_warn target)
    if(MSVC)
        target_compile_options(${target} PRIVATE /W4 /utf-8)
    else()
        target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow $<$<BOOL:${BILLBOARD_WERROR}>:-Werror>)
    endif()
endfunction()

# The language level and warnings of every C++ target that is ours.
function(billboard_configure target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    # Most of a file's compile time goes on its headers, so a target's files are compiled together.
    if(NOT DEFINED CMAKE_UNITY_BUILD)
        set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
    endif()
    if(NOT DEFINED CMAKE_UNITY_BUILD_BATCH_SIZE)
        set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
    endif()
    billboard_warn(${target})
    if(MSVC)
        target_compile_options(${target} PRIVATE /bigobj)
        target_compile_definitions(${target} PRIVATE NOMINMAX)
    else()
        target_compile_options(${target} PRIVATE -fno-math-errno)
    endif()
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        target_compile_options(${target} PRIVATE -Wno-restrict) # GCC 12 misreports "text" + std::string.
    endif()
endfunction()

# A static library of every source file in the folders.
function(billboard_library target)
    list(TRANSFORM ARGN APPEND /*.cpp)
    file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
    add_library(${target} STATIC ${sources})
    billboard_configure(${target})
endfunction()

# For code that runs once or does little in a frame: an optimised build compiles it at this lower level, which is
# several times quicker. The browser build keeps its level, which also decides the download's size.
function(billboard_cold level)
    if(PROJECT_IS_TOP_LEVEL AND NOT MSVC AND NOT EMSCRIPTEN)
        set_property(TARGET ${ARGN} APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:${level}> $<$<CONFIG:Sanitize>:-O0>)
    endif()
endfunction()

# Compiles a dependency's own source files into `target`, so that its users have no further library to link.
function(billboard_foreign_sources target)
    target_sources(${target} PRIVATE ${ARGN})
    set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS -w $<$<BOOL:${MSVC}>:/bigobj>)
    set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
endfunction()

# Compiles the files under `root` that match the patterns into `target`, as the C++ function `function`, which
# `header` declares.
function(billboard_embed target function header root)
    list(TRANSFORM ARGN PREPEND ${root}/)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${ARGN})
    set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embed.cmake)
    string(REGEX REPLACE ".*::" "" name ${function})
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}_embedded.cpp)
    set(style numbers)
    if(EMSCRIPTEN)
        set(style string)
    elseif(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        set(style incbin)
    endif()
    add_custom_command(OUTPUT ${output} DEPENDS ${files} ${script} VERBATIM
        COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DFUNCTION=${function} -DROOT=${root}
                -DSTYLE=${style} "-DFILES=${files}" -P ${script})
    target_sources(${target} PRIVATE ${output})
    # The tests lint the unity files without building, and ccache does not keep a file that uses .incbin.
    set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ${BILLBOARD_BUILD_TESTS})
endfunction()
