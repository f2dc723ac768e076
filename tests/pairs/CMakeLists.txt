# gl_spy.cpp wraps every function that the loader knows, so the list is read from the loader's header.
get_target_property(glad_include billboard_glad INTERFACE_INCLUDE_DIRECTORIES)
file(STRINGS ${glad_include}/glad/gl.h members REGEX "^ +PFNGL[A-Z0-9_]+PROC [A-Za-z0-9_]+;")
list(TRANSFORM members REPLACE "^ +PFNGL[A-Z0-9_]+PROC ([A-Za-z0-9_]+).*" "WRAP(\\1)")
list(JOIN members "\n" wrapped)
file(CONFIGURE OUTPUT gl_functions.inc CONTENT "${wrapped}\n")

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(pair-tests ${sources})
billboard_configure(pair-tests)
target_compile_options(pair-tests PRIVATE -O0)
target_include_directories(pair-tests PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(pair-tests PRIVATE test_support billboard_check)

# A few processes, not one for each test: the tests of a process share the programs that it has linked.
if(CMAKE_CXX_FLAGS MATCHES "sanitize")
    # The tests that are left out only trace more rays through the code that `pairs` runs.
    add_test(NAME reference_and_hosts COMMAND pair-tests --gtest_brief=1 --gtest_filter=-Generated*:Recipes.ARenderer*:Comparison.Catches*)
    add_test(NAME pairs COMMAND pair-tests --gtest_brief=1 --gtest_filter=GeneratedPairs.Every*)
    set_tests_properties(pairs PROPERTIES ENVIRONMENT BILLBOARD_TEST_EVERY=4)
else()
    add_test(NAME reference_and_hosts COMMAND pair-tests --gtest_brief=1 --gtest_filter=-Generated*)
    add_test(NAME pairs COMMAND pair-tests --gtest_brief=1 --gtest_filter=Generated*)
endif()
set_tests_properties(pairs reference_and_hosts PROPERTIES COST 600) # Long tests start first, so that none ends alone.
add_test(NAME hosts_on_es COMMAND pair-tests --gtest_brief=1 --gtest_filter=Portability.OnEs*:Traffic.Ten*:Together.*)
set_tests_properties(hosts_on_es PROPERTIES ENVIRONMENT BILLBOARD_TEST_ES=1)
# Most of the time goes in llvmpipe's compiler, which is several times quicker when it does not optimise.
set_property(TEST reference_and_hosts pairs hosts_on_es APPEND PROPERTY ENVIRONMENT GALLIVM_PERF=nopt)
