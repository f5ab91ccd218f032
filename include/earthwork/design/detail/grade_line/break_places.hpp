#pragma once

#include <earthwork/design/detail/grade_line/grade_line_solver.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The stations at which a grade line may break, with its ends, and guesses at good choices.
class break_places {
public:
    /// The place of each vertex among the candidates, the ends included.
    using choice = std::vector<std::size_t>;

    /// The ground and the options must outlive it.
    /// @throws invalid_input if there are too few for the sections.
    break_places(const line_ground& ground, const grade_line_options& options)
        : ground_(&ground), options_(&options), sections_(*options.sections) {
        if (options.candidate_breaks.empty()) {
            for (const profile_point p : ground.points) {
                places_.push_back(p.station);
            }
            places_.erase(std::unique(places_.begin(), places_.end()), places_.end());
        } else {
            places_ = vertex_stations(ground, options.candidate_breaks, "candidate break");
        }
        if (places_.size() <= sections_) {
            throw invalid_input(text(sections_, " sections need ", sections_ - 1,
                                     " breaks, but there are only ", places_.size() - 2,
                                     " stations to put them at"));
        }
        curves_ = vertex_curves(options, sections_);
    }

    [[nodiscard]] std::size_t size() const { return places_.size(); }
    [[nodiscard]] double operator[](std::size_t i) const { return places_[i]; }
    [[nodiscard]] double longest_curve() const { return (std::ranges::max)(curves_); }

    [[nodiscard]] std::vector<double> stations_of(const choice& picked) const {
        std::vector<double> stations;
        for (const std::size_t i : picked) {
            stations.push_back(places_[i]);
        }
        return stations;
    }

    /// Whether section `j` may run between two places.
    [[nodiscard]] bool fits(std::size_t j, std::size_t from, std::size_t to) const {
        const double needed =
            (std::max)(options_->min_section_length, (curves_[j] + curves_[j + 1]) / 2);
        return from < to && to < places_.size() &&
               (places_[to] - places_[from]) * (1 + section_length_tolerance) >= needed;
    }

    [[nodiscard]] choice even_places() const {
        choice picked;
        for (std::size_t v = 0; v <= sections_; ++v) {
            const double station =
                std::lerp(places_.front(), places_.back(),
                          static_cast<double>(v) / static_cast<double>(sections_));
            picked.push_back(static_cast<std::size_t>(std::ranges::lower_bound(places_, station) -
                                                      places_.begin()));
        }
        return picked;
    }

    /// The `k`th of many choices that lie evenly among all, by Weyl's sequence.
    [[nodiscard]] choice scattered_places(std::size_t k) const {
        choice picked{0};
        for (std::size_t v = 1; v < sections_; ++v) {
            const double step = std::sqrt(static_cast<double>(v) + std::numbers::inv_pi);
            const double share = std::fmod(static_cast<double>(k) * step, 1.0);
            const auto place =
                static_cast<std::size_t>(share * static_cast<double>(places_.size() - 1));
            picked.insert(std::ranges::upper_bound(picked, place), place);
        }
        picked.push_back(places_.size() - 1);
        return picked;
    }

    /// Splits, again and again, where the ground makes the largest triangle over a chord.
    [[nodiscard]] choice salient_places() const {
        std::vector<double> heights;
        heights.reserve(places_.size());
        for (const double station : places_) {
            heights.push_back(ground_->height_near(station));
        }
        std::priority_queue<std::tuple<double, std::size_t, std::size_t, std::size_t>> splits;
        const auto offer = [&](std::size_t from, std::size_t to) {
            const ground_span chord{{places_[from], heights[from]}, {places_[to], heights[to]}};
            std::pair<double, std::size_t> farthest{0, (from + to) / 2};
            for (std::size_t i = from + 1; i < to; ++i) {
                const double off = std::abs(heights[i] - chord.at(places_[i]).height);
                farthest = off > farthest.first ? std::pair{off, i} : farthest;
            }
            if (from + 1 < to) {
                splits.emplace(farthest.first * chord.length(), from, farthest.second, to);
            }
        };
        choice picked{0, places_.size() - 1};
        for (offer(picked[0], picked[1]); picked.size() <= sections_;) {
            const auto [size, from, middle, to] = splits.top();
            splits.pop();
            picked.push_back(middle);
            offer(from, middle);
            offer(middle, to);
        }
        std::ranges::sort(picked);
        return picked;
    }

    /// With the breaks pushed on, and then back, until every section is long enough.
    [[nodiscard]] choice spaced(choice picked) const {
        for (std::size_t v = 1; v < sections_; ++v) {
            while (picked[v] + 1 < places_.size() && !fits(v - 1, picked[v - 1], picked[v])) {
                ++picked[v];
            }
        }
        for (std::size_t v = sections_ - 1; v > 0; --v) {
            while (picked[v] > 0 && !fits(v, picked[v], picked[v + 1])) {
                --picked[v];
            }
        }
        if (!fits(0, 0, picked[1])) {
            throw invalid_input(
                text("the stations leave no room for ", sections_,
                     " sections as long as min_section_length and the curves need"));
        }
        return picked;
    }

private:
    const line_ground* ground_;
    const grade_line_options* options_;
    std::size_t sections_;
    std::vector<double> places_;
    std::vector<double> curves_;
};

}  // namespace earthwork::detail
