billboard_third_party(tinygltf draco meshoptimizer tinyobjloader)

billboard_library(lab_model .)
set_source_files_properties(tinygltf.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -w)
if(billboard_tinygltf_compiled)
    set_source_files_properties(tinygltf.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
target_link_libraries(lab_model PUBLIC billboard::sheets billboard_internals PRIVATE billboard_tinygltf
    billboard_draco meshoptimizer::meshoptimizer billboard_tinyobjloader nlohmann_json::nlohmann_json)
if(NOT EMSCRIPTEN)
    find_package(Threads REQUIRED GLOBAL)
    target_link_libraries(lab_model PUBLIC Threads::Threads)
endif()
