#pragma once

#include <earthwork/haul/detail/pricing/policy_pricer.hpp>

#include <memory>

namespace earthwork::detail {

/// Makes the pricer for one plan. A policy that has one of its own specialises this.
template <class Policy>
struct pricer_maker {
    /// The policy must outlive it.
    [[nodiscard]] static std::shared_ptr<const place_pricer> make(const Policy& policy) {
        return std::make_shared<policy_pricer<Policy>>(policy);
    }
};

}  // namespace earthwork::detail
