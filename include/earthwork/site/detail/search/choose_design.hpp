#pragma once

// The order of the search. `first_design_of` solves the site between walls and in one soil, and
// `design_trials` balances that design on the real site. For least haul or cost, `level_method`
// solves the job, or a convex one like it. `improve_design` goes on from any design that is not
// proven, unless the aim is least squares.
//
// The design in hand is replaced only by one that is no worse, as the result would report it.

#include <earthwork/site/detail/search/first_design.hpp>
#include <earthwork/site/detail/search/improve_design.hpp>
#include <earthwork/site/detail/search/level_method.hpp>
#include <earthwork/site/site_result.hpp>

#include <algorithm>
#include <limits>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline bool has_side_slopes(const site_job& job) {
    const auto* layout = std::get_if<terrace_layout>(&job.design);
    return layout != nullptr && std::ranges::any_of(layout->terraces, [](const site_terrace& one) {
               return !std::isinf(one.slopes.cut) || !std::isinf(one.slopes.fill);
           });
}

[[nodiscard]] inline bool has_unfit_soil(const site_job& job) {
    return !std::ranges::all_of(job.strata.layers, &soil_layer::fit_for_fill);
}

/// The causes that apply, as "a, b and c".
[[nodiscard]] inline std::string causes_among(
    std::initializer_list<std::pair<bool, std::string_view>> causes) {
    std::string all;
    std::string_view last;
    for (const auto& [applies, cause] : causes) {
        if (applies) {
            all += all.empty() ? std::string(last) : text(", ", last);
            last = cause;
        }
    }
    return all.empty() ? std::string(last) : text(all, " and ", last);
}

/// What keeps the cost on fixed cells from being convex. Empty if nothing does.
[[nodiscard]] inline std::string obstacles_to_proof(const site_job& job) {
    const std::vector<soil_layer>& layers = job.strata.layers;
    const auto differs = [&](const soil_layer& layer) { return layer.price != layers[0].price; };
    return causes_among({{job.loosening != 1, "a loosening other than 1"},
                         {has_side_slopes(job), "side slopes"},
                         {has_unfit_soil(job), "soil unfit for fill"},
                         {std::ranges::any_of(layers, differs), "layers at different prices"},
                         {job.prices.haul.size() > 1, "several haul prices"}});
}

/// The job with those obstacles taken out.
[[nodiscard]] inline site_job convex_job(site_job job, const layered_volumes& typical) {
    const haul_tariff tariff = tariff_of(job);
    const double dig = typical.total.cut > 0 ? typical.cost / typical.total.cut : 0;
    job.loosening = 1;
    job.strata = {.layers = {{.price = dig}}};
    job.prices.haul = {{.price = tariff.flat, .price_per_distance = tariff.per_distance}};
    if (auto* layout = std::get_if<terrace_layout>(&job.design)) {
        for (site_terrace& one : layout->terraces) {
            one = {one.terrace};
        }
    }
    return job;
}

/// The job whose direct cost is the haul work.
[[nodiscard]] inline site_job priced_by_work(site_job job) {
    job.prices = {.haul = {{.price_per_distance = 1}}};
    const auto make_free = [](auto& items) {
        for (auto& item : items) {
            item.price = 0;
        }
    };
    make_free(job.strata.layers);
    make_free(job.borrow_pits);
    make_free(job.spoil_tips);
    return job;
}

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

/// Chooses the plane or the terrace levels of a prepared job.
class design_chooser {
public:
    explicit design_chooser(const site_job& job)
        : job_(with_search_progress(job, tally_)), first_(first_design_of(job)) {
        // Of a range of fall in two halves, the one that holds the first design comes first.
        if (std::vector<design_space>& spaces = first_.spaces;
            spaces.size() == 2 && violation_in(spaces[1]) < violation_in(spaces[0])) {
            std::swap(spaces[0], spaces[1]);
        }
    }

    design_chooser(const design_chooser&) = delete;
    design_chooser& operator=(const design_chooser&) = delete;

    /// The trial's haul, if it has one, is the plan to report.
    [[nodiscard]] std::pair<design_trial, design_evidence> choose() && {
        chosen_design best = least_volume();
        if (job_.aim == site_aim::haul || job_.aim == site_aim::cost) {
            const site_job priced = job_.aim == site_aim::haul ? priced_by_work(job_) : job_;
            evidence_ = {};
            lower_cost(priced, best);
        }
        evidence_.binding = names_of(best.binding);
        evidence_.haul_solves = tally_.haul_solves;
        return {std::move(best.trial), std::move(evidence_)};
    }

private:
    /// Of the typical height. A design that balancing moves less keeps its proof.
    static constexpr double unmoved = 1e-6;
    /// The share of the volume that a step must promise: the most that a proven design's residual
    /// is.
    static constexpr double volume_tolerance = 1e-6;

    /// Of the first design.
    [[nodiscard]] double violation_in(const design_space& space) const {
        const std::vector<double> x = space.parameters(first_.planes);
        double violation = 0;
        for (const named_constraint& rule : space.constraints) {
            violation += rule.violation(x);
        }
        return violation;
    }

