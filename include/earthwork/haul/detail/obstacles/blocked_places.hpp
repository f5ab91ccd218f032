#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/haul/detail/obstacles/obstacle_map.hpp>
#include <earthwork/haul/haul_options.hpp>
#include <earthwork/haul/haul_plan.hpp>

#include <span>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Places with one fault, of which a warning names the largest.
struct faulty_places {
    std::vector<std::size_t> indices{};
    double volume = 0;
    double largest = 0;
    point2 place{};

    void add(std::size_t index, double amount, point2 at) {
        if (indices.empty() || indices.back() != index) {
            indices.push_back(index);
        }
        volume += amount;
        place = amount > largest ? at : place;
        largest = (std::max)(largest, amount);
    }

    [[nodiscard]] hinted_text words() const {
        return indices.size() == 1 ? hinted("a volume of ", quoted_volume(volume), " at ", place)
                                   : hinted("a volume of ", quoted_volume(volume), " in ",
                                            indices.size(), " places, the largest at ", place, ',');
    }
};

/// Warns of soil that has its centre inside an obstacle.
inline void doubt_covered(haul_plan& plan, const obstacle_edges& edges,
                          std::span<const haul_place> places,
                          function_ref<bool(std::size_t)> is_part) {
    std::vector<faulty_places> covered(edges.obstacles().size());
    for (std::size_t i = 0; i < places.size(); ++i) {
        for (const auto& [volume, centre] : {std::pair(places[i].cut, places[i].cut_centre),
                                             {places[i].fill, places[i].fill_centre}}) {
            if (const auto holder = edges.holder(to_point2(centre));
                holder && volume > 0 && !is_part(i)) {
                covered[*holder].add(i, volume, to_point2(centre));
            }
        }
    }
    for (std::size_t k = 0; k < covered.size(); ++k) {
        if (const std::string& name = edges.obstacles()[k].name; !covered[k].indices.empty()) {
            plan.warnings.push_back(hinted(covered[k].words(), " lies inside ",
                                           name.empty() ? "an obstacle" : "the obstacle " + name,
                                           " and cannot be reached by a way round: it is carried "
                                           "straight over the nearest edge")
                                        .as_warning({covered[k].indices, covered[k].place}));
        }
    }
}

/// Warns of soil that is left over, and of pits and tips, that no way joins to the open ground.
inline void doubt_walled_in(haul_plan& plan, const obstacle_map& map,
                            std::span<const haul_place> places) {
    const box& bounds = map.edges().bounds();
    const place_view outside = map.view_from(bounds.high + bounds.size());
    const auto is_walled_in = [&](const point3& place) {
        return map.length(map.view_from(to_point2(place)), outside) == forbidden;
    };
    for (const bool fill : {true, false}) {
        faulty_places stranded;
        for (const auto& [index, volume] : fill ? plan.imports : plan.exports) {
            if (const point3& at = fill ? places[index].fill_centre : places[index].cut_centre;
                is_walled_in(at)) {
                stranded.add(index, volume, to_point2(at));
            }
        }
        if (!stranded.indices.empty()) {
            plan.warnings.push_back(
                hinted(stranded.words(), " cannot be reached, for obstacles wall it in: that ",
                       fill ? "fill counts as imported" : "cut counts as exported")
                    .as_warning({stranded.indices, stranded.place}));
        }
    }
    for (const bool borrow : {true, false}) {
        for (const pit_use& pit : borrow ? plan.borrow_pits : plan.spoil_tips) {
            if (is_walled_in(pit.place)) {
                plan.warnings.push_back(
                    {text(borrow ? "the borrow pit " : "the spoil tip ", pit.name, " at ",
                          to_point2(pit.place),
                          " cannot be reached from outside, for obstacles wall it in"),
                     {.place = to_point2(pit.place)}});
            }
        }
    }
}

}  // namespace earthwork::detail
