#pragma once

#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/terrain/detail/index/tin_locator.hpp>
#include <earthwork/terrain/surface.hpp>

#include <algorithm>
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
    vertex_index(const surface& data, std::string_view method)
        : locator_(as_tin(data, method)), shared_(std::make_shared<const tree>(*data.as_tin())) {}

    /// At most `count`, which is above zero, nearest first; none off the TIN. Good until the next
    /// search.
    [[nodiscard]] const std::vector<nearby_vertex>& nearest(point2 place, std::size_t count,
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

private:
    struct tree {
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

    [[nodiscard]] static const tin& as_tin(const surface& data, std::string_view method) {
        if (data.as_tin() == nullptr) {
            throw invalid_input(text(method, " needs points or a TIN"));
        }
        return *data.as_tin();
    }

    tin_locator locator_;
    std::shared_ptr<const tree> shared_;
    std::vector<nearby_vertex> found_;
};

}  // namespace earthwork::detail
