#pragma once

// Mulin's mean haul where one zero line will not do (Mulin 1974, end of III.2). The site is divided
// into parts that each balance, by sharing out the soil of the cells between them, and each part is
// projected on the axis that its soil moves along. Zero lines side by side give strips, which end
// where the running balance passes zero. A closed line gives four sectors.

#include <earthwork/haul/detail/mass_curve/haul_projection.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The sums over the parts of one division, each weighed by its share of the soil.
class balanced_parts {
public:
    /// @param part Its cut and fill are equal shares of the site's.
    void add(const cartogram& part, bool along_rows) {
        volumes total;
        for (const cartogram_cell& cell : part.cells) {
            total += {cell.cut, cell.fill};
        }
        if (total.cut > 0 && total.fill > 0) {
            const haul_projection axis(part, total, along_rows);
            along_ += total.cut * (std::max)(axis.straightened_shift(), std::abs(axis.shift()));
            stray_ += total.cut * axis.share_out_of_order();
            across_ += work_across(part, along_rows);
        }
    }

    /// Nothing unless each part has one zero line, and its soil moves mostly along its axis.
    /// @param to_corners Whether soil may go diagonally, as from a hill to the corners round it.
    [[nodiscard]] std::optional<double> distance(bool to_corners = false) const {
        constexpr double most_stray = 0.1;
        const double most_across = to_corners ? 1.1 : 0.6;  // A sector of a round site has 0.41.
        return along_ > 0 && stray_ <= most_stray && across_ <= most_across * along_
                   ? std::optional(along_)
                   : std::nullopt;
    }

private:
    [[nodiscard]] static double work_across(const cartogram& part, bool along_rows) {
        const grid_layout& layout = part.layout;
        double running = 0;
        double work = 0;
        for (std::size_t lane = 0; lane + 1 < (along_rows ? part.rows() : part.columns()); ++lane) {
            for (std::size_t band = 0; band < (along_rows ? part.columns() : part.rows()); ++band) {
                const cartogram_cell& cell =
                    along_rows ? part.cell(band, lane) : part.cell(lane, band);
                running += cell.cut - cell.fill;
            }
            work += std::abs(running) / 2 *
                    (along_rows ? layout.row_offset(lane + 2) - layout.row_offset(lane)
                                : layout.column_offset(lane + 2) - layout.column_offset(lane));
        }
        return work;
    }

    double along_ = 0;
    double across_ = 0;
    double stray_ = 0;
};

/// Cut or fill in some order of the cells, as stretches of a scale from 0 to 1.
class soil_scale {
public:
    /// @param keys By cell. Cells of one key share a stretch.
    soil_scale(const cartogram& cells, double cartogram_cell::*kind,
               const std::vector<double>& keys)
        : kind_(kind), shares_(keys.size()), stretches_(keys.size()) {
        std::vector<std::pair<double, std::size_t>> order;
        double total = 0;
        for (std::size_t i = 0; i < keys.size(); ++i) {
            order.emplace_back(keys[i], i);
            total += cells.cells[i].*kind;
        }
        std::ranges::sort(order);
        double reached = 0;
        for (std::size_t first = 0, last = 0; first < order.size(); first = last) {
            const double start = reached;
            for (; last < order.size() && order[last].first == order[first].first; ++last) {
                reached += shares_[order[last].second] =
                    cells.cells[order[last].second].*kind / total;
            }
            for (std::size_t k = first; k < last; ++k) {
                stretches_[order[k].second] = {start, reached};
            }
            steps_.emplace_back(order[first].first, reached);
        }
    }

    /// Each key, rising, and the share of the soil up to it and with it.
    [[nodiscard]] const std::vector<std::pair<double, double>>& steps() const { return steps_; }

    /// The share of the soil whose keys are under this.
    [[nodiscard]] double under(double key) const {
        const auto next =
            std::ranges::lower_bound(steps_, key, {}, &std::pair<double, double>::first);
        return next == steps_.begin() ? 0 : (next - 1)->second;
    }

    /// Gives a part the soil between two places on the scale, which closes on itself.
    void deal(cartogram& part, double from, double to) const {
        for (std::size_t i = 0; i < shares_.size(); ++i) {
            const auto [start, end] = stretches_[i];
            double within = 0;
            for (const double turn : {-1.0, 0.0, 1.0}) {
                within +=
                    (std::max)((std::min)(end + turn, to) - (std::max)(start + turn, from), 0.0);
            }
            part.cells[i].*kind_ = end > start ? shares_[i] * within / (end - start) : 0;
        }
    }

private:
    double cartogram_cell::*kind_;
    std::vector<double> shares_;
    std::vector<std::pair<double, double>> stretches_;
    std::vector<std::pair<double, double>> steps_;
};

