#pragma once

// The order of the search. Each round solves the relaxation with every node free, which gives the
// bound. Its solution, or that of a variant, guides the choice of the works, which are then brought
// into exact balance. The corrections that this took go into the next round, if the gap needs one.
//
// The bound is linear in the corrections, by the relaxation's prices of soil. So it is always
// stated for the corrections under which the design itself is a point of the relaxation, and the
// gap is true.

#include <earthwork/design/detail/free_form/exact_balance.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail::free_form {

struct bounded_design {
    measured_design design;
    flags worked;
    double upper_bound = 0;
    double lower_bound = 0;
    std::vector<limit_force> binding{};  ///< Forces are in the aim's own unit.
    bool relaxation_cheats = false;
    bool gathered = false;  ///< Soil that could lie anywhere was put beside the works.

    [[nodiscard]] double gap() const {
        return upper_bound > 0 ? (upper_bound - lower_bound) / upper_bound : 0;
    }
};

class grading_search {
public:
    /// The problem must outlive it.
    explicit grading_search(grading_problem& problem)
        : problem_(&problem), gap_(problem.options->gap), corrections_(problem.site.nodes.size()) {}

    /// @throws grading_clash, not_converged, cancelled
    [[nodiscard]] bounded_design run() && {
        // The limit of the works is only as sharp as the relaxation is solved.
        double sharpness = (std::min)(gap_, 1e-3) / 10;
        for (int round = 0; round < most_rounds; ++round, sharpness /= 4) {
            const solved_program proof = problem_->solve({}, corrections_, sharpness, "grading");
            const double before = best_ ? best_->upper_bound : HUGE_VAL;
            if (!proof.outcome.feasible || !try_round(proof, sharpness, round)) {
                break;
            }
            if (best_ && (best_->gap() <= gap_ ||
                          (best_->relaxation_cheats && best_->upper_bound > 0.99 * before))) {
                break;
            }
        }
        if (!best_) {
            problem_->refuse(about_, corrections_);
        }
        return std::move(*best_);
    }

private:
    static constexpr int most_rounds = 4;
    static constexpr int most_attempts = 3;  ///< At works that balance, each wider than the last.

    [[nodiscard]] const meshed_site& site() const { return problem_->site; }

    /// What a solution really costs and supplies at a node, less what its program takes it to.
    [[nodiscard]] soil_worth error_at(const soil_program& made, std::size_t node,
                                      const std::vector<double>& u, double height) const {
        const soil_worth real = problem_->soil.worth(node, height);
        const double area = site().nodes[node].area;
        return {area * real.cost - made.cost_unit * value_of(made.costs[node], u),
                area * real.supply - made.volume_unit * value_of(made.supplies[node], u)};
    }

    [[nodiscard]] bool cheats(const solved_program& proof) const {
        soil_worth error;
        double volume = proof.made.program.negligible * proof.made.volume_unit;
        for (std::size_t node = 0; node < proof.heights.size(); ++node) {
            const soil_worth own = error_at(proof.made, node, proof.at.u, proof.heights[node]);
            error = {error.cost + own.cost, error.supply + std::abs(own.supply)};
            volume += site().nodes[node].area * std::abs(proof.heights[node]);
        }
        constexpr double noticed = 5e-3;
        return error.cost > noticed * proof.outcome.cost * proof.made.cost_unit ||
               (problem_->options->balance && error.supply > noticed * volume);
    }

    /// If the balance alone moves much of the ground, the nodes that a limit moves or that are
    /// paved.
    [[nodiscard]] std::optional<flags> needed_nodes(const solved_program& guide,
                                                    const flags& moved) const {
        constexpr double idle_strain = 0.02;  // Of a node's cost.
        constexpr double noticed = 0.25;      // Of the area that moves.
        const std::vector<double> strain = strain_on_unknowns(guide.made.program, guide.at);
        flags needed(moved.size());
        double idle = 0;
        double all = 0;
        for (std::uint32_t node = 0; node < moved.size(); ++node) {
            const site_node& own = site().nodes[node];
            needed[node] =
                own.paved || (moved[node] && strain[problem_->shape.heights[node].unknown] >
                                                 idle_strain * own.area / guide.made.volume_unit);
            all += moved[node] ? own.area : 0;
            idle += moved[node] && !needed[node] ? own.area : 0;
        }
        return idle > noticed * all ? std::optional(needed) : std::nullopt;
    }

