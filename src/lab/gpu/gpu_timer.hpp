#pragma once

#include "support/gl/objects.hpp"

#include <array>
#include <optional>

namespace lab {

/// Times frames on the GPU, and never waits: a result is read only once the driver says that it is ready.
class GpuTimer {
public:
    /// Times the GL commands given during its life, if a query is free.
    class Scope {
    public:
        explicit Scope(GpuTimer& timer);
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;
        ~Scope();

    private:
        GpuTimer& timer_;
        bool timing_;
    };

    explicit GpuTimer(const billboard::detail::Gl& gl);

    [[nodiscard]] std::optional<double> latestMs() const { return latestMs_; }

private:
    bool begin();

    const billboard::detail::Gl* gl_;
    std::array<billboard::detail::Query, 4> queries_;
    std::size_t begun_ = 0;
    std::size_t read_ = 0;
    std::optional<double> latestMs_;
};

} // namespace lab
