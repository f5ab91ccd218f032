#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/error.hpp>

#include <array>
#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

namespace earthwork::detail {

/// A triangulation that its maker vouches for: faces anticlockwise, of some area, not overlapping.
struct tin_parts {
    std::vector<point3> vertices{};
    std::vector<std::array<std::uint32_t, 3>> faces{};
    std::vector<std::array<std::uint32_t, 3>> neighbours{};
    std::vector<warning> warnings{};
};

class face_tree;

/// What the copies of a `tin` share. Its measures and its index are made when first asked for.
struct tin_state {
    tin_parts parts;
    std::once_flag measuring;
    box bounds;
    double area = 0;
    std::once_flag indexing;
    std::shared_ptr<const face_tree> index;
};

}  // namespace earthwork::detail
