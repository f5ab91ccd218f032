#pragma once

// Splits cut by layer, working up from the last top. Each top divides a body into what lies under
// it, which is its layer's, and what lies over it, which goes on to the earlier tops. The bodies
// always add up to the cut.

#include <earthwork/terrain/detail/overlay/facets.hpp>
#include <earthwork/terrain/detail/polygon/region_clipper.hpp>
#include <earthwork/volume/detail/pads/panel_overlay.hpp>
#include <earthwork/volume/detail/tracts/tract.hpp>
#include <earthwork/volume/detail/tracts/tract_rules.hpp>
#include <earthwork/volume/strata.hpp>

#include <algorithm>
#include <cassert>
#include <optional>
#include <span>
#include <vector>

namespace earthwork::detail {

inline void check(const strata& soils) {
    if (soils.layers.empty()) {
        throw invalid_input("strata need at least one layer");
    }
    for (const soil_layer& layer : soils.layers) {
        require_not_negative(layer.price, text("the price of layer \"", layer.name, '"'));
    }
    for (std::size_t i = 0; i < soils.tops.size(); ++i) {
        if (soils.tops[i].layer >= soils.layers.size()) {
            throw invalid_input(text("top ", i, " is of layer ", soils.tops[i].layer,
                                     ", but the layers go from 0 to ", soils.layers.size() - 1),
                                {.elements = {i}});
        }
        require_not_negative(soils.tops[i].depth, text("the depth of top ", i));
    }
}

/// Makes tracts keep to one order of the layers. The tops that are surfaces become the rules'
/// `others`, in their order.
/// @param deeper If above zero, the cut will also be split with the design lowered by so much.
inline void add_strata(tract_rules& rules, const strata& soils, double deeper = 0) {
    rules.detail = tract_detail::centres;
    std::vector<horizon> horizons{rules.working_heights.front().lower};
    for (const contact& c : rules.working_heights) {
        horizons.push_back(c.upper);
        if (deeper > 0) {
            horizons.push_back({the_design, c.upper.lift - deeper});
        }
    }
    for (const layer_top& given : soils.tops) {
        const horizon top{given.top ? first_other + rules.others.size() : the_ground, -given.depth};
        if (given.top) {
            rules.others.push_back(*given.top);
        }
        if (given.within) {
            rules.regions.push_back(*given.within);
        }
        for (const horizon& earlier : horizons) {
            if (earlier.surface != top.surface) {
                rules.in_cut.push_back({top, earlier});
            }
        }
        horizons.push_back(top);
    }
}

/// Takes a layer's number, and a piece whose ground and design are the top and the bottom of a body
/// of that layer's cut.
using layer_visitor = function_ref<void(std::size_t, const piece&)>;

/// Splits the cut of pieces exactly by layer. Each block of work makes its own. The strata must
/// have passed `check`, and must outlive it.
class strata_splitter {
public:
    /// @param stripped How far the pieces' ground has been lowered from the one that depths are
    /// from.
    strata_splitter(const strata& soils, point2 origin, double stripped = 0)
        : unsurveyed_(soils.tops.size()), stripped_(stripped) {
        tops_.reserve(soils.tops.size());
        for (const layer_top& given : soils.tops) {
            prepared_top& top = tops_.emplace_back(prepared_top{.given = &given});
            if (given.top) {
                top.shape.emplace(*given.top, origin);
            }
            if (given.within) {
                top.clipper.emplace(*given.within, origin);
                top.bounds = {given.within->bounds().low - origin,
                              given.within->bounds().high - origin};
            }
        }
    }

    /// The piece may hold fill too, which is left out.
    void split(const piece& whole, layer_visitor visit) {
        split_at_zero(
            whole, [&](const piece& cut) { carve(cut, tops_.size(), visit); }, [](const piece&) {});
    }

    /// The same for a tract, whose surfaces keep their order, so that their means tell it.
    void split(const tract& whole, function_ref<void(std::size_t, const tract&)> visit) {
        if (!(whole.working_height() < 0)) {
            return;
        }
        assert(std::ranges::count_if(tops_, [](const prepared_top& t) {
                   return t.shape.has_value();
               }) == std::ssize(whole.others));
        tract body = whole;
        std::size_t other = whole.others.size();
        for (std::size_t k = tops_.size(); k-- > 0;) {
            const layer_top& given = *tops_[k].given;
            std::optional<height_summary> top = given.top ? whole.others[--other] : whole.ground;
            if (tops_[k].clipper && !tops_[k].clipper->holds(whole.centre)) {
                continue;
            }
            if (!top) {
                unsurveyed_[k] += whole.area;
                continue;
            }
            top->mean += (given.top ? 0 : stripped_) - given.depth;
            if (top->mean >= whole.ground.mean) {
                visit(given.layer, body);
                return;
            }
            if (top->mean > body.design.mean) {
                body.ground = *top;
                visit(given.layer, body);
                body.design = std::exchange(body.ground, whole.ground);
            }
        }
        visit(0, body);
    }

