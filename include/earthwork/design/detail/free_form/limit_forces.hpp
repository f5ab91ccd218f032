#pragma once

// Multipliers in the engineer's words. Those of a solution say what each limit costs. Those of a
// program that eases every limit by the least amount are a certificate of infeasibility (Farkas),
// and the limits that have any clash.

#include <earthwork/design/detail/free_form/shape_program.hpp>
#include <earthwork/design/detail/qp/refuse_clash.hpp>
#include <earthwork/design/free_form_design.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail::free_form {

struct limit_force {
    std::string name;
    double force;  ///< The sum of its multipliers, times its easing.
    point2 place;
    double easing = 0;
};

/// For a message, to a tenth.
[[nodiscard]] inline point2 rounded_place(point2 place) {
    return {std::round(10 * place.x) / 10, std::round(10 * place.y) / 10};
}

/// @throws grading_clash
[[noreturn]] inline void refuse_limits(const std::vector<limit_force>& clash) {
    std::vector<std::string> names;
    std::vector<std::string> placed;
    std::vector<point2> places;
    for (const limit_force& one : clash) {
        names.push_back(one.name);
        places.push_back(one.place);
        placed.push_back(one.name == balance_label().name
                             ? one.name
                             : text(one.name, " at ", rounded_place(one.place)));
    }
    throw grading_clash(
        clash_in_words(placed) +
            "; that is on this mesh, and where they leave little room a finer spacing may do",
        std::move(names), std::move(places));
}

/// Calls `visit(rule, terms, multiplier)` for each rule of a program that stands for a limit.
template <class Visit>
void for_each_limit(const cone::program& program, const cone::iterate& at, const Visit& visit) {
    const auto each = [&](const auto& list, const auto& pairs) {
        for (std::size_t i = 0; i < list.rules.size(); ++i) {
            if (list.rules[i].tag.label != cone::none) {
                visit(list.rules[i], list.terms_of(list.rules[i]), pairs[i].z);
            }
        }
    };
    each(program.rows, at.rows);
    each(program.cones, at.cones);
}

/// For each unknown, the sum of the sizes of the forces that limits put on it.
[[nodiscard]] inline std::vector<double> strain_on_unknowns(const cone::program& program,
                                                            const cone::iterate& at) {
    std::vector<double> strain(program.unknowns.size());
    for_each_limit(program, at, [&](const auto&, auto terms, const auto& z) {
        for (const auto& one : terms) {
            strain[one.unknown] += std::abs(inner(one.weight, z));
        }
    });
    return strain;
}

/// For each held unknown, how fast the cost grows with it.
[[nodiscard]] inline std::vector<double> held_rates(const cone::program& program,
                                                    const cone::iterate& at) {
    std::vector<double> rates;
    rates.reserve(program.unknowns.size());
    for (const cone::unknown& one : program.unknowns) {
        rates.push_back(one.cost);
    }
    for (const cone::coupling& entry : program.couplings) {
        rates[entry.amount] -= entry.weight * at.u[entry.price];
    }
    const auto each = [&](const auto& list, const auto& pairs) {
        for (std::size_t i = 0; i < list.rules.size(); ++i) {
            for (const auto& one : list.terms_of(list.rules[i])) {
                rates[one.unknown] -= inner(one.weight, pairs[i].z);
            }
        }
    };
    each(program.rows, at.rows);
    each(program.cones, at.cones);
    return rates;
}

enum class forces_of : std::uint8_t {
    solution,     ///< Only what the engineer could ease by a number.
    certificate,  ///< Also the tie, kept ground, steep ground that stays, and terraces being flat.
};

/// The limits whose force is above `least`, the greatest first.
/// @param program The shape's, with whatever was added to it.
[[nodiscard]] inline std::vector<limit_force> forces_in(const meshed_site& site,
                                                        const shape_program& shape,
                                                        const cone::program& program,
                                                        const cone::iterate& at, forces_of kind,
                                                        double least) {
    std::vector<limit_force> all;
    all.reserve(shape.labels.size());
    for (const limit_label& label : shape.labels) {
        all.push_back({label.name, 0, {}, label.easing});
    }
    std::vector<double> greatest(all.size());
    const auto add = [&](std::uint32_t label, std::uint32_t node, double multiplier) {
        all[label].force += multiplier * all[label].easing;
        if (multiplier > greatest[label]) {
            greatest[label] = multiplier;
            all[label].place = site.place(node);
        }
    };
    const bool clash = kind == forces_of::certificate;
    for_each_limit(program, at, [&](const auto& rule, auto, const auto& z) {
        add(rule.tag.label, rule.tag.spot, clash || rule.tag.follows_limit ? z[0] : 0);
    });
    const std::vector<double> rates =
        clash ? strain_on_unknowns(program, at) : held_rates(program, at);
    for (const labelled_unknown& one : shape.labelled) {
        // A terrace that is held is named by what holds it.
        const bool named_twice =
            one.unknown < shape.datums.size() && !one.stated && program.unknowns[one.unknown].held;
        add(one.label, one.node,
            one.stated || (clash && !named_twice) ? std::abs(rates[one.unknown]) : 0);
    }
    std::erase_if(all, [&](const limit_force& one) { return !(one.force > least); });
    std::ranges::stable_sort(all, std::ranges::greater{}, &limit_force::force);
    return all;
}

/// The shape's program with one more unknown, the last, by which every limit is eased as many
/// times its own easing. That is made least, down to zero.
[[nodiscard]] inline cone::program elastic_program(const shape_program& shape) {
    cone::program eased;
    eased.unknowns = shape.program.unknowns;
    const std::uint32_t by = eased.add({.cost = 1, .start = 1});
    const auto copy = [&](const auto& from, auto& to) {
        for (const auto& rule : from.rules) {
            std::vector terms(from.terms_of(rule).begin(), from.terms_of(rule).end());
            terms.push_back({by, {{shape.labels[rule.tag.label].easing}}});
            to.add(rule, terms);
        }
    };
    copy(shape.program.rows, eased.rows);
    copy(shape.program.cones, eased.cones);
    require_at_least(eased, linear_form{}.add(by, 1), 0, 1);
    eased.first_product =
        10 / static_cast<double>(eased.rows.rules.size() + eased.cones.rules.size());
    eased.negligible = 1e-3;
    return eased;
}

}  // namespace earthwork::detail::free_form
