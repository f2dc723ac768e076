# The headers under src/ are for this project alone. Only include/ is installed and supported.
billboard_header_library(billboard_internals ${PROJECT_SOURCE_DIR}/src)
set_target_properties(billboard_internals PROPERTIES SYSTEM OFF INTERFACE_LINK_LIBRARIES billboard_range_v3)

billboard_library(billboard_core ../support/image ../support/io
                  common facing image atlas store particles visibility fast_paths pick view)
target_include_directories(billboard_core PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(billboard_core PUBLIC glm::glm PRIVATE
    $<BUILD_INTERFACE:billboard_internals> $<BUILD_INTERFACE:billboard_stb>)
# A unity file meets GCC's limit on inlining. Calls to GLM would stay, and the linker may bind them to a copy that
# other code compiled without optimisation.
target_compile_options(billboard_core PRIVATE
    $<$<AND:$<CXX_COMPILER_ID:GNU>,$<CONFIG:Release>>:--param=inline-unit-growth=200>)

billboard_library(billboard_gl ../support/gl gl)
target_sources(billboard_gl PRIVATE ${billboard_glad_dir}/src/gl.c)
set_source_files_properties(${billboard_glad_dir}/src/gl.c PROPERTIES COMPILE_OPTIONS -w SKIP_UNITY_BUILD_INCLUSION ON)
billboard_embed(billboard_gl billboard::detail::embeddedShaders support/gl/shader_source.hpp
    ${PROJECT_SOURCE_DIR}/shaders *.glsl *.vert *.frag)
target_link_libraries(billboard_gl PUBLIC billboard_core PRIVATE
    $<BUILD_INTERFACE:billboard_internals> $<BUILD_INTERFACE:billboard_glad>)

set(parts core gl)
if(BILLBOARD_BUILD_SHEETS)
    list(APPEND parts sheets)
    add_subdirectory(sheets)
endif()
if(BILLBOARD_BUILD_EFFECTS)
    list(APPEND parts effects)
    add_subdirectory(scene_file)
endif()
if(BILLBOARD_BUILD_TEXT)
    list(APPEND parts text)
    add_subdirectory(text)
endif()

if(BILLBOARD_BUILD_C)
    list(APPEND parts c c_static)
    add_subdirectory(c)
endif()

foreach(part IN LISTS parts)
    add_library(billboard::${part} ALIAS billboard_${part})
    set_target_properties(billboard_${part} PROPERTIES EXPORT_NAME ${part})
endforeach()
