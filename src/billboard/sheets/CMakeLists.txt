billboard_third_party(webp)

billboard_library(billboard_sheets .)
target_sources(billboard_sheets PRIVATE ${billboard_webp_sources})
set_source_files_properties(${billboard_webp_sources} PROPERTIES COMPILE_OPTIONS -w SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(billboard_sheets PUBLIC billboard_core PRIVATE ${billboard_webp_libraries}
    $<BUILD_INTERFACE:billboard_internals> $<BUILD_INTERFACE:billboard_stb> $<BUILD_INTERFACE:billboard_webp>
    $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
