#pragma once

#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/design/detail/free_form/ground_detail.hpp>
#include <earthwork/design/detail/free_form/limit_forces.hpp>
#include <earthwork/design/detail/free_form/shape_program.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <string>
#include <vector>

namespace earthwork::detail::free_form {

/// Writes a layout's limits into a `shape_program`.
class shape_builder {
public:
    /// All must outlive it.
    shape_builder(const free_form_layout& layout, const meshed_site& site,
                  const std::vector<face_relief>& relief)
        : layout_(&layout), site_(&site), relief_(&relief) {}

    /// @throws grading_clash if one height is stated twice.
    [[nodiscard]] shape_program build() && {
        add_unknowns();
        add_terrace_limits();
        for (std::uint32_t node = 0; node < site_->nodes.size(); ++node) {
            const site_node& own = site_->nodes[node];
            if (own.keeper != absent) {
                hold(node, 0, label("keep of " + layout_->zones[own.keeper].name), false);
            } else if (own.tied) {
                hold(node, 0, label("tie"), false);
            }
        }
        add_spots();
        for (std::uint32_t k = 0; k < layout_->zones.size(); ++k) {
            add_zone_heights(k);
        }
        add_slopes();
        add_bends();
        add_swales();
        add_walls();
        return std::move(shape_);
    }

private:
    static constexpr double eased_share = 0.1;

    /// @param size Of the limit; 1 for a height.
    [[nodiscard]] std::uint32_t label(const std::string& name, double size = 1) {
        const auto [known, fresh] =
            labels_.emplace(name, static_cast<std::uint32_t>(shape_.labels.size()));
        if (fresh) {
            shape_.labels.push_back({name, eased_share * size});
        }
        return known->second;
    }

    /// A fall of nothing is eased as one of 1% is.
    [[nodiscard]] static double size_of_fall(double slope) {
        return slope != 0 ? std::abs(slope) : 0.01;
    }

    [[nodiscard]] double base_height(std::uint32_t node) const {
        return site_->ground(node) + shape_.heights[node].offset;
    }

    [[nodiscard]] linear_form height_of(std::uint32_t node) const {
        return linear_form{base_height(node)}.add(shape_.heights[node].unknown, 1);
    }

    /// The room of a rule on slopes: that of a typical height over a few faces.
    [[nodiscard]] double slope_room() const {
        return shape_.typical_height / (3 * site_->mesh.spacing);
    }

    void add_unknowns() {
        const std::vector<plane>& bases = site_->levels.bases;
        std::vector<double> areas(bases.size());
        shape_.datums.resize(bases.size());
        shape_.program.unknowns.resize(bases.size());
        terrace_node_.resize(bases.size());
        double mean = 0;
        for (std::uint32_t node = 0; node < site_->nodes.size(); ++node) {
            const site_node& own = site_->nodes[node];
            mean += own.area * site_->ground(node) / site_->area;
            if (const std::uint32_t k = own.terrace; k != absent) {
                areas[k] += own.area;
                shape_.datums[k] +=
                    own.area / areas[k] *
                    (site_->ground(node) - bases[k].height(site_->place(node)) - shape_.datums[k]);
                terrace_node_[k] = node;
            }
        }
        double spread = 0;
        for (std::uint32_t node = 0; node < site_->nodes.size(); ++node) {
            const std::uint32_t k = site_->nodes[node].terrace;
            const double ground = site_->ground(node);
            spread += site_->nodes[node].area * std::abs(ground - mean) / site_->area;
            shape_.heights.push_back(
                k == absent ? node_height{shape_.program.add({}), 0}
                            : node_height{k, shape_.datums[k] +
                                                 bases[k].height(site_->place(node)) - ground});
        }
        shape_.typical_height =
            (std::max)(spread / 2, (std::min)(layout_->max_slope, 1.0) * site_->mesh.spacing);
        holder_.assign(shape_.program.unknowns.size(), absent);
    }

