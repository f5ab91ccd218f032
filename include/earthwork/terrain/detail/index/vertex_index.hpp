#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/detail/index/tin_locator.hpp>
#include <earthwork/terrain/surface.hpp>

#include <memory>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

struct nearby_vertex {
    double squared_distance;
    std::uint32_t vertex;
    point3 point;

    /// Of two at one distance, the earlier vertex counts as nearer.
    friend bool operator<(const nearby_vertex& a, const nearby_vertex& b) {
        return std::pair(a.squared_distance, a.vertex) < std::pair(b.squared_distance, b.vertex);
    }
};

/// Finds the vertices of a TIN around a place. Copies share the tree. The surface must outlive it.
class vertex_index {
public:
    /// @throws invalid_input, naming the `method`, if the data is not a TIN.
    EARTHWORK_INLINE vertex_index(const surface& data, std::string_view method);

    /// At most `count`, which is above zero, nearest first; none off the TIN. Good until the next
    /// search.
    [[nodiscard]] EARTHWORK_INLINE const std::vector<nearby_vertex>& nearest(point2 place,
                                                                             std::size_t count,
                                                                             double radius);

private:
    struct tree;

    [[nodiscard]] static EARTHWORK_INLINE const tin& as_tin(const surface& data,
                                                            std::string_view method);

    tin_locator locator_;
    std::shared_ptr<const tree> shared_;
    std::vector<nearby_vertex> found_;
};

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/vertex_index.ipp>
#endif
