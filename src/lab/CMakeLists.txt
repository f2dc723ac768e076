# One target for each layer, linking only what that layer may use.
function(lab_layer name)
    list(TRANSFORM ARGN PREPEND ${name}/)
    add_library(lab_${name} STATIC ${ARGN})
    billboard_configure(lab_${name})
endfunction()

lab_layer(scene builtins.cpp camera_pose.cpp crowd.cpp emitters.cpp file_watch.cpp image_scene.cpp names.cpp
    open_scene.cpp pilot.cpp prescan.cpp safe_file.cpp scene_reader.cpp scene_writer.cpp settings.cpp shots.cpp
    simulation.cpp text_encoding.cpp value_reader.cpp)
billboard_embed(lab_scene lab::embeddedAssets lab/scene/builtins.hpp ${PROJECT_SOURCE_DIR}/assets
    sprites/*.png scenes/*.toml)
target_link_libraries(lab_scene PUBLIC billboard::core billboard_internals PRIVATE tomlplusplus::tomlplusplus)

lab_layer(view annotations.cpp backdrop.cpp frame_target.cpp gpu_timer.cpp line_batch.cpp png.cpp scene_view.cpp
    shadow_map.cpp stage.cpp)
target_link_libraries(lab_view PUBLIC lab_scene billboard::gl billboard_glad PRIVATE billboard_stb)

# It reads the view's plain structs, but links no GL.
lab_layer(ui camera_section.cpp controls.cpp headline.cpp help_window.cpp inspector_arrows.cpp
    inspector_window.cpp legend.cpp lesson_window.cpp measure_section.cpp measurement.cpp message_windows.cpp
    panel.cpp picture_section.cpp scene_section.cpp shots_section.cpp sprites_section.cpp statistics_section.cpp
    widgets.cpp)
target_link_libraries(lab_ui PUBLIC lab_scene PRIVATE billboard_imgui)

lab_layer(platform glfw_context.cpp gui.cpp input.cpp offscreen_context.cpp process.cpp window.cpp)
target_compile_definitions(lab_platform PRIVATE GLFW_INCLUDE_NONE)
target_link_libraries(lab_platform PUBLIC lab_scene PRIVATE billboard_imgui glfw)
if(UNIX AND NOT APPLE)
    find_package(OpenGL QUIET COMPONENTS EGL)
    if(TARGET OpenGL::EGL)
        target_compile_definitions(lab_platform PRIVATE LAB_HAS_EGL)
        target_link_libraries(lab_platform PRIVATE OpenGL::EGL)
    endif()
endif()

lab_layer(commands bench.cpp render.cpp report.cpp scenes.cpp window.cpp workbench.cpp)
target_link_libraries(lab_commands PUBLIC lab_view lab_platform lab_ui PRIVATE nlohmann_json::nlohmann_json)

add_executable(billboard-lab main.cpp)
billboard_configure(billboard-lab)
target_compile_definitions(billboard-lab PRIVATE LAB_VERSION="${PROJECT_VERSION}")
target_link_libraries(billboard-lab PRIVATE lab_commands CLI11::CLI11)
target_link_options(billboard-lab PRIVATE $<$<BOOL:${MINGW}>:-static>)
