#pragma once

#include <earthwork/volume/grid_cut_fill.hpp>

namespace earthwork {
namespace detail {

template <grid_method Method>
[[nodiscard]] volumes sum_as_asked(const grid_pair& site, const Method& formula,
                                   const grid_volume_options& options) {
    return options.boundary ? sum_inside(site, *options.boundary, formula, {options.run})
                            : sum_grid(site, formula, {options.run});
}

}  // namespace detail

template <grid_method Method>
volumes cut_fill(const grid_view& ground, const plane& design, const Method& formula,
                 const grid_volume_options& options) {
    return detail::sum_as_asked(detail::pair_of(ground, design), formula, options);
}

template <grid_method Method>
volumes cut_fill(const grid_view& ground, level design, const Method& formula,
                 const grid_volume_options& options) {
    return detail::sum_as_asked(detail::pair_of(ground, design), formula, options);
}

template <grid_method Method>
volumes cut_fill(const grid_view& ground, const grid_view& design, const Method& formula,
                 const grid_volume_options& options) {
    return detail::sum_as_asked(detail::pair_of(ground, design), formula, options);
}

template <grid_method Method>
volumes cut_fill(const grid_view& ground, const plane& design, const Method& formula) {
    return detail::sum_grid(detail::pair_of(ground, design), formula, {execution{}});
}

template <grid_method Method>
volumes cut_fill(const grid_view& ground, level design, const Method& formula) {
    return detail::sum_grid(detail::pair_of(ground, design), formula, {execution{}});
}

template <grid_method Method>
volumes cut_fill(const grid_view& ground, const grid_view& design, const Method& formula) {
    return detail::sum_grid(detail::pair_of(ground, design), formula, {execution{}});
}

}  // namespace earthwork
