#pragma once

#include <earthwork/terrain/detail/sampling/bilinear_reader.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/terrain/surface.hpp>

#include <concepts>

namespace earthwork {

/// A rule for heights between the data. `prepare(data)` returns a reader, which gives the height at
/// a finite place, or NaN where there is none. Each thread calls its own copy of the reader, so
/// copies should be cheap. The data outlives them all.
template <class Policy>
concept interpolation_policy = requires(const Policy& policy, const surface& data, point2 place) {
    { policy.prepare(data) } -> std::copy_constructible;
    { policy.prepare(data)(place) } -> std::convertible_to<double>;
};

namespace interpolation {

/// On the flat facets of any surface, as `height_at` and the volumes see it.
struct linear {
    [[nodiscard]] static auto prepare(const surface& data) { return detail::height_reader(data); }
};

/// On the curved surface through the four corners of each cell of a grid.
struct bilinear {
    /// @throws invalid_input if the data is not a grid.
    [[nodiscard]] static auto prepare(const surface& data) {
        if (data.as_grid() == nullptr) {
            throw invalid_input("bilinear interpolation needs a grid");
        }
        return detail::bilinear_reader(*data.as_grid());
    }
};

}  // namespace interpolation
}  // namespace earthwork
