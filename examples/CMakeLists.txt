# These stand for a user's own programs, so they take a plain glad of their own. examples/minimal is a whole project.
set(glad_dir ${CMAKE_CURRENT_BINARY_DIR}/glad)
if(NOT EXISTS ${glad_dir}/src/gl.c)
    execute_process(COMMAND ${billboard_glad_command} --quiet --api gl:core=3.3 --extensions=GL_ARB_clip_control
                    --reproducible --out-path ${glad_dir} c COMMAND_ERROR_IS_FATAL ANY)
endif()
add_library(example_glad STATIC ${glad_dir}/src/gl.c)
target_include_directories(example_glad SYSTEM PUBLIC ${glad_dir}/include)
target_link_libraries(example_glad PUBLIC glfw glm::glm)

foreach(technique cpu-matrix view-cheat vertex-shader)
    add_executable(textbook-${technique} textbook/window.cpp)
    billboard_configure(textbook-${technique})
    target_include_directories(textbook-${technique} PRIVATE textbook/${technique})
    target_compile_definitions(textbook-${technique} PRIVATE SHADER_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/textbook/${technique}")
    target_link_libraries(textbook-${technique} PRIVATE example_glad billboard_stb)
endforeach()

add_executable(engine-example engine/main.cpp)
billboard_configure(engine-example)
target_compile_definitions(engine-example PRIVATE SPRITE_FOLDER="${PROJECT_SOURCE_DIR}/assets/sprites")
target_link_libraries(engine-example PRIVATE example_glad billboard::gl)

add_executable(effects-example effects/main.cpp)
billboard_configure(effects-example)
target_compile_definitions(effects-example PRIVATE EFFECTS_FILE="${CMAKE_CURRENT_SOURCE_DIR}/effects/effects.toml")
target_link_libraries(effects-example PRIVATE example_glad billboard::effects)

# One game in C, on OpenGL and, if it is installed, on SDL.
function(add_c_game target main)
    add_executable(${target} c/game.c c/${main}.c)
    set_target_properties(${target} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
    billboard_warn(${target})
    target_compile_definitions(${target} PRIVATE SPRITE_FOLDER="${PROJECT_SOURCE_DIR}/assets/sprites"
        FONT_FILE="${billboard_fonts_dir}/roboto.ttf" EFFECTS_FILE="${CMAKE_CURRENT_SOURCE_DIR}/effects/effects.toml")
    target_link_libraries(${target} PRIVATE billboard::c $<$<BOOL:${UNIX}>:m> ${ARGN})
endfunction()
if(BILLBOARD_BUILD_C)
    add_c_game(c-game with_opengl example_glad)
    find_package(SDL2 2.0.18 CONFIG QUIET)
    if(SDL2_FOUND)
        add_c_game(sdl-game with_sdl $<TARGET_NAME_IF_EXISTS:SDL2::SDL2main> SDL2::SDL2)
    endif()
endif()
