#pragma once

#include <earthwork/io/detail/dxf/frames.hpp>
#include <earthwork/io/detail/dxf/names.hpp>
#include <earthwork/io/detail/shapes/drawn_layer.hpp>

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace earthwork::detail::dxf {

/// Things of one kind that may hold ground, and that cannot be read.
struct unread_things {
    std::string what;
    std::string_view advice;
    line_tally tally{};
};

/// What all the parts of one file share while it is read.
struct reading {
    const file_request& request;
    file_content& content;
    name_decoder names;
    std::size_t corners_left;  ///< A few bytes of nested blocks can stand for any number.
    std::vector<std::string_view> classes{};  ///< Of custom objects, numbered from 500.
    std::vector<unread_things> unread{};
    std::vector<std::string> other_tags{};  ///< Of attributes that hold numbers but name no height.
    line_tally smooth_meshes{};
    line_tally disputed_heights{};  ///< Blocks whose attribute says another.

    void require_room(double corners, std::size_t line) const {
        if (corners > static_cast<double>(corners_left)) {
            content.fail(line,
                         "its blocks and curves come to more points than the limit for a file of "
                         "its size; export only the layers that are wanted, with blocks exploded");
        }
    }

    void cannot_read(std::string what, std::string_view advice, std::size_t line) {
        constexpr std::size_t most_kinds = 8;
        auto known = std::ranges::find(unread, what, &unread_things::what);
        if (known == unread.end() && unread.size() < most_kinds) {
            known = unread.insert(known, {std::move(what), advice});
        }
        if (known != unread.end()) {
            known->tally.add(line);
        }
    }
};

/// An INSERT. Until its block is read, a point at its place stands for it.
struct block_reference {
    std::string_view block;
    std::size_t layer;
    std::size_t shape;  ///< That point.
    frame place;        ///< Of the block's points, from its base.
    std::size_t columns = 1;
    std::size_t rows = 1;
    point3 column_step{};
    point3 row_step{};
    bool lacks_height = false;  ///< It has an attribute for one, but no number in it.
};

/// The model space, or one block. Its layers' names are as the file has them.
class drawing {
public:
    std::vector<drawn_layer> layers;
    std::vector<block_reference> references;
    bool is_block = false;

    /// @param name Must outlive the next call.
    std::size_t layer_named(std::string_view name) {
        name = name.empty() ? "0" : name;
        if (name != last_name_) {
            const auto [entry, fresh] = index_.try_emplace(name_key(name), layers.size());
            if (fresh) {
                layers.push_back({.name = std::string(name)});
            }
            last_name_ = name;
            last_ = entry->second;
        }
        return last_;
    }

    /// Gives the shape heights as its corners have them, unless they were stated or it has none to
    /// give.
    drawn_shape& add(std::size_t layer, drawn_shape shape, std::span<const point3> corners,
                     reading& file) {
        file.require_room(static_cast<double>(corners.size()), shape.line);
        file.corners_left -= corners.size();
        if (!std::ranges::all_of(corners, [](const point3& p) { return is_finite(p); })) {
            file.content.fail(shape.line, text("this ", shape.thing, " has no finite coordinates"));
        }
        if (shape.heights == shape_heights::drawn || shape.heights == shape_heights::zero) {
            const bool in_plan = shape.kind != shape_kind::point &&
                                 shape.kind != shape_kind::face && lies_at(corners, 0);
            shape.heights = in_plan ? shape_heights::zero : shape_heights::drawn;
        }
        return layers[layer].add(shape, corners, file.content);
    }

private:
    std::unordered_map<std::string, std::size_t> index_;
    std::string_view last_name_;
    std::size_t last_ = 0;
};

}  // namespace earthwork::detail::dxf
