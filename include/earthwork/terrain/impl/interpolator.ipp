#pragma once

#include <earthwork/core/detail/index/hilbert_order.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/core/detail/runtime/reserve_large.hpp>
#include <earthwork/terrain/interpolator.hpp>

#include <algorithm>
#include <utility>

namespace earthwork::detail {

inline constexpr std::size_t places_a_block = 4096;

EARTHWORK_INLINE std::vector<double> read_in_batches(
    std::span<const point2> places, const execution& run,
    function_ref<void(std::span<const point2>, std::span<double>)> read) {
    if (places.size() > 0xffffffff) {
        throw invalid_input("heights can be read at fewer than 2^32 places at once");
    }
    for (std::size_t i = 0; i < places.size(); ++i) {
        if (!is_finite(places[i])) {
            throw invalid_input(text("place ", i, " is not finite"), {.elements = {i}});
        }
    }
    const std::vector<std::uint32_t> order = hilbert_order(places);
    auto heights = large_vector<double>(places.size());
    const auto read_block = [&](std::size_t block) {
        const auto rest = std::span(order).subspan(block * places_a_block);
        const auto own = rest.first((std::min)(places_a_block, rest.size()));
        // In loops of their own, the scattered reads and writes overlap.
        std::vector<point2> batch(own.size());
        for (std::size_t i = 0; i < own.size(); ++i) {
            batch[i] = places[own[i]];
        }
        std::vector<double> found(own.size());
        read(batch, found);
        for (std::size_t i = 0; i < own.size(); ++i) {
            heights[own[i]] = found[i];
        }
    };
    for_each_block(blocks_of(order.size(), places_a_block), run, "interpolating", read_block);
    return heights;
}

EARTHWORK_INLINE grid
resample_in_bands(const grid_layout& layout, const execution& run,
                  function_ref<void(std::size_t, std::span<double>)> fill_rows) {
    constexpr double most_nodes = 1e11;
    check(layout);
    if (static_cast<double>(layout.columns) * static_cast<double>(layout.rows) > most_nodes) {
        throw invalid_input(text("a grid of ", layout.columns, " by ", layout.rows,
                                 " nodes is too large to hold in memory"));
    }
    auto heights = large_vector<double>(layout.columns * layout.rows);
    const std::size_t band = (std::max)(std::size_t{128}, places_a_block / layout.columns);
    const auto fill_band = [&](std::size_t block) {
        const std::size_t first = block * band;
        const std::size_t rows = (std::min)(band, layout.rows - first);
        fill_rows(first, {&heights[first * layout.columns], rows * layout.columns});
    };
    for_each_block(blocks_of(layout.rows, band), run, "resampling", fill_band);
    return {std::move(heights), layout};
}

}  // namespace earthwork::detail
