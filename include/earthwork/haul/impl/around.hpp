#pragma once

#include <earthwork/haul/around.hpp>
#include <earthwork/haul/detail/pricing/pricer_maker.hpp>

#include <memory>

namespace earthwork::detail {

template <>
struct pricer_maker<haul_cost::around> {
    [[nodiscard]] static EARTHWORK_INLINE std::shared_ptr<const place_pricer> make(
        const haul_cost::around& policy);
};

}  // namespace earthwork::detail
