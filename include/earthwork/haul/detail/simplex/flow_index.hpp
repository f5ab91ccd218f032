#pragma once

#include <earthwork/haul/detail/places/terminals.hpp>

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The flows that meet at each node, the outside included.
class flow_index {
public:
    flow_index(const terminal_set& ends, std::span<const haul_flow> flows)
        : starts_(ends.all.size() + 2), members_(2 * flows.size()) {
        for (const haul_flow& flow : flows) {
            ++starts_[flow.arc.tail];
            ++starts_[flow.arc.head];
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (auto k = static_cast<std::uint32_t>(flows.size()); k-- > 0;) {
            members_[--starts_[flows[k].arc.tail]] = k;
            members_[--starts_[flows[k].arc.head]] = k;
        }
    }

    [[nodiscard]] std::span<const std::uint32_t> at(std::uint32_t node) const {
        return std::span(members_).subspan(starts_[node], starts_[node + 1] - starts_[node]);
    }

private:
    std::vector<std::uint32_t> starts_;
    std::vector<std::uint32_t> members_;
};

}  // namespace earthwork::detail
