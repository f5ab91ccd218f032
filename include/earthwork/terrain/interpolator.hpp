#pragma once

#include <earthwork/core/detail/messages/wrong_type.hpp>
#include <earthwork/core/execution.hpp>
#include <earthwork/terrain/interpolation.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork {

/// For reading many heights from an `interpolator`.
struct interpolation_options {
    execution run{};
};

/// Data prepared for reading heights by one policy: at a place, at many, or onto a grid. Outside
/// the data there is no height. Copies share their memory, and threads may use one at once. Like a
/// `surface`, it keeps its data alive, unless that is heights that a `grid_view` only borrows.
template <interpolation_policy Policy = interpolation::linear>
class interpolator {
public:
    /// @throws invalid_input if the policy cannot read this kind of surface.
    explicit interpolator(const surface& data, const Policy& policy = {})
        : data_(std::make_shared<const surface>(data)),
          reader_(std::make_shared<const reader>(policy.prepare(*data_))) {}

    /// From scattered points, which reach as far as their convex hull.
    /// @throws invalid_input as `triangulate` does.
    template <range_of_points_3d Points>
    explicit interpolator(const Points& points, const Policy& policy = {})
        : interpolator(triangulate(points), policy) {}

    /// A TIN's, such as for points at one place whose heights disagree.
    [[nodiscard]] std::vector<warning> warnings() const {
        return data_->as_tin() != nullptr ? data_->as_tin()->warnings() : std::vector<warning>();
    }

    /// @throws invalid_input if the place is not finite.
    template <point_2d Place = point2>
    [[nodiscard]] std::optional<double> height_at(const Place& place) const;

    /// One for each place, or NaN where there is none. The places may come in any order.
    /// @throws invalid_input if a place is not finite.
    /// @throws cancelled
    template <range_of_points_2d Places = std::vector<point2>>
    [[nodiscard]] std::vector<double> heights_at(Places&& places,
                                                 const interpolation_options& options = {}) const;

    /// The heights at the nodes of a layout. Those outside the data are missing.
    /// @throws invalid_input if the layout is not a grid.
    /// @throws cancelled
    [[nodiscard]] grid resample(const grid_layout& layout,
                                const interpolation_options& options = {}) const;

    // For a short message when a type is wrong.
    explicit interpolator(detail::wrong_points_3d<surface>, const Policy& = {});
    [[nodiscard]] std::optional<double> height_at(detail::wrong_point_2d) const;
    [[nodiscard]] std::vector<double> heights_at(detail::wrong_points_2d<>,
                                                 const interpolation_options& = {}) const;

private:
    using reader = decltype(std::declval<const Policy&>().prepare(std::declval<const surface&>()));

    void fill_rows(const grid_layout& layout, std::size_t first, std::span<double> out) const;

    std::shared_ptr<const surface> data_;
    std::shared_ptr<const reader> reader_;
};

}  // namespace earthwork

#include <earthwork/terrain/impl/interpolator.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/interpolator.ipp>
#endif
