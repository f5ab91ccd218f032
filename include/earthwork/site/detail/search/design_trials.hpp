#pragma once

// What the site's searches know of a design: its shortfall of soil and its aim, each with a
// gradient. As a design rises, cut and fill change by their areas, and as it tilts, by the first
// moments of those areas. The haul plan's dual values price that change, so one plan gives a whole
// subgradient.
//
// A trial that leaves `balanced` keeps the constraints and the balance.

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/design/detail/qp/solve_qp.hpp>
#include <earthwork/design/detail/sqp/design_space.hpp>
#include <earthwork/design/detail/sqp/tangent.hpp>
#include <earthwork/site/detail/accounts/site_haul.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

inline constexpr std::string_view search_stage = "design search";

/// What all the parts of one search count together.
struct search_tally {
    std::size_t haul_solves = 0;
    double progress = 0;  ///< From 0 to 1: the furthest that any part has come.
};

/// In all the parameters of a design.
using tangent = basic_tangent<std::vector<double>>;

/// Holds a tangent within limits.
[[nodiscard]] inline named_constraint tangent_within(const tangent& line, limits range,
                                                     constraint_label label = {}) {
    named_constraint rule{.name = std::move(label.name), .range = range, .balance = label.balance};
    line.add_to(rule, 0, line.at.size());
    return rule;
}

/// Holds a variable of the program above a tangent.
[[nodiscard]] inline named_constraint tangent_under(const tangent& line, std::size_t variable) {
    named_constraint rule = tangent_within(line, {.high = 0});
    rule.terms.push_back({variable, -1});
    return rule;
}

/// One design, measured.
struct design_trial {
    site_works works{};
    tangent shortfall{};
    tangent aim{};                    ///< Set by `appraise`.
    std::optional<site_haul> haul{};  ///< The same, for the aims that need one.
    bool strands_soil = false;        ///< The stages force both import and export.

    [[nodiscard]] const std::vector<double>& x() const { return shortfall.at; }
};

/// Measures, balances and appraises the designs of one space, for a prepared job's aim.
class design_trials {
public:
    /// @param use_pits Whether pits and tips may make up an imbalance.
    design_trials(const site_job& job, design_space space, bool use_pits, search_tally& tally)
        : job_(&job),
          space_(std::move(space)),
          tariff_(tariff_of(job)),
          use_pits_(use_pits && job.imported == 0 && job.exported == 0),
          tally_(&tally) {}

    [[nodiscard]] const site_job& job() const { return *job_; }
    [[nodiscard]] const design_space& space() const { return space_; }

    /// Tells how far the search has come.
    /// @throws cancelled
    void report(double fraction) const {
        tally_->progress = (std::max)(tally_->progress, std::clamp(fraction, 0.0, 1.0));
        if (!may_go_on(job_->run, {search_stage, tally_->progress})) {
            throw cancelled();
        }
    }

    /// The design nearest to `x` that keeps the constraints and the balance, by Newton's method.
    /// @throws infeasible, not_converged
    [[nodiscard]] design_trial balanced(std::vector<double> x) const {
        for (int step = 0; step < 50; ++step) {
            design_trial trial = measure(std::move(x));
            if (holds(trial)) {
                return trial;
            }
            quadratic_program nearest = moves_from(trial, 0.01 * typical_height(trial));
            add_proximal_term(nearest, trial, 1);
            x = solve_qp(nearest).x;
        }
        throw not_converged("the site does not come into balance");
    }

    /// A program over the designs round a trial that keep the constraints and, to first order,
    /// the balance.
    [[nodiscard]] quadratic_program moves_from(const design_trial& trial, double unit) const {
        quadratic_program moves = space_.as_qp();
        moves.centre = trial.x();
        std::ranges::fill(moves.units, unit);
        if (job_->balance) {
            moves.constraints.push_back(
                tangent_within(trial.shortfall, allowed(trial), balance_label()));
        }
        return moves;
    }

