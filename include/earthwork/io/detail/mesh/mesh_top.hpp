#pragma once

// The ground of a mesh is what is seen from above: the upper envelope of its faces. Walls have no
// area in plan, and the undersides of a solid go whole. Where faces still overlap, each loses the
// part that another covers, by convex clipping (hidden-surface removal). Invariant: every place
// under a face stays under exactly one, the highest, and of equals the first.

#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/terrain/detail/index/face_tree.hpp>
#include <earthwork/terrain/detail/overlay/piece.hpp>
#include <earthwork/terrain/detail/sampling/triangle_height.hpp>
#include <earthwork/terrain/detail/triangulation/given_faces.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Leaves the faces of a file as one sheet, anticlockwise. Equal vertices must be welded.
class mesh_top {
public:
    explicit mesh_top(file_content& content)
        : content_(content), points_(content.points), faces_(content.faces) {}

    void take() {
        drop_undersides(drop_walls());
        const face_tree index(points_, faces_);
        // The number of faces over a place changes only across the rim.
        const std::vector<face> neighbours = neighbours_of(faces_);
        bool overlaps = false;
        for (std::size_t f = 0; f < faces_.size() && !overlaps; ++f) {
            if ((std::ranges::max)(neighbours[f]) == no_face) {
                for_each_overlap(index, f, [&](std::size_t) { overlaps = true; });
            }
        }
        if (overlaps) {
            cut_hidden_parts(index);
        }
    }

private:
    /// Faces nearer than this in height coincide: rounding alone parts them.
    static constexpr double height_tolerance = 1e-7;
    /// Of a triangle's area: the rounding of a clip.
    static constexpr double area_tolerance = 1e-9;

    [[nodiscard]] plan_triangle plan_of(const face& f) const {
        return {to_point2(points_[f[0]]), to_point2(points_[f[1]]), to_point2(points_[f[2]])};
    }

    [[nodiscard]] static double area_of(const plan_triangle& t) {
        return cross(t[1] - t[0], t[2] - t[0]) / 2;
    }

    [[nodiscard]] static double area_of(const piece& part) {
        double area = 0;
        for (std::size_t i = 2; i < part.size(); ++i) {
            area += area_of({part[0].place(), part[i - 1].place(), part[i].place()});
        }
        return area;
    }

    [[nodiscard]] double mean_height(const face& f) const {
        return (points_[f[0]].z + points_[f[1]].z + points_[f[2]].z) / 3;
    }

    /// Turns the faces that are left anticlockwise, and returns which were so already.
    std::vector<bool> drop_walls() {
        constexpr double upright = 1e-6;  // Run over rise: a float's rounding, once turned.
        std::vector<bool> upward;
        for (const face f : faces_) {
            const plan_triangle t = plan_of(f);
            const double rise_b = points_[f[1]].z - points_[f[0]].z;
            const double rise_c = points_[f[2]].z - points_[f[0]].z;
            const point2 side = rise_c * (t[1] - t[0]) - rise_b * (t[2] - t[0]);
            const int winding = orientation(t[0], t[1], t[2]);
            if (winding != 0 && 2 * std::abs(area_of(t)) > upright * std::sqrt(dot(side, side))) {
                faces_[upward.size()] = winding > 0 ? f : face{f[0], f[2], f[1]};
                upward.push_back(winding > 0);
            }
        }
        content_.left_out("triangle with no area in plan", "a wall holds no volume",
                          faces_.size() - upward.size());
        faces_.resize(upward.size());
        if (faces_.empty()) {
            content_.fail(0, hinted("none of its faces has an area in plan; ", hint("columns"),
                                    " says which axis is up"));
        }
        return upward;
    }

    /// Programs wind either way. The top is the larger side of a sheet, and the higher of a solid.
    [[nodiscard]] bool winding_of_top(const std::vector<bool>& upward) const {
        std::array<double, 2> area{};
        std::array<double, 2> volume{};
        for (std::size_t f = 0; f < faces_.size(); ++f) {
            const double own = area_of(plan_of(faces_[f]));
            area[upward[f] ? 1 : 0] += own;
            volume[upward[f] ? 1 : 0] += own * mean_height(faces_[f]);
        }
        const bool solid = std::abs(area[1] - area[0]) < 0.01 * (area[0] + area[1]);
        return solid ? volume[1] / area[1] >= volume[0] / area[0] : area[1] > area[0];
    }

