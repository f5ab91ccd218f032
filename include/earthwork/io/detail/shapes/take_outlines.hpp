#pragma once

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/io/detail/reading/nest_rings.hpp>
#include <earthwork/io/detail/shapes/drawn_layer.hpp>
#include <earthwork/io/detail/shapes/join_lines.hpp>

#include <array>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A draughtsman's slip, in the file's coordinates: a tenth of a metre or of a foot.
[[nodiscard]] inline double widest_gap_for(const read_options& options) {
    return 0.1 / options.plan_scale;
}

/// What a layer has to make a boundary of.
struct outline_offer {
    enum : std::uint8_t { nothing, open_lines, joined, closed } form = nothing;
    shape_origin origin = shape_origin::linework;
};

[[nodiscard]] inline outline_offer outlines_of(const drawn_layer& layer,
                                               const read_options& options) {
    using enum shape_origin;
    outline_offer best;
    for (const shape_origin origin : {linework, surface, hatch, block}) {
        std::vector<polyline> loose;
        for (const drawn_shape& shape : layer.shapes) {
            if (shape.origin == origin && layer.is_closed(shape)) {
                return {outline_offer::closed, origin};
            }
            if (shape.origin == origin && shape.kind == shape_kind::line) {
                loose.push_back(layer.plan_of(shape));
            }
        }
        const joined_lines found = line_joiner(loose, widest_gap_for(options)).join();
        if (!found.rings.empty() || found.nearly_closed) {
            return {outline_offer::joined, origin};
        }
        if (!loose.empty() && best.form == outline_offer::nothing) {
            best = {outline_offer::open_lines, origin};
        }
    }
    return best;
}

/// Makes the polygons of a boundary from the shapes of its layers.
class outline_taker {
public:
    outline_taker(const read_options& options, shape_tally& tally, file_content& content)
        : options_(options), tally_(tally), content_(content) {}

    void take(std::span<const drawn_layer> layers) {
        for (const drawn_layer& layer : layers) {
            const shape_origin origin = outlines_of(layer, options_).origin;
            const bool names_it = layers.size() > 1 && layer.shapes.size() == 1;
            std::uint32_t feature = 0;
            for (const drawn_shape& shape : layer.shapes) {
                if (std::exchange(feature, shape.feature) != shape.feature || feature == 0) {
                    const std::string name = feature > 0 ? layer.features[feature - 1] : "";
                    source_ = {source_.order + 1, name.empty() && names_it ? layer.name : name};
                }
                take_shape(layer, shape, origin);
            }
        }
        join_loose_lines();
        for (polygon& part : nest_rings(rings_)) {
            content_.outline_sources.push_back(ring_sources_.at(key_of(part.outline)));
            content_.polygons.push_back(std::move(part));
        }
        if (content_.polygons.empty()) {
            throw wrong_kind_of_file(content_.summary.file, 0,
                                     "it holds no polygon or closed line");
        }
        if (in_blocks_.count > 0) {
            content_.warn(in_blocks_.first,
                          text("skipped ", counted(in_blocks_.count, "outline"), " in blocks, as ",
                               "the layer has its own; explode any that belong to the boundary"));
        }
    }

private:
    /// Tells rings apart once they have been nested, which changes their order.
    using ring_key = std::array<double, 3>;

    [[nodiscard]] static ring_key key_of(const polyline& ring) {
        return {ring[0].x, ring[0].y, signed_area(ring)};
    }

    void take_shape(const drawn_layer& layer, const drawn_shape& shape, shape_origin origin) {
        if (shape.kind == shape_kind::point) {
            tally_.left_out(shape, "a point is no outline");
            return;
        }
        if (shape.origin != origin) {
            tally_.left_out(shape, "the layer has other outlines");
            if (shape.origin == shape_origin::block && layer.is_closed(shape)) {
                in_blocks_.add(shape.line);
            }
            return;
        }
        polyline plan = layer.plan_of(shape);
        if (!layer.is_closed(shape)) {
            loose_.push_back(std::move(plan));
            loose_shapes_.push_back(&shape);
            return;
        }
        if (shape.kind == shape_kind::face && signed_area(plan) == 0) {
            tally_.left_out(shape, "no area in plan");
            return;
        }
        tally_.used(shape, "outlines");
        if (shape.kind == shape_kind::line) {
            trim_overshoot(plan);
            ring_sources_.emplace(key_of(plan), source_);
            rings_.push_back(std::move(plan));
        } else if (shape.kind == shape_kind::hole) {
            content_.polygons.back().holes.push_back(std::move(plan));
        } else {
            content_.polygons.push_back({.outline = std::move(plan)});
            content_.outline_sources.push_back(source_);
        }
    }

