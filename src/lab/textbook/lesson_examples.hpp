#pragma once

#include "lab/scene/lesson.hpp"
#include "lab/textbook/programs.hpp"

namespace lab {

/// Runs the files in examples/lessons, compiled as they stand.
class LessonExamples {
public:
    struct Job {
        const Lesson& lesson;
        std::span<const TextbookQuad> quads; ///< The scene's billboards.
        const billboard::Camera& camera;
        int height; ///< Of the viewport.
        double time;
    };
    struct Result {
        std::size_t drawn = 0;
        TextbookTraffic traffic{};
    };

    explicit LessonExamples(const billboard::detail::Gl& gl);
    ~LessonExamples();

    /// Call when the scene's billboards have changed.
    void invalidate();
    Result draw(const Job& job);

    /// The paths in the project of the files that draw this lesson, the most telling first.
    static std::vector<std::string> filesOf(const Lesson& lesson);

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Where the driver has no geometry shaders, instancing stands in.
inline QuadWay availableWay(QuadWay way, const billboard::detail::Gl& gl) {
    return way == QuadWay::geometryShader && gl.es ? QuadWay::instancing : way;
}

} // namespace lab