    /// Holds a node at a working height.
    void hold(std::uint32_t node, double height, std::uint32_t by, bool stated) {
        const node_height& own = shape_.heights[node];
        hold_unknown({own.unknown, by, node, stated}, height - own.offset);
    }

    void hold_unknown(const labelled_unknown& by, double value) {
        cone::unknown& own = shape_.program.unknowns[by.unknown];
        if (!own.held) {
            own = {.start = value, .held = true};
            holder_[by.unknown] = static_cast<std::uint32_t>(shape_.labelled.size());
            shape_.labelled.push_back(by);
        } else if (std::abs(own.start - value) > limit_margin) {
            const labelled_unknown& first = shape_.labelled[holder_[by.unknown]];
            std::vector<limit_force> clash{
                {shape_.labels[first.label].name, 0, site_->place(first.node)}};
            if (by.label != first.label) {
                clash.push_back({shape_.labels[by.label].name, 0, site_->place(by.node)});
            }
            if (by.unknown < layout_->terraces.size()) {
                clash.push_back(
                    {"terrace " + layout_->terraces[by.unknown].name, 0, site_->place(by.node)});
            }
            refuse_limits(clash);
        }
    }

    void add_range(const linear_form& form, limits range, double room, cone::rule_tag tag) {
        if (std::isfinite(range.low)) {
            require_at_least(shape_.program, form, range.low - limit_margin, room, tag);
        }
        if (std::isfinite(range.high)) {
            require_at_least(shape_.program, form.times(-1), -range.high - limit_margin, room, tag);
        }
    }

    void add_height_range(std::uint32_t node, limits range, std::uint32_t by) {
        if (range.low == range.high) {
            hold(node, range.low - site_->ground(node), by, true);
        } else {
            add_range(height_of(node), range, shape_.typical_height, {by, node});
        }
    }

    void add_terrace_limits() {
        for (std::uint32_t k = 0; k < terrace_node_.size(); ++k) {
            shape_.labelled.push_back(
                {k, label("terrace " + layout_->terraces[k].name), terrace_node_[k], false});
        }
        for (const named_constraint& rule : site_->levels.constraints) {
            linear_form form;
            for (const auto& [k, weight] : rule.terms) {
                form.add(static_cast<std::uint32_t>(k), weight).constant +=
                    weight * shape_.datums[k];
            }
            const std::uint32_t first = form.terms.front().unknown;
            if (form.terms.size() == 1 && rule.range.low == rule.range.high) {
                hold_unknown({first, label(rule.name), terrace_node_[first], true},
                             rule.range.low - form.constant);
            } else {
                add_range(form, rule.range, shape_.typical_height,
                          {label(rule.name), terrace_node_[first]});
            }
        }
    }

    void add_spots() {
        std::size_t spot = 0;
        const auto add = [&](const std::vector<point3>& list, const char* name, bool low,
                             bool high) {
            for (std::size_t i = 0; i < list.size(); ++i, ++spot) {
                const limits range{low ? list[i].z : -HUGE_VAL, high ? list[i].z : HUGE_VAL};
                for (const std::uint32_t node : site_->spots[spot]) {
                    add_height_range(node, range, label(text(name, '[', i, ']')));
                }
            }
        };
        add(layout_->through, "through", true, true);
        add(layout_->at_least, "at_least", true, false);
        add(layout_->at_most, "at_most", false, true);
    }