    /// False if no further round can do better.
    [[nodiscard]] bool try_round(const solved_program& proof, double sharpness, int round) {
        std::optional<solved_program> linear;
        if (!about_.empty() || cheats(proof)) {
            about_ = about_.empty() ? proof.heights : about_;
            linear = problem_->solve({about_}, linear_corrections(), sharpness, "grading");
            if (!linear->outcome.feasible) {
                corrections_ = linear_corrections();
                return false;
            }
        }
        const solved_program& guide = linear ? *linear : proof;
        const std::optional<solved_program> close = gathered(guide, sharpness);
        std::optional<exact_balancer> balancer;
        std::optional<measured_design> design;
        for (int attempt = round == 0 ? 0 : 1; !design && attempt < most_attempts; ++attempt) {
            // Gathered soil is heaped as steeply as it may be, and needs room to settle.
            const int rings =
                (close ? 1 : 0) + (attempt + 1 == most_attempts ? 1 + round * round : 0);
            balancer.emplace(*problem_, guide, works_of(close ? *close : guide, attempt, rings));
            design = balancer->run(gap_ / 4);
        }
        std::vector<double> used = linear ? linear_corrections() : corrections_;
        for (std::size_t node = 0; node < used.size(); ++node) {
            used[node] += (design ? design->shift : balancer->shift()) * balancer->shares()[node];
        }
        if (!design) {
            (linear ? linear_corrections_ : corrections_) = std::move(used);
            return true;
        }
        about_ = linear ? design->heights : about_;
        bounded_design found{std::move(*design), balancer->worked()};
        found.relaxation_cheats = linear.has_value();
        found.gathered = close.has_value();
        bound(found, proof, guide.made, std::move(used));
        found.binding = binding_in(guide);
        if (!best_ || found.gap() <= gap_ ||
            (linear ? found.upper_bound < best_->upper_bound : found.gap() < best_->gap())) {
            best_ = std::move(found);
        }
        return true;
    }

    [[nodiscard]] const std::vector<double>& linear_corrections() const {
        return linear_corrections_.empty() ? corrections_ : linear_corrections_;
    }

    /// Soil that only the balance asks for costs the same anywhere, so an interior point spreads it
    /// over all the site. Slightly dearer soil further off shows where it can lie beside the works.
    [[nodiscard]] std::optional<solved_program> gathered(const solved_program& guide,
                                                         double sharpness) {
        if (!problem_->options->balance || problem_->soil.prices.haul > 0) {
            return std::nullopt;
        }
        const std::optional<flags> needed =
            needed_nodes(guide, moved_nodes(site(), guide.heights, guide.outcome.product));
        if (!needed) {
            return std::nullopt;
        }
        const std::vector<double> weights = weights_away_from(site(), *needed, guide.heights);
        solved_program close =
            problem_->solve({about_, weights}, linear_corrections(), sharpness / 30, "grading");
        close.outcome.product *= 10;  // The weights differ little, so they blur it more.
        return close.outcome.feasible ? std::optional(std::move(close)) : std::nullopt;
    }

    [[nodiscard]] flags works_of(const solved_program& guide, int attempt, int rings) const {
        const shape_program& shape = problem_->shape;
        flags moved = moved_nodes(site(), guide.heights, guide.outcome.product);
        for (std::size_t node = 0; node < moved.size(); ++node) {
            moved[node] = moved[node] || site().nodes[node].terrace != absent;
        }
        moved = with_strained(shape, guide.at.u, std::move(moved),
                              attempt == 0 ? 2 : site().nodes.size());
        for (int ring = 0; ring < rings; ++ring) {
            moved = widened(site(), moved);
        }
        for (std::size_t node = 0; node < moved.size(); ++node) {
            if (shape.program.unknowns[shape.heights[node].unknown].held) {
                moved[node] = guide.heights[node] != 0;
            }
        }
        return worked_faces(site(), moved);
    }

    /// Sets the bounds, and the corrections of the next round.
    /// @param used The corrections in the program that gave the design.
    void bound(bounded_design& found, const solved_program& proof, const soil_program& made,
               std::vector<double> used) {
        const measured_design& design = found.design;
        found.upper_bound = design.cost * made.cost_unit;
        double lower = proof.outcome.lower_bound;
        for (std::size_t node = 0; node < used.size(); ++node) {
            const soil_worth error = error_at(made, node, design.u, design.heights[node]);
            found.upper_bound += error.cost;
            if (const std::uint32_t equation = proof.made.equations[node]; equation != absent) {
                used[node] -= error.supply;
                lower -=
                    proof.at.u[equation] * (used[node] - corrections_[node]) / made.volume_unit;
            }
        }
        if (!design.works && design.cost < made.program.negligible) {
            found.upper_bound = 0;
        }
        found.lower_bound =
            std::clamp(lower * made.cost_unit, 0.0, (std::max)(found.upper_bound, 0.0));
        corrections_ = std::move(used);
        linear_corrections_.clear();
    }

    /// The multipliers of idle limits add up to no more than the gap.
    [[nodiscard]] std::vector<limit_force> binding_in(const solved_program& guide) const {
        const cone::program& program = guide.made.program;
        const double idle = guide.outcome.product * static_cast<double>(program.rows.rules.size() +
                                                                        program.cones.rules.size());
        std::vector<limit_force> all =
            forces_in(site(), problem_->shape, program, guide.at, forces_of::solution, idle);
        for (limit_force& one : all) {
            one.force *= guide.made.cost_unit;
        }
        return all;
    }

    grading_problem* problem_;
    double gap_;
    std::vector<double> corrections_;         ///< Of the relaxation, by node.
    std::vector<double> linear_corrections_;  ///< Of a linear program whose works did not balance.
    std::vector<double> about_;               ///< Empty until the relaxation has cheated.
    std::optional<bounded_design> best_;
};

}  // namespace earthwork::detail::free_form
