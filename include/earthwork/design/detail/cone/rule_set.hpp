#pragma once

// What an interior-point step does to each rule of one dimension. Steps are held in the scaled
// space, where slack and multiplier are both lambda, and add up to the step's `aim`.

#include <earthwork/design/detail/cone/reduced_system.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace earthwork::detail::cone {

/// A number for the side of the amounts, and one for the side of the prices.
struct sides {
    double primal = 0;
    double dual = 0;
};

/// How an iterate stands.
struct standing {
    sides objective{};
    double products = 0;    ///< Of slacks and multipliers.
    double breach = 0;      ///< The most by which a rule on amounts may be broken.
    double imbalance = 0;   ///< The sum of what the equations lack.
    double dual_error = 0;  ///< The sum of what the dual constraints lack.
    double largest = 0;     ///< Of the amounts, with the multipliers that are amounts.
};

template <std::size_t D>
class rule_set {
public:
    /// Leaves out the rules whose unknowns are all held. The list must outlive it.
    rule_set(const rule_list<D>& list, const reduced_system& system, std::span<const double> u)
        : list_(&list) {
        for (const rule<D>& one : list.rules) {
            if (std::ranges::any_of(list.terms_of(one),
                                    [&](const term<D>& t) { return system.is_free(t.unknown); })) {
                items_.push_back({&one});
            } else {
                held_breach_ =
                    (std::max)(held_breach_, -least_eigenvalue(one.constant + list.apply(one, u)));
            }
        }
        moves_.resize(items_.size());
    }

    [[nodiscard]] std::size_t size() const { return items_.size(); }

    /// The most by which a rule that was left out is broken.
    [[nodiscard]] double held_breach() const { return held_breach_; }

    /// Every slack at least its room inside its cone, and on the central path.
    void start(std::span<const double> u, double product) {
        for (item& it : items_) {
            it.s = it.given->constant + list_->apply(*it.given, u);
            const double least = least_eigenvalue(it.s);
            it.s[0] += (std::max)(it.given->room - least, 0.0) + (std::max)(-least, 0.0);
            it.z = quotient(axis<D>(product), it.s);
        }
    }

    /// Goes a share of the way to an earlier iterate.
    void approach(const std::vector<slack_pair<D>>& earlier, double share) {
        for (item& it : items_) {
            const slack_pair<D>& old = earlier[index_of(it)];
            it.s = (1 - share) * it.s + share * old.s;
            it.z = (1 - share) * it.z + share * old.z;
        }
    }

    [[nodiscard]] std::vector<slack_pair<D>> pairs() const {
        std::vector<slack_pair<D>> all(list_->rules.size());
        for (const item& it : items_) {
            all[index_of(it)] = {it.s, it.z};
        }
        return all;
    }

    /// Takes G'z from `lack`, and adds its part to `now`.
    void measure(std::span<const double> u, std::span<double> lack, standing& now) {
        for (item& it : items_) {
            const rule<D>& one = *it.given;
            it.residual = one.constant + list_->apply(one, u) - it.s;
            for (const term<D>& t : list_->terms_of(one)) {
                lack[t.unknown] -= inner(t.weight, it.z);
            }
            now.products += inner(it.s, it.z);
            const double outside = (std::max)(-least_eigenvalue(it.s + it.residual), 0.0);
            if (one.on_prices) {
                now.objective.primal += inner(one.constant, it.z);
                now.dual_error += outside;
                now.largest = (std::max)(now.largest, it.z[0]);
            } else {
                now.objective.dual -= inner(one.constant, it.z);
                now.breach = (std::max)(now.breach, outside);
            }
        }
    }

    /// Scales each rule, adds it to the matrix, and aims at products of zero.
    void fold(reduced_system& system) {
        for (std::size_t k = 0; k < items_.size(); ++k) {
            item& it = items_[k];
            it.scale = {it.s, it.z};
            it.lambda = it.scale(it.s);
            it.residual = it.scale(it.residual);
            moves_[k].aim = -1.0 * it.lambda;
            scaled_.clear();
            for (const term<D>& t : list_->terms_of(*it.given)) {
                if (system.is_free(t.unknown)) {
                    scaled_.push_back(it.scale(t.weight));
                    const vec<D> last = (it.given->on_prices ? -1.0 : 1.0) * scaled_.back();
                    for (const vec<D>& other : scaled_) {
                        system.add(inner(last, other));
                    }
                }
            }
        }
    }

