#pragma once

// Chooses a grade line's breaks among candidates. Two guesses, one by even lengths and one by
// splitting as Douglas and Peucker do, are each improved by a pattern search. Depth-first branch
// and bound then goes over all choices, with bounds on the rest of the line from dynamic
// programming over `section_bound`.
//
// Every choice is judged by its fully constrained line, and no bound is above the score of a choice
// that it stands for. Until a choice keeps the constraints, the pattern search lessens how far it
// must miss its heights and its balance, from further guesses if need be. The result is proven only
// if no trial was left out or left in doubt.

#include <earthwork/design/detail/grade_line/any_line.hpp>
#include <earthwork/design/detail/grade_line/break_places.hpp>
#include <earthwork/design/detail/grade_line/grade_line_solver.hpp>
#include <earthwork/design/detail/grade_line/section_bounds.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <exception>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

struct chosen_breaks {
    std::vector<double> stations;  ///< With the ends.
    earth_solution heights;
    std::string doubt{};  ///< Why other breaks may be better. Empty if none are.
};

class break_search {
public:
    /// @throws invalid_input if the candidates leave no room for the sections.
    break_search(const line_ground& ground, const grade_line_options& options)
        : ground_(&ground),
          options_(&options),
          sections_(*options.sections),
          places_(ground, options) {
        const std::size_t work = ground.points.size() + 1000 * sections_;
        allowed_ = (std::max<std::size_t>)(2, options.max_trials.value_or(std::clamp<std::size_t>(
                                                  12'000'000 / work, 10, 3000)));
    }

    /// If the caller stops it, the best choice so far.
    /// @throws infeasible if no choice that was tried keeps the constraints.
    [[nodiscard]] chosen_breaks solve() {
        const choice by_shape = places_.spaced(places_.salient_places());
        const choice by_length = places_.spaced(places_.even_places());
        const rating shape_score = score(by_shape);
        const rating length_score = score(by_length);
        if (best_.empty() && sections_ > 1 && !stopped_) {
            refuse_if_no_line_holds(*ground_, *options_);
        }
        improve(by_shape, shape_score);
        improve(by_length, length_score);
        // The bounds hold only for ground that is level across.
        if (sections_ > 1 && ground_->across == nullptr && places_.size() <= 400 &&
            places_.size() * places_.size() * ground_->points.size() <= 100'000'000) {
            prepare_bounds();
            choice begun{0};
            branch(begun, 0);
            all_ruled_out_ = doubt_.empty();
        } else if (sections_ > 1) {
            note_doubt(text("there are ", places_.size() - 2,
                            " stations to put breaks at, too many to try every choice"));
            for (std::size_t k = 1; k <= allowed_ && best_.empty() && !stopped_; ++k) {
                const choice scattered = places_.spaced(places_.scattered_places(k));
                improve(scattered, score(scattered));
            }
        }
        if (best_.empty()) {
            refuse();
        }
        return {places_.stations_of(best_), std::move(heights_), std::move(doubt_)};
    }

private:
    /// Of the bound on one straight line over all the ground.
    static constexpr double bound_rounding = 1e-12;
    /// Of the best score. Lines are solved no more closely.
    static constexpr double least_gain = 1e-9;

    /// Of the height by which a choice misses its limits: less is rounding.
    static constexpr double least_shortfall = 1e-6;
    /// So many choices may seek their balance from many starts, while none keeps the constraints.
    static constexpr std::size_t thorough_trials = 3;

    /// A choice's `shortfall`, then its `least_imbalance`, and then its aim. The lesser is the
    /// better.
    using rating = std::array<double, 3>;
    static constexpr rating unrated{HUGE_VAL, HUGE_VAL, HUGE_VAL};

    using choice = break_places::choice;

    /// Keeps the first reason why the best choice may have been missed.
    void note_doubt(std::string reason) {
        if (doubt_.empty()) {
            doubt_ = std::move(reason);
        }
    }

    [[noreturn]] void refuse() const {
        if (!refusal_) {
            throw cancelled();
        }
        if (sections_ == 1) {
            std::rethrow_exception(refusal_);
        }
        try {
            std::rethrow_exception(refusal_);
        } catch (const infeasible& first) {
            const std::string tried =
                all_ruled_out_
                    ? text("no choice of breaks for ", sections_, " sections keeps the constraints")
                    : text("none of the ", tried_.size(),
                           " choices of breaks that were tried keeps the constraints, though "
                           "another may");
            throw infeasible(text(tried, "; with the first, ", first.what()), first.constraints());
        }
    }

    /// Whether another choice may be tried.
    [[nodiscard]] bool may_try() {
        const double done = static_cast<double>(tried_.size()) / static_cast<double>(allowed_);
        if (!stopped_ && tried_.size() == allowed_) {
            stopped_ = true;
            note_doubt(text("the search for breaks ended after ", allowed_, " trials"));
        } else if (!stopped_ && !may_go_on(options_->run, {"breaks", done})) {
            stopped_ = true;
            note_doubt("the caller stopped the search for breaks");
        }
        return !stopped_;
    }

