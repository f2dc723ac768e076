#include "billboard/c/boundary.hpp"

#include <mutex>
#include <unordered_map>

namespace billboard::c {
namespace {

thread_local int callbackDepth = 0;

std::string& lastError() {
    thread_local std::string message;
    return message;
}

struct Table {
    std::mutex lock;
    std::unordered_map<std::uint64_t, std::shared_ptr<Object>> objects;
    std::uint64_t lastId = 0;
};

/// It is never destroyed: at exit, a renderer that was left has no GL context to die in.
Table& table() {
    static auto* const only = new Table;
    return *only;
}

bb_status note(bb_status status, const char* function, const char* cause) noexcept {
    try {
        lastError() = std::string(function) + ": " + cause;
    } catch (const std::bad_alloc&) {
        lastError() = "out of memory"; // Short enough to need no allocation.
    }
    return status;
}

} // namespace

void refuse(const std::string& cause) {
    throw Error(ErrorCode::invalidArgument, cause);
}

bb_status statusOfException(const char* function) noexcept {
    static_assert(BB_INVALID_ARGUMENT + static_cast<int>(ErrorCode::outOfGpuMemory) == BB_OUT_OF_GPU_MEMORY);
    try {
        throw;
    } catch (const Error& error) {
        return note(BB_INVALID_ARGUMENT + static_cast<bb_status>(error.code()), function, error.what());
    } catch (const std::bad_alloc&) {
        return note(BB_OUT_OF_MEMORY, function, "out of memory");
    } catch (const std::exception& error) {
        return note(BB_INTERNAL_ERROR, function, error.what());
    } catch (...) {
        return note(BB_INTERNAL_ERROR, function, "a callback threw an exception");
    }
}

InCallback::InCallback() {
    ++callbackDepth;
}

InCallback::~InCallback() {
    --callbackDepth;
}

void InCallback::refuseIfAny() {
    if (callbackDepth > 0) {
        refuse("a callback must not call the API");
    }
}

std::uint64_t enrol(std::shared_ptr<Object> object) {
    const std::scoped_lock held(table().lock);
    table().objects.emplace(++table().lastId, std::move(object));
    return table().lastId;
}

std::shared_ptr<Object> findObject(std::uint64_t id) {
    const std::scoped_lock held(table().lock);
    const auto found = table().objects.find(id);
    return found != table().objects.end() ? found->second : nullptr;
}

void forget(std::uint64_t id) {
    const std::scoped_lock held(table().lock);
    table().objects.erase(id);
}

} // namespace billboard::c

const char* bb_version() {
    return BILLBOARD_VERSION;
}

const char* bb_last_error() {
    return billboard::c::lastError().c_str();
}
