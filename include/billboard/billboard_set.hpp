#pragma once

#include "billboard/billboard.hpp"

#include <cstddef>
#include <functional>
#include <memory>

namespace billboard {

/// Names one billboard of one set until it is removed. Never zero.
enum class BillboardId : std::uint64_t {};

namespace detail {
class PagedStore;
}

/// Billboards that last from frame to frame, grouped by place so that a frame's cost depends only on those in
/// view. A change uploads only that billboard. Holds up to 16,777,215. A set that has been moved from can
/// only be assigned to or destroyed.
class BillboardSet {
public:
    BillboardSet();
    BillboardSet(BillboardSet&& other) noexcept;
    BillboardSet& operator=(BillboardSet&& other) noexcept;
    ~BillboardSet();

    // These throw Error, and change nothing, for an invalid billboard or an id that is not in the set.
    BillboardId add(const Billboard& billboard);
    void update(BillboardId id, const Billboard& billboard);
    void remove(BillboardId id);
    [[nodiscard]] Billboard get(BillboardId id) const;

    [[nodiscard]] std::size_t size() const;
    void reserve(std::size_t count);

    /// Removes every billboard. Their ids are never valid again.
    void clear();
    [[nodiscard]] bool contains(BillboardId id) const;
    /// Visits each billboard once, in no set order. The visitor may update and remove billboards.
    void forEach(const std::function<void(BillboardId, const Billboard&)>& visit) const;

private:
    friend class detail::PagedStore;
    std::unique_ptr<detail::PagedStore> store_;
};

} // namespace billboard
