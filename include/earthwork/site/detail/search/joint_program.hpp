#pragma once

// The levels of many terraces and their haul on fixed cells, as one linear program, by column
// generation. Distance keeps the triangle inequality, so soil may as well pass through other cells,
// and short arcs between neighbours nearly stand for all routes. The dual program is solved: it has
// a potential for each cell, which may rise along an arc by no more than the arc's cost, so its
// matrix is as sparse as the arcs. The levels are its multipliers.
//
// If between any two cells the potentials rise by at most s times the cost, no design's haul is
// cheaper than 1/s of what these arcs allow. That is the lower bound, and each round adds the arcs
// that stretch it most. The rounds do not grow in number with the terraces. No route is shorter
// than the straight line, so that picks the few pairs whose true length is needed.

#include <earthwork/site/detail/search/fixed_cell_cost.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace earthwork::detail {

class joint_program {
public:
    /// For terraces, whose constraints are linear.
    explicit joint_program(fixed_cell_cost& cost)
        : cost_(&cost),
          places_(&cost.start().haul->places),
          pricer_(pricer_maker<any_cost>::make(*cost.trials().job().haul_policy)),
          price_(cost.trials().tariff().per_distance),
          cell_(*cost.trials().job().cell),
          tolerance_(program_tolerance * cost.gap()) {
        for_each_pair([&](std::size_t from, std::size_t to, double squared_length) {
            if (squared_length <= first_reach * first_reach * cell_ * cell_) {
                arcs_.push_back({from, to});
            }
        });
        // With these some design is feasible, however far apart the terraces lie.
        for (const haul_route& route : cost.start().haul->plan.routes) {
            if (route.from.kind == place_kind::cell && route.to.kind == place_kind::cell &&
                route.distance > first_reach * cell_) {
                arcs_.push_back({route.from.index, route.to.index});
            }
        }
    }

    /// Until the gap is closed or stops closing, or for so many rounds.
    void solve(std::size_t rounds) {
        for (std::size_t round = 0; round < rounds && !cost_->closed(); ++round) {
            const double gap = cost_->best().value - cost_->best().lower_bound;
            const std::size_t arcs = arcs_.size();
            const quadratic_program moves = cost_->moves();
            const quadratic_program dual = dual_of(moves);
            const qp_solution found = solve_qp(dual);
            const double on_arcs = -dual.objective(found.x);
            const double rest = (std::min)(least_without_haul(), on_arcs);
            const double bound = rest + (on_arcs - rest) / add_arcs(found.x);
            cost_->raise_bound(bound, binding_in(moves, found));
            cost_->report(cost_->best().lower_bound);
            std::vector<double> x = cost_->start().x();
            for (std::size_t i = 0; i < x.size(); ++i) {
                x[i] -= found.multipliers[i];
            }
            if (!cost_->closed()) {
                cost_->try_at(std::move(x));
            }
            if (arcs_.size() == arcs &&
                cost_->best().value - cost_->best().lower_bound > 0.99 * gap) {
                if (tolerance_ == 0) {
                    return;
                }
                tolerance_ = 0;  // The cost is small beside the program's terms.
            }
        }
    }

private:
    /// In cells. It gives sixteen directions, which stretch a route by at most 3%.
    static constexpr double first_reach = 2.3;
    /// Of the gap. The bound is that of a feasible point, so this costs sharpness and not truth.
    static constexpr double program_tolerance = 1e-3;
    /// Of the gap: the stretch that is not worth an arc.
    static constexpr double tolerated_stretch = 0.25;

    struct arc {
        std::size_t from;
        std::size_t to;
    };

    [[nodiscard]] point2 place_of(std::size_t i) const {
        return to_point2((*places_)[i].cut_centre);
    }

    [[nodiscard]] double length_between(point2 from, point2 to) const {
        return pricer_->cost({from.x, from.y, 0}, {to.x, to.y, 0});
    }

