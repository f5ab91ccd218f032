#pragma once

// From an interior point to a design. The ground outside the works is held where it is, and the
// rest solved again. A program measures soil at the nodes, which misses the ground between them,
// the zero line and the topsoil under the banks. So its balance gets a correction, until two
// solutions lie on either side of the exact balance. Every mean of the two keeps the limits, which
// are convex, and false position finds the one that balances.

#include <earthwork/design/detail/free_form/grading_problem.hpp>
#include <earthwork/design/detail/free_form/works_surface.hpp>
#include <earthwork/volume/cut_by_layer.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail::free_form {

/// A solution with its exact measure.
struct measured_design {
    std::vector<double> u;
    double cost = 0;   ///< In the program's unit.
    double shift = 0;  ///< The volume added to the guide's corrections.
    std::vector<double> heights{};
    std::optional<tin> works{};
    volumes total{};
    std::vector<double> exchanged{};  ///< The sources' volumes and then the sinks'.
    double surplus = 0;

    [[nodiscard]] bool balances() const {
        // A tenth of what a site takes for rounding.
        return std::abs(surplus) <= 1e-9 * (total.cut + total.fill) + 1e-11 * total.area;
    }
};

class exact_balancer {
public:
    /// The problem and the guide must outlive it.
    exact_balancer(grading_problem& problem, const solved_program& guide, flags worked)
        : problem_(&problem),
          guide_(&guide),
          made_(guide.made),
          worked_(std::move(worked)),
          shares_(problem.site.nodes.size()) {
        const meshed_site& site = problem.site;
        for (std::size_t f = 0; f < worked_.size(); ++f) {
            for (const std::uint32_t node : site.faces[f].nodes) {
                const node_height& own = problem.shape.heights[node];
                cone::unknown& height = made_.program.unknowns[own.unknown];
                if (!worked_[f] && !height.held) {
                    height.start = -own.offset;
                    height.held = true;
                }
            }
        }
        share_out();
    }

    [[nodiscard]] const flags& worked() const { return worked_; }

    /// How a shift is spread over the nodes.
    [[nodiscard]] const std::vector<double>& shares() const { return shares_; }

    /// The last estimate of the shift that balances.
    [[nodiscard]] double shift() const { return estimate_; }

    /// Nothing if these works cannot keep the limits and balance.
    [[nodiscard]] std::optional<measured_design> run(double gap) {
        const bool balance = problem_->options->balance;
        estimate_ = balance ? first_shift() : 0;
        cone::solver solver(made_.program);
        solver.restart(&guide_->at);
        std::optional<measured_design> last = solve(solver, estimate_, gap);
        double overshoot = 1.5;
        for (int k = 0; balance && last && !last->balances(); ++k, overshoot *= 2) {
            estimate_ = last->shift + last->surplus;
            std::optional<measured_design> next =
                k < most_shifts ? solve(solver, last->shift + overshoot * last->surplus, gap)
                                : std::nullopt;
            if (next && next->surplus * last->surplus < 0) {
                return between(std::move(*last), std::move(*next));
            }
            last = std::move(next);
        }
        return last;
    }

private:
    static constexpr int most_shifts = 8;
    static constexpr int most_means = 40;

    /// By the earthwork of each node. Soil that was missing at the edge of the works would be dug
    /// just beyond it in the next round, and the works would creep.
    void share_out() {
        const meshed_site& site = problem_->site;
        double sum = 0;
        for (std::size_t f = 0; f < worked_.size(); ++f) {
            for (const std::uint32_t node : site.faces[f].nodes) {
                const double depth = std::abs(guide_->heights[node]) + limit_margin;
                const double volume = worked_[f] ? depth * site.mesh.area(site.mesh.faces[f]) : 0;
                shares_[node] += volume;
                sum += volume;
            }
        }
        for (double& share : shares_) {
            share = sum > 0 ? share / sum : 0;
        }
    }