    /// Adds a proximal term: `weight` / 2 for each unit of squared move from the centre, averaged
    /// over the area.
    void add_proximal_term(quadratic_program& moves, const design_trial& trial,
                           double weight) const {
        std::vector<double> areas(space_.bases.size());
        for (const site_portion& portion : trial.works.portions) {
            areas[portion.zone] += portion.sum.cell.area;
        }
        for (std::size_t i = 0; i < space_.size(); ++i) {
            const double share = areas[i / space_.per_plane()] / trial.works.soil.total.area;
            moves.hessian.push_back({i, i, weight * share});
        }
    }

    /// The mean working height, or a small height on ground that needs no work.
    [[nodiscard]] static double typical_height(const design_trial& trial) {
        const volumes& total = trial.works.soil.total;
        return (std::max)((total.cut + total.fill) / total.area,
                          least_height * std::sqrt(total.area));
    }

    /// Sets the trial's aim, as the result would report it.
    void appraise(design_trial& trial) const {
        if (job_->aim == site_aim::volume) {
            const volumes& total = trial.works.soil.total;
            trial.aim = tangent_of(trial, total.cut + total.fill, [](const site_portion& portion) {
                return portion.sum.rate({1, 1, 1});
            });
            return;
        }
        const haul_plan& plan = solve(trial, soil_at::centre_of_gravity);
        set_cost(trial, estimate_works(*job_, trial.works, plan).direct, [&](std::size_t place) {
            marginal_cost worth = plan.marginals[place];
            worth.unfit = job_->spoil_tips.empty()
                              ? job_->prices.exported.value_or(0) - tariff_.flat
                              : worth.unfit;
            return worth;
        });
    }

    /// Sets the trial's aim with each cell's soil at its middle. Where that is convex in the
    /// design, the tangent lies under it everywhere once lowered by the amount returned.
    double appraise_on_fixed_cells(design_trial& trial) const {
        const haul_plan& plan = solve(trial, soil_at::middle);
        const layered_volumes& soil = trial.works.soil;
        const double cost = plan.cost + soil.cost + tariff_.flat * soil.total.cut +
                            job_->prices.placing * soil.total.fill;
        set_cost(trial, cost, [&](std::size_t place) {
            const marginal_cost& worth = plan.marginals[place];
            const double of_net = trial.haul->places[place].cut > 0 ? -worth.cut : worth.fill;
            return marginal_cost{-of_net, of_net, -of_net};
        });
        return (std::max)(plan.cost - plan.lower_bound, 0.0);
    }

private:
    /// Of the site's width: a scale for tolerances where there is no earthwork to give one.
    static constexpr double least_height = 1e-6;
    /// Of the earthwork. It is the residual at which `sqp_solver` stops.
    static constexpr double balance_tolerance = 1e-9;
    /// Of the typical height: well above what the quadratic programs leave.
    static constexpr double constraint_tolerance = 1e-7;
    /// Of the soil moved: well above the imbalance that a balanced design may have.
    static constexpr double stranded_share = 1e-7;
    /// A volume, for plans that move nothing.
    static constexpr double least_stranded = 1e-9;

    template <class Places>
    [[nodiscard]] static double capacity_of(const Places& places) {
        double sum = 0;
        for (const auto& one : places) {
            sum += one.capacity;
        }
        return sum;
    }

    [[nodiscard]] limits allowed(const design_trial& trial) const {
        const double room = capacity_of(job_->spoil_tips) - trial.works.soil.unfit.value;
        return use_pits_ ? limits{(std::min)(-room, 0.0), capacity_of(job_->borrow_pits)}
                         : limits{0, 0};
    }

    [[nodiscard]] bool holds(const design_trial& trial) const {
        const double height = typical_height(trial);
        const double slack = balance_tolerance * height * trial.works.soil.total.area;
        const limits range = job_->balance ? allowed(trial) : limits{};
        const auto kept = [&](const named_constraint& rule) {
            double weight = 0;
            for (const linear_term& term : rule.terms) {
                weight += std::abs(term.weight);
            }
            return rule.violation(trial.x()) <= constraint_tolerance * height * weight;
        };
        return trial.shortfall.value >= range.low - slack &&
               trial.shortfall.value <= range.high + slack &&
               std::ranges::all_of(space_.constraints, kept);
    }