[[nodiscard]] inline std::optional<double> mean_haul_by_strips(const cartogram& cells,
                                                               bool along_rows) {
    constexpr double least_strip = 0.01;  // Of the soil. A smaller one joins the next.
    std::vector<double> bands(cells.cells.size());
    for (std::size_t i = 0; i < bands.size(); ++i) {
        const std::size_t band = along_rows ? i % cells.columns() : i / cells.columns();
        bands[i] = static_cast<double>(band);
    }
    const soil_scale cut(cells, &cartogram_cell::cut, bands);
    const soil_scale fill(cells, &cartogram_cell::fill, bands);
    balanced_parts parts;
    cartogram part{.layout = cells.layout, .cells = cells.cells};
    double start = 0;
    const auto end_strip = [&](double end) {
        cut.deal(part, start, end);
        fill.deal(part, start, end);
        parts.add(part, along_rows);
        start = end;
    };
    for (std::size_t band = 1; band < cut.steps().size(); ++band) {
        const double dug = cut.steps()[band - 1].second;
        const double placed = fill.steps()[band - 1].second;
        const double after = cut.steps()[band].second - fill.steps()[band].second;
        if (const double end = (std::max)(dug, placed);
            (dug - placed) * after <= 0 && end - start >= least_strip) {
            end_strip(end);
        }
    }
    end_strip(1);
    return parts.distance();
}

/// @param inner The soil inside the closed line. The other is divided by the diagonals through its
/// centre, and it is then divided to match.
[[nodiscard]] inline std::optional<double> mean_haul_by_sectors(const cartogram& cells,
                                                                double cartogram_cell::*inner,
                                                                double cartogram_cell::*outer,
                                                                bool to_corners) {
    const grid_layout& layout = cells.layout;
    const auto middle = [&](std::size_t i) {
        const std::size_t column = i % cells.columns();
        const std::size_t row = i / cells.columns();
        return 0.5 * point2{layout.column_offset(column) + layout.column_offset(column + 1),
                            layout.row_offset(row) + layout.row_offset(row + 1)};
    };
    point2 centre;
    double volume = 0;
    for (std::size_t i = 0; i < cells.cells.size(); ++i) {
        centre = centre + cells.cells[i].*inner * middle(i);
        volume += cells.cells[i].*inner;
    }
    centre = (1 / volume) * centre;
    std::vector<double> quarters(cells.cells.size());  // Of a turn, from the south-east.
    for (std::size_t i = 0; i < quarters.size(); ++i) {
        const point2 way = middle(i) - centre;
        quarters[i] = std::fmod(2 * std::atan2(way.y, way.x) / std::numbers::pi + 4.5, 4.0);
    }
    const soil_scale inside(cells, inner, quarters);
    const soil_scale outside(cells, outer, quarters);
    double lead = 0;
    for (const double diagonal : {1.0, 2.0, 3.0}) {
        lead += (inside.under(diagonal) - outside.under(diagonal)) / 4;
    }
    balanced_parts parts;
    cartogram part{.layout = layout, .cells = cells.cells};
    for (int sector = 0; sector < 4; ++sector) {
        const double from = outside.under(sector);
        const double to = outside.under(sector + 1);
        outside.deal(part, from, to);
        inside.deal(part, from + lead, to + lead);
        parts.add(part, sector % 2 == 0);
    }
    // The outer soil surrounds the inner if every sector has a fair share of it.
    constexpr double least_share = 0.1;
    bool surrounds = true;
    for (int sector = 0; sector < 4; ++sector) {
        surrounds = surrounds && outside.under(sector + 1) - outside.under(sector) > least_share;
    }
    return parts.distance(to_corners && surrounds);
}

/// By the division that fits. A projection only loses haul, so of several the longest is best.
/// @pre There is cut and fill.
[[nodiscard]] inline std::optional<double> mean_haul_by_parts(const cartogram& cells) {
    const auto by_sectors = [&](bool to_corners) {
        constexpr auto cut = &cartogram_cell::cut;
        constexpr auto fill = &cartogram_cell::fill;
        return (std::max)(mean_haul_by_sectors(cells, cut, fill, to_corners),
                          mean_haul_by_sectors(cells, fill, cut, to_corners));
    };
    const std::optional<double> best = (std::max)(
        {mean_haul_by_strips(cells, true), mean_haul_by_strips(cells, false), by_sectors(false)});
    return best ? best : by_sectors(true);
}

}  // namespace earthwork::detail
