#pragma once

#include <earthwork/haul/any_cost.hpp>

#include <memory>
#include <utility>

namespace earthwork {
namespace detail {

/// Its address stands for a type, in programs that are built without RTTI too.
template <class Policy>
inline constexpr char policy_tag = 0;

}  // namespace detail

template <class Policy>
    requires(!std::same_as<Policy, any_cost>) && cost_policy<Policy>
any_cost::any_cost(Policy policy)
    : policy_(std::make_shared<Policy>(std::move(policy))),
      type_(&detail::policy_tag<Policy>),
      cost_([](const void* held, const point3& from, const point3& to) {
          return detail::policy_cost(*static_cast<const Policy*>(held), from, to);
      }),
      pricer_([](const void* held) {
          return detail::pricer_maker<Policy>::make(*static_cast<const Policy*>(held));
      }) {}

template <class Policy>
const Policy* any_cost::as() const {
    return type_ == &detail::policy_tag<Policy> ? static_cast<const Policy*>(policy_.get())
                                                : nullptr;
}

template <>
struct detail::pricer_maker<any_cost> {
    [[nodiscard]] static std::shared_ptr<const place_pricer> make(const any_cost& cost) {
        return cost.pricer_(cost.policy_.get());
    }
};

}  // namespace earthwork