    /// A face that winds against the top is an underside if the top covers it. If not, it is ground
    /// that was wound carelessly.
    void drop_undersides(const std::vector<bool>& upward) {
        const bool top = winding_of_top(upward);
        if (std::find(upward.begin(), upward.end(), !top) == upward.end()) {
            return;
        }
        const face_tree index(points_, faces_);
        const auto is_covered = [&](std::size_t f, const std::array<double, 2>& shares) {
            const plan_triangle t = plan_of(faces_[f]);
            const point2 at = t[0] + (shares[0] * (t[1] - t[0]) + shares[1] * (t[2] - t[0]));
            const auto corners = [&](std::size_t g) {
                return std::array{points_[faces_[g][0]], points_[faces_[g][1]],
                                  points_[faces_[g][2]]};
            };
            const auto [p, q, r] = corners(f);
            const double own = height_in(p, q, r, at) - height_tolerance;
            bool covered = false;
            index.search({at, at, at}, {}, [&](std::size_t g) {
                const auto [a, b, c] = corners(g);
                covered = covered || (upward[g] == top && is_in_triangle(a, b, c, at) &&
                                      height_in(a, b, c, at) >= own);
            });
            return covered;
        };
        // The middle of a face, and towards each of its corners.
        constexpr std::array<std::array<double, 2>, 4> probes{
            {{0.33, 0.34}, {0.05, 0.06}, {0.89, 0.05}, {0.06, 0.89}}};
        std::vector<face> kept;
        for (std::size_t f = 0; f < faces_.size(); ++f) {
            if (upward[f] == top ||
                !std::ranges::all_of(probes, [&](const auto& at) { return is_covered(f, at); })) {
                kept.push_back(faces_[f]);
            }
        }
        content_.left_out("triangle on the underside", "the top of a solid is taken as the ground",
                          faces_.size() - kept.size());
        faces_ = std::move(kept);
    }

    template <class Visit>
    void for_each_overlap(const face_tree& index, std::size_t f, const Visit& visit) const {
        const plan_triangle own = plan_of(faces_[f]);
        index.search(own, {}, [&](std::size_t g) {
            if (g != f && triangles_overlap(own, plan_of(faces_[g]))) {
                visit(g);
            }
        });
    }

    /// A part with many corners is halved, so that further clips find room for theirs.
    static void keep(const piece& part, std::vector<piece>& parts) {
        if (part.size() < piece::capacity / 8) {
            parts.push_back(part);
            return;
        }
        std::array<piece, 2> halves;
        const std::size_t middle = part.size() / 2;
        for (std::size_t i = 0; i <= part.size(); ++i) {
            if (i <= middle) {
                halves[0].add(part[i]);
            }
            if (i >= middle) {
                halves[1].add(part[i % part.size()]);
            }
        }
        parts.insert(parts.end(), halves.begin(), halves.end());
    }

    /// Takes from a part of face `f`, measured from its first corner, what `g` covers. Returns
    /// whether there was any; then what is left is added to `left`.
    bool subtract(const piece& part, std::size_t f, std::size_t g, double least,
                  std::vector<piece>& left) const {
        const point2 origin = to_point2(points_[faces_[f][0]]);
        plan_triangle t = plan_of(faces_[g]);
        std::ranges::transform(t, t.begin(), [&](point2 p) { return p - origin; });
        const auto rise = [&](std::size_t i) {
            return (points_[faces_[g][i]].z - points_[faces_[g][0]].z) / (2 * area_of(t));
        };
        const double base = points_[faces_[g][0]].z + (g < f ? 1 : -1) * height_tolerance;
        // Positive where `g` covers: inside each of its three sides, and above.
        const auto covering = [&](std::size_t test, const corner& c) {
            const point2 arm = c.place() - t[0];
            return test < 3 ? left_of(t[test], t[(test + 1) % 3])(c)
                            : base - c.ground + rise(1) * cross(arm, t[2] - t[0]) +
                                  rise(2) * cross(t[1] - t[0], arm);
        };
        const std::size_t before = left.size();
        piece covered = part;
        piece open;
        for (std::size_t test = 0; test < 4; ++test) {
            clip(
                covered, [&](const corner& c) { return -covering(test, c); }, open);
            clip(
                piece(covered), [&](const corner& c) { return covering(test, c); }, covered);
            if (area_of(covered) <= least) {
                left.resize(before);
                return false;
            }
            if (area_of(open) > least) {
                keep(open, left);
            }
        }
        return true;
    }

    /// Adds to `seen` what `others` leave of a triangle in face `f`. Returns whether they take any.
    bool subtract_all(const piece& whole, std::size_t f, const std::vector<std::size_t>& others,
                      std::vector<piece>& seen) {
        std::vector<piece> parts{whole};
        std::vector<piece> left;
        bool cut = false;
        for (const std::size_t g : others) {
            spend(parts.size(), f);
            left.clear();
            for (const piece& part : parts) {
                if (subtract(part, f, g, area_tolerance * area_of(whole), left)) {
                    cut = true;
                } else {
                    left.push_back(part);
                }
            }
            std::swap(parts, left);
        }
        seen.insert(seen.end(), parts.begin(), parts.end());
        return cut;
    }

    /// At the middle of its longest side.
    [[nodiscard]] static std::array<piece, 2> halves_of(const piece& whole) {
        const auto length = [&](std::size_t i) {
            const point2 side = whole[(i + 1) % 3].place() - whole[i].place();
            return dot(side, side);
        };
        std::size_t from = length(1) > length(0) ? 1 : 0;
        from = length(2) > length(from) ? 2 : from;
        std::array halves{whole, whole};
        halves[0][from] = halves[1][(from + 1) % 3] =
            crossing(whole[from], 1, whole[(from + 1) % 3], -1);
        return halves;
    }

