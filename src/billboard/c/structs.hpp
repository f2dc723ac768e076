#pragma once

#include "billboard/c/boundary.hpp"
#include "billboard/c/members.hpp"

#include <algorithm>
#include <cstring>

// Reads and writes the host's structs and arrays, which may be of an older or a newer size than ours.
namespace billboard::c {

// A sprite's handle is its renderer's, followed by the 16 bits of its SpriteId.
inline bb_sprite handleOf(bb_renderer owner, SpriteId id) {
    return {owner.id << 16U | static_cast<std::uint64_t>(id)};
}

inline bb_renderer ownerOf(bb_sprite sprite) {
    return {sprite.id >> 16U};
}

inline SpriteId spriteOf(bb_sprite sprite, const char* name = "sprite") {
    if (ownerOf(sprite).id == 0) {
        refuse(std::string(name) + (sprite.id == 0 ? " is not set" : " is not a sprite's handle"));
    }
    return static_cast<SpriteId>(sprite.id & 0xFFFFU);
}

/// What has no sprite has no owner, and suits any renderer.
inline void requireOwner(bb_renderer owner, bb_renderer wanted, const char* name) {
    if (owner.id != 0 && owner.id != wanted.id) {
        refuse(std::string(name) + " belongs to another renderer");
    }
}

inline SpriteId spriteIn(bb_renderer renderer, bb_sprite sprite) {
    requireOwner(ownerOf(sprite), renderer, "the sprite");
    return spriteOf(sprite);
}

/// Numbers, colours, vectors and matrices have the same bytes on both sides.
template <class To, class From>
void copyBytes(To& to, const From& from) {
    static_assert(sizeof(To) == sizeof(From) && (std::is_same_v<To, From> || !std::is_arithmetic_v<To>));
    std::memcpy(static_cast<void*>(&to), &from, sizeof to);
}

struct FromC {
    template <class C, class Own>
    void operator()(const char* name, const C& c, Own& own) const {
        if constexpr (valueCount<Own> != 0) {
            if (c < 0 || c >= valueCount<Own>) {
                refuse(std::string(name) + " has no value " + std::to_string(c));
            }
            own = static_cast<Own>(c);
        } else {
            copyBytes(own, c);
        }
    }
    /// Another language's true may be any byte but zero.
    void operator()(const char* /*name*/, const bool& c, bool& own) const {
        own = *reinterpret_cast<const unsigned char*>(&c) != 0;
    }
    void operator()(const char* name, bb_sprite c, SpriteId& own) const { own = spriteOf(c, name); }
    void operator()(const char* name, bb_sprite c, std::optional<SpriteId>& own) const {
        own = c.id != 0 ? std::optional(spriteOf(c, name)) : std::nullopt;
    }
    template <class C, class Own>
    void operator()(const char* name, const C& c, std::optional<Own>& own, const bool& has) const {
        bool given = false;
        (*this)(name, has, given);
        given ? (*this)(name, c, own.emplace()) : own.reset();
    }
};

struct ToC {
    template <class C, class Own>
    void operator()(const char* /*name*/, C& c, const Own& own) const {
        if constexpr (valueCount<Own> != 0) {
            c = static_cast<C>(own);
        } else {
            copyBytes(c, own);
        }
    }
    /// Only the caller knows a sprite's renderer.
    template <class Own>
    void operator()(const char* /*name*/, bb_sprite& /*c*/, const Own& /*own*/) const {}
    template <class C, class Own>
    void operator()(const char* name, C& c, const std::optional<Own>& own, bool& has) const {
        has = own.has_value();
        (*this)(name, c, own.value_or(Own{}));
    }
};

/// The defaults are C++'s own, from each of these types that has members in the struct.
template <class C, class... Twins>
C defaultsFrom() {
    C c;
    std::memset(&c, 0, sizeof c);
    const auto take = [&](auto&& own) {
        if constexpr (requires { members(ToC{}, c, own); }) {
            members(ToC{}, c, own);
        }
    };
    (take(Twins{}), ...);
    if constexpr (std::is_same_v<C, bb_pick>) {
        c.transient = c.ribbon = -1;
    }
    c.struct_size = sizeof c;
    return c;
}

template <class C>
const C& defaultOf() {
    static const auto value =
        defaultsFrom<C, SpriteOptions, Handover, Cell, HostTexture, Billboard, TextStyle, Distribution,
                     EmitterOptions, Ribbon, TrailOptions, Camera, Sun, ShadowMap, Wind, DrawOptions,
                     ViewDesc, DrawStats, TargetDescription, PassDesc, QuadOptions, ShadingHook>();
    return value;
}

template <class C>
std::size_t checkedSize(std::size_t size, const char* name) {
    constexpr std::size_t largest = 4096;
    if (size < sizeof(std::size_t) || size > largest || size % alignof(C) != 0) {
        refuse(std::string(name) + " has a struct_size of " + std::to_string(size) +
               ": start it from its bb_default_ function");
    }
    return size;
}

template <class C>
std::size_t sizeOf(const C* given, const char* name) {
    std::size_t size = 0;
    std::memcpy(&size, &required(reinterpret_cast<const char*>(given), name), sizeof size);
    return checkedSize<C>(size, name);
}

/// Members that the host's struct lacks take their defaults.
template <class C>
C readStruct(const C* given, const char* name) {
    const std::size_t size = sizeOf(given, name);
    const auto* const bytes = reinterpret_cast<const char*>(given);
    if (size > sizeof(C) &&
        std::any_of(bytes + sizeof(C), bytes + size, [](char byte) { return byte != 0; })) {
        refuse(std::string(name) + " sets a member that this release of the library does not have");
    }
    C whole = defaultOf<C>();
    std::memcpy(&whole, bytes, std::min(size, sizeof whole));
    return whole;
}

template <class C>
C readOptional(const C* given, const char* name) {
    return given != nullptr ? readStruct(given, name) : defaultOf<C>();
}

template <class C>
void writeStruct(void* to, std::size_t size, C whole) {
    whole.struct_size = size;
    std::memset(to, 0, size);
    std::memcpy(to, &whole, std::min(size, sizeof whole));
}

template <class C>
bb_status initialise(const char* function, C* value, std::size_t size) {
    try { // Not `guarded`, since a callback may use it.
        writeStruct(&required(reinterpret_cast<char*>(value), "the struct"),
                    checkedSize<C>(size, "the struct"), defaultOf<C>());
        return BB_OK;
    } catch (...) {
        return statusOfException(function);
    }
}

template <class Own, class C>
Own fromC(C c) {
    Own own{};
    members(FromC{}, c, own);
    return own;
}

template <class C, class Own>
C toC(Own own) {
    C c = defaultOf<C>();
    members(ToC{}, c, own);
    return c;
}

/// An optional output. It is checked before the work is done, so that a failure leaves nothing behind.
template <class C>
class Output {
public:
    Output(C* given, const char* name) : given_(given), size_(given != nullptr ? sizeOf(given, name) : 0) {}
    void write(const C& value) const { given_ != nullptr ? writeStruct(given_, size_, value) : void(); }

private:
    C* given_;
    std::size_t size_;
};

/// Checks an array, and calls `visit` with the address of each element. `elementSize` is the least stride.
template <class Visit>
void forEachElement(const char* name, const void* first, std::size_t count, std::size_t stride,
                    std::size_t elementSize, const Visit& visit) {
    constexpr std::size_t mostElements = 16'777'215;
    constexpr std::size_t longestStride = std::size_t{1} << 24U;
    if (count == 0) {
        return;
    }
    const char* const bytes = &required(static_cast<const char*>(first), name);
    if (count > mostElements) {
        throw Error(ErrorCode::limitExceeded, std::string(name) + " has more than 16,777,215 elements");
    }
    if (stride != 0 && (stride < elementSize || stride > longestStride)) {
        refuse("the stride of " + std::string(name) + " must be 0, or from " + std::to_string(elementSize) +
               " bytes to 16 MiB");
    }
    for (std::size_t i = 0; i < count; ++i) {
        visit(bytes + i * (stride != 0 ? stride : elementSize));
    }
}

template <class C, class Visit>
void forEachStruct(const char* name, const C* first, std::size_t count, std::size_t stride,
                   const Visit& visit) {
    const std::size_t size = count > 0 ? sizeOf(first, name) : 0;
    std::size_t index = 0;
    forEachElement(name, first, count, stride, size, [&](const char* bytes) {
        const auto* const element = reinterpret_cast<const C*>(bytes);
        try {
            if (sizeOf(element, "it") != size) {
                refuse("its struct_size is not the first one's: is the stride right?");
            }
            visit(readStruct(element, "it"));
        } catch (const Error& error) {
            throw Error(error.code(), std::string(name) + "[" + std::to_string(index) + "]: " + error.what());
        }
        ++index;
    });
}

template <class Own>
void copyArray(const char* name, const void* first, std::size_t count, std::size_t stride,
               std::vector<Own>& to) {
    to.clear();
    forEachElement(name, first, count, stride, sizeof(Own), [&](const char* bytes) {
        std::memcpy(static_cast<void*>(&to.emplace_back()), bytes, sizeof(Own));
    });
}

inline glm::dvec3 pointOf(const double* xyz, const char* name) {
    return {required(xyz, name), xyz[1], xyz[2]};
}

} // namespace billboard::c
