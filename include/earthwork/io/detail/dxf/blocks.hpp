#pragma once

// A block is either a part of the drawing, whose shapes count where it is inserted, or a symbol,
// such as a survey point's cross, a tree or a north arrow, of which only the insertion point can be
// ground. The file does not say which, so size and relief decide. Invariant: a block is read once,
// with the blocks in it resolved, before its first copy is placed.

#include <earthwork/io/detail/dxf/entities.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace earthwork::detail::dxf {

struct height_range {
    double lowest = HUGE_VAL;
    double highest = -HUGE_VAL;

    void add(double z) {
        lowest = (std::min)(lowest, z);
        highest = (std::max)(highest, z);
    }

    [[nodiscard]] bool comes_within(double reach, double z) const {
        return lowest - reach <= z && z <= highest + reach;
    }
};

/// The longer side.
[[nodiscard]] inline double width_of(const box& bounds) {
    return bounds.empty() ? 0 : (std::max)(bounds.size().x, bounds.size().y);
}

struct block {
    std::optional<record_cursor> start{};  ///< None if it is inserted but not defined.
    point3 base{};
    bool external = false;
    enum : std::uint8_t { unread, open, read } state = unread;

    drawing parts{};
    box bounds{};
    height_range heights{};  ///< Of the shapes that have any.
    bool has_faces = false;
    bool has_relief = false;  ///< Not all of it lies level with its base.

    [[nodiscard]] double width() const { return width_of(bounds); }

    [[nodiscard]] bool stands_on_base() const {
        const point2 reach{width(), width()};
        return box{bounds.low - reach, bounds.high + reach}.contains(to_point2(base)) &&
               heights.comes_within(width(), base.z);
    }

    /// As tall as a tree or a car is for its width, and as ground seldom is.
    [[nodiscard]] bool is_body() const {
        return has_faces && stands_on_base() && heights.highest - heights.lowest > width() / 4;
    }

    void measure() {
        for (const drawn_layer& layer : parts.layers) {
            for (const drawn_shape& shape : layer.shapes) {
                has_faces = has_faces || shape.kind == shape_kind::face;
                has_relief = has_relief || shape.heights == shape_heights::stated ||
                             (shape.has_heights() && !lies_at(layer.corners_of(shape), base.z));
                for (const point3& p : layer.corners_of(shape)) {
                    bounds.extend(to_point2(p));
                    if (shape.has_heights()) {
                        heights.add(p.z);
                    }
                }
            }
        }
    }
};

class block_table {
public:
    explicit block_table(reading& file) : file_(file) {}

    /// @param start Of its entities.
    void define(const fields& header, const record_cursor& start) {
        blocks_[name_key(header.words(2))] = {start, header.point(10, {}), header.flag(4)};
    }

    /// Replaces each reference with its block's shapes, or leaves it as a point.
    void resolve(drawing& host, int depth = 0) {
        if (host.references.empty()) {
            return;
        }
        std::unordered_map<const block*, usage> uses;
        std::vector<const block*> inserted;
        for (const block_reference& reference : host.references) {
            const drawn_layer& layer = host.layers[reference.layer];
            const drawn_shape& mark = layer.shapes[reference.shape];
            inserted.push_back(&read_block(reference.block, mark.line, depth));
            usage& use = uses[inserted.back()];
            ++use.count;
            if (is_raised(layer, mark)) {
                use.heights.add(layer.corners[mark.first].z);
            }
        }
        std::vector<double> spans;
        box all;
        for (const drawn_layer& layer : host.layers) {
            const box own = bounds_of_ground(layer);
            spans.push_back(width_of(own));
            all.extend(own);
        }
        for (std::size_t i = 0; i < inserted.size(); ++i) {
            const block_reference& reference = host.references[i];
            const usage& use = uses[inserted[i]];
            // A pad may be small beside the survey on another layer, but so is a tree.
            const double span = inserted[i]->is_body() ? width_of(all) : spans[reference.layer];
            if (is_symbol(host, reference, *inserted[i], use.count, span)) {
                leave_as_point(host, reference, *inserted[i], use);
            } else {
                place_copies(host, reference, *inserted[i]);
                host.layers[reference.layer].shapes[reference.shape].count = 0;
            }
        }
        for (drawn_layer& layer : host.layers) {
            std::erase_if(layer.shapes, [](const drawn_shape& shape) { return shape.count == 0; });
        }
    }

private:
    /// Of one block in one drawing.
    struct usage {
        std::size_t count = 0;
        height_range heights{};
    };

    [[nodiscard]] static bool is_raised(const drawn_layer& layer, const drawn_shape& shape) {
        return shape.heights == shape_heights::stated ||
               (shape.has_heights() && !lies_at(layer.corners_of(shape), 0));
    }

    const block& read_block(std::string_view name, std::size_t line, int depth) {
        block& found = blocks_[name_key(name)];
        const auto quoted = [&] { return in_quotes(file_.names.decode(name)); };
        if (found.state == block::open || depth > most_nesting) {
            file_.content.fail(line, text("block ", quoted(), " holds itself, or blocks nest over ",
                                          most_nesting, " deep"));
        }
        if (found.external) {
            file_.cannot_read(text("reference to the drawing ", quoted()),
                              "other files are not opened, so bind it first", line);
        }
        if (found.state == block::unread && found.start) {
            found.state = block::open;
            found.parts.is_block = true;
            entity_reader(*found.start, found.parts, file_).read();
            resolve(found.parts, depth + 1);
            found.measure();
            found.state = block::read;
        }
        return found;
    }

