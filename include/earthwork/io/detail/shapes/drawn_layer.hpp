#pragma once

#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/table/headings.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

/// Arcs become chords of this many degrees, which lose 3 parts in a million of a circle's area.
inline constexpr double arc_step = 0.25;

/// Heights that differ by less are one: far below a survey's precision, and above the rounding of a
/// turned or scaled block.
inline constexpr double same_drawn_height = 1e-9;

/// As a label does with the height that it gives to one decimal.
[[nodiscard]] inline bool heights_agree(double one, double other) {
    constexpr double labelled_to = 0.051;
    return std::abs(one - other) <= labelled_to;
}

/// A layer that is not picked may hold any junk, so long as products of its coordinates are finite.
[[nodiscard]] inline bool is_drawable(point2 p) {
    return std::abs(p.x) + std::abs(p.y) < 1e30;
}

enum class shape_kind : std::uint8_t {
    point,
    line,     ///< If closed, it repeats its first corner.
    outline,  ///< Of a polygon, closed.
    hole,     ///< In the last outline.
    face,     ///< Each corner once.
};

enum class shape_heights : std::uint8_t {
    none,
    zero,    ///< A CAD line at 0, which may be drawn in plan or be a contour.
    drawn,   ///< As Z.
    stated,  ///< In a field or an attribute.
};

/// A layer's boundary is made of the first of these that gives one.
enum class shape_origin : std::uint8_t { linework, surface, hatch, block };

struct drawn_shape {
    std::string_view thing{};  ///< For the account. A literal.
    shape_kind kind = shape_kind::point;
    shape_heights heights = shape_heights::none;
    shape_origin origin = shape_origin::linework;
    std::uint32_t line = 0;  ///< In the file.
    std::uint32_t name = 0;  ///< From 1, in the layer's `names`.
    std::uint32_t count = 0;
    std::size_t first = 0;      ///< In the layer's `corners`.
    std::uint32_t feature = 0;  ///< From 1, in the layer's `features`. A drawing has none.

    [[nodiscard]] bool has_heights() const { return heights >= shape_heights::drawn; }
};

[[nodiscard]] inline bool lies_at(std::span<const point3> corners, double height) {
    return std::ranges::all_of(
        corners, [&](const point3& p) { return std::abs(p.z - height) < same_drawn_height; });
}

/// Entries for the account, counted without a string being made for each shape.
class shape_tally {
public:
    /// The views must outlive it.
    void add(std::string_view thing, bool used, std::string_view remark, std::size_t line,
             std::size_t count = 1) {
        const auto known = std::find_if(entries_.rbegin(), entries_.rend(), [&](const auto& one) {
            return one.thing == thing && one.remark == remark;
        });
        if (known != entries_.rend()) {
            known->count += count;
        } else {
            entries_.push_back({thing, remark, used, count, line});
        }
    }

    void used(const drawn_shape& shape, std::string_view as) { add_shape(shape, true, as); }
    void left_out(const drawn_shape& shape, std::string_view why) { add_shape(shape, false, why); }

    void add(const shape_tally& more, std::size_t times = 1) {
        for (const entry& one : more.entries_) {
            add(one.thing, one.used, one.remark, one.line, times * one.count);
        }
    }

    [[nodiscard]] std::size_t count_left_out() const {
        std::size_t count = 0;
        for (const entry& one : entries_) {
            count += one.used ? 0 : one.count;
        }
        return count;
    }

    void enter_in(file_content& content) const {
        for (const entry& one : entries_) {
            content.enter(
                {std::string(one.thing), one.count, one.used, std::string(one.remark), one.line});
        }
    }

private:
    struct entry {
        std::string_view thing;
        std::string_view remark;
        bool used;
        std::size_t count;
        std::size_t line;
    };

    void add_shape(const drawn_shape& shape, bool used, std::string_view remark) {
        if (shape.kind != shape_kind::hole) {
            add(shape.thing, used, remark, shape.line);
        }
    }

    std::vector<entry> entries_;
};

/// What the name of a field or an attribute says, as a heading would.
[[nodiscard]] inline column_heading read_field_name(std::string_view name) {
    if (word_key(name.substr(0, 7)) == "contour") {
        return read_heading(text('z', name.substr(7)));
    }
    return read_heading(name);
}

