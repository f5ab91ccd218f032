#pragma once

// A second-order cone program as a saddle point. Its unknowns are *amounts* x, which make the cost
// least, and *prices* y, one for each equation. A rule puts a linear function of amounts alone, or
// of prices alone, in a cone. With u = (x, y) and a multiplier z in the cone for each rule:
//
//     s = h + G u                     in the cones
//     c - A'y - G'z = 0               for the amounts
//     b + A x - G'z = 0               for the prices
//
// The multiplier of a rule on prices is an amount that no rule on amounts sees, such as the soil
// that crosses a face. It costs h'z. So stated, it never becomes an unknown of the linear system.

#include <earthwork/design/detail/cone/cone_algebra.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail::cone {

inline constexpr std::uint32_t none = 0xffffffff;

struct unknown {
    double cost = 0;   ///< c for an amount, and b for a price.
    double start = 0;  ///< Where the search begins.
    bool price = false;
    bool held = false;  ///< It stays at its start. For amounts only.
};

/// An entry of A.
struct coupling {
    std::uint32_t price;
    std::uint32_t amount;
    double weight;
};

template <std::size_t D>
struct term {
    std::uint32_t unknown;
    vec<D> weight;
};

/// What a rule stands for. The solver does not read it.
struct rule_tag {
    std::uint32_t label = none;
    std::uint32_t spot = 0;
    bool follows_limit = true;  ///< Easing the labelled limit adds as much to the rule's slack.
};

template <std::size_t D>
struct rule {
    vec<D> constant{};
    double room = 1;  ///< A generous slack, from which the search begins.
    rule_tag tag{};
    bool on_prices = false;
    std::uint32_t first = 0;  ///< Of its terms, which are each of another unknown.
    std::uint32_t count = 0;
};

template <std::size_t D>
struct rule_list {
    std::vector<rule<D>> rules;
    std::vector<term<D>> terms;

    [[nodiscard]] std::span<const term<D>> terms_of(const rule<D>& one) const {
        return {terms.data() + one.first, one.count};
    }

    /// Terms of one unknown are added up.
    void add(rule<D> one, std::span<const term<D>> given) {
        one.first = static_cast<std::uint32_t>(terms.size());
        for (const term<D>& next : given) {
            const auto same =
                std::find_if(terms.begin() + static_cast<std::ptrdiff_t>(one.first), terms.end(),
                             [&](const term<D>& old) { return old.unknown == next.unknown; });
            if (same == terms.end()) {
                terms.push_back(next);
            } else {
                same->weight = same->weight + next.weight;
            }
        }
        one.count = static_cast<std::uint32_t>(terms.size()) - one.first;
        rules.push_back(one);
    }

    /// G u, for one rule.
    [[nodiscard]] vec<D> apply(const rule<D>& one, std::span<const double> u) const {
        vec<D> sum;
        for (const term<D>& t : terms_of(one)) {
            sum = sum + u[t.unknown] * t.weight;
        }
        return sum;
    }
};

struct program {
    std::vector<unknown> unknowns;
    std::vector<coupling> couplings;
    rule_list<1> rows;
    rule_list<3> cones;
    double fixed_cost = 0;
    double first_product = 1;  ///< Of each slack and its multiplier, where the search begins.
    double negligible = 0;     ///< A cost that is as good as none.

    /// Returns its index.
    std::uint32_t add(const unknown& one) {
        unknowns.push_back(one);
        return static_cast<std::uint32_t>(unknowns.size() - 1);
    }
};

template <std::size_t D>
struct slack_pair {
    vec<D> s;
    vec<D> z;
};

/// An iterate. A rule whose unknowns are all held has no slack and no multiplier.
struct iterate {
    std::vector<double> u;
    std::vector<slack_pair<1>> rows;
    std::vector<slack_pair<3>> cones;
};

/// How far a solution may break a rule on amounts, in the rule's own unit.
inline constexpr double breach_tolerance = 3e-7;

struct outcome {
    bool feasible = false;  ///< The iterate is. Otherwise the program may not be.
    double cost = 0;
    /// By weak duality. What the dual constraints still lack is charged as if every amount were
    /// a hundred times the largest in this solution.
    double lower_bound = 0;
    double product = 0;  ///< The mean of slack times multiplier.
    std::size_t iterations = 0;
};

}  // namespace earthwork::detail::cone