    /// With each block as its point.
    [[nodiscard]] box bounds_of_ground(const drawn_layer& layer) const {
        box bounds;
        for (const drawn_shape& shape : layer.shapes) {
            if (file_.request.kind == wanted::breaklines || shape.kind == shape_kind::face ||
                is_raised(layer, shape)) {
                for (const point3& p : layer.corners_of(shape)) {
                    bounds.extend(to_point2(p));
                }
            }
        }
        return bounds;
    }

    /// @param span Of the ground that it is drawn with.
    [[nodiscard]] bool is_symbol(const drawing& host, const block_reference& reference,
                                 const block& shapes, std::size_t uses, double span) const {
        const drawn_layer& layer = host.layers[reference.layer];
        const drawn_shape& mark = layer.shapes[reference.shape];
        const bool labelled = mark.heights == shape_heights::stated || reference.lacks_height;
        if (shapes.width() == 0) {
            return !shapes.has_relief;
        }
        if (file_.request.kind == wanted::boundary) {
            constexpr std::size_t most_like_outlines = 100;
            return labelled || uses > most_like_outlines;
        }
        const double width =
            shapes.width() * (std::max)(length_of(reference.place.x), length_of(reference.place.y));
        const bool large = width > (uses >= 3 ? span : span / 2);
        const bool arrayed = reference.columns > 1 || reference.rows > 1;
        const bool tilted = reference.place.x.z != 0 || reference.place.y.z != 0;
        if (shapes.has_relief || tilted) {
            return !large && !arrayed && shapes.stands_on_base() &&
                   (labelled || shapes.is_body() || !shapes.has_faces);
        }
        if (!is_raised(layer, mark) && file_.request.kind != wanted::breaklines) {
            return true;
        }
        return labelled || !(large || (arrayed && shapes.has_faces));
    }

    /// A symbol at 0 has no height, unless its fellows' heights come close to that.
    void leave_as_point(drawing& host, const block_reference& reference, const block& shapes,
                        const usage& use) {
        drawn_layer& layer = host.layers[reference.layer];
        drawn_shape& mark = layer.shapes[reference.shape];
        const height_range& fellows = use.heights;
        const bool any_raised = fellows.lowest <= fellows.highest;
        if (shapes.external || (!is_raised(layer, mark) &&
                                (reference.lacks_height || !any_raised ||
                                 !fellows.comes_within(fellows.highest - fellows.lowest, 0)))) {
            mark.heights = shape_heights::none;
            // One survey point that lacks its height is worth a warning, and a north arrow is not.
            mark.origin = any_raised ? shape_origin::linework : shape_origin::block;
        }
        const drawn_shape model = mark;
        const point3 first = layer.corners[mark.first];
        for_each_copy(reference, 1, model.line, [&](const point3& shift) {
            if (shift != point3{}) {
                host.add(reference.layer, model, std::array{first + shift}, file_);
            }
        });
    }

    template <class Visit>
    void for_each_copy(const block_reference& reference, std::size_t corners, std::size_t line,
                       const Visit& visit) {
        // Refused now, and not once memory is full. A copy costs one even if it adds nothing.
        file_.require_room(static_cast<double>(reference.rows) *
                               static_cast<double>(reference.columns) *
                               static_cast<double>(corners),
                           line);
        file_.corners_left -= reference.rows * reference.columns;
        for (std::size_t row = 0; row < reference.rows; ++row) {
            for (std::size_t column = 0; column < reference.columns; ++column) {
                visit(static_cast<double>(row) * reference.row_step +
                      static_cast<double>(column) * reference.column_step);
            }
        }
    }

    /// What a block has on layer 0 goes to the layer of its reference.
    void place_copies(drawing& host, const block_reference& reference, const block& shapes) {
        const std::size_t line = host.layers[reference.layer].shapes[reference.shape].line;
        std::vector<point3> corners;
        for (const drawn_layer& from : shapes.parts.layers) {
            const std::size_t to = from.name == "0" ? reference.layer : host.layer_named(from.name);
            host.layers[to].passed.add(from.passed);
            if (host.layers[to].height_field.empty()) {
                host.layers[to].height_field = from.height_field;
            }
            if (from.shapes.empty()) {
                continue;
            }
            for_each_copy(reference, from.corners.size(), line, [&](const point3& shift) {
                for (drawn_shape shape : from.shapes) {
                    corners.clear();
                    for (const point3& p : from.corners_of(shape)) {
                        corners.push_back(reference.place.placed(p - shapes.base) + shift);
                        corners.back().z =
                            shape.heights == shape_heights::stated ? p.z : corners.back().z;
                    }
                    const std::uint32_t name = std::exchange(shape.name, 0);
                    shape.origin = shape_origin::block;
                    drawn_shape& copy = host.add(to, shape, corners, file_);
                    host.layers[to].give_name(copy, name > 0 ? from.names[name - 1] : "");
                }
            });
        }
    }

    reading& file_;
    std::unordered_map<std::string, block> blocks_;
};

}  // namespace earthwork::detail::dxf
