#pragma once

#include <earthwork/core/detail/messages/habits.hpp>
#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/design/detail/options/shared_options.hpp>
#include <earthwork/design/detail/plane/plane_space.hpp>
#include <earthwork/design/detail/qp/solve_qp.hpp>

#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

EARTHWORK_INLINE void check(const plane_options& options) {
    check_soil_options(options);
    require_not_negative(options.max_slope.value_or(0), "max_slope");
    require_finite(options.through, "through: point");
    require_finite(options.at_least, "at_least: point");
    require_finite(options.at_most, "at_most: point");
    check(options.fall.value_or(gradient{}), "fall");
    check(options.fall_along.value_or(gradient{}), "fall_along");
    for (std::size_t i = 0; i < options.min_fall.size(); ++i) {
        check(options.min_fall[i], text("min_fall[", i, ']'));
    }
    check(options.slope_x, "slope_x");
    check(options.slope_y, "slope_y");
    if (options.fall_to) {
        require_finite(options.fall_to->from, "the first azimuth of fall_to");
        require_finite(options.fall_to->to, "the last azimuth of fall_to");
    }
}

EARTHWORK_INLINE void doubt_slopes(std::vector<warning>& warnings, const plane_options& options) {
    doubt_grade(warnings, options.max_slope.value_or(0), "max_slope");
    doubt_grade(warnings, options.fall.value_or(gradient{}).slope, "fall.slope");
    doubt_grade(warnings, options.fall_along.value_or(gradient{}).slope, "fall_along.slope");
    for (const gradient& least : options.min_fall) {
        doubt_grade(warnings, least.slope, "min_fall.slope");
    }
    doubt_grades(warnings, options.slope_x, "slope_x");
    doubt_grades(warnings, options.slope_y, "slope_y");
}

/// Limits the drop over run of a space's one plane towards an azimuth.
inline void limit_fall(design_space& space, std::string name, double azimuth, limits slope) {
    const point2 way = (-1 / *space.reach) * direction_of(azimuth);
    space.constraints.push_back({std::move(name), {{1, way.x}, {2, way.y}}, slope});
}

inline void fix_fall(design_space& space, const std::string& name, gradient fall) {
    limit_fall(space, name, fall.azimuth, {fall.slope, fall.slope});
    limit_fall(space, name, fall.azimuth + 90, {0, 0});
}

inline void limit_slopes(design_space& space, const plane_options& options) {
    if (options.max_slope == 0.0) {
        fix_fall(space, "max_slope", {});
    } else if (options.max_slope) {
        const double weight = 1 / *space.reach;
        space.constraints.push_back(
            {"max_slope", {{1, weight}, {2, weight}}, {.high = *options.max_slope}, true});
    }
    if (options.level) {
        fix_fall(space, "level", {});
    }
    if (options.fall) {
        fix_fall(space, "fall", *options.fall);
    }
    if (const auto& along = options.fall_along) {
        limit_fall(space, "fall_along", along->azimuth, {along->slope, along->slope});
    }
    for (std::size_t i = 0; i < options.min_fall.size(); ++i) {
        const gradient least = options.min_fall[i];
        limit_fall(space, text("min_fall[", i, ']'), least.azimuth, {.low = least.slope});
    }
    limit_fall(space, "slope_x", 270, options.slope_x);
    limit_fall(space, "slope_y", 180, options.slope_y);
}

inline void limit_heights(design_space& space, const plane_options& options) {
    const auto add = [&](const char* name, const std::vector<point3>& points, limits above) {
        for (std::size_t i = 0; i < points.size(); ++i) {
            const double lift = points[i].z - space.bases[0].z0;
            space.constraints.push_back({text(name, '[', i, ']'),
                                         space.lift_at(0, to_point2(points[i])),
                                         {lift + above.low, lift + above.high}});
        }
    };
    add("through", options.through, {0, 0});
    add("at_least", options.at_least, {.low = 0});
    add("at_most", options.at_most, {.high = 0});
}

/// If the flattest plane that the other constraints allow has just `max_slope`, only its slopes are
/// left. The limit's circle then touches those constraints, so that no multipliers exist (Slater's
/// condition fails) and no solver can end. The chord through that plane takes the circle's place.
[[nodiscard]] inline design_space with_used_up_slope_fixed(design_space space) {
    // Of the slope: what the solver lets a constraint be out. The chord is then a point.
    constexpr double touching = 1e-9;
    // Of the slope: what is given up beyond the chord, which is well under a design's residual.
    constexpr double sliver = 1e-7;
    if (space.constraints.empty() || !space.constraints.front().norm) {
        return space;
    }
    const double most = space.constraints.front().range.high * *space.reach;
    quadratic_program flattest = space.as_qp();
    flattest.constraints.erase(flattest.constraints.begin());
    flattest.units.assign(flattest.size(), most);
    flattest.hessian = {{1, 1, 1}, {2, 2, 1}};
    const std::optional<qp_solution> found = try_qp(flattest);
    if (!found) {
        return space;
    }
    const double least = std::hypot(found->x[1], found->x[2]);
    if (const double spare = 1 - least / most; -touching <= spare && spare <= sliver) {
        const point2 up{found->x[1] / least, found->x[2] / least};
        const double half = spare > touching ? std::sqrt((most - least) * (most + least)) : 0;
        space.using_up_slope = binding_of(flattest.constraints, found->multipliers);
        space.constraints.front() = {"max_slope", {{1, -up.y}, {2, up.x}}, {-half, half}};
        space.constraints.insert(space.constraints.begin(),
                                 {"max_slope", {{1, up.x}, {2, up.y}}, {least, least}});
    }
    return space;
}

EARTHWORK_INLINE std::vector<design_space> plane_spaces(const plane_options& options,
                                                        const point3& centre, double reach) {
    check(options);
    design_space space{{plane{centre.x, centre.y, centre.z}}, reach};
    limit_slopes(space, options);
    limit_heights(space, options);
    const azimuth_range range = options.fall_to.value_or(azimuth_range{});
    if (range.to - range.from >= 360) {
        return {with_used_up_slope_fixed(std::move(space))};
    }
    const double turn = std::fmod(std::fmod(range.to - range.from, 360.0) + 360, 360.0);
    std::vector<design_space> halves(turn > 180 ? 2 : 1, space);
    const double width = turn / static_cast<double>(halves.size());
    double from = range.from;
    for (design_space& half : halves) {
        limit_fall(half, "fall_to", from + 90, {.low = 0});
        limit_fall(half, "fall_to", from + width - 90, {.low = 0});
        limit_fall(half, "fall_to", from + width / 2, {.low = 0});
        half = with_used_up_slope_fixed(std::move(half));
        from += width;
    }
    return halves;
}

}  // namespace earthwork::detail
