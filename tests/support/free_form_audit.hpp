#pragma once

// Holds a finished TIN against a layout, face by face, knowing nothing of how it was made.

#include <earthwork/design/free_form_layout.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/surface.hpp>

#include "support/tin_checks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <string>

namespace support {

class grading_audit {
public:
    grading_audit(const ew::surface& ground, const ew::tin& design,
                  const ew::free_form_layout& layout)
        : ground_(&ground), design_(&design), layout_(&layout) {}

    /// The first limit that is broken by more than 1e-6, or nothing.
    [[nodiscard]] std::string fault() {
        fault_ = fault_of(*design_, any_edge);
        levels_.assign(layout_->terraces.size(), NAN);
        for (std::size_t f = 0; f < design_->faces().size(); ++f) {
            check_face(f);
        }
        for (const ew::swale& one : layout_->swales) {
            check_swale(one);
        }
        for (const ew::point3& p : layout_->through) {
            require(std::abs(finished(ew::to_point2(p)) - p.z), "through", ew::to_point2(p));
        }
        for (const ew::point3& p : layout_->at_least) {
            require(p.z - finished(ew::to_point2(p)), "at_least", ew::to_point2(p));
        }
        for (const ew::point3& p : layout_->at_most) {
            require(finished(ew::to_point2(p)) - p.z, "at_most", ew::to_point2(p));
        }
        return fault_;
    }

private:
    using corners = std::array<ew::point3, 3>;

    [[nodiscard]] static ew::point2 gradient_of(const corners& t) {
        const ew::point3 u{t[1].x - t[0].x, t[1].y - t[0].y, t[1].z - t[0].z};
        const ew::point3 v{t[2].x - t[0].x, t[2].y - t[0].y, t[2].z - t[0].z};
        return (1 / (u.x * v.y - u.y * v.x)) *
               ew::point2{u.z * v.y - v.z * u.y, v.z * u.x - u.z * v.x};
    }

    [[nodiscard]] static double size_of(ew::point2 v) { return std::hypot(v.x, v.y); }

    [[nodiscard]] static ew::point2 towards(double azimuth) {
        return {std::sin(azimuth * std::numbers::pi / 180),
                std::cos(azimuth * std::numbers::pi / 180)};
    }

    [[nodiscard]] static ew::point2 centre_of(const corners& t) {
        return {(t[0].x + t[1].x + t[2].x) / 3, (t[0].y + t[1].y + t[2].y) / 3};
    }

    [[nodiscard]] corners corners_of(std::size_t f) const {
        const ew::face& own = design_->faces()[f];
        return {design_->vertices()[own[0]], design_->vertices()[own[1]],
                design_->vertices()[own[2]]};
    }

    [[nodiscard]] double ground_at(ew::point2 place) const {
        return ew::height_at(*ground_, place).value();
    }

    [[nodiscard]] double finished(ew::point2 place) const {
        return ew::height_at(*design_, place).value_or(ground_at(place));
    }

    void require(double excess, const std::string& what, ew::point2 place) {
        if (fault_.empty() && !(excess <= 1e-6)) {
            fault_ = ew::detail::text(what, " is broken by ", excess, " at ", place);
        }
    }

    void check_face(std::size_t f) {
        const corners t = corners_of(f);
        const ew::point2 centre = centre_of(t);
        const ew::point2 slope = gradient_of(t);
        const bool paved = check_terraces(t);
        corners under = t;
        for (ew::point3& p : under) {
            p.z = ground_at(ew::to_point2(p));
        }
        double most = HUGE_VAL;
        for (const ew::grading_zone& zone : layout_->zones) {
            if (zone.outline.contains(centre)) {
                most = std::min(most, zone.max_slope.value_or(HUGE_VAL));
                check_zone(zone, f, paved);
            }
        }
        most = std::isinf(most) ? std::max(layout_->max_slope, size_of(gradient_of(under))) : most;
        require(paved ? 0 : size_of(slope) - most, "max_slope", centre);
    }

    /// Whether it lies on one.
    bool check_terraces(const corners& t) {
        const ew::point2 centre = centre_of(t);
        for (std::size_t k = 0; k < levels_.size(); ++k) {
            const ew::terrace& pad = layout_->terraces[k];
            if (pad.outline.contains(centre)) {
                const ew::point2 fall = pad.fall.slope * towards(pad.fall.azimuth);
                const ew::point2 from = ew::to_point2(t[0]) - pad.outline.bounds().low;
                const double level = t[0].z + fall.x * from.x + fall.y * from.y;
                levels_[k] = std::isnan(levels_[k]) ? level : levels_[k];
                require(size_of(gradient_of(t) + fall) + std::abs(level - levels_[k]), pad.name,
                        centre);
                return true;
            }
        }
        return false;
    }

