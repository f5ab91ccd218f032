#pragma once

#include <earthwork/terrain/detail/sampling/profile_cutter.hpp>
#include <earthwork/volume/detail/pads/slope_set.hpp>

#include <algorithm>
#include <cmath>
#include <span>

namespace earthwork::detail {

/// How far one slope of one pad runs, and how much of it hangs on a little height.
struct slope_reach {
    /// Of the slope's greatest depth at the pad: a face that misses the ground by less only just
    /// does.
    static constexpr double close_share = 0.05;

    panel_kind kind = panel_kind::fill;
    double foot_depth = 0;  ///< The greatest, of its cut or fill at the pad.
    double on_level = 0;    ///< How far that would run over level ground.
    double length = 0;      ///< Of its longest fall line, in plan.
    point2 end{};           ///< Of that line, in the caller's coordinates.

    /// What lies beyond places where it only just misses the ground, from a sample of lines.
    double volume_at_stake = 0;
    double most_at_stake = 0;  ///< On one of those lines, of which the rest tell.
    point2 graze{};
    double clearance = 0;
    double graze_length = 0;  ///< Of the whole line.
};

/// The run at which a fall line leaves the last of some panels; zero if it crosses none.
[[nodiscard]] inline double last_run_in(std::span<const panel> parts, const slope_sector& sector,
                                        double line) {
    const auto side = left_of(sector.place(line, 0), sector.place(line, 1));
    double run = 0;
    for (const panel& part : parts) {
        for (std::size_t i = 0; i < part.corners.size(); ++i) {
            const corner& from = part.corners[i];
            const corner& to = part.after(i);
            if (side(from) < 0 && side(to) >= 0) {
                run = (std::max)(run,
                                 sector.run_of(crossing(from, side(from), to, side(to)).place()));
            }
        }
    }
    return run;
}

/// Follows a fall line that stands for a share of its sector.
inline void note_graze(slope_reach& reach, const pad_site& site, const slope_sector& sector,
                       const sector_band& lines) {
    const double line = (lines.first + lines.last) / 2;
    const point2 foot = sector.place(line, 0);
    const point2 end = sector.place(line, lines.to);
    const double close = slope_reach::close_share * reach.foot_depth;
    const auto place_of = [&](profile_point p) { return sector.place(line, p.station); };
    const auto depth_at = [&](profile_point p) {
        return sector.sign() * (sector.source.flat.height(place_of(p)) - p.height);
    };
    profile_point graze{0, no_height};
    double volume = 0;
    double reached = 0;
    bool runs_on = false;
    for (const profile_stretch& s :
         stretches_under(site.ground, site.origin + foot, site.origin + end, lines.to)) {
        const double depth = depth_at(s.start);
        if (depth < -site.least_step()) {
            return;  // It is a cut through a fill.
        }
        if (!runs_on && depth <= close && !(depth_at(graze) < depth)) {
            graze = s.start;
        }
        if (!std::isnan(graze.height) && s.end.station > reached) {
            runs_on = runs_on || depth_at(s.end) > 2 * close;
            volume += (depth + depth_at(s.end)) / 2 * (s.end.station - s.start.station) *
                      (lines.last - lines.first) *
                      sector.width((s.start.station + s.end.station) / 2);
        }
        reached = (std::max)(reached, s.end.station);
    }
    if (!runs_on) {
        return;
    }
    reach.volume_at_stake += volume;
    if (volume > reach.most_at_stake) {
        reach.most_at_stake = volume;
        reach.graze = site.origin + place_of(graze);
        reach.clearance = (std::max)(depth_at(graze), 0.0);
        reach.graze_length = length_of(end - foot);
    }
}

/// Takes in what stands of a sector in the design.
inline void note_reach(slope_reach& reach, const pad_site& site, const built_sector& built,
                       std::span<const panel> standing) {
    const slope_sector& sector = built.sector;
    for (const panel& part : standing) {
        for (const corner& c : part.corners) {
            if (const double length = sector.length_to(c.place()); length > reach.length) {
                reach.length = length;
                reach.end = site.origin + c.place();
            }
        }
    }
    const int samples = sector.is_wedge() ? 1 : 12;
    const double step = (built.swept.last - built.swept.first) / samples;
    for (int i = 0; built.deepens && i < samples; ++i) {
        const double first = built.swept.first + i * step;
        if (const double run = last_run_in(standing, sector, first + step / 2);
            run > site.least_step()) {
            note_graze(reach, site, sector, {first, first + step, 0, run});
        }
    }
}

}  // namespace earthwork::detail
