# One target for each layer, linking only what that layer may use.
add_subdirectory(model)

billboard_library(lab_scene files scene assets simulation lessons camera)
billboard_embed(lab_scene lab::embeddedAssets lab/assets/builtins.hpp ${PROJECT_SOURCE_DIR}/assets
    sprites/*.png models/*.glb scenes/*.toml)
billboard_embed(lab_scene lab::embeddedFonts lab/assets/fonts.hpp ${billboard_fonts_dir} *.ttf)
billboard_embed(lab_scene lab::embeddedGlossary lab/lessons/glossary.hpp ${PROJECT_SOURCE_DIR}/docs glossary.md)
target_link_libraries(lab_scene PUBLIC lab_model billboard::effects)

billboard_library(lab_format format document)
target_link_libraries(lab_format PUBLIC lab_scene billboard::sheets billboard::text PRIVATE billboard_toml)

billboard_library(lab_view gpu textbook view)
billboard_embed(lab_view lab::embeddedCode lab/textbook/textbook_renderer.hpp ${PROJECT_SOURCE_DIR}
                examples/textbook/billboard*.* examples/textbook/texture.cpp src/lab/lessons/build_steps.cpp
                src/billboard/gl/batch_buffer.cpp src/billboard/facing/facing.cpp examples/lessons/*.*)
target_include_directories(lab_view PRIVATE ${PROJECT_SOURCE_DIR}/examples)
target_link_libraries(lab_view PUBLIC lab_scene billboard::gl billboard_glad PRIVATE billboard_stb)

# It reads the view's data, but links no GL.
billboard_library(lab_ui ui)
target_link_libraries(lab_ui PUBLIC lab_format PRIVATE billboard_imgui)

if(EMSCRIPTEN)
    billboard_library(lab_platform platform platform/web)
else()
    billboard_library(lab_platform platform platform/desktop)
endif()
target_compile_definitions(lab_platform PRIVATE GLFW_INCLUDE_NONE)
target_link_libraries(lab_platform PUBLIC lab_scene PRIVATE billboard_imgui glfw)
if(UNIX AND NOT APPLE AND NOT EMSCRIPTEN)
    find_package(OpenGL QUIET COMPONENTS EGL)
    if(TARGET OpenGL::EGL)
        target_compile_definitions(lab_platform PRIVATE LAB_HAS_EGL)
        target_link_libraries(lab_platform PRIVATE OpenGL::EGL)
    endif()
endif()

billboard_library(lab_options options)
target_compile_definitions(lab_options PRIVATE LAB_VERSION="${PROJECT_VERSION}")
target_link_libraries(lab_options PUBLIC lab_scene PRIVATE CLI11::CLI11)

billboard_library(lab_commands commands)
target_link_libraries(lab_commands PUBLIC lab_options lab_format lab_view lab_platform lab_ui billboard_check
                      PRIVATE nlohmann_json::nlohmann_json)

billboard_embed(lab_commands lab::embeddedWorkloads lab/commands/commands.hpp ${PROJECT_SOURCE_DIR}/bench/workloads *.*)

add_executable(billboard-lab main.cpp)
billboard_configure(billboard-lab)
target_link_libraries(billboard-lab PRIVATE lab_commands)
target_link_options(billboard-lab PRIVATE $<$<BOOL:${MINGW}>:-static>)
billboard_cold(-O0 billboard-lab lab_options)
billboard_cold(-Og lab_format lab_ui lab_platform lab_commands)
if(EMSCRIPTEN)
    include(${PROJECT_SOURCE_DIR}/cmake/web.cmake)
endif()
