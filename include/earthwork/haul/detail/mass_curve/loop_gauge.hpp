#pragma once

#include <earthwork/haul/detail/mass_curve/balance_line.hpp>
#include <earthwork/haul/haul_loop.hpp>

#include <optional>
#include <vector>

namespace earthwork::detail {

/// Measures a loop by its horizontal chords: each is soil that travels the chord's length.
class loop_gauge {
public:
    loop_gauge(profile_point start, bool forward, double free_haul)
        : loop_{.line = {start.station, start.station, start.height},
                .direction = forward ? haul_direction::forward : haul_direction::backward},
          sign_(forward ? 1 : -1),
          free_haul_(free_haul) {}

    void add(profile_point from, profile_point to) {
        loop_.line.to = to.station;
        from.height = sign_ * (from.height - loop_.line.ordinate);
        to.height = sign_ * (to.height - loop_.line.ordinate);
        if (from.height < to.height) {
            open_.push_back({from, to, true});
        }
        while (from.height > to.height && !open_.empty()) {
            mass_leg& rise = open_.back();
            const double low = (std::max)(rise.from.height, to.height);
            const profile_point left{station_at_ordinate(rise.from, rise.to, low), low};
            const profile_point right{station_at_ordinate(from, to, low), low};
            add_band({left.station, right.station, low},
                     {rise.to.station, from.station, from.height});
            rise.to = left;
            from = right;
            if (low == rise.from.height) {
                open_.pop_back();
            }
        }
    }

    [[nodiscard]] const haul_loop& loop() const { return loop_; }

private:
    void add_band(const balance_line& lower, const balance_line& upper) {
        const double volume = upper.ordinate - lower.ordinate;
        const double longest = lower.to - lower.from - free_haul_;
        const double shortest = upper.to - upper.from - free_haul_;
        double over = longest > 0 ? 1 : 0;  // The share of the band that is overhauled.
        if (longest > 0 && shortest < 0) {
            over = longest / (longest - shortest);
        }
        loop_.volume += volume;
        loop_.work += volume * (lower.to - lower.from + (upper.to - upper.from)) / 2;
        loop_.overhaul_volume += over * volume;
        loop_.overhaul += over * volume * (longest + (std::max)(shortest, 0.0)) / 2;
        if (over < 1) {
            const balance_line chord{
                std::lerp(lower.from, upper.from, over), std::lerp(lower.to, upper.to, over),
                loop_.line.ordinate + sign_ * std::lerp(lower.ordinate, upper.ordinate, over)};
            std::vector<balance_line>& lines = loop_.free_haul_lines;
            while (!lines.empty() && lines.back().from >= chord.from) {
                lines.pop_back();
            }
            lines.push_back(chord);
        }
    }

    haul_loop loop_;
    double sign_;
    double free_haul_;
    std::vector<mass_leg> open_;  ///< Legs away from the line that no chord has closed yet.
};

/// The loops of the hauled legs. An ordinate within `rounding` of a balance line is on it.
[[nodiscard]] inline std::vector<haul_loop> loops_of(const std::vector<mass_leg>& legs,
                                                     double free_haul, double rounding) {
    std::vector<haul_loop> loops;
    std::optional<loop_gauge> gauge;
    const auto close = [&] {
        loops.push_back(gauge->loop());
        gauge.reset();
    };
    for (auto [from, to, hauled] : legs) {
        if (gauge) {
            const double line = gauge->loop().line.ordinate;
            if (std::abs(to.height - line) <= rounding) {
                gauge->add(from, {to.station, line});
                close();
                continue;
            }
            if ((to.height > line) == (from.height > line)) {
                gauge->add(from, to);
                continue;
            }
            const profile_point on_line{station_at_ordinate(from, to, line), line};
            gauge->add(from, on_line);
            close();
            from = on_line;
        }
        if (hauled && std::abs(to.height - from.height) > rounding) {
            gauge.emplace(from, to.height > from.height, free_haul);
            gauge->add(from, to);
        }
    }
    if (gauge) {
        close();
    }
    return loops;
}

}  // namespace earthwork::detail
