billboard_third_party(tomlplusplus minizip)

billboard_library(billboard_effects .)
billboard_cold(-Og billboard_effects)
billboard_foreign_sources(billboard_effects ${billboard_minizip_sources})
billboard_embed(billboard_effects billboard::scene_file::embeddedParticleImages billboard/scene_file/effect_file.hpp
                ${PROJECT_SOURCE_DIR}/assets/sprites band.png card.png disc.png flame.png flare.png glow.png laser.png
                smoke.png star.png trail.png)
target_link_libraries(billboard_effects PUBLIC billboard_sheets billboard_gl PRIVATE ${billboard_minizip_libraries} ${billboard_toml_libraries}
    $<BUILD_INTERFACE:billboard_internals> $<BUILD_INTERFACE:billboard_minizip> $<BUILD_INTERFACE:billboard_toml>)
