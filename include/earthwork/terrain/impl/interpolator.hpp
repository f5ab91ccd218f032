#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/interpolator.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace earthwork {

namespace detail {

/// Calls `read(batch, heights)` on threads, for batches of places that lie near each other.
[[nodiscard]] EARTHWORK_INLINE std::vector<double> read_in_batches(
    std::span<const point2> places, const execution& run,
    function_ref<void(std::span<const point2>, std::span<double>)> read);

/// Calls `fill_rows(first_row, heights)` on threads, for bands of whole rows.
[[nodiscard]] EARTHWORK_INLINE grid
resample_in_bands(const grid_layout& layout, const execution& run,
                  function_ref<void(std::size_t, std::span<double>)> fill_rows);

}  // namespace detail

template <interpolation_policy Policy>
template <point_2d Place>
std::optional<double> interpolator<Policy>::height_at(const Place& place) const {
    detail::require_finite_place(to_point2(place));
    reader read = *reader_;
    return detail::unless_missing(read(to_point2(place)));
}

template <interpolation_policy Policy>
template <range_of_points_2d Places>
std::vector<double> interpolator<Policy>::heights_at(Places&& places,
                                                     const interpolation_options& options) const {
    if constexpr (std::ranges::contiguous_range<Places> && std::ranges::sized_range<Places> &&
                  std::same_as<std::ranges::range_value_t<Places>, point2>) {
        return detail::read_in_batches(
            {std::ranges::data(places), static_cast<std::size_t>(std::ranges::size(places))},
            options.run, [this](std::span<const point2> batch, std::span<double> heights) {
                std::transform(batch.begin(), batch.end(), heights.begin(), *reader_);
            });
    } else {
        return heights_at(detail::copy_points<point2>(places), options);
    }
}

template <interpolation_policy Policy>
grid interpolator<Policy>::resample(const grid_layout& layout,
                                    const interpolation_options& options) const {
    return detail::resample_in_bands(
        layout, options.run,
        [&](std::size_t first, std::span<double> out) { fill_rows(layout, first, out); });
}

template <interpolation_policy Policy>
void interpolator<Policy>::fill_rows(const grid_layout& layout, std::size_t first,
                                     std::span<double> out) const {
    reader read = *reader_;
    if constexpr (std::same_as<reader, detail::bilinear_reader>) {
        if (read.fill_rows(layout, first, out)) {
            return;
        }
    }
    // To and fro, so that each node is beside the one before.
    for (std::size_t row = 0; row < out.size() / layout.columns; ++row) {
        for (std::size_t i = 0; i < layout.columns; ++i) {
            const std::size_t column = row % 2 == 0 ? i : layout.columns - 1 - i;
            out[row * layout.columns + column] = read(layout.node(column, first + row));
        }
    }
}

}  // namespace earthwork
