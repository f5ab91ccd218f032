#pragma once

// The cost of a convex job with each cell's soil at its middle, and what is known of it. It is a
// sum of convex parts: the haul; the digging, placing and outer walls of each zone; and the wall
// between each two terraces. Each part has cutting planes of its own, so one design measured tells
// of every terrace at once.
//
// No part is below zero or below any of its cuts, so the least sum of those is a lower bound.

#include <earthwork/site/detail/search/balance_design.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A part of the cost is at least `constant` plus the terms.
struct cost_cut {
    std::size_t part;
    double constant;
    std::vector<linear_term> terms{};
};

/// The best design found on fixed cells, and what is known of all others.
struct bounded_design {
    std::vector<double> x{};
    double value = 0;
    double lower_bound = 0;
    bool strands_soil = false;
    std::vector<constraint_label> binding{};
};

class fixed_cell_cost {
public:
    static constexpr std::size_t haul_part = 0;

    /// @param start Balanced.
    fixed_cell_cost(const design_trials& trials, design_trial start)
        : trials_(&trials),
          start_(std::move(start)),
          gap_(trials.job().gap),
          parts_(1 + start_.works.parcels.size()) {
        first_value_ = learn(start_);
    }

    [[nodiscard]] const design_trials& trials() const { return *trials_; }
    /// With its haul.
    [[nodiscard]] const design_trial& start() const { return start_; }
    [[nodiscard]] const bounded_design& best() const { return best_; }
    [[nodiscard]] const std::vector<cost_cut>& cuts() const { return cuts_; }
    [[nodiscard]] std::size_t parts() const { return parts_; }
    [[nodiscard]] double first_value() const { return first_value_; }

    /// The relative gap to close: the job's, until it is set.
    [[nodiscard]] double gap() const { return gap_; }
    void set_gap(double gap) { gap_ = gap; }

    [[nodiscard]] bool closed() const {
        return best_.value - best_.lower_bound <= gap_ * best_.value;
    }

    /// Takes a lower bound, and the constraints that hold it up.
    void raise_bound(double bound, std::vector<constraint_label> binding) {
        best_.lower_bound = std::clamp(bound, best_.lower_bound, best_.value);
        best_.binding = std::move(binding);
    }

    /// Tells how far a bound is from closing the gap.
    void report(double bound) const {
        if (bound < best_.value && gap_ < 1) {
            trials_->report(std::log(1 - bound / best_.value) / std::log(gap_) / 2);
        }
    }

    /// Measures the design at `x`, which keeps the constraints but for rounding.
    void try_at(std::vector<double> x) {
        balanced_design found = balance_design(*trials_, std::move(x));
        if (!found.balances) {
            throw not_converged("rounding kept a design from balancing");
        }
        learn(found.trial);
    }

    /// Learns the terraces' own costs above and below the start, which takes no haul plan.
    void survey_terraces() {
        if (trials_->space().reach || !has_zone_costs()) {
            return;
        }
        for (const double share : {-1.0, -0.3, -0.1, 0.1, 0.3, 1.0}) {
            std::vector<double> x = start_.x();
            for (double& level : x) {
                level += share * start_.typical_height();
            }
            add_zone_cuts(trials_->measure(std::move(x)));
        }
    }

    /// The designs round the best that keep the constraints and the balance.
    [[nodiscard]] quadratic_program moves() const {
        quadratic_program near_best = trials_->moves_from(start_, start_.typical_height());
        near_best.centre = best_.x;
        return near_best;
    }

    /// Adds a variable above each part's cuts, and returns their sum.
    /// @param price Of each in the objective.
    std::vector<linear_term> add_parts(quadratic_program& model, double price,
                                       bool with_haul = true) const {
        constexpr std::size_t none = 0;
        std::vector<std::size_t> variables(parts_, none);
        std::vector<linear_term> sum;
        for (const cost_cut& cut : cuts_) {
            if (cut.part == haul_part && !with_haul) {
                continue;
            }
            std::size_t& variable = variables[cut.part];
            if (variable == none) {
                const double share = cut.part == haul_part ? 1 : 1 / static_cast<double>(parts_);
                variable = model.add_variable(0, price, share * best_.value);
                model.constraints.push_back({{}, {{variable, 1}}, {.low = 0}});
                sum.push_back({variable, 1});
            }
            model.constraints.push_back({{}, cut.terms, {.high = -cut.constant}});
            model.constraints.back().terms.push_back({variable, -1});
        }
        return sum;
    }

private:
    /// Of the typical height. A mean working height under it is rounding.
    static constexpr double no_work = 1e-6;
    /// Of the first value. The balance is kept no more closely.
    static constexpr double no_cost = 1e-9;

