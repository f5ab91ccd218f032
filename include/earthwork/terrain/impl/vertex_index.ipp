#pragma once

// The k nearest neighbours by branch and bound: a max-heap holds the best so far, and once it is
// full its top bounds the search of the tree.

#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/terrain/detail/index/vertex_index.hpp>

#include <algorithm>
#include <memory>

namespace earthwork::detail {

struct vertex_index::tree {
    std::vector<std::pair<point3, std::uint32_t>> entries;  ///< The vertices that faces use.
    box_tree boxes;

    explicit tree(const tin& mesh) {
        std::vector<bool> seen(mesh.vertices().size());
        for (const face& f : mesh.faces()) {
            for (const std::uint32_t vertex : f) {
                if (!seen[vertex]) {
                    seen[vertex] = true;
                    entries.emplace_back(mesh.vertices()[vertex], vertex);
                }
            }
        }
        boxes = box_tree(entries.size(), [&](std::size_t i) {
            return box{to_point2(entries[i].first), to_point2(entries[i].first)};
        });
    }
};

EARTHWORK_INLINE const tin& vertex_index::as_tin(const surface& data, std::string_view method) {
    if (data.as_tin() == nullptr) {
        throw invalid_input(text(method, " needs points or a TIN"));
    }
    return *data.as_tin();
}

EARTHWORK_INLINE vertex_index::vertex_index(const surface& data, std::string_view method)
    : locator_(as_tin(data, method)), shared_(std::make_shared<const tree>(*data.as_tin())) {}

EARTHWORK_INLINE const std::vector<nearby_vertex>& vertex_index::nearest(point2 place,
                                                                         std::size_t count,
                                                                         double radius) {
    found_.clear();
    if (locator_.locate(place) == no_face) {
        return found_;
    }
    double squared_reach = radius * radius;
    shared_->boxes.search_outwards(place, squared_reach, [&](std::uint32_t i) {
        const auto& [point, vertex] = shared_->entries[i];
        const point2 away = to_point2(point) - place;
        if (dot(away, away) > squared_reach) {
            return;
        }
        found_.push_back({dot(away, away), vertex, point});
        std::push_heap(found_.begin(), found_.end());
        if (found_.size() > count) {
            std::pop_heap(found_.begin(), found_.end());
            found_.pop_back();
        }
        if (found_.size() == count) {
            squared_reach = found_.front().squared_distance;
        }
    });
    std::sort_heap(found_.begin(), found_.end());
    return found_;
}

}  // namespace earthwork::detail
