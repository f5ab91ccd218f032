#pragma once

#include <earthwork/core/detail/messages/habits.hpp>
#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/volume/detail/pads/slope_reach.hpp>
#include <earthwork/volume/detail/pads/wall_gauge.hpp>
#include <earthwork/volume/pad.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline std::string slope_called(const pad_site& site, std::size_t i,
                                              panel_kind kind) {
    return text("the ", name_of(kind), " slope of pad ", site.labels[i]);
}

/// Once for each pair of slopes, at the first pad that has it.
inline void doubt_slopes_of(std::vector<warning>& warnings, const std::vector<pad>& pads,
                            const pad_site& site) {
    for (std::size_t i = 0; i < pads.size(); ++i) {
        const side_slopes& slopes = pads[i].slopes;
        const auto alike = [&](const pad& other) {
            return other.slopes.cut == slopes.cut && other.slopes.fill == slopes.fill;
        };
        if (&*std::ranges::find_if(pads, alike) == &pads[i]) {
            const auto others = std::ranges::count_if(pads, alike) - 1;
            doubt_side_slopes(
                warnings, slopes.cut, slopes.fill,
                text("pad ", site.labels[i], others > 0 ? text(" and ", others, " more") : ""),
                {.elements = {i}});
        }
    }
}

/// One warning at most: of an open end if there is one, and else of open sides.
inline void warn_of_openings(std::vector<warning>& warnings, const pad_site& site, std::size_t i,
                             const pad_walls& walls, double reach) {
    // In the site's own unit. A machine smooths over less, and heights rounded to 0.1 leave many.
    constexpr double least_height = 0.3;
    constexpr double least_area = 1;
    const wall_faces& end = walls.ends.walls;
    const wall_faces& side = walls.sides.walls;
    if (end.height > 0) {
        warnings.push_back(hinted(slope_called(site, i, walls.ends.kind),
                                  " does not meet the ground: it stops at ", end.place, ", ",
                                  quoted_length(end.height),
                                  walls.ends.kind == panel_kind::fill ? " above" : " below",
                                  " it. The pad's slopes run as far as ", quoted_length(reach),
                                  ", and leave open an area of ",
                                  quoted_area(end.area() + side.area()), ", which counts as wall")
                               .as_warning({{i}, end.place}));
    } else if (side.height >= least_height && side.area() >= least_area) {
        warnings.push_back(
            hinted(
                slope_called(site, i, walls.sides.kind), " is open at the side, by a height of ",
                quoted_length(side.height), " at ", side.place,
                ", where part of it runs on past the rest. The pad's open sides have an area of ",
                quoted_area(side.area()), ", which counts as wall")
                .as_warning({{i}, side.place}));
    }
}

/// Of a slope whose volume jumps with the level, and of one that runs far unless that has been
/// said.
inline void warn_of_reach(std::vector<warning>& warnings, const pad_site& site, std::size_t i,
                          const graded_pad& graded, const pad_walls& walls,
                          const slope_reach& reach) {
    // Of the pad's earthwork: about what the same change of level does to an ordinary slope.
    constexpr double least_jump = 2 * slope_graze::missing_share;
    const double earthwork =
        graded.within.cut + graded.within.fill + graded.slopes.cut + graded.slopes.fill;
    // Ground half as steep as the slope doubles its run, and that is an everyday hillside.
    const double expected = 2 * reach.on_level + std::sqrt(graded.within.area) / 2;

    const slope_graze& graze = reach.worst;
    const bool jumps = reach.volume_at_stake > least_jump * earthwork;
    const bool runs_on = graze.clearance > site.least_step();
    if (jumps) {
        const hinted_text how =
            runs_on ? hinted(" misses the ground by only ", quoted_length(graze.clearance), " at ",
                             graze.place, " and runs on, for ")
                    : hinted(" only just meets the ground at ", graze.place,
                             ", and would otherwise run on, for ");
        warnings.push_back(hinted(slope_called(site, i, reach.kind), how,
                                  quoted_length(graze.length),
                                  " in all, so its volume jumps with the level, by about ",
                                  quoted_volume(reach.volume_at_stake),
                                  ". A steeper slope or a wall would avoid that")
                               .as_warning({{i}, graze.place}));
    }
    const bool named =
        (jumps && runs_on) || (walls.ends.walls.height > 0 && walls.ends.kind == reach.kind);
    if (reach.length > expected && !named) {
        warnings.push_back(
            hinted(slope_called(site, i, reach.kind), " runs for ", quoted_length(reach.length),
                   ", to ", reach.end, ", where on level ground it would run for ",
                   quoted_length(reach.on_level), ". A steeper slope or a wall would shorten it")
                .as_warning({{i}, reach.end}));
    }
}

}  // namespace earthwork::detail
