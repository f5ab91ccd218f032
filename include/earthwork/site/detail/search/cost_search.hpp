#pragma once

// From the design of least volume to that of least haul or cost. `close_gap` solves the job on
// fixed cells, or a convex job like it. Where that proves nothing of the real job, or its design
// costs more than the one in hand as the result would report it, `improve_design` goes on.

#include <earthwork/site/detail/search/close_gap.hpp>
#include <earthwork/site/detail/search/convex_job.hpp>
#include <earthwork/site/detail/search/freedom.hpp>
#include <earthwork/site/detail/search/improve_design.hpp>
#include <earthwork/site/site_result.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

class cost_search {
public:
    /// All must outlive it.
    /// @param best A balanced design in the first space, which is replaced by any that costs less.
    cost_search(const site_job& job, const std::vector<design_space>& spaces, search_tally& tally,
                chosen_design& best)
        : job_(&job),
          spaces_(&spaces),
          tally_(&tally),
          best_(&best),
          obstacles_(obstacles_to_proof(job)) {}

    [[nodiscard]] design_evidence run() && {
        const design_trials trials = trials_for(*job_, 0);
        best_->trial = trials.measure(best_->trial.x());  // At these prices.
        trials.appraise(best_->trial);
        first_value_ = best_->trial.aim.value;
        if (!best_->trial.strands_soil) {
            evidence_.at_least_volume = first_value_;
        }
        evidence_.forced = spaces_->size() == 1 && is_forced(trials, best_->trial);
        if (!evidence_.forced) {
            trials.survives([&] { solve_convex(); });
        }
        if (state_gap() || evidence_.forced) {
            return std::move(evidence_);
        }
        go_downhill();
        if (state_gap() || approach_proof()) {
            return std::move(evidence_);
        }
        const std::string_view stranded =
            job_->obstacles.empty() ? "the stages strand soil" : "obstacles or stages strand soil";
        const std::string_view cause =
            best_->trial.strands_soil ? stranded : "cells this large are too coarse for a proof";
        evidence_.reason =
            text("Not proven best, because ", obstacles_.empty() ? cause : "of ", obstacles_,
                 ". It is the best design that a downhill search found, and no worse than the one "
                 "of least volume.");
        return std::move(evidence_);
    }

private:
    [[nodiscard]] design_trials trials_for(const site_job& job, std::size_t space,
                                           bool use_pits = true) const {
        return {job, (*spaces_)[space], use_pits, *tally_};
    }

    void solve_convex() {
        const site_job convex =
            obstacles_.empty() ? *job_ : convex_job(*job_, best_->trial.works.soil);
        const std::vector<double> start = best_->trial.x();
        std::optional<double> bound;
        for (std::size_t space = 0; space < spaces_->size(); ++space) {
            const design_trials trials = trials_for(convex, space);
            if (space > 0 && !clash_of(trials.space().as_qp()).empty()) {
                continue;
            }
            if (balanced_design first = balance_design(trials, start); first.balances) {
                const double own = solve_in(space, {trials, std::move(first.trial)});
                bound = (std::min)(bound.value_or(own), own);
            }
        }
        lower_bound_ = bound.value_or(0);
    }

    /// Returns the space's lower bound.
    [[nodiscard]] double solve_in(std::size_t space, fixed_cell_cost cost) {
        cost.survey_terraces();
        close_gap(cost);
        std::optional<design_trial> trial = try_design(trials_for(*job_, space), cost.best().x);
        if (trial && trial->aim.value <= best_->trial.aim.value) {
            *best_ = {std::move(*trial), cost.best().binding};
            space_ = space;
            measured_ = cost.best();
        } else if (obstacles_.empty() && cost.closed()) {
            // A sharper bound leaves more of the gap for a design that is better as reported.
            cost.set_gap(cost.gap() / 10);
            close_gap(cost);
        }
        if (space == space_) {
            least_ = cost.best();
        }
        return cost.best().lower_bound;
    }

    /// Steps are straight and the balance is not, so a search that may use pits stops just beside
    /// it. The designs that balance on the site therefore get a search of their own.
    void go_downhill() {
        constexpr double beside_balance = 0.02;  // Of the earthwork.
        const double tolerance = job_->gap / 10;
        std::optional<design_trial> start = best_->trial;
        const design_trials on_site = trials_for(*job_, space_, false);
        if (has_pits(*job_)) {
            improve_design(trials_for(*job_, space_), *best_, tolerance);
            const design_trial& now = best_->trial;
            start = std::abs(now.shortfall.value) <= beside_balance * now.typical_volume()
                        ? try_design(on_site, now.x())
                        : std::nullopt;
        }
        if (start) {
            chosen_design found{std::move(*start), best_->binding};
            improve_design(on_site, found, tolerance);
            if (found.trial.aim.value <= best_->trial.aim.value) {
                *best_ = std::move(found);
            }
        }
    }

    /// Goes from the design in hand towards the best on fixed cells, just far enough to come within
    /// the gap. False, with nothing changed, if that costs more than the design of least volume.
    [[nodiscard]] bool approach_proof() {
        const double room = lower_bound_ / (1 - job_->gap) - least_.value;
        if (!evidence_.gap || least_.x.empty() || !(room > 0)) {
            return false;
        }
        const design_evidence unproven = evidence_;
        // Near its minimum the measure may rise as a square, and at worst it rises in proportion.
        const double share = (std::min)(0.9 * room / (evidence_.upper_bound - least_.value), 1.0);
        for (const double kept : {std::sqrt(share), share}) {
            std::optional<design_trial> trial =
                try_design(trials_for(*job_, space_), between(least_.x, best_->trial.x(), kept));
            if (trial && trial->aim.value <= first_value_) {
                std::swap(*trial, best_->trial);
                if (state_gap()) {
                    return true;
                }
                std::swap(*trial, best_->trial);
            }
        }
        evidence_ = unproven;
        return false;
    }

    /// Measures the design in hand as the proof does. False unless it is within the job's gap.
    [[nodiscard]] bool state_gap() {
        if (!obstacles_.empty()) {
            return false;
        }
        if (measured_.x != best_->trial.x()) {
            const design_trials trials = trials_for(*job_, space_);
            measured_ = fixed_cell_cost(trials, best_->trial).best();
        }
        design_evidence& e = evidence_;
        e.upper_bound = measured_.value;
        e.lower_bound = e.forced ? e.upper_bound : (std::min)(lower_bound_, e.upper_bound);
        e.gap = e.upper_bound > 0 ? (e.upper_bound - e.lower_bound) / e.upper_bound : 0;
        e.proven = e.forced || (*e.gap <= job_->gap && *e.gap < 1 && !measured_.strands_soil);
        if (!e.proven && (e.lower_bound <= 0 || measured_.strands_soil)) {
            e.gap.reset();
            e.lower_bound = e.upper_bound = 0;
        }
        e.reason =
            "With each cell's soil at its middle the aim is convex, and in that measure no design "
            "is better by more than the gap.";
        return e.proven;
    }

    const site_job* job_;
    const std::vector<design_space>* spaces_;
    search_tally* tally_;
    chosen_design* best_;
    std::string obstacles_;
    std::size_t space_ = 0;   ///< Of the design in hand.
    double first_value_ = 0;  ///< Of the design of least volume.
    double lower_bound_ = 0;
    bounded_design least_;     ///< The best on fixed cells, in that space.
    bounded_design measured_;  ///< The last design in hand that was measured on fixed cells.
    design_evidence evidence_;
};

}  // namespace earthwork::detail
