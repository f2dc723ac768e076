#pragma once

#include "lab/view/frame_info.hpp"
#include "support/gl/gl.hpp"
#include "support/stopwatch.hpp"

namespace lab {

inline void waitForGpu(const billboard::detail::Gl& gl) {
    gl.Finish();
    if (Color pixel; gl.es) { // A browser's finish does not wait, and a read does.
        gl.ReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    }
}

/// Times a few draws that a lesson compares, each from an idle GPU until it is idle again.
class DrawTimer {
public:
    template <class Draw>
    void time(const billboard::detail::Gl& gl, std::size_t which, const Draw& draw) {
        constexpr int framesAveraged = 12;
        double ms = 0.0;
        waitForGpu(gl);
        {
            const billboard::detail::Stopwatch timing(ms);
            draw();
            waitForGpu(gl);
        }
        // The first draw links its program, and does not count.
        if (const int earlier = std::min(draws_[which]++, framesAveraged); earlier > 0) {
            recentMs_[which] += (ms - recentMs_[which]) / earlier;
        }
    }

    [[nodiscard]] const std::array<double, quadWayCount>& recentMs() const { return recentMs_; }

private:
    std::array<int, quadWayCount> draws_{};
    std::array<double, quadWayCount> recentMs_{};
};

} // namespace lab
