#pragma once

#include "harness/pictures.hpp"
#include "support/gl/gl.hpp"

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

namespace test {

struct GlCall {
    std::string_view name;               ///< Without "gl", such as "DrawElements".
    std::vector<std::int64_t> arguments; ///< A pointer gives its address, and a float its whole part.

    [[nodiscard]] bool isDraw() const;
    /// Asks OpenGL for something, and so makes a threaded driver wait.
    [[nodiscard]] bool isQuery() const;
    [[nodiscard]] bool isUpload() const;
};

/// A loader whose functions record each call and then make it. There can be one at a time.
class GlSpy {
public:
    explicit GlSpy(billboard::GlLoader real = glLoader());
    GlSpy(const GlSpy&) = delete;
    GlSpy& operator=(const GlSpy&) = delete;
    ~GlSpy();

    [[nodiscard]] billboard::GlLoader loader() const;
    /// Forgets the calls so far, and records those of `action`.
    void watch(const std::function<void()>& action);
    [[nodiscard]] std::ptrdiff_t count(std::string_view name) const;
    [[nodiscard]] std::ptrdiff_t count(bool (GlCall::*kind)() const) const;
    /// The names of the recorded calls, for a failure's message.
    [[nodiscard]] std::string listing() const;

    const billboard::detail::Gl gl; ///< The real functions, whose calls are not recorded.
    std::vector<GlCall> calls;
    std::function<void(const GlCall&)> afterCall;
    bool skipsDraws = false; ///< Saves a software driver from compiling code for them.

private:
    billboard::GlLoader real_;
};

} // namespace test