    [[nodiscard]] marginal_cost zone_prices() const {
        const site_job& job = trials_->job();
        const double digging = job.strata.layers[0].price + trials_->tariff().flat;
        return {digging, job.prices.placing, digging};
    }

    [[nodiscard]] double wall_price() const { return trials_->job().prices.wall.value_or(0); }

    [[nodiscard]] bool has_zone_costs() const {
        return zone_prices().cut + zone_prices().fill + wall_price() > 0;
    }

    /// Returns the design's cost.
    double learn(design_trial& trial) {
        const double doubt = trials_->appraise_fixed_haul(trial);
        assert(!(doubt < 0));
        add_cut(haul_part, trial.aim.value - doubt, terms_of(trial.aim, 0, trial.x().size()),
                trial);
        double value = trial.aim.value + (has_zone_costs() ? add_zone_cuts(trial) : 0);
        const volumes& total = trial.works.soil.total;
        if (total.cut + total.fill < no_work * trial.typical_volume() ||
            value <= no_cost * first_value_) {
            value = 0;  // The design lies on the ground, and the rest is rounding.
        }
        if (best_.x.empty() || value < best_.value) {
            best_.x = trial.x();
            best_.value = value;
            best_.lower_bound = (std::min)(best_.lower_bound, value);
            best_.strands_soil = trial.strands_soil;
        }
        return value;
    }

    [[nodiscard]] static std::vector<linear_term> terms_of(const tangent& line, std::size_t first,
                                                           std::size_t count) {
        std::vector<linear_term> terms;
        for (std::size_t i = first; i < first + count; ++i) {
            terms.push_back({i, line.gradient[i]});
        }
        return terms;
    }

    void add_cut(std::size_t part, double value, std::vector<linear_term> terms,
                 const design_trial& at) {
        for (const linear_term& term : terms) {
            value -= term.weight * at.x()[term.variable];
        }
        cuts_.push_back({part, value, std::move(terms)});
    }

    /// Returns the cost of all but the haul.
    double add_zone_cuts(const design_trial& trial) {
        const marginal_cost prices = zone_prices();
        std::vector<double> costs(trial.works.parcels.size());
        tangent line = trials_->tangent_of(trial, 0, [&](const site_portion& portion) {
            const volumes own = volumes_of_portion(portion);
            costs[portion.zone] += prices.cut * own.cut + prices.fill * own.fill;
            return portion.sum.rate(prices);
        });
        for (std::size_t i = 0; trial.works.grading && wall_price() > 0 && i < costs.size(); ++i) {
            const graded_pad& graded = trial.works.grading->pads[i];
            costs[i] += wall_price() * graded.walls.around;
            line.gradient[i] += wall_price() * graded.wall_growth;
            for (const pad_step& step : graded.steps) {
                const double rate = wall_price() * step.length;
                add_cut(part_of_step(i, step.lower), wall_price() * step.area,
                        {{i, rate}, {step.lower, -rate}}, trial);
                line.value += wall_price() * step.area;
                line.gradient[i] -= rate;
                line.gradient[step.lower] += rate;
            }
        }
        const std::size_t count = trials_->space().per_plane();
        for (std::size_t zone = 0; zone < costs.size(); ++zone) {
            add_cut(1 + zone, costs[zone], terms_of(line, zone * count, count), trial);
            line.value += costs[zone];
        }
        return line.value;
    }

    [[nodiscard]] std::size_t part_of_step(std::size_t upper, std::size_t lower) {
        const std::size_t zones = start_.works.parcels.size();
        step_parts_.resize(zones * zones);
        std::size_t& part = step_parts_[upper * zones + lower];
        part = part == haul_part ? parts_++ : part;
        return part;
    }

    const design_trials* trials_;
    design_trial start_;
    double gap_;
    std::size_t parts_;
    std::vector<std::size_t> step_parts_;  ///< By upper and lower terrace, once they have a step.
    std::vector<cost_cut> cuts_;
    double first_value_ = 0;
    bounded_design best_;
};

}  // namespace earthwork::detail