    /// `unrated` if it was tried before, or no trials are left.
    rating score(const choice& picked) {
        assert(picked.size() == sections_ + 1 && picked.front() == 0);
        if (tried_.contains(picked) || !may_try()) {
            return unrated;
        }
        tried_.insert(picked);
        const grade_line_solver solver(*ground_, places_.stations_of(picked), *options_);
        // Where a clash has been named already, this spares naming another.
        const double shortfall = best_.empty() && refusal_ ? solver.shortfall() : 0;
        if (shortfall > least_shortfall && std::isfinite(shortfall)) {
            return {shortfall, 0, 0};
        }
        const bool thorough = best_.empty() && tried_.size() <= thorough_trials;
        try {
            earth_solution found = solver.solve(
                thorough ? balance_effort::many_starts : balance_effort::one_start, {});
            if (!(found.convex && found.settled) && sections_ > 1) {
                note_doubt("the heights for some choices of breaks are not proven the best");
            }
            const double value = value_of(solver, found.x);
            if (value < best_score_) {
                best_score_ = value;
                best_ = picked;
                heights_ = std::move(found);
            }
            return {0, 0, value};
        } catch (const balance_not_found&) {
            note_doubt("some choices of breaks were not brought into balance, and not ruled out");
            refusal_ = refusal_ ? refusal_ : std::current_exception();
        } catch (const not_converged&) {
            note_doubt("rounding hid the heights for some choices of breaks");
            refusal_ = refusal_ ? refusal_ : std::current_exception();
        } catch (const error&) {
            refusal_ = refusal_ ? refusal_ : std::current_exception();
        }
        return best_.empty() ? rating_of_failure(solver) : unrated;
    }

    [[nodiscard]] static rating rating_of_failure(const grade_line_solver& solver) {
        try {
            return {0, solver.least_imbalance(), HUGE_VAL};
        } catch (const error&) {
            return {solver.shortfall(), HUGE_VAL, HUGE_VAL};
        }
    }

    [[nodiscard]] double value_of(const grade_line_solver& solver,
                                  std::span<const double> heights) const {
        double sum = 0;
        if (options_->aim == grade_aim::squares) {
            const grade_line line = solver.layout().line(heights);
            for (const auto& [station, height] : ground_->points) {
                sum += std::pow(line.height(station) - height, 2);
            }
            return sum;
        }
        for (const part_earthwork& part : solver.measure(heights)) {
            sum += options_->cut_price * part.cut.value + options_->fill_price * part.fill.value;
        }
        return sum;
    }

    /// Moves one break at a time, by strides that halve when none gains.
    void improve(choice picked, rating value) {
        for (std::size_t stride = places_.size() / (2 * sections_) + 1; stride > 0 && !stopped_;) {
            const rating before = value;
            for (std::size_t move = 2; move < 2 * sections_ && !stopped_; ++move) {
                const std::size_t v = move / 2;
                choice moved = picked;
                moved[v] =
                    move % 2 == 0 ? picked[v] + stride : picked[v] - (std::min)(stride, picked[v]);
                if (places_.fits(v - 1, moved[v - 1], moved[v]) &&
                    places_.fits(v, moved[v], moved[v + 1])) {
                    if (const rating other = score(moved); other < value) {
                        value = other;
                        picked = std::move(moved);
                    }
                }
            }
            stride = value < before ? stride : stride / 2;
        }
    }

    /// Bounds each possible section, less its curves, and then all that follows each vertex.
    void prepare_bounds() {
        const std::size_t count = places_.size();
        const double margin = places_.longest_curve() / 2;
        const section_template shape = template_of(*options_);
        bounds_.assign(count, std::vector<double>(count));
        for (std::size_t from = 0; from < count && !stopped_; ++from) {
            for (std::size_t to = from + 1; to < count; ++to) {
                bounds_[from][to] = section_bound(*ground_, places_[from] + margin,
                                                  places_[to] - margin, *options_, shape);
            }
        }
        rest_.assign(sections_ + 1, std::vector<double>(count, HUGE_VAL));
        rest_.back().back() = 0;
        for (std::size_t j = sections_; j-- > 0;) {
            for (std::size_t from = 0; from < count; ++from) {
                for (std::size_t to = from + 1; to < count; ++to) {
                    rest_[j][from] = (std::min)(rest_[j][from], bound_through(j, from, to));
                }
            }
        }
    }

    /// From vertex `j` to the end, with the next vertex at `to`.
    [[nodiscard]] double bound_through(std::size_t j, std::size_t from, std::size_t to) const {
        return places_.fits(j, from, to) ? bounds_[from][to] + rest_[j + 1][to] : HUGE_VAL;
    }

    void branch(choice& begun, double spent) {
        const std::size_t j = begun.size() - 1;
        const std::size_t from = begun.back();
        if (j == sections_) {
            score(begun);
            return;
        }
        std::vector<std::pair<double, std::size_t>> next;
        for (std::size_t to = from + 1; to < places_.size(); ++to) {
            next.emplace_back(spent + bound_through(j, from, to), to);
        }
        std::ranges::sort(next);
        // A line that lies on the ground but for rounding cannot be beaten.
        const double rounding = bound_rounding * bounds_.front().back();
        for (const auto& [bound, to] : next) {
            if (stopped_ || !(bound + rounding < best_score_ * (1 - least_gain))) {
                return;
            }
            begun.push_back(to);
            branch(begun, spent + bounds_[from][to]);
            begun.pop_back();
        }
    }

    const line_ground* ground_;
    const grade_line_options* options_;
    std::size_t sections_;
    break_places places_;
    std::size_t allowed_ = 0;
    std::set<choice> tried_;
    choice best_;
    earth_solution heights_;  ///< Of the best choice.
    double best_score_ = HUGE_VAL;
    std::exception_ptr refusal_;  ///< Of the first choice that failed.
    bool stopped_ = false;
    bool all_ruled_out_ = false;  ///< But for the best choice, if there is one.
    std::string doubt_;
    std::vector<std::vector<double>> bounds_;
    std::vector<std::vector<double>> rest_;
};

}  // namespace earthwork::detail
