#pragma once

#include <earthwork/haul/cost_policy.hpp>

#include <concepts>
#include <cstdint>

namespace earthwork::detail {

/// Who vouches that a policy's gradient bounds its cost.
enum class gradient_origin : std::uint8_t {
    library,
    own,        ///< The policy's author, who wrote it for this cost.
    inherited,  ///< Nobody: it was written for the cost of a base class.
};

/// Whether a member is one that `Policy` has from a base class.
template <class Policy, class Member, class Owner>
constexpr bool is_from_base(Member Owner::* /*member*/) {
    return !std::same_as<Policy, Owner>;
}

/// Whether a policy has the static gradient of `Base`.
template <class Policy, class Base>
[[nodiscard]] bool shares_gradient() {
    if constexpr (requires { &Policy::gradient == &Base::gradient; }) {
        // Through variables, since compilers warn of a comparison that they can settle.
        const auto own = &Policy::gradient;
        const auto base = &Base::gradient;
        return own == base;
    } else {
        // Overloads have no one address, and the base's may be among them.
        return std::derived_from<Policy, Base> && !requires { &Policy::gradient; };
    }
}

template <class Policy>
[[nodiscard]] gradient_origin origin_of_gradient() {
    using haul_cost::along_axes;
    using haul_cost::straight_line;
    if constexpr (std::same_as<Policy, straight_line> || std::same_as<Policy, along_axes> ||
                  std::same_as<Policy, haul_cost::uphill>) {
        return gradient_origin::library;
    } else if constexpr (requires { is_from_base<Policy>(&Policy::gradient); }) {
        return is_from_base<Policy>(&Policy::gradient) ? gradient_origin::inherited
                                                       : gradient_origin::own;
    } else {
        return shares_gradient<Policy, straight_line>() || shares_gradient<Policy, along_axes>()
                   ? gradient_origin::inherited
                   : gradient_origin::own;
    }
}

}  // namespace earthwork::detail