    void check_zone(const ew::grading_zone& zone, std::size_t f, bool paved) {
        const corners t = corners_of(f);
        const ew::point2 centre = centre_of(t);
        const ew::point2 slope = gradient_of(t);
        require(zone.keep ? 1 : 0, "keep of " + zone.name, centre);
        for (const ew::gradient& fall : zone.min_fall) {
            const ew::point2 way = towards(fall.azimuth);
            require(paved ? 0 : fall.slope + slope.x * way.x + slope.y * way.y,
                    "min_fall of " + zone.name, centre);
        }
        for (const ew::point3& p : t) {
            const double height = p.z - ground_at(ew::to_point2(p));
            require(std::max(zone.height.low - p.z, p.z - zone.height.high),
                    "height of " + zone.name, centre);
            require(-height - zone.max_cut.value_or(HUGE_VAL), "max_cut of " + zone.name, centre);
            require(height - zone.max_fill.value_or(HUGE_VAL), "max_fill of " + zone.name, centre);
        }
        for (std::size_t i = 0; zone.max_bend && !paved && i < 3; ++i) {
            const std::uint32_t g = design_->neighbours()[f][i];
            if (g != ew::no_face && zone.outline.contains(centre_of(corners_of(g))) &&
                !is_break(corners_of(g), t[i], t[(i + 1) % 3])) {
                // Three times the way between the centres, across the edge, is both faces' heights.
                const ew::point2 edge = ew::to_point2(t[(i + 1) % 3]) - ew::to_point2(t[i]);
                const ew::point2 step = centre_of(corners_of(g)) - centre;
                const double run =
                    1.5 * std::abs(edge.x * step.y - edge.y * step.x) / size_of(edge);
                require(size_of(gradient_of(corners_of(g)) - slope) / run - *zone.max_bend,
                        "max_bend of " + zone.name, centre);
            }
        }
    }

    /// Whether an edge lies beside a terrace or along a swale.
    [[nodiscard]] bool is_break(const corners& beyond, const ew::point3& a,
                                const ew::point3& b) const {
        return std::ranges::any_of(layout_->terraces,
                                   [&](const ew::terrace& pad) {
                                       return pad.outline.contains(centre_of(beyond));
                                   }) ||
               std::ranges::any_of(layout_->swales, [&](const ew::swale& one) {
                   return station_on(one.line, a) >= 0 && station_on(one.line, b) >= 0;
               });
    }

    /// Below zero for a point off the line.
    [[nodiscard]] static double station_on(const ew::polyline& line, const ew::point3& p) {
        double station = 0;
        for (std::size_t i = 1; i < line.size(); ++i) {
            const double run = size_of(line[i] - line[i - 1]);
            const double from = size_of(ew::to_point2(p) - line[i - 1]);
            if (from + size_of(ew::to_point2(p) - line[i]) < run + 1e-8) {
                return station + from;
            }
            station += run;
        }
        return -1;
    }

    void check_swale(const ew::swale& one) {
        std::size_t edges = 0;
        for (std::size_t side = 0; side < 3 * design_->faces().size(); ++side) {
            const corners t = corners_of(side / 3);
            const ew::point3& a = t[side % 3];
            const ew::point3& b = t[(side + 1) % 3];
            const double from = station_on(one.line, a);
            const double run = station_on(one.line, b) - from;
            if (from >= 0 && std::abs(run - size_of(ew::to_point2(b) - ew::to_point2(a))) < 1e-6) {
                require(one.min_fall - (a.z - b.z) / run, "min_fall of " + one.name,
                        ew::to_point2(a));
                ++edges;
            }
        }
        require(edges == 0 ? 1 : 0, "the line of " + one.name, one.line.front());
    }

    const ew::surface* ground_;
    const ew::tin* design_;
    const ew::free_form_layout* layout_;
    std::vector<double> levels_;
    std::string fault_;
};

[[nodiscard]] inline std::string fault_in_grading(const ew::surface& ground,
                                                  const ew::surface& design,
                                                  const ew::free_form_layout& layout) {
    return design.as_tin() == nullptr ? "it is no TIN"
                                      : grading_audit(ground, *design.as_tin(), layout).fault();
}

}  // namespace support
