#pragma once

// The empirical variogram of the difference between two surveys, by Matheron's estimator on pairs
// of nodes at lags that grow in equal ratios, and its fit by a nugget and a spherical model. The
// weights are those of Cressie (1985): a lag's pairs over the square of its value. For a given
// range the model is linear, so only the range is searched.

#include <earthwork/measure/detail/change/even_places.hpp>
#include <earthwork/measure/uncertainty.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/terrain/least_squares.hpp>
#include <earthwork/volume/detail/tracts/tiling.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

namespace earthwork::detail {

/// Between two nodes, interpolation would smooth the random error away. All must outlive it.
class node_differences {
public:
    node_differences(const surface& survey, const surface& other, const region& area)
        : survey_(&survey), area_(&area), other_(other) {
        if (const tin* mesh = survey.as_tin()) {
            locator_.emplace(*mesh);
        } else {
            lines_.emplace(survey.as_grid()->layout(), point2{});
        }
    }

    /// The node nearest to a place, with the other surface less the survey as its z. Nothing if it
    /// is outside the region or lacks a height.
    [[nodiscard]] std::optional<point3> nearest(point2 place) {
        point3 node = locator_ ? nearest_vertex(place) : nearest_node(place);
        if (std::isnan(node.z) || !area_->contains(to_point2(node))) {
            return std::nullopt;
        }
        node.z = other_(to_point2(node)) - node.z;
        return std::isnan(node.z) ? std::nullopt : std::optional(node);
    }

private:
    [[nodiscard]] point3 nearest_node(point2 place) const {
        const auto line_of = [&](const lattice_axis& axis) {
            const double offset = axis.offset_of(place);
            const std::size_t i = axis.cell_at(offset);
            return 2 * offset > axis.line(i) + axis.line(i + 1) ? i + 1 : i;
        };
        const std::size_t column = line_of(lines_->columns);
        const std::size_t row = line_of(lines_->rows);
        const point2 node = lines_->node(column, row);
        return {node.x, node.y, survey_->as_grid()->height(column, row)};
    }

    [[nodiscard]] point3 nearest_vertex(point2 place) {
        const std::uint32_t f = locator_->locate(place);
        if (f == no_face) {
            return {0, 0, no_height};
        }
        const tin& mesh = *survey_->as_tin();
        return mesh.vertices()[*std::ranges::min_element(mesh.faces()[f], {}, [&](std::uint32_t v) {
            const point2 away = to_point2(mesh.vertices()[v]) - place;
            return dot(away, away);
        })];
    }

    const surface* survey_;
    const region* area_;
    height_reader other_;
    std::optional<tin_locator> locator_;
    std::optional<lattice> lines_;
};

struct variogram {
    /// For each lag that has pairs enough: its mean distance as x, and its semivariance as z.
    std::vector<point3> lags;
    std::vector<double> pairs;
    double spread = 0;  ///< The standard deviation of the nodes.
};

[[nodiscard]] inline variogram sample_variogram(const surface& survey, const surface& other,
                                                const region& stable, const execution& run) {
    constexpr std::size_t anchors = 12'000;
    constexpr std::size_t lag_count = 16;
    constexpr double least_pairs = 100;
    const double shortest = std::sqrt(2 / density_of(survey));
    const point2 size = stable.bounds().size();
    const double ratio = std::log((std::max)(4.0, std::hypot(size.x, size.y) / 2 / shortest)) /
                         static_cast<double>(lag_count - 1);
    node_differences nodes(survey, other, stable);
    const even_places places(stable);
    std::array<point3, lag_count> sums{};  // Of the distances, the pairs and the half squares.
    std::vector<point3> seen;
    for (std::size_t i = 0; i < anchors; ++i) {
        if (i % 1024 == 0 && !may_go_on(run, {"stable ground", static_cast<double>(i) / anchors})) {
            throw cancelled();
        }
        const std::optional<point3> one = nodes.nearest(places[i]);
        for (std::size_t k = 0; one && k < lag_count; ++k) {
            const double lag = shortest * std::exp(ratio * static_cast<double>(k));
            const point2 way =
                turned_from_east(360 * even_share(i, 2) + 137.5 * static_cast<double>(k));
            const std::optional<point3> two = nodes.nearest(to_point2(*one) + lag * way);
            if (two && to_point2(*two) != to_point2(*one)) {
                const double distance = std::hypot(two->x - one->x, two->y - one->y);
                const double bin = std::round(std::log(distance / shortest) / ratio);
                point3& sum =
                    sums.at(static_cast<std::size_t>(std::clamp(bin, 0.0, lag_count - 1.0)));
                sum = {sum.x + distance, sum.y + 1,
                       sum.z + (two->z - one->z) * (two->z - one->z) / 2};
            }
        }
        if (one) {
            seen.push_back(*one);
        }
    }
    variogram found;
    for (const point3& sum : sums) {
        if (sum.y >= least_pairs) {
            found.lags.push_back({sum.x / sum.y, 0, sum.z / sum.y});
            found.pairs.push_back(sum.y);
        }
    }
    if (seen.size() > 1) {
        found.spread =
            least_squares(seen, [](point2) { return std::array{1.0}; }).unit_weight_error;
    }
    return found;
}

/// The nugget as the random error, and the sill and range as the correlated one.
[[nodiscard]] inline survey_errors fit_variogram(const variogram& sample) {
    std::vector<double> weights;
    for (std::size_t i = 0; i < sample.lags.size() && sample.lags[i].z > 0; ++i) {
        const double share = sample.lags[i].z / (sample.spread * sample.spread);
        weights.push_back(sample.pairs[i] / (share * share));
    }
    survey_errors best{.random = sample.spread};
    if (weights.size() < 3 || weights.size() < sample.lags.size() || !(sample.spread > 0)) {
        return best;
    }
    constexpr int trials = 100;
    const double shortest = sample.lags[1].x;
    const double longest = sample.lags.back().x;
    double least = HUGE_VAL;
    for (int i = 0; i <= trials; ++i) {
        const double range = shortest * std::pow(longest / shortest, i / double{trials});
        const auto model = [range](point2 lag) {
            const double h = (std::min)(lag.x / range, 1.0);
            return std::array{1.0, h * (3 - h * h) / 2};
        };
        adjustment fit = least_squares(sample.lags, weights, model);
        if ((std::min)(fit.coefficients[0], fit.coefficients[1]) < 0) {
            const double nugget = fit.coefficients[0] < 0 ? 1 : 0;
            fit = least_squares(sample.lags, weights, model,
                                {.constraints = {{{nugget, 1 - nugget}}}});
        }
        const double squares =
            fit.unit_weight_error * fit.unit_weight_error * static_cast<double>(fit.redundancy);
        if (squares < least) {
            least = squares;
            const double sill = (std::max)(fit.coefficients[1], 0.0);
            best = {std::sqrt((std::max)(fit.coefficients[0], 0.0)), std::sqrt(sill),
                    sill > 0 ? range : 0};
        }
    }
    return best;
}

}  // namespace earthwork::detail
