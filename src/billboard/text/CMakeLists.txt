billboard_library(billboard_text .)
billboard_third_party(freetype harfbuzz fribidi)
target_link_libraries(billboard_text PUBLIC billboard_core PRIVATE $<BUILD_INTERFACE:billboard_internals>
    $<BUILD_INTERFACE:billboard_freetype> $<BUILD_INTERFACE:billboard_harfbuzz> $<BUILD_INTERFACE:billboard_fribidi>
    ${billboard_freetype_libraries} ${billboard_harfbuzz_libraries} ${billboard_fribidi_libraries})
billboard_foreign_sources(billboard_text ${billboard_freetype_sources} ${billboard_harfbuzz_sources} ${billboard_fribidi_sources})
