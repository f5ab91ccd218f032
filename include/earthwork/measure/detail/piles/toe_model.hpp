#pragma once

#include <earthwork/measure/detail/piles/toe_side.hpp>
#include <earthwork/measure/detail/piles/toe_zones.hpp>
#include <earthwork/measure/pile_options.hpp>
#include <earthwork/measure/pile_toe.hpp>
#include <earthwork/terrain/least_squares.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The toe of one pile, and the bases that it gives.
class toe_model {
public:
    toe_model(const surface& ground, const region& outline, std::span<const toe_zone> zones,
              double touching) {
        summary_.lowest = HUGE_VAL;
        summary_.highest = -HUGE_VAL;
        for (const polygon& part : outline.polygons()) {
            const polyline& ring = part.outline;
            corners_.emplace_back();
            for (std::size_t i = 0; i < ring.size(); ++i) {
                for (const toe_run& run :
                     runs_by_zone(ring[i], ring[(i + 1) % ring.size()], zones, touching)) {
                    add(ground, run);
                }
            }
            breakline& line = corners_.back();
            line.front().z = line.back().z =
                std::isnan(line.front().z) ? line.back().z : line.front().z;
        }
        if (points_.empty()) {
            summary_.lowest = summary_.highest = summary_.mean = summary_.roughness = no_height;
        } else {
            fit();
        }
    }

    [[nodiscard]] const pile_toe& summary() const { return summary_; }
    [[nodiscard]] bool has_heights() const { return !points_.empty(); }

    /// Whether the plane reaches far beyond the toe that holds it, so that small errors tilt it.
    [[nodiscard]] bool is_one_sided() const { return one_sided_; }

    /// It must have heights.
    [[nodiscard]] surface base(pile_base kind) const {
        switch (kind) {
            case pile_base::plane: return plane_;
            case pile_base::triangulated: return triangulated();
            case pile_base::mean: return level{summary_.mean};
            case pile_base::lowest: return level{summary_.lowest};
            case pile_base::highest: return level{summary_.highest};
        }
        throw invalid_input(text("there is no base number ", static_cast<int>(kind)));
    }

private:
    void add(const surface& ground, const toe_run& run) {
        breakline& line = corners_.back();
        if (line.empty()) {
            line.push_back({run.from.x, run.from.y, no_height});
        }
        const double length = std::hypot(run.to.x - run.from.x, run.to.y - run.from.y);
        summary_.length += length;
        if (run.zone != nullptr && run.zone->heights == nullptr) {
            summary_.skipped += length;
            summary_.unused.push_back({run.from, run.to});
            line.push_back({run.to.x, run.to.y, no_height});
            return;
        }
        const toe_side side(run.zone != nullptr ? *run.zone->heights : ground, run.from, run.to);
        if (std::isnan(line.back().z) || (run.zone != nullptr && side.gaps().empty())) {
            line.back().z = side.first_height();
        }
        line.push_back({run.to.x, run.to.y, side.last_height()});
        summary_.given += run.zone != nullptr ? side.covered() : 0;
        summary_.missing += side.gaps().empty() ? 0 : length - side.covered();
        summary_.unused.insert(summary_.unused.end(), side.gaps().begin(), side.gaps().end());
        if (side.covered() > 0) {
            const toe_side::equivalent pair = side.reduced();
            points_.insert(points_.end(), pair.points.begin(), pair.points.end());
            weights_.insert(weights_.end(), 2, side.covered() / 2);
            squares_ += pair.squares_left;
            summary_.lowest = (std::min)(summary_.lowest, side.lowest());
            summary_.highest = (std::max)(summary_.highest, side.highest());
        }
    }

    /// A toe on one straight line leaves the slope across it open, and that is then taken as 0.
    [[nodiscard]] least_squares_fit<basis::plane> best_plane() {
        try {
            return least_squares(points_, weights_, basis::plane{});
        } catch (const rank_deficient& fault) {
            one_sided_ = true;
            const point2 along = to_point2(points_.back()) - to_point2(points_.front());
            least_squares_options level_across{.constraints = {{{0, -along.y, along.x}}}};
            if (fault.rank() < 2) {
                level_across.constraints = {{{0, 1, 0}}, {{0, 0, 1}}};
            }
            return least_squares(points_, weights_, basis::plane{}, level_across);
        }
    }

    void fit() {
        least_squares_fit<basis::plane> found = best_plane();
        plane_ = found.as_plane();
        double length = 0;
        for (std::size_t i = 0; i < points_.size(); ++i) {
            length += weights_[i];
            squares_ += weights_[i] * found.residuals[i] * found.residuals[i];
        }
        summary_.mean = plane_.z0;  // It is at the toe's centroid.
        summary_.roughness = std::sqrt(squares_ / length);

        // A whole toe holds its corners to about twice the error of its mean, and a triangle's
        // to 2.3.
        constexpr double most_leverage = 6;
        found.unit_weight_error = 1;
        for (const breakline& line : corners_) {
            one_sided_ =
                one_sided_ ||
                (!summary_.unused.empty() && std::ranges::any_of(line, [&](const point3& p) {
                    return found.height_error(to_point2(p)) * std::sqrt(length) > most_leverage;
                }));
        }
    }

    /// A corner without a height of its own takes the plane's.
    [[nodiscard]] tin triangulated() const {
        triangulation_options rings{.breaklines = corners_, .run = {.threads = 1}};
        std::vector<point3> points;
        for (breakline& line : rings.breaklines) {
            for (point3& p : line) {
                p.z = std::isnan(p.z) ? plane_.height(to_point2(p)) : p.z;
            }
            points.insert(points.end(), line.begin(), line.end() - 1);
        }
        return triangulate(points, rings);
    }

    pile_toe summary_;
    std::vector<breakline> corners_;  ///< Each ring, closed. NaN where the toe has no height.
    std::vector<point3> points_;      ///< Two for each side.
    std::vector<double> weights_;
    double squares_ = 0;
    plane plane_;
    bool one_sided_ = false;
};

}  // namespace earthwork::detail
