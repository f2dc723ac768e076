find_package(GTest REQUIRED CONFIG)
find_package(PNG REQUIRED)
include(GoogleTest)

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
    if(name STREQUAL cpu-tests) # One process for all, which under the sanitizers also counts leaks.
        add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
        set_tests_properties(${name} PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_leaks=1 COST 400)
    else()
        gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
    endif()
endfunction()

file(GLOB cpu_tests CONFIGURE_DEPENDS library/*.cpp lab/*.cpp)
add_test_program(cpu-tests ${cpu_tests})
target_link_libraries(cpu-tests PRIVATE PNG::PNG)
file(GLOB gl_tests CONFIGURE_DEPENDS gl/*.cpp view/*.cpp)
add_test_program(gl-tests ${gl_tests})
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
add_script_test(command_line COST 300)
add_script_test(image_files)
add_script_test(art_files)
add_script_test(layering)
add_script_test(model_files)
add_script_test(sheet_files)

if(NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
    add_test_program(allocation-tests allocation/allocation_test.cpp)
    # softpipe interprets its shaders, and would take minutes over the largest scenes.
    add_test(NAME pixels_on_softpipe COMMAND gl-tests --gtest_brief=1
             --gtest_filter=-Showcase.*:Lab.EveryBuiltInScene*:FastPaths.SpecksAreStill*:Glslang.*)
    set_tests_properties(pixels_on_softpipe PROPERTIES ENVIRONMENT "GALLIUM_DRIVER=softpipe;LIBGL_ALWAYS_SOFTWARE=1" COST 1000)
    # These need what only desktop OpenGL has: reading depth back, a switch for sRGB, state and queries of its own.
    set(desktop_only Sunlit.TheShadowIs* Sunlit.ABillboardNever* Sunlit.AShadowLeaves* Views.TheHostCanSay*
        Views.EveryDepth* InAnEngine.SoftSprites* InAnEngine.EachBuffers* Host.HostileState* FacingInclude.*
        Occlusion.LayersHide* Occlusion.SmokeHidesNothing*)
    list(JOIN desktop_only : desktop_only)
    add_test(NAME pixels_on_es COMMAND gl-tests --gtest_brief=1 --gtest_filter=-Glslang.*:${desktop_only})
    set_tests_properties(pixels_on_es PROPERTIES ENVIRONMENT "BILLBOARD_TEST_ES=1;GALLIVM_PERF=nopt" COST 500)
    add_script_test(zink)
    add_script_test(examples)
    add_script_test(window RUN_SERIAL ON)
    add_script_test(package COST 300)
    add_script_test(docs)
    add_script_test(lessons)
endif()
