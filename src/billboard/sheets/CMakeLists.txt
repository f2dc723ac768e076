billboard_third_party(webp gif pugixml)

# What the system does not have is compiled in, so that the installed library needs nothing more.
set(fetched_sources ${billboard_webp_sources} ${billboard_gif_sources} ${billboard_pugixml_sources})
billboard_library(billboard_sheets .)
target_sources(billboard_sheets PRIVATE ${fetched_sources})
set_source_files_properties(${fetched_sources} PROPERTIES COMPILE_OPTIONS -w SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(billboard_sheets PUBLIC billboard_core
    PRIVATE ${billboard_webp_libraries} ${billboard_gif_libraries} ${billboard_pugixml_libraries}
    $<BUILD_INTERFACE:billboard_internals> $<BUILD_INTERFACE:billboard_webp> $<BUILD_INTERFACE:billboard_gif>
    $<BUILD_INTERFACE:billboard_pugixml> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