    /// Every pair of places that the stages let soil travel between.
    template <class Visit>
    void for_each_pair(const Visit& visit) const {
        for (std::size_t from = 0; from < places_->size(); ++from) {
            for (std::size_t to = 0; to < places_->size(); ++to) {
                if (from != to && (*places_)[from].stage >= (*places_)[to].stage) {
                    const point2 way = place_of(to) - place_of(from);
                    visit(from, to, dot(way, way));
                }
            }
        }
    }

    /// Adds the most stretched pair from each place, and to each. Returns the greatest stretch.
    [[nodiscard]] double add_arcs(const std::vector<double>& potentials) {
        const double tolerated = 1 + tolerated_stretch * cost_->gap();
        struct partner {
            double squared_stretch = 1;
            std::size_t place = 0;
        };
        std::vector<partner> outward(places_->size());
        std::vector<partner> inward(places_->size());
        for_each_pair([&](std::size_t from, std::size_t to, double squared_length) {
            const double rise = (potentials[to] - potentials[from]) / price_;
            // Nearer pairs are all arcs.
            if (rise > first_reach * cell_ && rise * rise > squared_length) {
                const double length = length_between(place_of(from), place_of(to));
                const double squared = rise * rise / (length * length);
                outward[from] =
                    squared > outward[from].squared_stretch ? partner{squared, to} : outward[from];
                inward[to] =
                    squared > inward[to].squared_stretch ? partner{squared, from} : inward[to];
            }
        });
        double most = 1;
        for (std::size_t i = 0; i < places_->size(); ++i) {
            most = (std::max)(most, outward[i].squared_stretch);
            if (outward[i].squared_stretch > tolerated * tolerated) {
                arcs_.push_back({i, outward[i].place});
            }
            if (inward[i].squared_stretch > tolerated * tolerated &&
                outward[inward[i].place].place != i) {
                arcs_.push_back({inward[i].place, i});
            }
        }
        return std::sqrt(most);
    }

    [[nodiscard]] double least_without_haul() const {
        quadratic_program model = cost_->moves();
        model.tolerance = tolerance_ / 100;
        return cost_->add_parts(model, 1, false).empty() ? 0 : model.objective(solve_qp(model).x);
    }

    /// Its first variables are the potentials, and its first constraints say that no level gains by
    /// moving from the start.
    [[nodiscard]] quadratic_program dual_of(const quadratic_program& moves) {
        const design_trial& start = cost_->start();
        quadratic_program dual{.tolerance = tolerance_};
        dual.constraints.assign(start.x().size(), {.range = {0, 0}});
        for (const haul_place& place : *places_) {
            dual.add_variable(0, place.cut - place.fill, price_ * cell_);
        }
        for (std::size_t i = 0; i < start.works.portions.size(); ++i) {
            const site_portion& portion = start.works.portions[i];
            dual.constraints[portion.zone].terms.push_back(
                {start.haul->place_of[i], portion.sum.area.amount});
        }
        add_limits(dual, moves);
        add_zone_costs(dual);
        add_pits_and_tips(dual);
        for (const auto& [from, to] : arcs_) {
            if (const double length = length_between(place_of(from), place_of(to));
                length != forbidden) {
                dual.constraints.push_back({{}, {{to, 1}, {from, -1}}, {.high = price_ * length}});
            }
        }
        return dual;
    }

    /// A multiplier for something that is `value` at the start, and changes by `sign` x `terms`.
    std::size_t add_multiplier(quadratic_program& dual, double value, double sign,
                               const std::vector<linear_term>& terms, double unit,
                               double low) const {
        const std::size_t variable = dual.add_variable(0, -value, unit);
        for (const auto& [level, weight] : terms) {
            dual.constraints[level].terms.push_back({variable, sign * weight});
        }
        dual.constraints.push_back({{}, {{variable, 1}}, {.low = low}});
        return variable;
    }

