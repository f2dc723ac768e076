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

if(CMAKE_CXX_FLAGS MATCHES "sanitize")
    # The tests that are left out only trace more rays through the code that `pairs` runs.
    add_run(reference_and_hosts pair-tests 40 EXCEPT Generated* Recipes.ARenderer* Comparison.Catches*)
    add_run(pairs pair-tests 12 ONLY GeneratedPairs.Every* ENVIRONMENT BILLBOARD_TEST_EVERY=4)
else()
    add_run(reference_and_hosts pair-tests 40 QUICK EXCEPT Generated*)
    add_run(pairs pair-tests 45 QUICK ONLY GeneratedPairs.Every*)
    add_run(specialised_programs_and_crowds pair-tests 65 ONLY Generated* EXCEPT GeneratedPairs.Every*)
    add_run(hosts_on_es pair-tests 7 ONLY Portability.OnEs* Traffic.Ten* Together.* HostTextures.* ENVIRONMENT BILLBOARD_TEST_ES=1)
endif()
