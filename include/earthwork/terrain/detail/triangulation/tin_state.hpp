#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/error.hpp>

#include <array>
#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

namespace earthwork::detail {

/// A warning of two of the caller's points whose heights disagree, for one who can name them
/// better.
struct point_clash {
    std::size_t warning;  ///< Its position among the warnings.
    double used;
    double unused;
};

[[nodiscard]] inline std::string clash_message(const std::string& first, const std::string& second,
                                               point2 place, double used, double unused) {
    return text(first, " and ", second, " disagree at ", place, ": height ", used, " is used, not ",
                unused);
}

/// A triangulation that its maker vouches for: faces anticlockwise, of some area, not overlapping.
struct tin_parts {
    std::vector<point3> vertices{};
    std::vector<std::array<std::uint32_t, 3>> faces{};
    std::vector<std::array<std::uint32_t, 3>> neighbours{};
    std::vector<warning> warnings{};
    std::vector<point_clash> clashes{};
};

class face_tree;
struct tin_access;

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
