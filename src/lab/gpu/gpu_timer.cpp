#include "lab/gpu/gpu_timer.hpp"

namespace lab {

GpuTimer::GpuTimer(const billboard::detail::Gl& gl) : gl_(&gl) {
    for (billboard::detail::Query& query : queries_) {
        query = billboard::detail::Query(gl);
    }
}

bool GpuTimer::begin() {
    if (!gl_->has(GL_TIME_ELAPSED)) {
        return false;
    }
    for (; read_ < begun_; ++read_) {
        const GLuint oldest = queries_[read_ % queries_.size()].name();
        GLint ready = GL_FALSE;
        gl_->GetQueryObjectiv(oldest, GL_QUERY_RESULT_AVAILABLE, &ready);
        if (ready == GL_FALSE) {
            break;
        }
        GLuint64 nanoseconds = 0;
        gl_->GetQueryObjectui64v(oldest, GL_QUERY_RESULT, &nanoseconds);
        latestMs_ = static_cast<double>(nanoseconds) * 1e-6;
    }
    if (begun_ - read_ == queries_.size()) {
        return false;
    }
    gl_->BeginQuery(GL_TIME_ELAPSED, queries_[begun_++ % queries_.size()].name());
    return true;
}

GpuTimer::Scope::Scope(GpuTimer& timer) : timer_(timer), timing_(timer.begin()) {}

GpuTimer::Scope::~Scope() {
    if (timing_) {
        timer_.gl_->EndQuery(GL_TIME_ELAPSED);
    }
}

} // namespace lab
