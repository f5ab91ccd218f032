#pragma once

#include <earthwork/core/detail/index/hilbert.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/core/detail/runtime/reserve_large.hpp>
#include <earthwork/terrain/interpolation.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork {

struct interpolation_options {
    execution run{};
};

/// Data prepared for reading heights by one policy: at a place, at many, or onto a grid. Outside
/// the data there is no height. Copies share their memory, and threads may use one at once. Like a
/// `surface`, it does not keep alive the memory behind a `grid_view`.
template <interpolation_policy Policy = interpolation::linear>
class interpolator {
public:
    /// @throws invalid_input if the policy cannot read this kind of surface.
    explicit interpolator(surface data, const Policy& policy = {})
        : data_(std::make_shared<const surface>(std::move(data))),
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
    [[nodiscard]] std::optional<double> height_at(const Place& place) const {
        detail::require_finite_place(to_point2(place));
        reader read = *reader_;
        return detail::unless_missing(read(to_point2(place)));
    }

    /// One for each place, or NaN where there is none. The places may come in any order.
    /// @throws invalid_input if a place is not finite.
    /// @throws cancelled
    template <range_of_points_2d Places = std::vector<point2>>
    [[nodiscard]] std::vector<double> heights_at(Places&& places,
                                                 const interpolation_options& options = {}) const {
        if constexpr (std::ranges::contiguous_range<Places> && std::ranges::sized_range<Places>) {
            return read_all(std::span(std::ranges::data(places), std::ranges::size(places)),
                            options.run);
        } else {
            return heights_at(detail::copy_points<point2>(places), options);
        }
    }

    /// The heights at the nodes of a layout. Those outside the data are missing.
    /// @throws invalid_input if the layout is not a grid.
    /// @throws cancelled
    [[nodiscard]] grid resample(const grid_layout& layout,
                                const interpolation_options& options = {}) const {
        detail::check(layout);
        if (static_cast<double>(layout.columns) * static_cast<double>(layout.rows) > 1e11) {
            throw invalid_input(detail::text("a grid of ", layout.columns, " by ", layout.rows,
                                             " nodes is too large to hold in memory"));
        }
        auto heights = detail::large_vector<double>(layout.columns * layout.rows);
        const std::size_t band = (std::max)(std::size_t{128}, block_size / layout.columns);
        const auto fill_band = [&](std::size_t block) {
            const std::size_t first = block * band;
            const std::size_t rows = (std::min)(band, layout.rows - first);
            fill_rows(layout, first, {&heights[first * layout.columns], rows * layout.columns});
        };
        detail::for_each_block(detail::blocks_of(layout.rows, band), options.run, "resampling",
                               fill_band);
        return {std::move(heights), layout};
    }

private:
    using reader = decltype(std::declval<const Policy&>().prepare(std::declval<const surface&>()));

    static constexpr std::size_t block_size = 4096;

    template <class Place>
    [[nodiscard]] std::vector<double> read_all(std::span<Place> places,
                                               const execution& run) const {
        if (places.size() > 0xffffffff) {
            throw invalid_input("heights can be read at fewer than 2^32 places at once");
        }
        const auto place_of = [&](std::size_t i) { return to_point2(places[i]); };
        std::vector<std::uint32_t> order(places.size());
        for (std::uint32_t i = 0; i < order.size(); ++i) {
            if (!detail::is_finite(place_of(i))) {
                throw invalid_input(detail::text("place ", i, " is not finite"), {.elements = {i}});
            }
            order[i] = i;
        }
        detail::hilbert_sort(order, place_of);

        auto heights = detail::large_vector<double>(places.size());
        const auto read_block = [&](std::size_t block) {
            const auto rest = std::span(order).subspan(block * block_size);
            const auto own = rest.first((std::min)(block_size, rest.size()));
            // In loops of their own, the scattered reads and writes overlap.
            std::vector<point2> batch(own.size());
            std::ranges::transform(own, batch.begin(), place_of);
            std::vector<double> found(own.size());
            std::transform(batch.begin(), batch.end(), found.begin(), *reader_);
            for (std::size_t i = 0; i < own.size(); ++i) {
                heights[own[i]] = found[i];
            }
        };
        detail::for_each_block(detail::blocks_of(order.size(), block_size), run, "interpolating",
                               read_block);
        return heights;
    }

    void fill_rows(const grid_layout& layout, std::size_t first, std::span<double> out) const {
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

    std::shared_ptr<const surface> data_;
    std::shared_ptr<const reader> reader_;
};

}  // namespace earthwork
