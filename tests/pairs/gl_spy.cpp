#include "pairs/gl_spy.hpp"

#include <algorithm>
#include <type_traits>

namespace test {
namespace {

GlSpy* activeSpy = nullptr;

template <class Value>
std::int64_t asNumber(Value value) {
    if constexpr (std::is_pointer_v<Value>) {
        return reinterpret_cast<std::intptr_t>(value);
    } else if constexpr (std::is_floating_point_v<Value>) {
        return value > -1e9 && value < 1e9 ? static_cast<std::int64_t>(value) : 0;
    } else {
        return static_cast<std::int64_t>(value);
    }
}

/// Records the call, and says whether to make it.
bool beginCall(std::string_view name, std::initializer_list<std::int64_t> arguments) {
    if (activeSpy == nullptr) {
        return true;
    }
    return !(activeSpy->calls.emplace_back(GlCall{name, arguments}).isDraw() && activeSpy->skipsDraws);
}

void endCall() {
    if (activeSpy != nullptr && activeSpy->afterCall) {
        activeSpy->afterCall(activeSpy->calls.back());
    }
}

template <auto Member, class Function>
struct Wrapper;

template <auto Member, class Result, class... Arguments>
struct Wrapper<Member, Result(GLAD_API_PTR*)(Arguments...)> {
    static inline std::string_view name;
    static inline billboard::GlFunction real = nullptr;

    static Result GLAD_API_PTR call(Arguments... arguments) {
        const auto function = reinterpret_cast<Result(GLAD_API_PTR*)(Arguments...)>(real);
        const bool wanted = beginCall(name, {asNumber(arguments)...});
        if constexpr (std::is_void_v<Result>) {
            if (wanted) {
                function(arguments...);
            }
            endCall();
        } else {
            return function(arguments...);
        }
    }
};

struct WrapperRow {
    std::string_view name;
    billboard::GlFunction call;
    std::string_view* ownName;
    billboard::GlFunction* real;
};

template <auto Member>
WrapperRow wrapperRow(std::string_view name) {
    using Own = Wrapper<Member, std::remove_reference_t<decltype(GladGLContext{}.*Member)>>;
    return {name, reinterpret_cast<billboard::GlFunction>(&Own::call), &Own::name, &Own::real};
}

#define WRAP(function) wrapperRow<&GladGLContext::function>(#function),
const std::vector<WrapperRow> wrapperRows{
#include "gl_functions.inc"
};
#undef WRAP

bool startsWithAny(std::string_view name, std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts, [&](std::string_view start) { return name.starts_with(start); });
}

} // namespace

bool GlCall::isDraw() const {
    return startsWithAny(name, {"DrawArrays", "DrawElements", "DrawRange", "MultiDraw"});
}

bool GlCall::isQuery() const {
    return startsWithAny(name, {"Get", "Is", "Check", "ReadPixels", "Finish", "ClientWait"});
}

bool GlCall::isUpload() const {
    return startsWithAny(name, {"TexImage", "TexSubImage", "BufferData", "BufferSubData", "MapBuffer"});
}

GlSpy::GlSpy(billboard::GlLoader real) : gl(billboard::detail::loadGl(real)), real_(std::move(real)) {
    EXPECT_EQ(activeSpy, nullptr);
    activeSpy = this;
}

GlSpy::~GlSpy() {
    activeSpy = nullptr;
}

billboard::GlLoader GlSpy::loader() const {
    return [real = real_](const char* name) -> billboard::GlFunction {
        const auto row = std::ranges::find(wrapperRows, std::string_view(name).substr(2), &WrapperRow::name);
        if (row == wrapperRows.end() || real(name) == nullptr) {
            return real(name);
        }
        *row->ownName = row->name;
        *row->real = real(name);
        return row->call;
    };
}

void GlSpy::watch(const std::function<void()>& action) {
    calls.clear();
    action();
}

std::ptrdiff_t GlSpy::count(std::string_view name) const {
    return std::ranges::count(calls, name, &GlCall::name);
}

std::ptrdiff_t GlSpy::count(bool (GlCall::*kind)() const) const {
    return std::ranges::count_if(calls, kind);
}

std::string GlSpy::listing() const {
    std::string text;
    for (std::size_t i = 0; i < std::min<std::size_t>(calls.size(), 200); ++i) {
        text += std::string(calls[i].name) + " ";
    }
    return text;
}

} // namespace test
