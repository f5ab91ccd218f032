#pragma once

// The boundaries of a LandXML surface. Each says what lies inside it: ground for an outer one or an
// island, and none for a void. One that says what is so already changes nothing, and is left out,
// so that the rest alternate from the outside in.

#include <earthwork/io/detail/formats/landxml_document.hpp>
#include <earthwork/io/detail/reading/nest_rings.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace earthwork::detail {

struct landxml_limit {
    polyline ring;
    box bounds;
    std::string type;
    pugi::xml_node node;

    [[nodiscard]] bool is_void() const { return is_one_of(type, "void hide"); }
    [[nodiscard]] bool is_island() const { return is_one_of(type, "island show"); }
    [[nodiscard]] bool is_outer() const { return !is_void() && !is_island(); }

    [[nodiscard]] bool holds(const landxml_limit& other) const {
        return bounds.contains(other.bounds) &&
               ring_surrounds(ring, place_within(other.ring, other.bounds));
    }

    [[nodiscard]] bool meets(const landxml_limit& other) const {
        return std::ranges::any_of(other.ring, [&](point2 p) { return ring_surrounds(ring, p); });
    }
};

/// The largest first, so that each follows those that hold it.
[[nodiscard]] inline std::vector<landxml_limit> landxml_limits_of(const landxml_document& xml,
                                                                  pugi::xml_node surface) {
    std::vector<landxml_limit> limits;
    for (const pugi::xml_node boundary : landxml_document::find_all(surface, "Boundary")) {
        const pugi::xml_node solid = landxml_document::child(boundary, "PntList3D");
        const std::size_t width = solid.empty() ? 2 : 3;
        const std::vector<double> numbers = xml.tuples_of(
            solid.empty() ? landxml_document::child(boundary, "PntList2D") : solid, width);
        if (numbers.size() < 3 * width) {
            xml.fail(boundary, "this <Boundary> has fewer than three points");
        }
        landxml_limit limit{{}, {}, word_key(boundary.attribute("bndType").value()), boundary};
        for (std::size_t i = 0; i < numbers.size(); i += width) {
            limit.ring.push_back({numbers[i + 1], numbers[i]});
            limit.bounds.extend(limit.ring.back());
        }
        const auto size = [](const landxml_limit& one) {
            return one.bounds.size().x + one.bounds.size().y;
        };
        const auto after = std::ranges::find_if(
            limits, [&](const landxml_limit& one) { return size(one) < size(limit); });
        limits.insert(after, std::move(limit));
    }
    return limits;
}

/// An outline well beyond all the ground, for voids to lie in.
[[nodiscard]] inline landxml_limit limit_beyond(const std::vector<landxml_limit>& limits,
                                                const file_content& content) {
    box all;
    for (const point3& p : content.points) {
        all.extend(to_point2(p));
    }
    for (const landxml_limit& limit : limits) {
        all.extend(limit.bounds);
    }
    const box wide{all.low - 0.1 * all.size(), all.high + 0.1 * all.size()};
    return {{wide.low, {wide.high.x, wide.low.y}, wide.high, {wide.low.x, wide.high.y}},
            wide,
            "outer",
            {}};
}

/// Sets `content.polygons`. Without an outer boundary a surface ends where its points do, so those
/// must have been read; and a boundary for a job has no outline, so it gets no polygons.
inline void read_landxml_limits(const landxml_document& xml, pugi::xml_node surface, wanted kind,
                                file_content& content) {
    const std::vector<landxml_limit> limits = landxml_limits_of(xml, surface);
    const auto bounds_ground = [&](const landxml_limit& limit) {
        const auto hides = [&](const landxml_limit& one) {
            return one.is_void() && one.holds(limit);
        };
        return limit.is_outer() || (limit.is_island() && std::ranges::none_of(limits, hides));
    };
    std::vector<landxml_limit> kept;
    if (std::ranges::none_of(limits, bounds_ground)) {
        if (limits.empty() || kind == wanted::boundary) {
            return;
        }
        kept.push_back(limit_beyond(limits, content));
        content.voids_only = true;
    }
    for (const landxml_limit& limit : limits) {
        const auto holder = std::find_if(
            kept.rbegin(), kept.rend(), [&](const landxml_limit& one) { return one.holds(limit); });
        const bool in_ground = holder != kept.rend() && !holder->is_void();
        if (in_ground && limit.is_outer()) {
            xml.fail(limit.node, "this outer <Boundary> lies inside another; keep one of them");
        }
        // One that crosses the outline is kept, for `region` to refuse with the place.
        const bool crosses =
            holder == kept.rend() &&
            std::ranges::any_of(kept, [&](const landxml_limit& one) { return one.meets(limit); });
        if (limit.is_void() == in_ground || crosses) {
            kept.push_back(limit);
            content.used("boundary", limit.is_void() ? "voids" : "outlines of the ground");
        } else {
            content.left_out(
                "boundary", in_ground ? "an island in no void" : "a void where there is no ground");
        }
    }
    std::vector<polyline> rings(kept.size());
    std::ranges::transform(kept, rings.begin(), &landxml_limit::ring);
    content.polygons = nest_rings(rings);
}

}  // namespace earthwork::detail