    void add_limits(quadratic_program& dual, const quadratic_program& moves) {
        const design_trial& start = cost_->start();
        // What a terrace's cost changes by as it rises.
        const double force =
            cost_->first_value() / start.typical_height() / static_cast<double>(start.x().size());
        limit_of_.clear();
        for (std::size_t i = 0; i < moves.constraints.size(); ++i) {
            const named_constraint& rule = moves.constraints[i];
            const bool equation = rule.range.low == rule.range.high;
            double heaviest = 0;
            for (const linear_term& term : rule.terms) {
                heaviest = (std::max)(heaviest, std::abs(term.weight));
            }
            for (const auto& [limit, sign] :
                 {std::pair(rule.range.high, 1.0), {equation ? HUGE_VAL : rule.range.low, -1.0}}) {
                if (std::isfinite(limit)) {
                    add_multiplier(dual, sign * (rule.value(start.x()) - limit), sign, rule.terms,
                                   force / heaviest, equation ? -HUGE_VAL : 0);
                    limit_of_.emplace_back(dual.constraints.size() - 1, i);
                }
            }
        }
    }

    /// A weight for each cut. Those of a part add up to at most 1.
    void add_zone_costs(quadratic_program& dual) const {
        std::vector<named_constraint> sums(cost_->parts(), {.range = {.high = 1}});
        for (const cost_cut& cut : cost_->cuts()) {
            if (cut.part != fixed_cell_cost::haul_part) {
                double value = cut.constant;
                for (const auto& [level, weight] : cut.terms) {
                    value += weight * cost_->start().x()[level];
                }
                sums[cut.part].terms.push_back(
                    {add_multiplier(dual, value, 1, cut.terms, 1, 0), 1});
            }
        }
        for (named_constraint& sum : sums) {
            if (!sum.terms.empty()) {
                dual.constraints.push_back(std::move(sum));
            }
        }
    }

    /// What the job states as imported or exported, and no pit or tip can serve, travels free. Soil
    /// that the stages strand pays the haul solver's price.
    void add_pits_and_tips(quadratic_program& dual) const {
        const site_job& job = cost_->trials().job();
        const auto add = [&](double sign, double capacity, double price, const point3* at) {
            if (!(capacity > 0)) {
                return;
            }
            std::vector<linear_term> rent;
            if (std::isfinite(capacity)) {
                rent = {{add_multiplier(dual, -capacity, 1, {}, price_ * cell_, 0), -1}};
            }
            for (std::size_t i = 0; i < places_->size(); ++i) {
                const double way = at != nullptr ? length_between(to_point2(*at), place_of(i)) : 0;
                if (way == forbidden) {
                    continue;
                }
                dual.constraints.push_back({{}, rent, {.high = price + price_ * way}});
                dual.constraints.back().terms.push_back({i, sign});
            }
        };
        for (const borrow_pit& pit : job.borrow_pits) {
            add(1, pit.capacity, pit.price + cost_->trials().tariff().flat, &pit.place);
        }
        for (const spoil_tip& tip : job.spoil_tips) {
            add(-1, tip.capacity, tip.price, &tip.place);
        }
        add(1, job.imported - job.exported - capacity_of(job.borrow_pits), 0, nullptr);
        add(-1, job.exported - job.imported - capacity_of(job.spoil_tips), 0, nullptr);
        if (const design_trial& start = cost_->start(); start.strands_soil) {
            add(1, HUGE_VAL, start.haul->plan.imbalance_price, nullptr);
            add(-1, HUGE_VAL, start.haul->plan.imbalance_price, nullptr);
        }
    }

    /// A limit binds where its multiplier is off its own limit of zero.
    [[nodiscard]] std::vector<constraint_label> binding_in(const quadratic_program& moves,
                                                           const qp_solution& found) const {
        std::vector<double> multipliers(moves.constraints.size());
        for (const auto& [row, limit] : limit_of_) {
            multipliers[limit] += found.multipliers[row] == 0 ? 1 : 0;
        }
        return binding_of(moves.constraints, multipliers);
    }

    fixed_cell_cost* cost_;
    const std::vector<haul_place>* places_;
    std::shared_ptr<const place_pricer> pricer_;
    double price_;  ///< Per volume and distance.
    double cell_;
    double tolerance_;  ///< Of the programs.
    std::vector<arc> arcs_;
    /// The row that keeps a multiplier above zero, and the constraint that it belongs to.
    std::vector<std::pair<std::size_t, std::size_t>> limit_of_;
};

}  // namespace earthwork::detail
