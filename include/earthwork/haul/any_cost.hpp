#pragma once

#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/detail/pricing/pricer_maker.hpp>

#include <concepts>
#include <memory>

namespace earthwork {

/// A cost policy chosen at run time, so that it can stand in a `site_job`. The solver's search is
/// still compiled for the policy inside, and is as quick. Copies share that policy.
class any_cost {
public:
    /// Straight lines.
    any_cost() : any_cost(haul_cost::straight_line{}) {}

    /// It keeps a copy.
    template <class Policy>
        requires(!std::same_as<Policy, any_cost>) && cost_policy<Policy>
    any_cost(Policy policy);

    [[nodiscard]] double operator()(const point3& from, const point3& to) const {
        return cost_(policy_.get(), from, to);
    }

    /// The policy inside, or null if it is of another type.
    template <class Policy>
    [[nodiscard]] const Policy* as() const;

private:
    friend detail::pricer_maker<any_cost>;

    std::shared_ptr<const void> policy_;
    const void* type_;
    double (*cost_)(const void*, const point3&, const point3&);
    std::shared_ptr<const detail::place_pricer> (*pricer_)(const void*);
};

}  // namespace earthwork

#include <earthwork/haul/impl/any_cost.hpp>
