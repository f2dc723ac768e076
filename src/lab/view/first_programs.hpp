#pragma once

#include "lab/view/scene_player.hpp"

#include <vector>

namespace lab {

/// Has the driver link all that the first frame needs at once, without waiting for it. A browser's page is
/// frozen while it waits for a link, and Direct3D's compiler takes seconds.
class FirstPrograms {
public:
    /// Finds them by going through a frame. The caller must see that its draw calls are dropped.
    FirstPrograms(ScenePlayer& player, glm::ivec2 size);

    /// The share that is linked. It waits only briefly, and only on a driver that has no way to tell.
    float poll();

private:
    const Gl& gl_;
    std::vector<GLuint> programs_;
    std::size_t linked_ = 0;
};

} // namespace lab