    /// A line that was drawn just past its start, and then closed, crosses itself there.
    void trim_overshoot(polyline& ring) {
        const std::size_t last = ring.size() - 2;
        const point2 gap = ring[last] - ring[0];
        const auto parts = [&](std::size_t a, std::size_t b) {
            return orientation(ring[a], ring[a + 1], ring[b]) *
                       orientation(ring[a], ring[a + 1], ring[b + 1]) <
                   0;
        };
        if (last > 2 && parts(0, last - 1) && parts(last - 1, 0) &&
            std::hypot(gap.x, gap.y) <=
                gap_to_close(std::span(&ring, 1), widest_gap_for(options_))) {
            content_.note(text("an outline runs ", about{std::hypot(gap.x, gap.y)},
                               " past its start at ", ring[0], ", and is trimmed"));
            ring.erase(ring.end() - 2);
        }
    }

    void join_loose_lines() {
        using enum joined_lines::fate;
        joined_lines found = line_joiner(loose_, widest_gap_for(options_)).join();
        line_tally unclosed;
        for (std::size_t i = 0; i < found.fates.size(); ++i) {
            const drawn_shape& shape = *loose_shapes_[i];
            switch (found.fates[i]) {
                case outline: tally_.used(shape, "sides of outlines"); break;
                case divides: tally_.left_out(shape, "only dividing an outline"); break;
                case repeats: tally_.left_out(shape, "repeated, or of no length"); break;
                default:
                    tally_.left_out(shape, "not part of a closed outline");
                    unclosed.add(shape.line);
            }
        }
        const bool bare = found.rings.empty() && rings_.empty() && content_.polygons.empty();
        if (found.left_open && (found.nearly_closed || bare)) {
            refuse_gap(*found.left_open, found.nearly_closed);
        }
        if (unclosed.count > 0) {
            content_.warn(unclosed.first,
                          text("skipped ", counted(unclosed.count, "shape"), " not closed",
                               found.left_open ? text(", with an end at ", found.left_open->from)
                                               : std::string()));
        }
        if (found.gaps_closed > 0 && !found.rings.empty()) {
            content_.note(text("closed ", counted(found.gaps_closed, "gap"), " between its lines, ",
                               found.gaps_closed > 1 ? "the widest " : "", "of ",
                               about{found.widest_closed.width}, " at ", found.widest_closed.from));
        }
        for (polyline& ring : found.rings) {
            ring_sources_.emplace(key_of(ring), outline_source{++source_.order});
            rings_.push_back(std::move(ring));
        }
    }

    [[noreturn]] void refuse_gap(const line_gap& gap, bool nearly_closed) const {
        const std::string where = text("a gap of ", about{gap.width}, " from ", gap.from, " to ",
                                       gap.to, "; close it in the drawing");
        if (nearly_closed) {
            content_.fail(0, "an outline has " + where);
        }
        throw wrong_kind_of_file(content_.summary.file, 0,
                                 "it holds no polygon or closed line: its lines leave " + where);
    }

    const read_options& options_;
    shape_tally& tally_;
    file_content& content_;
    std::vector<polyline> rings_;  ///< Closed lines, which do not say whether they are holes.
    std::map<ring_key, outline_source> ring_sources_;
    outline_source source_;  ///< Of the shape in hand.
    std::vector<polyline> loose_;
    std::vector<const drawn_shape*> loose_shapes_;
    line_tally in_blocks_;
};

}  // namespace earthwork::detail
