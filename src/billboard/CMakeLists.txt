# The headers under src/ are for this project alone. Only include/ is installed and supported.
billboard_header_library(billboard_internals ${PROJECT_SOURCE_DIR}/src)
set_target_properties(billboard_internals PROPERTIES SYSTEM OFF)

add_library(billboard_core STATIC
    core/atlas.cpp core/billboard_set.cpp core/coverage.cpp core/cull.cpp core/draw_lists.cpp core/facing.cpp
    core/files.cpp core/frustum.cpp core/image.cpp core/image_header.cpp core/indices.cpp core/mipmaps.cpp
    core/occlusion.cpp core/opacity_profile.cpp core/outline.cpp core/page_cache.cpp core/paged_store.cpp
    core/radix_sort.cpp core/record.cpp core/solvers.cpp core/sprite_table.cpp core/srgb.cpp core/turner.cpp)
billboard_configure(billboard_core)
target_include_directories(billboard_core PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(billboard_core PUBLIC glm::glm PRIVATE
    $<BUILD_INTERFACE:billboard_internals> $<BUILD_INTERFACE:billboard_stb>)

add_library(billboard_gl STATIC
    gl/batcher.cpp gl/gl.cpp gl/objects.cpp gl/pass_setup.cpp gl/program.cpp gl/record_pool.cpp gl/renderer.cpp
    gl/shader_source.cpp gl/sprite_textures.cpp gl/state_guard.cpp gl/target.cpp gl/variants.cpp
    gl/weighted_layers.cpp ${billboard_glad_dir}/src/gl.c)
billboard_configure(billboard_gl)
set_source_files_properties(${billboard_glad_dir}/src/gl.c PROPERTIES COMPILE_OPTIONS -w)
billboard_embed(billboard_gl billboard::detail::embeddedShaders billboard/gl/shader_source.hpp
    ${PROJECT_SOURCE_DIR}/shaders *.glsl *.vert *.frag)
target_link_libraries(billboard_gl PUBLIC billboard_core PRIVATE
    $<BUILD_INTERFACE:billboard_internals> $<BUILD_INTERFACE:billboard_glad>)

foreach(part core gl)
    add_library(billboard::${part} ALIAS billboard_${part})
    set_target_properties(billboard_${part} PROPERTIES EXPORT_NAME ${part})
endforeach()
