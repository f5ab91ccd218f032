#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/haul/detail/places/check_transport.hpp>
#include <earthwork/haul/detail/simplex/transport_problem.hpp>
#include <earthwork/haul/haul_options.hpp>
#include <earthwork/haul/haul_plan.hpp>

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

inline void check(std::span<const haul_place> places) {
    for (std::size_t i = 0; i < places.size(); ++i) {
        const haul_place& place = places[i];
        require_volume(place.cut, "the cut of place", i);
        require_volume(place.fill, "the fill of place", i);
        require_volume(place.unfit, "the unfit soil of place", i);
        require_place(place.cut_centre, "the cut of place", i);
        require_place(place.fill_centre, "the fill of place", i);
        if (place.unfit > place.cut * (1 + balance_noise)) {
            throw invalid_input(
                text("place ", i, " has ", place.unfit, " of unfit soil in a cut of ", place.cut),
                {.elements = {i}, .place = to_point2(place.cut_centre)});
        }
        if (place.stage == (std::numeric_limits<unsigned>::max)()) {
            throw invalid_input(text("the stage of place ", i, " is too high"), {.elements = {i}});
        }
    }
}

template <class Pit>
void check_pits(const std::vector<Pit>& pits, std::string_view kind) {
    for (std::size_t i = 0; i < pits.size(); ++i) {
        const std::string name =
            pits[i].name.empty() ? text(kind) : text(kind, " '", pits[i].name, "', number");
        require_place(pits[i].place, name, i);
        require_volume(pits[i].price, text("the price of ", name), i);
        if (pits[i].capacity != std::numeric_limits<double>::infinity()) {
            require_volume(pits[i].capacity, text("the capacity of ", name), i);
        }
    }
}

/// A site as a transportation problem in units of distance, and the way back to a haul plan.
///
/// Ranks say who may serve whom. Unfit soil and the tips are lowest, the stages follow in order,
/// and the pits are highest.
class site_problem {
public:
    site_problem(std::span<const haul_place> places, const haul_options& options)
        : places_(places), options_(&options) {
        require_positive(options.loosening, "the loosening factor");
        require_positive(options.price, "the price of haul");
        check(places);
        check_pits(options.borrow_pits, "borrow pit");
        check_pits(options.spoil_tips, "spoil tip");
    }

    [[nodiscard]] transport_problem pose() {
        transport_problem problem;
        problem.reserve(places_.size());
        const auto add_places = [&](role part, const auto& volume_of) {
            for (std::size_t i = 0; i < places_.size(); ++i) {
                const double volume = volume_of(places_[i]);
                if (volume > 0 || options_->marginals) {
                    roles_.push_back({part, i});
                    problem.add({.place = end_of(roles_.back()).place,
                                 .rank = part == role::unfit ? 0 : places_[i].stage + 1},
                                volume);
                }
            }
        };
        const auto add_pits = [&](role part, const auto& pits, std::uint32_t rank) {
            for (std::size_t i = 0; i < pits.size(); ++i) {
                roles_.push_back({part, i});
                problem.add({.place = pits[i].place,
                             .price = pits[i].price / options_->price,
                             .rank = rank,
                             .optional = true},
                            pits[i].capacity);
            }
        };
        add_places(role::unfit, [](const haul_place& p) { return (std::min)(p.unfit, p.cut); });
        add_places(role::cut, [](const haul_place& p) { return (std::max)(0.0, p.cut - p.unfit); });
        add_pits(role::pit, options_->borrow_pits, (std::numeric_limits<std::uint32_t>::max)());
        problem.begin_sinks();
        sources_ = roles_.size();
        add_places(role::fill, [&](const haul_place& p) { return p.fill / options_->loosening; });
        add_pits(role::tip, options_->spoil_tips, 0);
        return problem;
    }

