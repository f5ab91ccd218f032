#pragma once

#include <earthwork/terrain/grid.hpp>

#include <memory>
#include <ranges>
#include <type_traits>
#include <utility>
#include <vector>

namespace earthwork {

template <detail::lasting_heights Heights>
grid_view::grid_view(Heights&& heights, grid_layout layout, const grid_options& options)
    : layout_(std::move(layout)), options_(options) {
    if constexpr (std::same_as<std::ranges::range_value_t<Heights>, float>) {
        floats_ = std::ranges::data(heights);
    } else {
        doubles_ = std::ranges::data(heights);
    }
    prepare(static_cast<std::size_t>(std::ranges::size(heights)));
}

template <class Grid>
grid_view grid_view::keeping(Grid&& adapted) {
    using traits = grid_traits<std::remove_const_t<Grid>>;
    if constexpr (std::is_const_v<Grid> || !std::is_move_constructible_v<Grid>) {
        const grid_view view = traits::view(std::as_const(adapted));
        return view.owner_ != nullptr ? view : view.copied();
    } else {
        // Viewed only once it has moved, since its heights may lie inside it.
        std::shared_ptr<const Grid> kept =
            std::make_shared<const Grid>(std::forward<Grid>(adapted));
        grid_view view = traits::view(*kept);
        if (view.owner_ == nullptr) {
            view.owner_ = std::move(kept);
        }
        return view;
    }
}

template <height_type Height>
grid_view grid_view::owning(std::vector<Height> heights, grid_layout layout, grid_options options) {
    struct storage {
        std::vector<Height> heights;
        std::vector<diagonal> diagonals;
    };
    auto owned = std::make_shared<storage>();
    owned->heights = std::move(heights);
    owned->diagonals.assign(options.cell_diagonals.begin(), options.cell_diagonals.end());
    options.cell_diagonals = owned->diagonals;
    grid_view view(owned->heights, std::move(layout), options);
    view.owner_ = std::move(owned);
    return view;
}

}  // namespace earthwork
