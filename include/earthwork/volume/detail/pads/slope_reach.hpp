#pragma once

#include <earthwork/terrain/detail/sampling/profile_cutter.hpp>
#include <earthwork/volume/detail/pads/slope_set.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

namespace earthwork::detail {

/// A place where a fall line only just misses the ground, or only just meets it, and past which the
/// ground runs away again. A small change of level adds or removes all that lies beyond.
struct slope_graze {
    /// Of a slope's greatest depth at the pad: what "only just" means for a line that runs on.
    static constexpr double missing_share = 0.05;
    /// The same for one that ends. As designed it does no harm, so it has to be closer.
    static constexpr double meeting_share = 0.02;

    point2 place{};        ///< In the caller's coordinates.
    double clearance = 0;  ///< Of the face there: zero or less if the line ends.
    double length = 0;     ///< Of the whole line if it runs on, in plan.
    double volume = 0;     ///< Beyond, of the lines that this one stands for.
};

/// How far one slope of one pad runs, and how much of it hangs on a little height.
struct slope_reach {
    panel_kind kind = panel_kind::fill;
    double foot_depth = 0;       ///< The greatest, of its cut or fill at the pad.
    double on_level = 0;         ///< How far that would run over level ground.
    double length = 0;           ///< Of its longest fall line, in plan.
    point2 end{};                ///< Of that line, in the caller's coordinates.
    double volume_at_stake = 0;  ///< Beyond all its grazes, from a sample of lines.
    slope_graze worst{};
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

/// Follows the middle line of a band over the ground. Nothing if it is buried by more than
/// `deepest` before it grazes. A graze without a volume has not run on within the band.
[[nodiscard]] inline std::optional<slope_graze> graze_in(const pad_site& site,
                                                         const slope_sector& sector,
                                                         const sector_band& band, double close,
                                                         double deepest) {
    const double line = (band.first + band.last) / 2;
    const auto place_of = [&](profile_point p) {
        return sector.place(line, band.from + p.station);
    };
    const auto depth_at = [&](profile_point p) {
        return sector.sign() * (sector.source.flat.height(place_of(p)) - p.height);
    };
    slope_graze graze{.clearance = HUGE_VAL};
    bool runs_on = false;
    double reached = 0;  // A line between two facets lies on both.
    for (const profile_stretch& s :
         stretches_under(site.ground, site.origin + sector.place(line, band.from),
                         site.origin + sector.place(line, band.to), band.to - band.from)) {
        const double first = depth_at(s.start);
        const double last = depth_at(s.end);
        if (!runs_on && (std::min)(first, last) < -deepest) {
            return std::nullopt;
        }
        if (!runs_on && first < (std::min)(close, graze.clearance)) {
            graze = {site.origin + place_of(s.start), first};
        }
        if (graze.clearance < close && s.end.station > reached) {
            runs_on = runs_on || last > 2 * close;
            graze.length = sector.length_to(place_of(s.end));
            graze.volume += (std::max)(first + last, 0.0) / 2 * (s.end.station - s.start.station) *
                            (band.last - band.first) *
                            sector.width(band.from + (s.start.station + s.end.station) / 2);
        }
        if (runs_on && last <= 0) {
            break;
        }
        reached = (std::max)(reached, s.end.station);
    }
    graze.volume = runs_on ? graze.volume : 0;
    return graze;
}

/// Looks for a graze on some lines that end at about `band.to`, and then at that end.
inline void note_graze(slope_reach& reach, const pad_site& site, const slope_sector& sector,
                       const sector_band& band) {
    const double close = slope_graze::missing_share * reach.foot_depth;
    // Where it is buried on the way, it is a cut through a fill.
    std::optional<slope_graze> graze = graze_in(site, sector, band, close, site.least_step());
    if (graze && graze->volume == 0) {
        // Most lines are soon buried deep, which a short section shows.
        for (const double beyond : {reach.on_level / 4, 16 * reach.on_level}) {
            if (graze) {
                graze = graze_in(site, sector, {band.first, band.last, band.to, band.to + beyond},
                                 close, slope_graze::meeting_share * reach.foot_depth);
            }
        }
        if (graze && graze->clearance > site.least_step()) {
            return;  // A pad or another slope has ended it.
        }
    }
    if (graze) {
        reach.volume_at_stake += graze->volume;
        reach.worst = graze->volume > reach.worst.volume ? *graze : reach.worst;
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
    for (int i = 0; built.deepens && reach.on_level > site.least_step() && i < samples; ++i) {
        const double first = built.swept.first + i * step;
        if (const double run = last_run_in(standing, sector, first + step / 2);
            run > site.least_step()) {
            note_graze(reach, site, sector, {first, first + step, 0, run});
        }
    }
}

}  // namespace earthwork::detail