    /// What the guide lacks of the exact balance, once it is held, and not by being held.
    [[nodiscard]] double first_shift() {
        measured_design held{guide_->at.u};
        for (std::size_t i = 0; i < held.u.size(); ++i) {
            const cone::unknown& one = made_.program.unknowns[i];
            held.u[i] = one.held ? one.start : held.u[i];
        }
        measure(held);
        double shift = held.surplus;
        for (std::size_t node = 0; node < shares_.size(); ++node) {
            shift += problem_->site.nodes[node].area *
                     (problem_->soil.worth(node, guide_->heights[node]).supply -
                      problem_->soil.worth(node, held.heights[node]).supply);
        }
        return shift;
    }

    /// Goes on from where the solver is, and failing that starts afresh.
    [[nodiscard]] std::optional<measured_design> solve(cone::solver& solver, double shift,
                                                       double gap) {
        made_.add_supplies(shares_, shift - std::exchange(applied_, shift));
        cone::outcome found = problem_->run(solver, gap, "balance");
        if (!found.feasible || found.cost - found.lower_bound >
                                   2 * gap * (std::max)(found.cost, made_.program.negligible)) {
            solver.restart();
            found = problem_->run(solver, gap, "balance");
        }
        if (!found.feasible) {
            return std::nullopt;
        }
        measured_design design{solver.point().u, found.cost, shift};
        measure(design);
        return design;
    }

    /// By the Illinois variant of false position.
    [[nodiscard]] std::optional<measured_design> between(measured_design a, measured_design b) {
        double of_a = a.surplus;
        for (int k = 0; k < most_means && !b.balances(); ++k) {
            const double share = b.surplus / (b.surplus - of_a);
            const auto mean = [&](double from, double to) { return from + share * (to - from); };
            measured_design next{b.u, mean(b.cost, a.cost), mean(b.shift, a.shift)};
            std::ranges::transform(b.u, a.u, next.u.begin(), mean);
            measure(next);
            if (next.surplus * b.surplus < 0) {
                of_a = b.surplus;
                a = std::move(b);
            } else {
                of_a /= 2;
            }
            b = std::move(next);
        }
        estimate_ = b.shift;
        return b.balances() ? std::optional(std::move(b)) : std::nullopt;
    }

    void measure(measured_design& design) {
        const free_form_options& options = *problem_->options;
        design.heights = problem_->shape.working_heights(design.u);
        design.works = works_tin(problem_->site, worked_, design.heights);
        if (design.works) {
            const layered_volumes soil =
                cut_by_layer(*problem_->ground, *design.works, options.strata,
                             {.topsoil = options.topsoil, .run = options.run});
            design.total = soil.total;
            design.surplus =
                soil.total.cut - soil.unfit.value - soil.total.fill / options.loosening;
        }
        for (std::size_t k = 0; k < made_.exchanges.size(); ++k) {
            const bool source = k < options.sources.size();
            const limits& range =
                (source ? options.sources[k] : options.sinks[k - options.sources.size()]).volume;
            if (k == settled_.size()) {
                settled_.push_back(limit_reached(design, k, range));
            }
            design.exchanged.push_back(settled_[k].value_or(std::clamp(
                design.u[made_.exchanges[k]] * made_.exchange_unit, range.low, range.high)));
            design.surplus += (source ? 1 : -1) * design.exchanged.back();
        }
    }

    /// An interior point takes a little from every pit. One that is within the gap of a limit is at
    /// it.
    [[nodiscard]] std::optional<double> limit_reached(const measured_design& design, std::size_t k,
                                                      const limits& range) const {
        const double volume = design.u[made_.exchanges[k]] * made_.exchange_unit;
        const double blur = problem_->options->gap * (design.total.cut + design.total.fill +
                                                      made_.program.negligible * made_.volume_unit);
        if (volume - range.low <= blur) {
            return range.low;
        }
        return range.high - volume <= blur ? std::optional(range.high) : std::nullopt;
    }

    grading_problem* problem_;
    const solved_program* guide_;
    soil_program made_;
    flags worked_;
    std::vector<double> shares_;
    std::vector<std::optional<double>> settled_;  ///< For each exchange, the limit that it is at.
    double applied_ = 0;                          ///< The shift that is in the program.
    double estimate_ = 0;
};

}  // namespace earthwork::detail::free_form
