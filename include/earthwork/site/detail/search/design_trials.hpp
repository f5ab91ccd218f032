#pragma once

// What the site's searches know of a design: its shortfall of soil and its aim, each with a
// gradient. As a design rises, cut and fill change by their areas, and as it tilts, by the first
// moments of those areas. The haul plan's dual values price that change, so one plan gives a whole
// subgradient.

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/design/detail/qp/solve_qp.hpp>
#include <earthwork/design/detail/sqp/design_space.hpp>
#include <earthwork/design/detail/sqp/tangent.hpp>
#include <earthwork/site/detail/accounts/site_haul.hpp>
#include <earthwork/site/detail/search/open_side_rates.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

inline constexpr std::string_view search_stage = "design search";

/// What all the parts of one search count together.
struct search_tally {
    std::size_t haul_solves = 0;
    double progress = 0;    ///< From 0 to 1: the furthest that any part has come.
    std::string failure{};  ///< Why a part stopped short, if one did.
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

/// One design, measured.
struct design_trial {
    site_works works{};
    tangent shortfall{};
    tangent aim{};                    ///< Set by `appraise`.
    std::optional<site_haul> haul{};  ///< The same, for the aims that need one.
    bool strands_soil = false;        ///< The stages force both import and export.

    [[nodiscard]] const std::vector<double>& x() const { return shortfall.at; }

    /// The mean working height, or a small height on ground that needs no work.
    [[nodiscard]] double typical_height() const {
        // Of the site's width: a scale for tolerances where there is no earthwork to give one.
        constexpr double least_height = 1e-6;
        const volumes& total = works.soil.total;
        return (std::max)((total.cut + total.fill) / total.area,
                          least_height * std::sqrt(total.area));
    }

    [[nodiscard]] double typical_volume() const { return typical_height() * works.soil.total.area; }

    /// Of each zone.
    [[nodiscard]] std::vector<double> areas() const {
        std::vector<double> sums(works.parcels.size());
        for (const site_portion& portion : works.portions) {
            sums[portion.zone] += portion.sum.cell.area;
        }
        return sums;
    }
};

/// Measures and appraises the designs of one space, for a prepared job's aim.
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
    [[nodiscard]] const haul_tariff& tariff() const { return tariff_; }

    /// Tells how far the search has come.
    /// @throws cancelled
    void report(double fraction) const {
        tally_->progress = (std::max)(tally_->progress, std::clamp(fraction, 0.0, 1.0));
        if (!may_go_on(job_->run, {search_stage, tally_->progress})) {
            throw cancelled();
        }
    }

    /// Runs a part of a search. If that fails it notes why, and returns false.
    /// @throws cancelled
    [[nodiscard]] bool survives(function_ref<void()> part) const {
        try {
            part();
        } catch (const cancelled&) {
            throw;
        } catch (const error& fault) {
            tally_->failure = fault.what();
            return false;
        }
        return true;
    }

    /// The same, where nothing depends on the outcome.
    void attempt(function_ref<void()> part) const { static_cast<void>(survives(part)); }

    [[nodiscard]] design_trial measure(std::vector<double> x) const {
        open_side_rates sides;
        return measure(std::move(x), sides);
    }

    /// One of a series of designs, which share `sides`.
    [[nodiscard]] design_trial measure(std::vector<double> x, open_side_rates& sides) const {
        assert(x.size() == space_.size());
        design_trial trial{.works = measure_works(*job_, space_.planes(x))};
        sides.apply(trial.works, x, *job_, probe * trial.typical_height());
        trial.shortfall.at = std::move(x);
        trial.shortfall =
            tangent_of(trial, shortfall_of(*job_, trial.works), [&](const site_portion& portion) {
                return portion.sum.rate({-1, 1 / job_->loosening, 0});
            });
        return trial;
    }

    /// The shortfall that the balance lets a design have.
    [[nodiscard]] limits allowed(const design_trial& trial) const {
        if (!job_->balance) {
            return {};
        }
        const double room = capacity_of(job_->spoil_tips) - trial.works.soil.unfit.value;
        const double slack = job_->tolerance / job_->loosening;
        return use_pits_
                   ? limits{(std::min)(-room, 0.0) - slack, capacity_of(job_->borrow_pits) + slack}
                   : limits{0 - slack, slack};
    }

    /// The shortfall beyond that, with its sign.
    [[nodiscard]] double imbalance(const design_trial& trial) const {
        const limits range = allowed(trial);
        return trial.shortfall.value - std::clamp(trial.shortfall.value, range.low, range.high);
    }

    /// A program over the designs round a trial that keep the constraints and, to first order,
    /// the balance, which is its last constraint.
    [[nodiscard]] quadratic_program moves_from(const design_trial& trial, double unit) const {
        quadratic_program moves = space_.as_qp();
        moves.centre = trial.x();
        std::ranges::fill(moves.units, unit);
        moves.constraints.push_back(
            tangent_within(trial.shortfall, allowed(trial), balance_label()));
        return moves;
    }

    /// For each parameter, its zone's share of the area. As weights of a proximal term they
    /// measure a move by its mean square over the site.
    [[nodiscard]] std::vector<double> area_shares(const design_trial& trial) const {
        const std::vector<double> areas = trial.areas();
        std::vector<double> shares(space_.size());
        for (std::size_t i = 0; i < shares.size(); ++i) {
            shares[i] = areas[i / space_.per_plane()] / trial.works.soil.total.area;
        }
        return shares;
    }

