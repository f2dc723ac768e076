find_package(GTest REQUIRED CONFIG)
find_package(PNG REQUIRED)

add_library(test_support STATIC harness/pictures.cpp)
billboard_configure(test_support)
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC TEST_SOURCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC lab_commands GTest::gmock_main)

function(add_test_program name)
    add_executable(${name} ${ARGN})
    billboard_configure(${name})
    target_compile_options(${name} PRIVATE -O0) # They build in a third of the time.
    target_link_libraries(${name} PRIVATE test_support)
endfunction()

# Runs a program's tests in one process, so that they share its context. The costliest start first, so that none ends
# alone: `cost` is roughly the seconds that it takes. QUICK puts it in `scripts/test quick`.
function(add_run name program cost)
    cmake_parse_arguments(PARSE_ARGV 3 run QUICK "" "ONLY;EXCEPT;ENVIRONMENT")
    list(JOIN run_ONLY : only)
    list(JOIN run_EXCEPT : except)
    add_test(NAME ${name} COMMAND ${program} --gtest_brief=1 --gtest_filter=${only}-${except})
    set_tests_properties(${name} PROPERTIES COST ${cost} ENVIRONMENT "${run_ENVIRONMENT}"
                         FAIL_REGULAR_EXPRESSION "] 0 tests from")
    if(run_QUICK)
        set_tests_properties(${name} PROPERTIES LABELS quick)
    endif()
endfunction()

file(GLOB cpu_tests CONFIGURE_DEPENDS library/*.cpp lab/*.cpp)
add_test_program(cpu-tests ${cpu_tests})
target_link_libraries(cpu-tests PRIVATE PNG::PNG)
# Mesa keeps memory to the end and is unloaded before leaks are counted, so only the tests without it count them.
add_run(cpu-tests cpu-tests 10 QUICK ENVIRONMENT ASAN_OPTIONS=detect_leaks=1)

add_test_program(c-api-tests c_api/c_api_test.cpp c_api/c_api_gl_test.cpp)
target_link_libraries(c-api-tests PRIVATE billboard::c_static)
target_compile_definitions(c-api-tests PRIVATE TEST_FONT="${billboard_fonts_dir}/roboto.ttf")
add_run(c_api c-api-tests 5 QUICK ONLY CApi.* ENVIRONMENT ASAN_OPTIONS=detect_leaks=1)
add_run(c_api_on_gl c-api-tests 5 QUICK ONLY CApiOnGl.*)

file(GLOB gl_tests CONFIGURE_DEPENDS gl/*.cpp)
add_test_program(gl-tests ${gl_tests})
file(GLOB view_tests CONFIGURE_DEPENDS view/*.cpp)
add_test_program(view-tests ${view_tests})
target_link_libraries(view-tests PRIVATE billboard_imgui)
target_compile_options(view-tests PRIVATE -Wno-missing-field-initializers) # A frame's input is mostly nothing.
if(CMAKE_CXX_FLAGS MATCHES "sanitize")
    # Modes 1 and 3 differ from mode 2 only in the turn, which the pair tests run here. Other tests bake smaller impostors.
    add_run(pixels gl-tests 50 EXCEPT */1 */3 Glslang.*)
    add_run(views view-tests 80 EXCEPT Lab.AnImpostorAgrees*)
else()
    add_run(pixels gl-tests 80 QUICK)
    add_run(views view-tests 55 QUICK)
endif()
add_subdirectory(pairs)

# Compiled by every build of the tests, and linked into a fuzzer by scripts/fuzz.
add_library(fuzz_target OBJECT fuzz/fuzz_input.cpp)
billboard_configure(fuzz_target)
target_link_libraries(fuzz_target PUBLIC lab_format)
if(CMAKE_CXX_FLAGS MATCHES "fuzzer")
    add_executable(fuzz-input)
    target_link_libraries(fuzz-input PRIVATE fuzz_target -fsanitize=fuzzer)
endif()

# Debian's own Python has Debian's Pillow, which another on the path may not.
find_program(BILLBOARD_TEST_PYTHON python3 HINTS /usr/bin REQUIRED)
function(add_script_test name)
    add_test(NAME ${name} COMMAND ${BILLBOARD_TEST_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/app/${name}_test.py -v)
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "BILLBOARD_BUILD=${PROJECT_BINARY_DIR}" TIMEOUT 1500 ${ARGN})
endfunction()
add_script_test(command_line COST 30)
foreach(name beams showcase image_files font_files art_files layering model_files outputs archive sheet_files)
    add_script_test(${name} LABELS quick)
endforeach()

if(NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
    add_test_program(allocation-tests allocation/allocation_test.cpp)
    add_run(allocation allocation-tests 15 QUICK)
    # Another driver or dialect changes what the GPU does, and not what the CPU sends it. So a repeat draws each
    # technique's turn, and the rest under one technique (mode 2). Of the lab, it draws what has a target or shader of its own.
    set(gpu_pixels */2 Facings.EveryKind* Host.*)
    set(gpu_views Lab.The* Lab.Compare* Lab.Overdraw* Lab.Stereo* Lab.Bloom* Lab.AShadow* Lab.AnOutline* Refusals.*)
    add_run(pixels_on_softpipe gl-tests 35 ONLY ${gpu_pixels} ENVIRONMENT GALLIUM_DRIVER=softpipe LIBGL_ALWAYS_SOFTWARE=1
            EXCEPT FastPaths.SpecksAreStill* FastPaths.Culling* FastPaths.AHundred* Occlusion.Occlusion* Host.Pages* Host.Only*)
    add_run(views_on_softpipe view-tests 10 ONLY ${gpu_views} ENVIRONMENT GALLIUM_DRIVER=softpipe LIBGL_ALWAYS_SOFTWARE=1)
    # These need what only desktop OpenGL has: reading depth back, a switch for sRGB, state and queries of its own.
    set(desktop_only Sunlit.TheShadowIs* Sunlit.ABillboardNever* Sunlit.AShadowLeaves* Views.TheHostCanSay*
        Views.EveryDepth* InAnEngine.SoftSprites* InAnEngine.EachBuffers* Host.HostileState* FacingInclude.*
        Occlusion.LayersHide* Occlusion.SmokeHidesNothing*)
    add_run(pixels_on_es gl-tests 30 ONLY ${gpu_pixels} Changes.* EditedShader.* EXCEPT ${desktop_only} ENVIRONMENT BILLBOARD_TEST_ES=1)
    add_run(views_on_es view-tests 25 ONLY ${gpu_views} Lab.EveryBuiltInScene* Showcase.* ENVIRONMENT BILLBOARD_TEST_ES=1)
    add_script_test(zink)
    add_script_test(examples COST 15)
    add_script_test(window RUN_SERIAL ON)
    add_script_test(package COST 65)
    add_script_test(c_header LABELS quick)
    add_script_test(docs)
    add_script_test(lessons)
    add_script_test(lesson_pages COST 15)
endif()
