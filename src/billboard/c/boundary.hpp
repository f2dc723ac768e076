#pragma once

#include "billboard/billboard.h"
#include "billboard/error.hpp"

#include <memory>
#include <string>
#include <utility>

// What keeps C's mistakes and C++'s exceptions from crossing: statuses, handles and callbacks.
namespace billboard::c {

[[noreturn]] void refuse(const std::string& cause);

template <class T>
T& required(T* pointer, const char* name) {
    if (pointer == nullptr) {
        refuse(std::string(name) + " is null");
    }
    return *pointer;
}

inline std::string requiredText(const char* text, const char* name) {
    return &required(text, name);
}

/// Notes the exception in flight as this thread's last failure.
bb_status statusOfException(const char* function) noexcept;

/// While one lives, the host's code is running inside a call of ours, and may not make another.
class InCallback {
public:
    InCallback();
    InCallback(const InCallback&) = delete;
    InCallback& operator=(const InCallback&) = delete;
    ~InCallback();

    static void refuseIfAny();
};

template <class Body>
bb_status guarded(const char* function, const Body& body) noexcept {
    try {
        InCallback::refuseIfAny();
        body();
        return BB_OK;
    } catch (...) {
        return statusOfException(function);
    }
}

/// What a handle names. Ids are never used twice, so a stale one is always known.
struct Object {
    virtual ~Object() = default;
};

/// Each kind of handle specialises it, with a `name` for messages.
template <class Handle>
struct ObjectOf;

std::uint64_t enrol(std::shared_ptr<Object> object);
/// Null if there is none.
std::shared_ptr<Object> findObject(std::uint64_t id);
void forget(std::uint64_t id);

template <class Handle>
std::shared_ptr<ObjectOf<Handle>> objectOf(Handle handle) {
    auto object = std::dynamic_pointer_cast<ObjectOf<Handle>>(findObject(handle.id));
    if (!object) {
        refuse(std::string("the ") + ObjectOf<Handle>::name +
               (handle.id == 0 ? " handle is zero" : " has been destroyed, or was never made"));
    }
    return object;
}

/// `make` returns the object. On a failure the handle is zero.
template <class Handle, class Make>
bb_status create(const char* function, Handle* handle, const Make& make) {
    return guarded(function, [&] {
        required(handle, ObjectOf<Handle>::name) = {};
        handle->id = enrol(make());
    });
}

template <class Handle>
bb_status destroy(const char* function, Handle handle) {
    return guarded(function, [&] {
        const auto lastOwner = objectOf(handle); // It dies here, outside the table's lock.
        forget(handle.id);
    });
}

} // namespace billboard::c