    /// Adds the cut of a piece or a tract to one solid for each layer.
    template <class Part>
    void add_to(std::span<solid> layers, const Part& whole) {
        split(whole, [&](std::size_t layer, const Part& body) { add_soil(layers[layer], body); });
    }

    /// For each top, the area of cut so far in which it mattered, but had no heights.
    [[nodiscard]] const std::vector<double>& unsurveyed() const { return unsurveyed_; }

private:
    struct prepared_top {
        const layer_top* given = nullptr;
        std::optional<facets> shape{};
        std::optional<region_clipper> clipper{};
        box bounds{};
    };

    /// Shares out a body of cut among the first `count` tops, from the last one up.
    void carve(const piece& body, std::size_t count, layer_visitor visit) {
        const box bounds = body.bounds();
        while (count > 0 && tops_[count - 1].clipper && !tops_[count - 1].bounds.meets(bounds)) {
            --count;
        }
        if (count == 0) {
            visit(0, body);
            return;
        }
        const std::size_t k = count - 1;
        if (!tops_[k].clipper) {
            carve_within(body, k, visit);
            return;
        }
        split_by_cover(
            body,
            [&](part_visitor inside) {
                piece all = body;
                tops_[k].clipper->split(all, [&](piece& part) { inside(part, facet{}); });
            },
            [&](const piece& part, const facet&) { carve_within(part, k, visit); },
            [&](const piece& rest) { carve(rest, k, visit); });
    }

    void carve_within(const piece& body, std::size_t k, layer_visitor visit) {
        const double depth = tops_[k].given->depth;
        if (!tops_[k].shape) {
            const auto top = [&](const corner& c) { return c.ground + (stripped_ - depth); };
            divide(body, top, k, visit);
            return;
        }
        split_by_cover(
            body, [&](part_visitor over) { tops_[k].shape->split(body, over); },
            [&](const piece& part, const facet& flat) {
                const auto top = [&](const corner& c) { return flat.height(c.place()) - depth; };
                divide(part, top, k, visit);
            },
            [&](const piece& rest) {
                unsurveyed_[k] += area_of(rest);
                carve(rest, k, visit);
            });
    }

    /// Gives what is under a flat top to its layer, and what is over it to the earlier tops.
    template <class Top>
    void divide(const piece& body, const Top& top, std::size_t k, layer_visitor visit) {
        const std::size_t layer = tops_[k].given->layer;
        const auto through = [&](const piece& part) {
            piece share = part;
            for (corner& c : share) {
                c.ground = top(c);
            }
            visit(layer, share);
            share = part;
            for (corner& c : share) {
                c.design = top(c);
            }
            carve(share, k, visit);
        };
        const auto reached = [&](const piece& part) {
            by_sign(
                part, [&](const corner& c) { return c.ground - top(c); }, through,
                [&](const piece& outcrop) { visit(layer, outcrop); });
        };
        by_sign(
            body, [&](const corner& c) { return top(c) - c.design; }, reached,
            [&](const piece& above) { carve(above, k, visit); });
    }

    /// Where the linear `value` is zero all over, the piece goes to `otherwise`.
    template <class Value, class Positive, class Otherwise>
    static void by_sign(const piece& whole, const Value& value, const Positive& positive,
                        const Otherwise& otherwise) {
        if (std::ranges::none_of(whole, [&](const corner& c) { return value(c) > 0; })) {
            otherwise(whole);
        } else if (std::ranges::none_of(whole, [&](const corner& c) { return value(c) < 0; })) {
            positive(whole);
        } else {
            piece part;
            clip(whole, value, part);
            positive(part);
            clip(
                whole, [&](const corner& c) { return -value(c); }, part);
            otherwise(part);
        }
    }

    std::vector<prepared_top> tops_;
    std::vector<double> unsurveyed_;
    double stripped_;
};

}  // namespace earthwork::detail
