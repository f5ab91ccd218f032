#pragma once

#include <earthwork/haul/cost_policy.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>

namespace earthwork::detail {

/// The partners of one terminal for which cost less the partner's potential is least.
class best_partners {
public:
    struct partner {
        double value;
        double cost;
        std::uint32_t terminal;
    };
    static constexpr std::size_t most = 8;

    /// Keeps up to `wanted` with a value under `limit`.
    /// @param laxity By how much a partner that is passed over may be better than those kept.
    best_partners(double limit, std::size_t wanted, double laxity)
        : limit_(limit), laxity_(laxity), wanted_(wanted) {}

    [[nodiscard]] double limit() const { return limit_; }

    /// At most the value of any partner that is under the first limit.
    [[nodiscard]] double floor() const { return floor_; }

    /// Whether partners whose values are at least `bound` can go unseen.
    [[nodiscard]] bool passes_over(double bound) {
        if (bound < limit_ - laxity_) {
            return false;
        }
        floor_ = bound < limit_ ? (std::min)(floor_, bound) : floor_;
        return true;
    }

    [[nodiscard]] std::span<const partner> found() const { return {kept_.data(), count_}; }

    /// @pre The value is under the limit.
    void keep(const partner& offered) {
        assert(!(offered.value >= limit_));
        floor_ = (std::min)(floor_, offered.value);
        std::size_t slot = count_ < wanted_ ? count_++ : count_ - 1;
        for (; slot > 0 && kept_[slot - 1].value > offered.value; --slot) {
            kept_[slot] = kept_[slot - 1];
        }
        kept_[slot] = offered;
        if (count_ == wanted_) {
            limit_ = kept_[count_ - 1].value;
        }
    }

private:
    double limit_;
    double laxity_;
    double floor_ = forbidden;
    std::size_t wanted_;
    std::size_t count_ = 0;
    std::array<partner, most> kept_{};
};

}  // namespace earthwork::detail