    [[nodiscard]] design_trial measure(std::vector<double> x) const {
        assert(x.size() == space_.size());
        design_trial trial{.works = measure_works(*job_, space_.planes(x))};
        trial.shortfall.at = std::move(x);
        trial.shortfall =
            tangent_of(trial, shortfall_of(*job_, trial.works), [&](const site_portion& portion) {
                return portion.sum.rate({-1, 1 / job_->loosening, 0});
            });
        return trial;
    }

    /// @param rate_of How fast the function grows as the design rises over one portion.
    template <class RateOf>
    [[nodiscard]] tangent tangent_of(const design_trial& trial, double value,
                                     const RateOf& rate_of) const {
        std::vector<first_moments> rates(space_.bases.size());
        for (const site_portion& portion : trial.works.portions) {
            rates[portion.zone] += rate_of(portion);
        }
        tangent line{trial.x(), value, std::vector<double>(space_.size())};
        for (std::size_t zone = 0; zone < rates.size(); ++zone) {
            const point2 origin = trial.works.origin;
            for (const auto& [variable, share] : space_.lift_at(zone, origin)) {
                line.gradient[variable] += share * rates[zone].amount;
            }
            if (space_.reach) {
                line.gradient[3 * zone + 1] += rates[zone].moment.x / *space_.reach;
                line.gradient[3 * zone + 2] += rates[zone].moment.y / *space_.reach;
            }
        }
        return line;
    }

    const haul_plan& solve(design_trial& trial, soil_at where) const {
        ++tally_->haul_solves;
        return trial.haul.emplace(haul_works(*job_, trial.works, tariff_, where)).plan;
    }

    /// Adds the solver's price for soil that the stages strand, though the totals could place it.
    template <class WorthAt>
    void set_cost(design_trial& trial, double cost, const WorthAt& worth_at) const {
        const haul_plan& plan = trial.haul->plan;
        const double lacking = trial.shortfall.value + job_->imported - job_->exported;
        const double spare = trial.works.soil.unfit.value + (std::max)(-lacking, 0.0);
        const double stranded = plan.imported + plan.exported -
                                (std::max)(lacking - capacity_of(job_->borrow_pits), 0.0) -
                                (std::max)(spare - capacity_of(job_->spoil_tips), 0.0);
        trial.strands_soil =
            stranded >
            stranded_share * (plan.volume + plan.imported + plan.exported) + least_stranded;
        cost += trial.strands_soil ? stranded * plan.imbalance_price : 0;

        trial.aim = tangent_of(trial, cost, [&](const site_portion& portion) {
            const auto index = static_cast<std::size_t>(&portion - trial.works.portions.data());
            const marginal_cost worth = worth_at(trial.haul->place_of[index]);
            first_moments rate =
                portion.sum.rate({worth.cut + tariff_.flat, worth.fill + job_->prices.placing,
                                  worth.unfit + tariff_.flat});
            return rate += -1 * portion.sum.dig_price;
        });
        if (const limits range = allowed(trial); range.low == range.high) {
            // No move changes the balance, and the price of doing so would swamp the rest.
            const std::vector<double>& along = trial.shortfall.gradient;
            std::vector<double>& gradient = trial.aim.gradient;
            const double share =
                std::inner_product(along.begin(), along.end(), gradient.begin(), 0.0) /
                std::inner_product(along.begin(), along.end(), along.begin(), 0.0);
            for (std::size_t i = 0; i < gradient.size(); ++i) {
                gradient[i] -= share * along[i];
            }
        }
    }

    const site_job* job_;
    design_space space_;
    haul_tariff tariff_;
    bool use_pits_;
    search_tally* tally_;
};

}  // namespace earthwork::detail
