billboard_third_party(tinygltf)

billboard_library(lab_model .)
set_source_files_properties(tinygltf.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -w)
target_link_libraries(lab_model PUBLIC billboard::core billboard_internals
                      PRIVATE billboard_tinygltf nlohmann_json::nlohmann_json)
if(NOT EMSCRIPTEN)
    find_package(Threads REQUIRED GLOBAL)
    target_link_libraries(lab_model PUBLIC Threads::Threads)
endif()
