# The reference renderer, and the generated cases that compare it with the OpenGL one.
billboard_library(billboard_check . reference)
target_link_libraries(billboard_check PUBLIC billboard::gl billboard_internals billboard_glad)
# The reference is all vector arithmetic, more than a compiler will inline of its own accord.
target_compile_definitions(billboard_check PRIVATE GLM_FORCE_INLINE)