/// A layer of a drawing or of a GIS file, or a folder of KML.
struct drawn_layer {
    std::string name{};
    std::string crs{};
    std::vector<point3> corners{};
    std::vector<drawn_shape> shapes{};
    std::vector<std::string> names{};     ///< Of points.
    shape_tally passed{};                 ///< What has no shape: texts, dimensions, empty features.
    std::string height_field{};           ///< That gave the stated heights.
    bool hidden = false;                  ///< Frozen or switched off.
    bool named = false;                   ///< Picked by its own name or number.
    std::string rival_field{};            ///< That gives other heights than `height_field`.
    std::string disputed_field{};         ///< That gives another height than a shape's Z.
    std::vector<std::string> features{};  ///< The names of those that are more than points.

    [[nodiscard]] std::span<const point3> corners_of(const drawn_shape& shape) const {
        return std::span(corners).subspan(shape.first, shape.count);
    }

    [[nodiscard]] polyline plan_of(const drawn_shape& shape) const {
        return copy_points<point2>(corners_of(shape));
    }

    [[nodiscard]] bool is_closed(const drawn_shape& shape) const {
        const std::span<const point3> line = corners_of(shape);
        return shape.kind > shape_kind::line ||
               (line.size() > 3 && to_point2(line.front()) == to_point2(line.back()));
    }

    /// @param places At least one.
    drawn_shape& add(drawn_shape shape, std::span<const point3> places,
                     const file_content& content) {
        for (const point3& p : places) {
            if (!is_drawable(to_point2(p))) {
                content.fail(shape.line, text("the ", shape.thing, " at ", to_point2(p),
                                              " is beyond the limit of ", largest_coordinate));
            }
        }
        shape.first = corners.size();
        shape.count = static_cast<std::uint32_t>(places.size());
        corners.insert(corners.end(), places.begin(), places.end());
        return shapes.emplace_back(shape);
    }

    void give_name(drawn_shape& shape, std::string_view words) {
        if (!words.empty()) {
            names.emplace_back(words);
            shape.name = static_cast<std::uint32_t>(names.size());
        }
    }

    /// Makes one feature of the shapes from `first` on.
    void end_feature(std::size_t first, std::string_view words) {
        const std::span<drawn_shape> own = std::span(shapes).subspan(first);
        if (std::ranges::any_of(own, [](const auto& s) { return s.kind != shape_kind::point; })) {
            features.emplace_back(trimmed(words));
            for (drawn_shape& shape : own) {
                shape.feature = static_cast<std::uint32_t>(features.size());
            }
        }
    }

    /// A shape without heights, or at 0, takes that of a field. One whose Z repeats the field is in
    /// the field's unit.
    void state_height(drawn_shape& shape, double height, std::string_view field) {
        const bool repeats = shape.has_heights() && lies_at(corners_of(shape), height);
        if (repeats || !shape.has_heights() || lies_at(corners_of(shape), 0)) {
            for (point3& p : std::span(corners).subspan(shape.first, shape.count)) {
                p.z = height;
            }
            shape.heights = shape_heights::stated;
            height_field = field;
        } else if (disputed_field.empty() && disputes(shape, height, field)) {
            disputed_field = field;
        }
    }

private:
    /// HEIGHT may be a tree's, ELEV_FT the same in another unit, and a sloping line has no one
    /// height. A block's attributes are judged as it is read.
    [[nodiscard]] bool disputes(const drawn_shape& shape, double height,
                                std::string_view field) const {
        const double own = corners[shape.first].z;
        if (shape.origin == shape_origin::block || height == 0 || heights_agree(own, height) ||
            !lies_at(corners_of(shape), own)) {
            return false;
        }
        const column_heading heading = read_field_name(field);
        return heading.rank > 2 && !heading.unit;
    }
};

/// A number with a decimal point or comma.
[[nodiscard]] inline std::optional<double> to_field_number(std::string_view words) {
    return to_number(trimmed(words), words.find(',') < words.size() ? ',' : '.');
}

}  // namespace earthwork::detail
