#pragma once

#include <earthwork/measure/detail/change/error_model.hpp>
#include <earthwork/measure/detail/change/even_places.hpp>
#include <earthwork/measure/detail/difference/sum_difference.hpp>
#include <earthwork/measure/measure_change.hpp>
#include <earthwork/terrain/make_tin.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>
#include <earthwork/volume/detail/pieces/local_pieces.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork {

namespace detail {

/// A copy that lies lower by `drop`.
[[nodiscard]] inline surface lowered_survey(const surface& shape, double drop) {
    if (const tin* mesh = shape.as_tin()) {
        std::vector<point3> vertices(mesh->vertices().begin(), mesh->vertices().end());
        std::ranges::for_each(vertices, [&](point3& p) { p.z -= drop; });
        return make_tin(vertices, mesh->faces());
    }
    if (const plane* flat = shape.as_plane()) {
        return plane{flat->x0, flat->y0, flat->z0 - drop, flat->slope_x, flat->slope_y};
    }
    const grid_view& nodes = *shape.as_grid();
    const grid_layout& layout = nodes.layout();
    const grid_options& given = nodes.options();
    std::vector<double> heights;
    heights.reserve(layout.columns * layout.rows);
    for (std::size_t i = 0; i < layout.rows; ++i) {
        const std::size_t row = given.order == row_order::north_first ? layout.rows - 1 - i : i;
        for (std::size_t column = 0; column < layout.columns; ++column) {
            heights.push_back(nodes.height(column, row) - drop);
        }
    }
    return grid(std::move(heights), layout,
                {.order = given.order,
                 .diagonals = given.diagonals,
                 .cell_diagonals = given.cell_diagonals});
}

/// Estimates the errors that were not stated, and deals with the bias.
inline void take_stable_ground(change_result& result) {
    const change_options& options = result.options;
    const stable_ground& stable = result.stable.emplace(
        estimate_survey_errors(result.before, result.after, *options.stable, options.run));
    result.warnings = stable.warnings;
    survey_errors& errors = result.errors;
    errors.random = errors.random > 0 ? errors.random : stable.errors.random;
    if (errors.correlated == 0) {
        errors.correlated = stable.errors.correlated;
        errors.range = errors.range > 0 ? errors.range : stable.errors.range;
    }
    if (errors.systematic == 0) {
        errors.systematic =
            std::hypot(stable.errors.systematic, options.remove_bias ? 0 : stable.bias);
    }
    if (options.remove_bias) {
        result.after = lowered_survey(result.after, stable.bias);
    }
}

[[nodiscard]] inline measured_change change_within(const change_result& job,
                                                   const volume_options& inside) {
    // A difference that is written as the threshold's own decimals must not pass it by rounding.
    constexpr double height_tie = 1e-11;
    const difference_sums sums = sum_difference(job.before, job.after,
                                                {.boundary = inside.boundary,
                                                 .threshold = job.options.threshold + height_tie,
                                                 .run = inside.run});
    const bool first = first_is_coarser(job.before, job.after);
    const double area = sums.total.area;
    const double node_area = mean_node_area(area, job.errors.random, first ? job.before : job.after,
                                            first ? job.after : job.before, inside);
    return {{}, sums.total, sums.beyond, uncertainty_of(area, node_area, job.errors)};
}

}  // namespace detail

EARTHWORK_INLINE change_result measure_change(const surface& before, const surface& after,
                                              const change_options& options) {
    detail::require_not_negative(options.threshold, "the threshold");
    static_cast<void>(uncertainty_of(0, 0, options.errors));  // It checks them.
    change_result result{
        .errors = options.errors, .before = before, .after = after, .options = options};
    if (options.stable) {
        detail::take_stable_ground(result);
    } else if (options.remove_bias) {
        detail::refuse_with_option("a bias can be removed only where it is measured: give ",
                                   "stable");
    }
    result.whole = detail::change_within(result, {options.boundary, options.run});
    const execution each = detail::share_of(options.run, options.parts.size());
    result.parts =
        detail::map_blocks(options.parts.size(), options.run, "parts", [&](std::size_t i) {
            measured_change part = detail::change_within(result, {options.parts[i].outline, each});
            part.name = options.parts[i].name;
            return part;
        });
    for (std::size_t i = 0; i < result.parts.size(); ++i) {
        if (result.parts[i].total.area == 0) {
            result.warnings.push_back(
                {detail::text("the surveys have no ground in common inside \"",
                              result.parts[i].name, '"'),
                 {{i}, options.parts[i].outline.bounds().centre()}});
        }
    }
    return result;
}

EARTHWORK_INLINE std::vector<change_band> change_histogram(const change_result& change) {
    if (!(change.whole.total.area > 0)) {
        return {};
    }
    const region site = change.options.boundary
                            ? *change.options.boundary
                            : region(detail::pieces(change.before, change.after, {}).bounds());
    const detail::even_places places(site);
    detail::height_reader before(change.before);
    detail::height_reader after(change.after);
    constexpr std::size_t wanted = 100'000;
    std::vector<double> values;
    for (std::size_t i = 0; i < 20 * wanted && values.size() < wanted; ++i) {
        const point2 place = places[i];
        if (const double value = after(place) - before(place); !std::isnan(value)) {
            values.push_back(value);
        }
    }
    if (values.empty()) {
        return {};
    }
    std::ranges::sort(values);
    const std::size_t few = values.size() / 100;
    const double low = values[few];
    const double high = values[values.size() - 1 - few];
    constexpr double least_width = 0.001;  // Below what a survey measures.
    const double width = detail::round_size_from((std::max)((high - low) / 25, least_width));
    const double first = std::round(low / width);
    std::vector<change_band> bands(static_cast<std::size_t>(std::round(high / width) - first) + 1);
    for (const double value : values) {
        const double band = std::clamp(std::round(value / width) - first, 0.0,
                                       static_cast<double>(bands.size() - 1));
        bands[static_cast<std::size_t>(band)].area += 1;
    }
    for (std::size_t i = 0; i < bands.size(); ++i) {
        const double steps = first + static_cast<double>(i) - 0.5;
        bands[i] = {steps / (1 / width), (steps + 1) / (1 / width),
                    bands[i].area / static_cast<double>(values.size()) * change.whole.total.area};
    }
    bands.front().from = (std::min)(bands.front().from, values.front());
    bands.back().to = (std::max)(bands.back().to, values.back());
    return bands;
}

}  // namespace earthwork