    /// The same, but a triangle under many others is halved first, for as long as that parts them.
    bool find_seen(const piece& whole, std::size_t f, const std::vector<std::size_t>& others,
                   int depth, std::vector<piece>& seen) {
        constexpr std::size_t few = 24;
        if (others.size() <= few || depth == most_nesting / 2) {
            return subtract_all(whole, f, others, seen);
        }
        spend(others.size(), f);
        const point2 origin = to_point2(points_[faces_[f][0]]);
        const std::array<piece, 2> halves = halves_of(whole);
        std::array<std::vector<std::size_t>, 2> own;
        for (std::size_t i = 0; i < 2; ++i) {
            const plan_triangle t{origin + halves[i][0].place(), origin + halves[i][1].place(),
                                  origin + halves[i][2].place()};
            for (const std::size_t g : others) {
                if (triangles_overlap(t, plan_of(faces_[g]))) {
                    own[i].push_back(g);
                }
            }
        }
        if (own[0].size() + own[1].size() == 2 * others.size()) {
            return subtract_all(whole, f, others, seen);
        }
        const std::size_t before = seen.size();
        const bool first = find_seen(halves[0], f, own[0], depth + 1, seen);
        if (find_seen(halves[1], f, own[1], depth + 1, seen) || first) {
            return true;
        }
        seen.resize(before);
        seen.push_back(whole);
        return false;
    }

    /// The parts of a face that are seen, from its first corner. Returns false if all of it is.
    bool find_seen_parts(const face_tree& index, std::size_t f, std::vector<piece>& parts) {
        piece whole;
        const point3 origin = points_[faces_[f][0]];
        double lowest = origin.z;
        for (const std::uint32_t i : faces_[f]) {
            whole.add({points_[i].x - origin.x, points_[i].y - origin.y, points_[i].z, 0});
            lowest = (std::min)(lowest, points_[i].z);
        }
        std::vector<std::size_t> others;
        for_each_overlap(index, f, [&](std::size_t g) {
            const auto reaches = [&](std::uint32_t i) {
                return points_[i].z >= lowest - height_tolerance;
            };
            if (std::ranges::any_of(faces_[g], reaches)) {
                others.push_back(g);
            }
        });
        parts.clear();
        return !others.empty() && find_seen(whole, f, others, 0, parts);
    }

    /// About ten seconds' work, beside what a few layers of faces take.
    static constexpr std::size_t most_clips = 50'000'000;

    void spend(std::size_t clips, std::size_t f) {
        clips_ += clips;
        if (clips_ >= most_clips + 200 * faces_.size()) {
            content_.fail(0,
                          text("too many faces lie over one another near ", plan_of(faces_[f])[0],
                               " for its top to be found; export the ground alone"));
        }
    }

    void cut_hidden_parts(const face_tree& index) {
        std::vector<face> seen;
        std::vector<point3> added;
        std::vector<piece> parts;
        std::size_t hidden = 0;
        std::size_t cut = 0;
        double area = 0;
        location where;
        for (std::size_t f = 0; f < faces_.size(); ++f) {
            if (!find_seen_parts(index, f, parts)) {
                seen.push_back(faces_[f]);
                continue;
            }
            const plan_triangle t = plan_of(faces_[f]);
            ++(parts.empty() ? hidden : cut);
            area += area_of(t);
            where.place = where.place.value_or(t[0]);
            for (const piece& part : parts) {
                area -= area_of(part);
                add_fan(part, t[0], added, seen);
            }
        }
        faces_ = std::move(seen);
        for (const point3& p : added) {
            content_.add_point(p);
        }
        content_.left_out("triangle under others", "the ground is what is seen from above", hidden);
        content_.left_out("part of a triangle", "the ground is what is seen from above", cut);
        if (where.place) {
            const std::vector<std::string>& names = content_.summary.names;
            content_.warn(0,
                          text("faces lie over one another on an area of ", about{area},
                               ", first near ", *where.place, ", and the highest is taken",
                               names.size() > 1 && content_.summary.name.empty()
                                   ? text("; FILE#NAME picks one of ", list_of_names(names))
                                   : ""),
                          where);
        }
    }

    void add_fan(const piece& part, point2 origin, std::vector<point3>& added,
                 std::vector<face>& seen) const {
        const std::size_t start = added.size();
        for (const corner& c : part) {
            added.push_back({origin.x + c.x, origin.y + c.y, c.ground});
        }
        const auto place = [&](std::size_t i) { return to_point2(added[start + i]); };
        const auto number = [&](std::size_t i) {
            return static_cast<std::uint32_t>(points_.size() + start + i);
        };
        for (std::size_t i = 2; i < part.size(); ++i) {
            if (orientation(place(0), place(i - 1), place(i)) > 0) {
                seen.push_back({number(0), number(i - 1), number(i)});
            }
        }
    }

    file_content& content_;
    const std::vector<point3>& points_;
    std::vector<face>& faces_;
    std::size_t clips_ = 0;
};

}  // namespace earthwork::detail
