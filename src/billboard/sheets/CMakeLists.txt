billboard_third_party(webp gif pugixml)

billboard_library(billboard_sheets .)
billboard_foreign_sources(billboard_sheets ${billboard_webp_sources} ${billboard_gif_sources} ${billboard_pugixml_sources})
target_link_libraries(billboard_sheets PUBLIC billboard_core
    PRIVATE ${billboard_webp_libraries} ${billboard_gif_libraries} ${billboard_pugixml_libraries}
    $<BUILD_INTERFACE:billboard_internals> $<BUILD_INTERFACE:billboard_webp> $<BUILD_INTERFACE:billboard_gif>
    $<BUILD_INTERFACE:billboard_pugixml> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
