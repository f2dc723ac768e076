#pragma once

#include "harness/canvas.hpp"

namespace test {

class FastPathTest : public EveryTechnique {
protected:
    /// Lopsided and off-centre, so that a fitted outline has something to fit.
    static Image wedge(int frames) {
        return makeImage(48 * frames, 80, [](int x, int y) {
            const int frame = x / 48;
            return x % 48 > 4 + 9 * frame && x % 48 < 8 + y / 2 && y > 9
                       ? Color{255, static_cast<std::uint8_t>(3 * y), static_cast<std::uint8_t>(x)}
                       : clear;
        });
    }

    [[nodiscard]] bool inPlane() const {
        return options.technique != Technique::cpuMatrix && options.facing == Facing::plane;
    }

    Image without(bool Diagnostics::*feature, const std::vector<Billboard>& billboards) {
        options.diagnostics.*feature = false;
        Image picture = draw(billboards);
        options.diagnostics.*feature = true;
        return picture;
    }
};

} // namespace test
