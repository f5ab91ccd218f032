#pragma once

// What the real ground does between the vertices of the mesh, where a zone's limits depend on it.

#include <earthwork/design/detail/free_form/meshed_site.hpp>
#include <earthwork/terrain/detail/overlay/facets.hpp>
#include <earthwork/volume/detail/pieces/integrals.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace earthwork::detail::free_form {

/// The real ground under one face.
struct face_relief {
    double above = 0;  ///< The most by which it stands above the face's own plane.
    double below = 0;
    double steepest = 0;
    limits height{HUGE_VAL, -HUGE_VAL};
};

[[nodiscard]] inline face_relief relief_of(const grading_mesh& mesh, const face& f, facets& ground,
                                           point2 origin) {
    constexpr double sliver = 1e-6;  // Of the face: a neighbouring facet, met by rounding.
    piece whole;
    for (const std::uint32_t v : f) {
        const point3& p = mesh.vertices[v];
        whole.add({p.x - origin.x, p.y - origin.y, p.z, p.z});
    }
    face_relief found;
    ground.split(whole, [&](piece& part, const facet& flat) {
        if (area_of(part) < sliver * mesh.area(f)) {
            return;
        }
        found.steepest = (std::max)(found.steepest, length_of(flat.slope));
        for (const corner& c : part) {
            const double z = flat.height(c.place());
            found.above = (std::max)(found.above, z - c.design);
            found.below = (std::max)(found.below, c.design - z);
            found.height = {(std::min)(found.height.low, z), (std::max)(found.height.high, z)};
        }
    });
    return found;
}

/// Marks as finished the faces whose real ground breaks a zone's limit, since they cannot be left
/// as surveyed. Returns each face's relief, where it lies in a zone.
[[nodiscard]] inline std::vector<face_relief> inspect_ground(meshed_site& site,
                                                             const surface& ground,
                                                             const free_form_layout& layout) {
    constexpr double rounding = 1e-9;
    const point2 origin = site.place(0);
    facets real(ground, origin);
    std::vector<face_relief> all(site.faces.size());
    for (std::size_t f = 0; f < all.size(); ++f) {
        if (site.zones_of(f).empty() || site.faces[f].keeper != absent) {
            continue;
        }
        all[f] = relief_of(site.mesh, site.mesh.faces[f], real, origin);
        for (const std::uint32_t k : site.zones_of(f)) {
            const grading_zone& zone = layout.zones[k];
            if (zone.max_bend || all[f].steepest > zone.max_slope.value_or(HUGE_VAL) + rounding ||
                all[f].height.low < zone.height.low - rounding ||
                all[f].height.high > zone.height.high + rounding) {
                site.faces[f].finished = true;
            }
        }
    }
    return all;
}

}  // namespace earthwork::detail::free_form