    [[nodiscard]] design_trials trials_in(const site_job& job, std::size_t space, bool use_pits) {
        return {job, first_.spaces[space], use_pits, tally_};
    }

    [[nodiscard]] chosen_design least_volume() {
        site_job job = job_;
        job.aim = job.aim == site_aim::squares ? job.aim : site_aim::volume;
        const std::vector<double> x = first_.spaces[0].parameters(first_.planes);
        design_trials trials = trials_in(job, 0, false);
        chosen_design best{{}, first_.binding};
        try {
            best.trial = trials.balanced(x);
        } catch (const infeasible&) {
            trials = trials_in(job, 0, true);
            best.trial = trials.balanced(x);
        }

        double moved = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            moved = (std::max)(moved, std::abs(best.trial.x()[i] - x[i]));
        }
        const std::string causes = causes_among(
            {{has_side_slopes(job), "side slopes"},
             {has_unfit_soil(job), "soil unfit for fill"},
             {job.topsoil.replaced_within && job.topsoil.replaced > 0, "topsoil on a part"},
             {first_.locally_best, "a balance that is not convex"}});
        evidence_.proven =
            causes.empty() && moved <= unmoved * design_trials::typical_height(best.trial);
        if (evidence_.proven) {
            evidence_.residual = first_.residual;
            evidence_.reason = "The design meets the conditions for a minimum within the residual.";
            return best;
        }
        evidence_.reason = text(
            "Not proven best, because of ", causes.empty() ? "the boundary, pits or tips" : causes,
            job.aim == site_aim::volume
                ? ". It is the best design that a downhill search found."
                : ". It is the best design without that, brought into balance.");
        if (job.aim == site_aim::volume) {
            trials.appraise(best.trial);
            improve_design(trials, best, volume_tolerance);
        }
        return best;
    }

    /// The least cost on fixed cells in each space that has a design.
    [[nodiscard]] std::vector<std::pair<std::size_t, bounded_design>> search(
        const site_job& convex, const std::vector<double>& start) {
        std::vector<std::pair<std::size_t, bounded_design>> found;
        for (std::size_t space = 0; space < first_.spaces.size(); ++space) {
            const design_trials trials = trials_in(convex, space, true);
            design_trial first;
            try {
                first = trials.balanced(start);
            } catch (const infeasible&) {
                continue;
            }
            found.emplace_back(space, level_method(trials, std::move(first)).solve());
        }
        return found;
    }

    void lower_cost(const site_job& job, chosen_design& best) {
        const std::string obstacles = obstacles_to_proof(job);
        std::size_t best_space = 0;
        best.trial = trials_in(job, 0, true).balanced(best.trial.x());  // At these prices.
        trials_in(job, 0, true).appraise(best.trial);
        if (!best.trial.strands_soil) {
            evidence_.at_least_volume = best.trial.aim.value;
        }

        const auto found = search(obstacles.empty() ? job : convex_job(job, best.trial.works.soil),
                                  best.trial.x());
        evidence_.upper_bound = found.empty() ? 0 : found[0].second.first_value;
        evidence_.lower_bound = std::numeric_limits<double>::infinity();
        for (const auto& [space, design] : found) {
            evidence_.lower_bound =
                (std::min)(evidence_.lower_bound, design.lower_bound.value_or(0));
            std::optional<design_trial> trial = try_design(trials_in(job, space, true), design.x);
            if (trial && trial->aim.value <= best.trial.aim.value) {
                best = {std::move(*trial), design.binding};
                best_space = space;
                evidence_.upper_bound = design.value;
            }
        }
        if (obstacles.empty()) {
            state_proof();
            return;
        }
        improve_design(trials_in(job, best_space, true), best, job.gap / 10);
        if (!job.borrow_pits.empty() || !job.spoil_tips.empty()) {
            // Steps are straight and the balance is not, so a search for it stops just beside it.
            auto exact = try_design(trials_in(job, best_space, false), best.trial.x());
            if (exact && exact->aim.value <= best.trial.aim.value) {
                best.trial = std::move(*exact);
                std::erase_if(best.binding,
                              [](const constraint_label& one) { return one.balance; });
                best.binding.insert(best.binding.begin(), balance_label());
            }
        }
        evidence_.lower_bound = evidence_.upper_bound = 0;
        evidence_.reason = text("Not proven best, because of ", obstacles,
                                ". It is the best design that a downhill search found, and no "
                                "worse than the one of least volume.");
    }

    void state_proof() {
        design_evidence& e = evidence_;
        e.lower_bound = (std::min)(e.lower_bound, e.upper_bound);
        e.gap = e.upper_bound > 0 ? (e.upper_bound - e.lower_bound) / e.upper_bound : 0;
        e.proven = true;
        e.reason =
            "With each cell's soil at its middle the aim is convex, and cutting planes prove "
            "that no design is better by more than the gap.";
    }

    search_tally tally_;
    site_job job_;
    first_design first_;
    design_evidence evidence_;
};

}  // namespace earthwork::detail
