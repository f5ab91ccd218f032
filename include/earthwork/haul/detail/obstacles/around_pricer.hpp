#pragma once

#include <earthwork/haul/detail/obstacles/blocked_places.hpp>
#include <earthwork/haul/detail/obstacles/detour_pricing.hpp>

#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

namespace earthwork::detail {

/// `haul_cost::around` for one plan. It keeps the view from each place that it meets. The policy
/// must outlive it.
template <class Around>
class around_pricer final : public place_pricer {
public:
    around_pricer(const Around& policy, const obstacle_map& map) : map_(&map), plain_(policy) {}

    [[nodiscard]] gradient_kind gradient() const override { return gradient_kind::in_plan; }
    [[nodiscard]] gradient_origin origin() const override { return gradient_origin::library; }

    [[nodiscard]] double cost(const point3& from, const point3& to) const override {
        return map_->length(view_from(to_point2(from)), view_from(to_point2(to)));
    }

    void search(const potential_tree& tree, const point3& place,
                best_partners& best) const override {
        plain_.search(tree, place, best);
    }

    [[nodiscard]] std::optional<std::vector<haul_arc>> price_all(const terminal_set& ends,
                                                                 const pricing_request& request,
                                                                 std::span<double> potentials,
                                                                 unsigned threads) const override {
        std::vector<const place_view*> views;
        views.reserve(ends.size());
        for (const haul_terminal& end : ends.all) {
            views.push_back(&view_from(to_point2(end.place)));
        }
        return price_detours(*map_, ends, views, request, potentials, threads);
    }

    [[nodiscard]] polyline turns(point2 from, point2 to) const override {
        return map_->turns(view_from(from), view_from(to));
    }

    void doubt_places(haul_plan& plan, std::span<const haul_place> places,
                      function_ref<bool(std::size_t)> is_part) const override {
        if (!map_->edges().obstacles().empty()) {
            doubt_covered(plan, map_->edges(), places, is_part);
            doubt_walled_in(plan, *map_, places);
        }
    }

private:
    struct place_hash {
        [[nodiscard]] std::size_t operator()(point2 place) const noexcept {
            constexpr std::uint64_t golden = 0x9E3779B97F4A7C15U;
            // Adding zero gives both zeros one pattern.
            const auto x = std::bit_cast<std::uint64_t>(place.x + 0.0);
            const std::uint64_t mixed =
                (std::rotl(x * golden, 32) ^ std::bit_cast<std::uint64_t>(place.y + 0.0)) * golden;
            return static_cast<std::size_t>(mixed ^ mixed >> 32U);
        }
    };

    [[nodiscard]] const place_view& view_from(point2 place) const {
        const auto known = views_.find(place);
        return known != views_.end() ? known->second
                                     : views_.emplace(place, map_->view_from(place)).first->second;
    }

    const obstacle_map* map_;
    policy_pricer<Around> plain_;
    mutable std::unordered_map<point2, place_view, place_hash> views_;
};

}  // namespace earthwork::detail
