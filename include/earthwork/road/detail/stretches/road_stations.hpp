#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/terrain/alignment.hpp>
#include <earthwork/terrain/detail/alignment/clothoid.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <vector>

namespace earthwork::detail {

/// To the right, in radians, by the shorter way round.
[[nodiscard]] inline double turn_between(double from_azimuth, double to_azimuth) {
    return std::remainder(to_azimuth - from_azimuth, 360.0) * radians_per_degree;
}

/// The same between two stations, however many times the line goes round.
[[nodiscard]] inline double turn_along(const alignment& line, double from, double to) {
    constexpr int steps = 16;
    double turn = 0;
    double last = line.at(from).azimuth;
    for (int i = 1; i <= steps; ++i) {
        const double next = line.at(std::lerp(from, to, static_cast<double>(i) / steps)).azimuth;
        turn += turn_between(last, next);
        last = next;
    }
    return turn;
}

/// Adds the stations that lie between the first and the last, and no closer than `apart` to
/// another.
/// @param kept Rising, as it stays.
inline void add_stations(std::vector<double>& kept, std::vector<double> more, double apart) {
    std::ranges::sort(more);
    std::vector<double> all;
    auto next = more.begin();
    for (const double station : kept) {
        for (; next != more.end() && *next < station - apart; ++next) {
            if (!all.empty() && *next > all.back() + apart) {
                all.push_back(*next);
            }
        }
        all.push_back(station);
    }
    kept = std::move(all);
}

/// The multiples of a step from one station to another, each moved by `shift`.
inline void add_multiples(std::vector<double>& stations, double from, double to, double step,
                          double shift = 0) {
    const double first = std::ceil(from / step);
    const auto count = static_cast<std::size_t>((std::max)(std::floor(to / step) - first + 1, 0.0));
    for (std::size_t i = 0; i < count; ++i) {
        stations.push_back((first + static_cast<double>(i)) * step + shift);
    }
}

/// The largest of 1, 2 and 5 times a power of ten that is not above `length`.
[[nodiscard]] inline double round_interval_to(double length) {
    const double power = std::pow(10.0, std::floor(std::log10(length)));
    if (length >= 5 * power) {
        return 5 * power;
    }
    return length >= 2 * power ? 2 * power : power;
}

/// @throws invalid_input
[[nodiscard]] inline std::vector<double> road_section_stations(const alignment& line,
                                                               double interval,
                                                               std::vector<double> given) {
    require_positive(interval, "the interval between sections");
    if (line.length() / interval > 1e6) {
        throw invalid_input(text("an interval of ", interval, " along ", about{line.length()},
                                 " makes more than a million sections"));
    }
    // Sections closer than this are one: a length that is meant to be round seldom quite is.
    const double apart = (std::min)(1e-6 * line.length(), interval / 100);
    for (std::size_t i = 0; i < given.size(); ++i) {
        const bool on_line =
            line.first_station() - apart <= given[i] && given[i] <= line.last_station() + apart;
        if (!on_line) {
            throw invalid_input(text("station ", given[i], " is off the line, which runs from ",
                                     line.first_station(), " to ", line.last_station()),
                                {.elements = {i}});
        }
    }
    std::vector<double> starts{line.first_station()};
    for (const station_equation& equation : line.equations()) {
        starts.push_back(equation.running);
    }
    std::vector<double> multiples;
    for (std::size_t i = 0; i < starts.size(); ++i) {
        const double end = i + 1 < starts.size() ? starts[i + 1] : line.last_station();
        const double shift = starts[i] - line.posted_station(starts[i]);
        add_multiples(multiples, starts[i] - shift, end - shift, interval, shift);
    }
    std::vector<double> stations{line.first_station(), line.last_station()};
    add_stations(stations, std::move(starts), apart);
    add_stations(stations, std::move(given), apart);
    add_stations(stations, std::move(multiples), apart);
    return stations;
}

/// Gathers neighbouring stations at which something holds, for one warning.
class station_runs {
public:
    void add(double station, point2 place, bool holds) {
        if (holds && !open_) {
            first_place_ = runs_.empty() ? place : first_place_;
            runs_.emplace_back(station, station);
        }
        if (holds) {
            runs_.back().second = station;
        }
        open_ = holds;
    }

    /// "at stations 20 to 60 and 140, " and then the fact. Nothing if it held nowhere.
    void warn(std::vector<warning>& warnings, const alignment& line, std::string_view fact) const {
        constexpr std::size_t most_named = 6;
        if (runs_.empty()) {
            return;
        }
        const auto posted = [&](double station) {
            return std::round(100 * line.posted_station(station)) / 100 + 0.0;
        };
        const bool one = runs_.size() == 1 && runs_[0].first == runs_[0].second;
        std::string words = one ? "at station " : "at stations ";
        for (std::size_t i = 0; i < runs_.size() && i < most_named; ++i) {
            const auto [from, to] = runs_[i];
            const char* const link = i + 1 == runs_.size() ? " and " : ", ";
            words +=
                text(i == 0 ? "" : link, posted(from), to > from ? text(" to ", posted(to)) : "");
        }
        if (runs_.size() > most_named) {
            words += text(" and ", runs_.size() - most_named, " more");
        }
        warnings.push_back({text(words, ' ', fact), {.place = first_place_}});
    }

private:
    std::vector<std::pair<double, double>> runs_;
    point2 first_place_;
    bool open_ = false;
};

}  // namespace earthwork::detail