    [[nodiscard]] haul_plan read(const transport_solution& solution) const {
        haul_plan plan{.cost = options_->price * solution.plan.cost,
                       .lower_bound = options_->price * solution.plan.lower_bound,
                       .gap = solution.plan.gap,
                       .imported = solution.plan.unmet,
                       .exported = solution.plan.unsent,
                       .imbalance_price = options_->price * solution.penalty};
        read_routes(solution.plan, plan);
        read_pits(plan);
        read_remainders(solution, plan);
        if (options_->marginals) {
            read_marginals(solution.plan, plan);
        }
        return plan;
    }

private:
    enum class role { unfit, cut, pit, fill, tip };
    struct terminal_role {
        role part;
        std::size_t index;
    };

    [[nodiscard]] route_end end_of(terminal_role end) const {
        switch (end.part) {
            case role::pit:
                return {place_kind::borrow_pit, end.index, options_->borrow_pits[end.index].place};
            case role::tip:
                return {place_kind::spoil_tip, end.index, options_->spoil_tips[end.index].place};
            case role::fill: return {place_kind::cell, end.index, places_[end.index].fill_centre};
            default: return {place_kind::cell, end.index, places_[end.index].cut_centre};
        }
    }

    void read_routes(const transport_plan& solved, haul_plan& plan) const {
        compensated_sum volume;
        compensated_sum work;
        plan.routes.reserve(solved.routes.size());
        for (const transport_route& route : solved.routes) {
            const terminal_role from = roles_[route.source];
            plan.routes.push_back({end_of(from), end_of(roles_[sources_ + route.sink]),
                                   route.volume, route.unit_cost, from.part == role::unfit});
            volume += route.volume;
            work += route.volume * route.unit_cost;
        }
        plan.volume = volume.value();
        plan.work = work.value();
        plan.mean_distance = plan.volume > 0 ? plan.work / plan.volume : 0;
    }

    void read_pits(haul_plan& plan) const {
        const auto uses = [&](const auto& pits, route_end haul_route::*end) {
            std::vector<pit_use> found;
            found.reserve(pits.size());
            for (const auto& pit : pits) {
                found.push_back({pit.name, pit.place});
            }
            for (const haul_route& route : plan.routes) {
                if (const route_end& at = route.*end; at.kind != place_kind::cell) {
                    found[at.index].volume += route.volume;
                    found[at.index].cost = found[at.index].volume * pits[at.index].price;
                }
            }
            return found;
        };
        plan.borrow_pits = uses(options_->borrow_pits, &haul_route::from);
        plan.spoil_tips = uses(options_->spoil_tips, &haul_route::to);
    }

    void read_remainders(const transport_solution& solution, haul_plan& plan) const {
        std::vector<double> exports(plan.exported > 0 ? places_.size() : 0);
        for (std::size_t i = 0; i < roles_.size(); ++i) {
            const double volume = solution.left_over[i];
            if (volume > 0 && i < sources_ && plan.exported > 0) {
                exports[roles_[i].index] += volume;
            } else if (volume > 0 && i >= sources_ && plan.imported > 0) {
                plan.imports.push_back({roles_[i].index, volume});
            }
        }
        for (std::size_t i = 0; i < exports.size(); ++i) {
            if (exports[i] > 0) {
                plan.exports.push_back({i, exports[i]});
            }
        }
        if (plan.imported > 0) {
            plan.warnings.push_back(hinted("the fill lacks a bank volume of ",
                                           quoted_volume(plan.imported),
                                           ", which must be imported: its haul is not counted")
                                        .as_warning());
        }
        if (plan.exported > 0) {
            plan.warnings.push_back(
                hinted("a bank volume of ", quoted_volume(plan.exported),
                       " has nowhere to go and must be exported: its haul is not counted")
                    .as_warning());
        }
    }

    void read_marginals(const transport_plan& solved, haul_plan& plan) const {
        const double price = options_->price;
        plan.marginals.reserve(places_.size());
        for (std::size_t i = 0; i < places_.size(); ++i) {
            plan.marginals.push_back(
                {.cut = price * solved.source_potentials[places_.size() + i],
                 .fill = price * solved.sink_potentials[i] / options_->loosening,
                 .unfit = price * solved.source_potentials[i]});
        }
    }

    std::span<const haul_place> places_;
    const haul_options* options_;
    std::vector<terminal_role> roles_;  ///< By terminal.
    std::size_t sources_ = 0;
};

}  // namespace earthwork::detail
