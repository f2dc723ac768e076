// A health bar: two billboards at one position.
// Include it after any technique's billboards.cpp, from examples/textbook.
#include <glm/glm.hpp>

#include <vector>

// `health` is from 0 to 1, and `white` is a plain white texture.
inline void addHealthBar(std::vector<Billboard>& billboards, glm::vec3 position, float health, GLuint white) {
    const glm::vec2 size(1.2F, 0.14F);
    billboards.push_back(
        {.position = position, .size = size + 0.06F, .color = {0.0F, 0.0F, 0.0F, 0.8F}, .texture = white});
    if (health <= 0.0F) {
        return;
    }
    // The fill must keep its left end. Moving it along the world's X would work from one side only, so it is
    // moved by its anchor, which turns with it. The bar's middle is 0.5 / health of the way along the fill.
    // Both have one depth, and a stable sort keeps the later one on top.
    billboards.push_back({.position = position,
                          .size = {size.x * health, size.y},
                          .anchor = {0.5F / health, 0.5F},
                          .color = {1.0F - health, health, 0.02F, 1.0F},
                          .texture = white});
}