    /// Depths are from the real ground, so a node's limit is less by the relief of its faces.
    void add_zone_heights(std::uint32_t k) {
        const grading_zone& zone = layout_->zones[k];
        std::map<std::uint32_t, face_relief> nodes;
        for (std::size_t f = 0; f < site_->faces.size(); ++f) {
            if (site_->faces[f].keeper == absent &&
                std::ranges::binary_search(site_->zones_of(f), k)) {
                for (const std::uint32_t node : site_->faces[f].nodes) {
                    face_relief& own = nodes[node];
                    own.above = (std::max)(own.above, (*relief_)[f].above);
                    own.below = (std::max)(own.below, (*relief_)[f].below);
                }
            }
        }
        const auto add_depth = [&](std::uint32_t node, const char* name, double most, double relief,
                                   double sign) {
            const node_height& own = shape_.heights[node];
            add_range(linear_form{own.offset}.add(own.unknown, 1).times(sign),
                      {.high = (std::max)(most - relief, 0.0)}, shape_.typical_height,
                      {label(name + zone.name, most > 0 ? most : 1), node});
        };
        for (const auto& [node, relief] : nodes) {
            if (std::isfinite(zone.height.low) || std::isfinite(zone.height.high)) {
                add_height_range(node, zone.height, label("height of " + zone.name));
            }
            if (zone.max_cut) {
                add_depth(node, "max_cut of ", *zone.max_cut, relief.above, -1);
            }
            if (zone.max_fill) {
                add_depth(node, "max_fill of ", *zone.max_fill, relief.below, 1);
            }
        }
    }

    [[nodiscard]] bool is_free(std::size_t f) const {
        return site_->faces[f].terrace == absent && site_->faces[f].keeper == absent;
    }

    [[nodiscard]] point2 base_gradient(std::size_t f) const {
        const face& nodes = site_->faces[f].nodes;
        return site_->mesh.gradient_of(
            site_->mesh.faces[f],
            {base_height(nodes[0]), base_height(nodes[1]), base_height(nodes[2])});
    }

    /// Adds to a form the face's gradient times a vector.
    void add_rise(linear_form& form, std::size_t f, point2 towards) const {
        const std::array<point2, 3> unit = site_->mesh.gradients(site_->mesh.faces[f]);
        form.constant += dot(base_gradient(f), towards);
        for (std::size_t i = 0; i < 3; ++i) {
            form.add(shape_.heights[site_->faces[f].nodes[i]].unknown, dot(unit[i], towards));
        }
    }

    /// The tightest of some limit among a set of zones, or else the layout's.
    struct governing {
        double value = HUGE_VAL;
        std::uint32_t label = absent;
        bool general = false;  ///< Ground that breaks it may stay.
    };

    [[nodiscard]] std::vector<governing> governing_by_set(
        std::optional<double> grading_zone::*limit, std::optional<double> general,
        const std::string& name) {
        std::vector<governing> all;
        for (const chain& zones : site_->zone_sets) {
            governing& own = all.emplace_back();
            for (const std::uint32_t k : zones) {
                const grading_zone& zone = layout_->zones[k];
                if (const double value = (zone.*limit).value_or(HUGE_VAL); value < own.value) {
                    own = {value, label(name + " of " + zone.name, value)};
                }
            }
            if (own.label == absent && general) {
                own = {*general, label(name, *general), true};
            }
        }
        return all;
    }

    void add_slopes() {
        const std::vector<governing> limit =
            governing_by_set(&grading_zone::max_slope, layout_->max_slope, "max_slope");
        for (std::size_t f = 0; f < site_->faces.size(); ++f) {
            if (!is_free(f)) {
                continue;
            }
            const face& nodes = site_->faces[f].nodes;
            const governing& own = limit[site_->faces[f].zones];
            const double stays =
                own.general ? length_of(site_->mesh.ground_gradient(site_->mesh.faces[f])) : 0;
            const std::array<point2, 3> unit = site_->mesh.gradients(site_->mesh.faces[f]);
            std::array<cone::term<3>, 3> terms{};
            for (std::size_t i = 0; i < 3; ++i) {
                terms[i] = {shape_.heights[nodes[i]].unknown, {{0, unit[i].x, unit[i].y}}};
            }
            const point2 base = base_gradient(f);
            shape_.program.cones.add(
                {{{(std::max)(own.value, stays) + limit_margin, base.x, base.y}},
                 slope_room(),
                 {own.label, nodes[0], stays <= own.value}},
                terms);
            for (const std::uint32_t k : site_->zones_of(f)) {
                add_falls(f, layout_->zones[k]);
            }
        }
    }

