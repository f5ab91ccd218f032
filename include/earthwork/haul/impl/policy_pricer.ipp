#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/haul/detail/pricing/policy_pricer.hpp>

namespace earthwork::detail {

EARTHWORK_INLINE void refuse_cost(const point3& from, const point3& to, double cost) {
    throw invalid_input(text("the cost from ", to_point2(from), " to ", to_point2(to),
                             " must be forbidden or a number up to 1e100, not ", cost),
                        {.place = to_point2(from)});
}

#ifdef EARTHWORK_COMPILED
template class policy_pricer<haul_cost::straight_line>;
template class policy_pricer<haul_cost::along_axes>;
template class policy_pricer<haul_cost::uphill>;
#endif

}  // namespace earthwork::detail
