#pragma once

#include <earthwork/terrain/detail/tin_reader.hpp>
#include <earthwork/terrain/surface.hpp>

#include <boost/config/header_deprecated.hpp>

// Boost 1.74's R-tree includes a header that Boost itself deprecates, and would say so to each
// user.
#pragma push_macro("BOOST_HEADER_DEPRECATED")
#undef BOOST_HEADER_DEPRECATED
#define BOOST_HEADER_DEPRECATED(replacement)
#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/cartesian/distance_pythagoras.hpp>
#include <boost/geometry/strategies/cartesian/distance_pythagoras_point_box.hpp>
#include <boost/geometry/strategies/cartesian/point_in_box.hpp>
#pragma pop_macro("BOOST_HEADER_DEPRECATED")

#include <algorithm>
#include <iterator>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

struct nearby_vertex {
    double squared_distance;
    std::uint32_t vertex;
    point3 point;
};

/// Finds the vertices of a TIN around a place. Copies share the tree. It is a template so that only
/// programs that use it pay for compiling the R-tree. The surface must outlive it.
template <class Real = double>
class vertex_index {
public:
    /// @throws invalid_input, naming the `method`, if the data is not a TIN.
    vertex_index(const surface& data, std::string_view method)
        : mesh_(&as_tin(data, method)), reader_(*mesh_) {
        std::vector<bool> seen(mesh_->vertices().size());
        std::vector<entry> entries;
        for (const face& f : mesh_->faces()) {
            for (const std::uint32_t vertex : f) {
                if (!seen[vertex]) {
                    seen[vertex] = true;
                    entries.emplace_back(key_of(to_point2(mesh_->vertices()[vertex])), vertex);
                }
            }
        }
        tree_ = std::make_shared<const tree>(entries);
    }

    /// Nearest first; none off the TIN. Good until the next search.
    [[nodiscard]] const std::vector<nearby_vertex>& nearest(point2 place, std::size_t count,
                                                            double radius) {
        const auto wanted = static_cast<unsigned>((std::min)(count, tree_->size()));
        return search(place, boost::geometry::index::nearest(key_of(place), wanted), radius);
    }

    /// The same for all within the radius.
    [[nodiscard]] const std::vector<nearby_vertex>& within(point2 place, double radius) {
        const point2 reach{radius, radius};
        const boost::geometry::model::box<key> window(key_of(place - reach), key_of(place + reach));
        return search(place, boost::geometry::index::intersects(window), radius);
    }

private:
    using key = boost::geometry::model::point<Real, 2, boost::geometry::cs::cartesian>;
    using entry = std::pair<key, std::uint32_t>;
    using tree = boost::geometry::index::rtree<entry, boost::geometry::index::linear<16>>;

    [[nodiscard]] static key key_of(point2 place) { return {place.x, place.y}; }

    [[nodiscard]] static const tin& as_tin(const surface& data, std::string_view method) {
        if (data.as_tin() == nullptr) {
            throw invalid_input(text(method, " needs points or a TIN"));
        }
        return *data.as_tin();
    }

    template <class Query>
    const std::vector<nearby_vertex>& search(point2 place, const Query& query, double radius) {
        hits_.clear();
        found_.clear();
        if (!std::isnan(reader_(place))) {
            tree_->query(query, std::back_inserter(hits_));
        }
        for (const entry& hit : hits_) {
            const point3& point = mesh_->vertices()[hit.second];
            const point2 away = to_point2(point) - place;
            if (dot(away, away) <= radius * radius) {
                found_.push_back({dot(away, away), hit.second, point});
            }
        }
        std::ranges::sort(found_, {}, [](const nearby_vertex& v) {
            return std::pair(v.squared_distance, v.vertex);
        });
        return found_;
    }

    const tin* mesh_;
    tin_reader reader_;
    std::shared_ptr<const tree> tree_;
    std::vector<entry> hits_;
    std::vector<nearby_vertex> found_;
};

}  // namespace earthwork::detail