    void add_falls(std::size_t f, const grading_zone& zone) {
        for (std::size_t i = 0; i < zone.min_fall.size(); ++i) {
            const gradient& fall = zone.min_fall[i];
            linear_form drop;
            add_rise(drop, f, -1.0 * direction_of(fall.azimuth));
            add_range(drop, {.low = fall.slope}, slope_room(),
                      {label(text("min_fall[", i, "] of ", zone.name), size_of_fall(fall.slope)),
                       site_->faces[f].nodes[0]});
        }
    }

    /// The jump of the gradient across an edge, over the mean height of its two faces. On a square
    /// mesh that is the second derivative along the rows.
    void add_bends() {
        const std::vector<governing> limit =
            governing_by_set(&grading_zone::max_bend, layout_->max_bend, "max_bend");
        const grading_mesh& mesh = site_->mesh;
        for (std::size_t side = 0; side < 3 * site_->faces.size(); ++side) {
            const std::size_t f = side / 3;
            const std::size_t i = side % 3;
            const std::uint32_t g = mesh.neighbours[f][i];
            const site_face& own = site_->faces[f];
            if (g == absent || g < f || !is_free(f) || !is_free(g) || own.creased[i]) {
                continue;
            }
            // A zone's own limit holds across the outlines of others within it.
            const governing& most = limit[own.zones];
            if (most.label == absent || most.label != limit[site_->faces[g].zones].label ||
                (most.general && own.zones != site_->faces[g].zones)) {
                continue;
            }
            const point2 along =
                mesh.place(mesh.faces[f][(i + 1) % 3]) - mesh.place(mesh.faces[f][i]);
            const point2 across = (1 / (mesh.area(mesh.faces[f]) + mesh.area(mesh.faces[g]))) *
                                  point2{along.y, -along.x};
            linear_form bend;
            add_rise(bend, g, across);
            add_rise(bend, f, -1.0 * across);
            const double now = dot(
                mesh.ground_gradient(mesh.faces[g]) - mesh.ground_gradient(mesh.faces[f]), across);
            for (const double sign : {1, -1}) {
                const double stays = most.general ? sign * now : 0;
                add_range(bend.times(sign), {.high = (std::max)(most.value, stays)},
                          slope_room() / mesh.spacing,
                          {most.label, own.nodes[i], stays <= most.value});
            }
        }
    }

    void add_swales() {
        for (std::size_t k = 0; k < site_->swales.size(); ++k) {
            const swale& given = layout_->swales[k];
            const std::uint32_t by =
                label("min_fall of " + given.name, size_of_fall(given.min_fall));
            const auto add_drop = [&](std::uint32_t from, std::uint32_t to, double run,
                                      double least) {
                linear_form drop = height_of(from).add(shape_.heights[to].unknown, -1);
                drop.constant -= base_height(to);
                add_range(drop.times(1 / run), {.low = least}, slope_room(), {by, from});
            };
            std::uint32_t last = absent;
            for (const auto& [from, to] : site_->swales[k]) {
                if (last != absent && last != from) {
                    add_drop(last, from, site_->mesh.spacing, 0);  // It crosses a wall.
                }
                add_drop(from, to, length_of(site_->place(to) - site_->place(from)),
                         given.min_fall);
                last = to;
            }
        }
    }

    void add_walls() {
        for (const wall_edge& edge : site_->wall_edges) {
            if (edge.wall == absent || !layout_->walls[edge.wall].max_height) {
                continue;
            }
            const retaining_wall& wall = layout_->walls[edge.wall];
            const double most = *wall.max_height;
            for (std::size_t end = 0; end < 2; ++end) {
                add_range(
                    step_across(shape_, edge, end), {-most, most}, shape_.typical_height,
                    {label("max_height of " + wall.name, most > 0 ? most : 1), edge.left[end]});
            }
        }
    }

    const free_form_layout* layout_;
    const meshed_site* site_;
    const std::vector<face_relief>* relief_;
    shape_program shape_;
    std::map<std::string, std::uint32_t> labels_;
    chain terrace_node_;  ///< One node of each.
    chain holder_;        ///< For each unknown, what holds it, among `shape_program::labelled`.
};

}  // namespace earthwork::detail::free_form