    /// Sets the trial's aim, as the result would report it.
    void appraise(design_trial& trial) const {
        if (job_->aim == site_aim::volume) {
            const volumes& total = trial.works.soil.total;
            trial.aim = tangent_of(trial, total.cut + total.fill, [](const site_portion& one) {
                return one.sum.rate({1, 1, 1});
            });
            take_out_balance(trial);
            return;
        }
        const haul_plan& plan = solve(trial, soil_at::centre_of_gravity);
        const double cost =
            make_estimate(plan, job_->prices, quantities_of(*job_, trial.works, *trial.haul))
                .direct +
            stranding_cost(trial);
        trial.aim = tangent_of(trial, cost, [&](const site_portion& portion) {
            marginal_cost worth = plan.marginals[place_index(trial, portion)];
            worth.unfit = job_->spoil_tips.empty()
                              ? job_->prices.exported.value_or(0) - tariff_.flat
                              : worth.unfit;
            first_moments rate =
                portion.sum.rate({worth.cut + tariff_.flat, worth.fill + job_->prices.placing,
                                  worth.unfit + tariff_.flat});
            return rate += -1 * portion.sum.dig_price;
        });
        for (std::size_t i = 0; trial.works.grading && i < space_.bases.size(); ++i) {
            trial.aim.gradient[i * space_.per_plane()] +=
                job_->prices.wall.value_or(0) * trial.works.grading->pads[i].wall_growth;
        }
        add_tilt_of_walls(trial);
        take_out_balance(trial);
    }

    /// What tilting a plane does to the cost of the walls round it, by a second grading.
    void add_tilt_of_walls(design_trial& trial) const {
        const double price = job_->plane_slopes ? job_->prices.wall.value_or(0) : 0;
        for (std::size_t k = 1; price > 0 && k < space_.per_plane(); ++k) {
            std::vector<double> x = trial.x();
            ++x[k];
            const plane turned = space_.planes(x)[0];
            const plane& now = trial.works.planes[0];
            const double rise =
                std::hypot(turned.slope_x - now.slope_x, turned.slope_y - now.slope_y) *
                std::sqrt(trial.works.soil.total.area);
            const double step = probe * trial.typical_height() / rise;
            x[k] = trial.x()[k] + step;
            const double area = grade_terraces(*job_, space_.planes(x)).walls.area();
            trial.aim.gradient[k] += price * (area - trial.works.grading->walls.area()) / step;
        }
    }

    /// Sets the trial's aim to the cost of its haul alone, with each cell's soil at its middle.
    /// Where that is convex, the tangent lies under it once lowered by the amount returned.
    double appraise_fixed_haul(design_trial& trial) const {
        const haul_plan& plan = solve(trial, soil_at::middle);
        trial.aim =
            tangent_of(trial, plan.cost + stranding_cost(trial), [&](const site_portion& portion) {
                const std::size_t place = place_index(trial, portion);
                const marginal_cost& worth = plan.marginals[place];
                const double of_net = trial.haul->places[place].cut > 0 ? -worth.cut : worth.fill;
                return of_net * portion.sum.area;
            });
        take_out_balance(trial);
        return (std::max)(plan.cost - plan.lower_bound, 0.0);
    }

    /// @param rate_of How fast the function grows as the design rises over one portion.
    [[nodiscard]] tangent tangent_of(
        const design_trial& trial, double value,
        function_ref<first_moments(const site_portion&)> rate_of) const {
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

private:
    /// Of the typical height: a step of a finite difference, long enough to span rough ground.
    static constexpr double probe = 3e-3;
    /// Of the soil moved: well above the imbalance that a balanced design may have.
    static constexpr double stranded_share = 1e-7;
    /// A volume, for plans that move nothing.
    static constexpr double least_stranded = 1e-9;

    [[nodiscard]] static std::size_t place_index(const design_trial& trial,
                                                 const site_portion& portion) {
        return trial.haul
            ->place_of[static_cast<std::size_t>(&portion - trial.works.portions.data())];
    }

    const haul_plan& solve(design_trial& trial, soil_at where) const {
        ++tally_->haul_solves;
        return trial.haul.emplace(haul_works(*job_, trial.works, tariff_, where)).plan;
    }

    /// The solver's price for soil that the stages strand, though the totals could place it.
    [[nodiscard]] double stranding_cost(design_trial& trial) const {
        const haul_plan& plan = trial.haul->plan;
        const double lacking = trial.shortfall.value + job_->imported - job_->exported;
        const double spare = trial.works.soil.unfit.value + (std::max)(-lacking, 0.0);
        const double stranded = plan.imported + plan.exported -
                                (std::max)(lacking - capacity_of(job_->borrow_pits), 0.0) -
                                (std::max)(spare - capacity_of(job_->spoil_tips), 0.0);
        trial.strands_soil =
            stranded >
            stranded_share * (plan.volume + plan.imported + plan.exported) + least_stranded;
        return trial.strands_soil ? stranded * plan.imbalance_price : 0;
    }

    /// Where no move may change the balance, the price of doing so would swamp the aim's gradient.
    void take_out_balance(design_trial& trial) const {
        const std::vector<double>& along = trial.shortfall.gradient;
        const double length = std::inner_product(along.begin(), along.end(), along.begin(), 0.0);
        if (const limits range = allowed(trial); range.low == range.high && length > 0) {
            std::vector<double>& gradient = trial.aim.gradient;
            const double share =
                std::inner_product(along.begin(), along.end(), gradient.begin(), 0.0) / length;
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

/// Adds weight / 2 for each unit of a parameter's squared move from the centre.
inline void add_proximal_term(quadratic_program& moves, const std::vector<double>& weights) {
    for (std::size_t i = 0; i < weights.size(); ++i) {
        moves.hessian.push_back({i, i, weights[i]});
    }
}

}  // namespace earthwork::detail
