#pragma once

// The order of the search. `first_design_of` solves the site between walls and in one soil, and
// `balance_design` balances that design on the real site. `improve_design` goes on
// from it if it is not proven, unless the aim is least squares. For least haul or cost,
// `cost_search` starts from that design of least volume. All that is on exact volumes; a job's
// formula comes last, in `balance_by_method`.
//
// The design in hand is replaced only by one that is no worse, as the result would report it, and
// a part of the search that fails leaves it in hand.

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/site/detail/search/balance_by_method.hpp>
#include <earthwork/site/detail/search/convex_job.hpp>
#include <earthwork/site/detail/search/cost_search.hpp>
#include <earthwork/site/detail/search/first_design.hpp>
#include <earthwork/site/detail/search/freedom.hpp>
#include <earthwork/site/detail/search/improve_design.hpp>
#include <earthwork/site/site_result.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Each trial design has stages of its own, which say nothing of how far the search has come. They
/// can still be cancelled, but report the progress of the search.
/// The tally must outlive the job returned.
[[nodiscard]] inline site_job with_search_progress(site_job job, const search_tally& tally) {
    if (job.run.on_progress) {
        job.run.on_progress = [tell = job.run.on_progress, &tally](const progress& /*own*/) {
            return tell({search_stage, tally.progress});
        };
    }
    return job;
}

/// A design, and what is known of it.
struct site_choice {
    design_trial trial;
    design_evidence evidence;
    std::vector<warning> warnings;
};

/// Chooses the plane or the terrace levels of a prepared job.
class design_chooser {
public:
    explicit design_chooser(const site_job& job)
        : job_(with_search_progress(job, tally_)),
          first_(first_design_of(job)),
          method_(std::exchange(job_.method, {})) {
        const std::vector<double> x = first_.spaces[0].parameters(first_.planes);
        // Of a range of fall in two halves, the one that holds the first design comes first.
        if (std::vector<design_space>& spaces = first_.spaces;
            spaces.size() == 2 && violation_of(spaces[1], x) < violation_of(spaces[0], x)) {
            std::swap(spaces[0], spaces[1]);
        }
    }

    design_chooser(const design_chooser&) = delete;
    design_chooser& operator=(const design_chooser&) = delete;

    /// The trial's haul, if it has one, is the plan to report.
    [[nodiscard]] site_choice choose() && {
        const bool balances = least_volume();
        const tangent plainest = best_.trial.shortfall;
        if (balances && (job_.aim == site_aim::haul || job_.aim == site_aim::cost)) {
            const site_job priced = job_.aim == site_aim::haul ? priced_by_work(job_) : job_;
            evidence_ = cost_search(priced, first_.spaces, tally_, best_).run();
        }
        if (!method_.exact()) {
            take_by_method(balances, plainest);
        }
        if (evidence_.forced && balances) {
            evidence_.proven = true;
            evidence_.reason = "The constraints and the balance leave nothing to choose.";
        } else if (!evidence_.proven && !tally_.failure.empty()) {
            evidence_.reason += text(" A part of the search failed: ", tally_.failure, '.');
        }
        evidence_.binding = names_of(best_.binding);
        evidence_.haul_solves = tally_.haul_solves;
        return {std::move(best_.trial), std::move(evidence_), std::move(warnings_)};
    }

private:
    /// Of the typical height. A design that balancing moves less keeps its proof.
    static constexpr double unmoved = 1e-6;
    /// The share of the volume that a step must promise.
    static constexpr double volume_tolerance = 1e-5;

    [[nodiscard]] design_trials trials_in(const site_job& job, std::size_t space, bool use_pits) {
        return {job, first_.spaces[space], use_pits, tally_};
    }