    /// Mehrotra's corrector: aims at `target`, less a share of the error of the step in hand.
    void aim_at(double target, double share) {
        for (std::size_t k = 0; k < items_.size(); ++k) {
            const vec<D>& lambda = items_[k].lambda;
            move& step = moves_[k];
            step.aim =
                quotient(axis<D>(target) - share * product(step.s, step.z()), lambda) - lambda;
        }
    }

    /// Gondzio's corrector: mends the products that a longer step would leave far from `target`.
    void aim_wider(sides length, double target) {
        constexpr double spread = 10;
        kept_ = moves_;
        for (std::size_t k = 0; k < items_.size(); ++k) {
            const slack_pair<D> end = after(k, length);
            moves_[k].aim = moves_[k].aim + quotient(pull_between(product(end.s, end.z),
                                                                  target / spread, target * spread),
                                                     items_[k].lambda);
        }
    }

    /// Takes back `aim_wider`.
    void restore() { moves_.swap(kept_); }

    void add_right_side(std::span<double> right) const {
        for (std::size_t k = 0; k < items_.size(); ++k) {
            const item& it = items_[k];
            const vec<D> pull = it.scale(moves_[k].aim - it.residual);
            for (const term<D>& t : list_->terms_of(*it.given)) {
                right[t.unknown] += inner(t.weight, pull);
            }
        }
    }

    /// Finds each rule's step from that of the unknowns, and raises `rate` to its `closing_rate`.
    void follow(std::span<const double> step, sides& rate) {
        for (std::size_t k = 0; k < items_.size(); ++k) {
            const item& it = items_[k];
            move& own = moves_[k];
            own.s = it.scale(list_->apply(*it.given, step)) + it.residual;
            double& of_s = it.given->on_prices ? rate.dual : rate.primal;
            double& of_z = it.given->on_prices ? rate.primal : rate.dual;
            of_s = (std::max)(of_s, closing_rate(it.lambda, own.s));
            of_z = (std::max)(of_z, closing_rate(it.lambda, own.z()));
        }
    }

    [[nodiscard]] double products_after(sides length) const {
        double sum = 0;
        for (std::size_t k = 0; k < items_.size(); ++k) {
            const slack_pair<D> end = after(k, length);
            sum += inner(end.s, end.z);
        }
        return sum;
    }

    /// `u` is still as it was measured.
    void advance(std::span<const double> u, std::span<const double> step, sides length) {
        for (std::size_t k = 0; k < items_.size(); ++k) {
            item& it = items_[k];
            const rule<D>& one = *it.given;
            const sides own = lengths_of(it, length);
            const vec<D> full = one.constant + list_->apply(one, u) + list_->apply(one, step);
            it.s = it.s + own.primal * (full - it.s);
            it.z = it.z + own.dual * it.scale(moves_[k].z());
        }
    }

private:
    struct item {
        const rule<D>* given;
        vec<D> s{};
        vec<D> z{};
        vec<D> residual{};  ///< h + G u - s. Scaled, once the rule is folded.
        vec<D> lambda{};
        inverse_scaling<D> scale{};
    };

    struct move {
        vec<D> aim;
        vec<D> s;

        [[nodiscard]] vec<D> z() const { return aim - s; }
    };

    [[nodiscard]] std::size_t index_of(const item& it) const {
        return static_cast<std::size_t>(it.given - list_->rules.data());
    }

    /// Of its slack and of its multiplier.
    [[nodiscard]] static sides lengths_of(const item& it, sides length) {
        return it.given->on_prices ? sides{length.dual, length.primal} : length;
    }

    [[nodiscard]] slack_pair<D> after(std::size_t k, sides length) const {
        const sides own = lengths_of(items_[k], length);
        return {items_[k].lambda + own.primal * moves_[k].s,
                items_[k].lambda + own.dual * moves_[k].z()};
    }

    const rule_list<D>* list_;
    std::vector<item> items_;
    std::vector<move> moves_;
    std::vector<move> kept_;
    std::vector<vec<D>> scaled_;
    double held_breach_ = 0;
};

}  // namespace earthwork::detail::cone