    /// False if no design balances.
    [[nodiscard]] bool least_volume() {
        site_job job = job_;
        job.aim =
            job.aim == site_aim::haul || job.aim == site_aim::cost ? site_aim::volume : job.aim;
        const std::vector<double> x = first_.spaces[0].parameters(first_.planes);
        design_trials trials = trials_in(job, 0, false);
        balanced_design found = balance_design(trials, x);
        if (!found.balances && has_pits(job)) {
            trials = trials_in(job, 0, true);
            found = balance_design(trials, x);
        }
        best_ = {std::move(found.trial), first_.binding};
        if (!found.balances) {
            leave_unbalanced(trials, found.jump);
            return false;
        }
        evidence_.forced = first_.spaces.size() == 1 && is_forced(trials, best_.trial);

        double moved = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            moved = (std::max)(moved, std::abs(best_.trial.x()[i] - x[i]));
        }
        const std::string causes = causes_among(
            {{has_side_slopes(job), "side slopes"},
             {has_unfit_soil(job), "soil unfit for fill"},
             {job.topsoil.replaced_within && job.topsoil.replaced > 0, "topsoil on a part"},
             {first_.locally_best,
              job.loosening != 1 ? "a balance that is not convex" : "a solver that stalled"}});
        evidence_.proven = causes.empty() && moved <= unmoved * best_.trial.typical_height();
        if (evidence_.proven) {
            evidence_.residual = first_.residual;
            evidence_.reason = "The design meets the conditions for a minimum within the residual.";
            return true;
        }
        evidence_.reason = text(
            "Not proven best, because of ", causes.empty() ? "the boundary, pits or tips" : causes,
            job.aim == site_aim::volume
                ? ". It is the best design that a downhill search found."
                : ". It is the best design without that, brought into balance.");
        if (job.aim == site_aim::volume && !evidence_.forced) {
            trials.appraise(best_.trial);
            improve_design(trials, best_, volume_tolerance);
        }
        return true;
    }

    /// @param plainest The shortfall of the design of least volume, which the result must not be
    /// worse than.
    void take_by_method(bool balances, const tangent& plainest) {
        site_job job = job_.aim == site_aim::haul ? priced_by_work(job_) : job_;
        job.method = method_;
        if (!balances) {
            best_.trial = trials_in(job, 0, false).measure(best_.trial.x());
            return;
        }
        balanced_design found =
            balance_by_method(job, first_.spaces, best_.trial.shortfall, tally_);
        evidence_ = {.reason = text("Not proven best, because of the method ", method_.name(),
                                    ". The design was chosen by its exact volumes, and then "
                                    "balanced by that method's."),
                     .forced = evidence_.forced};
        if (found.trial.haul) {
            balanced_design plain = balance_by_method(job, first_.spaces, plainest, tally_);
            if (plain.balances && !plain.trial.strands_soil) {
                evidence_.at_least_volume = plain.trial.aim.value;
            }
            if (plain.balances &&
                (!found.balances || plain.trial.aim.value < found.trial.aim.value)) {
                found = std::move(plain);
            }
        }
        if (!found.balances) {
            warnings_.push_back(
                {text("the design balances in exact volumes, but none near it does by the method ",
                      method_.name())});
        }
        best_.trial = std::move(found.trial);
    }

    /// Terraces that cannot balance still make a design, with an import or an export.
    /// So does a plane whose slopes jump across the balance.
    /// @throws infeasible for any other plane.
    void leave_unbalanced(const design_trials& trials, const std::optional<volume_jump>& jump) {
        const quadratic_program moves =
            trials.moves_from(best_.trial, best_.trial.typical_height());
        const auto* layout = std::get_if<terrace_layout>(&job_.design);
        if (layout == nullptr && !(jump && job_.plane_slopes)) {
            refuse_qp(moves);
        }
        std::erase_if(best_.binding, [](const constraint_label& one) { return one.balance; });
        evidence_.forced = freedom_of(trials.space().as_qp()) == 0;
        if (evidence_.forced) {
            evidence_.reason = "Every level is given, so there is nothing to choose.";
            return;
        }
        if (layout == nullptr) {
            evidence_.reason = "No plane brings the site into balance, and this one comes nearest.";
            warnings_.push_back(hinted("no plane balances the site: its volume jumps by ",
                                       quoted_volume(jump->volume), " where a slope runs away for ",
                                       quoted_length(jump->reach), " to ", jump->reach_place)
                                    .as_warning({.place = jump->reach_place}));
            return;
        }
        evidence_.reason = "No levels bring the site into balance, and these come nearest.";
        if (jump) {
            warnings_.push_back(hinted("no level balances the site: the volume of terrace ",
                                       layout->terraces[jump->zone].terrace.name, " jumps by ",
                                       quoted_volume(jump->volume), " at a level of ",
                                       quoted_length(jump->level),
                                       ", where its slope runs away for ",
                                       quoted_length(jump->reach), " to ", jump->reach_place)
                                    .as_warning({{jump->zone}, jump->reach_place}));
            return;
        }
        best_.binding = clash_of(moves);
        std::erase_if(best_.binding, [](const constraint_label& one) { return one.balance; });
        std::string names;
        for (const constraint_label& one : best_.binding) {
            names += text(names.empty() ? " under " : ", ", one.name);
        }
        warnings_.push_back({text("no levels balance the site", names)});
    }

    search_tally tally_;
    site_job job_;
    first_design first_;
    any_method method_;  ///< Taken out of `job_`.
    chosen_design best_;
    design_evidence evidence_;
    std::vector<warning> warnings_;
};

}  // namespace earthwork::detail
