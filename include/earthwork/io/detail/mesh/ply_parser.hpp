#pragma once

#include <earthwork/io/detail/mesh/mesh_content.hpp>
#include <earthwork/io/detail/mesh/mesh_formats.hpp>
#include <earthwork/io/detail/mesh/ply_header.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Reads a Stanford PLY, as text or in either byte order: its vertices, and any faces or strips.
class ply_parser {
public:
    ply_parser(std::string_view bytes, file_content& content)
        : content_(content), cursor_(bytes), header_(read_ply_header(cursor_, content)) {}

    [[nodiscard]] mesh_content parse() && {
        for (const ply_element& element : header_.elements) {
            vertices_ += element.name == "vertex" ? element.count : 0;
        }
        for (const ply_element& element : header_.elements) {
            check_room(element);
            if (element.name == "vertex") {
                read_vertices(element);
            } else {
                read_others(element);
            }
        }
        if (!trimmed({cursor_.at, cursor_.end}).empty()) {
            content_.fail(line(), "it holds more than its header promises");
        }
        return std::move(mesh_);
    }

private:
    [[nodiscard]] bool is_text() const { return header_.format == ply_header::ascii; }
    [[nodiscard]] std::size_t line() const { return is_text() ? cursor_.line : 0; }

    /// Each property takes a byte at the least.
    void check_room(const ply_element& element) const {
        const auto left = static_cast<std::size_t>(cursor_.end - cursor_.at);
        if (element.count > (element.properties.empty() ? 0 : left / element.properties.size())) {
            content_.fail(element.line, text("the header promises ", element.count, " of ",
                                             in_quotes(element.name), ", which the file lacks"));
        }
    }

    /// In text, each item has a line of its own.
    void start_item() {
        row_ = {};
        while (is_text() && row_.empty() && !cursor_.done()) {
            row_line_ = cursor_.line;
            row_ = trimmed(cursor_.take_line());
        }
    }

    void end_item() const {
        if (!trimmed(row_).empty()) {
            content_.fail(row_line_, "this line has more numbers than the header gives it");
        }
    }

    [[nodiscard]] double take_text() {
        word_ = take_word(row_);
        if (const auto number = to_number_either_mark(word_)) {
            return *number;
        }
        if (!is_one_of(word_key(word_), "nan inf nanind 1qnan 1ind")) {
            content_.fail(row_line_, word_.empty()
                                         ? "this line has fewer numbers than the header gives it"
                                         : text(in_quotes(word_), " is not a number"));
        }
        return no_height;
    }

    double take(ply_type type) {
        if (is_text()) {
            return take_text();
        }
        if (static_cast<std::size_t>(cursor_.end - cursor_.at) < type.bytes) {
            content_.fail(0, "it is cut short: it holds less than its header promises");
        }
        const std::uint64_t bits =
            whole_of_bytes({cursor_.at, type.bytes}, header_.format == ply_header::big_endian);
        cursor_.at += type.bytes;
        if (type.kind == ply_type::real) {
            return type.bytes == 8 ? std::bit_cast<double>(bits)
                                   : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
        }
        const std::uint64_t sign = std::uint64_t{1} << (8 * type.bytes - 1);
        return type.kind == ply_type::whole
                   ? static_cast<double>(bits)
                   : static_cast<double>(static_cast<std::int64_t>((bits ^ sign) - sign));
    }

    /// Into `list_`. A property that is no list gives one value.
    void take_property(const ply_property& property) {
        const double length = property.length ? take(*property.length) : 1;
        const bool in_range = length >= 0 && length <= most_file_points;
        if (!in_range || length != std::floor(length)) {
            content_.fail(row_line_, text("a list has the length ", length));
        }
        list_.clear();
        for (auto left = static_cast<std::size_t>(length); left > 0; --left) {
            list_.push_back(take(property.type));
        }
    }

    void read_vertices(const ply_element& element) {
        std::vector<std::size_t> axes;
        for (const ply_property& property : element.properties) {
            const bool coordinate = !property.length && is_one_of(property.name, "x y z");
            axes.push_back(coordinate ? static_cast<std::size_t>(property.name[0] - 'x') : 3);
            mesh_.single_precision |= axes.back() == 0 && !is_text() &&
                                      property.type.kind == ply_type::real &&
                                      property.type.bytes == 4;
        }
        for (std::size_t axis = 0; axis < 3; ++axis) {
            if (std::ranges::count(axes, axis) != 1) {
                content_.fail(element.line, "its vertices do not have one each of x, y and z");
            }
        }
        reserve_large(content_.points, content_.points.size() + element.count);
        for (std::size_t i = 0; i < element.count; ++i) {
            start_item();
            std::array<double, 3> place{};
            for (std::size_t k = 0; k < axes.size(); ++k) {
                if (axes[k] < 3) {
                    place[axes[k]] = take(element.properties[k].type);
                    mesh_.note_step(word_, axes[k]);
                } else {
                    take_property(element.properties[k]);
                }
            }
            end_item();
            content_.add_point({place[0], place[1], place[2]});
        }
    }

    void read_others(const ply_element& element) {
        const auto corners = std::ranges::find_if(element.properties, [&](const ply_property& p) {
            return is_one_of(element.name, "face tristrips") && p.length &&
                   is_one_of(p.name, "vertexindices vertexindex");
        });
        if (corners == element.properties.end()) {
            if (element.name == "face" && element.count > 0) {
                content_.fail(element.line, "its faces have no list of vertex_indices");
            }
            content_.left_out(text("element ", in_quotes(element.name)),
                              "only vertices and faces are ground", element.count);
        }
        for (std::size_t i = 0; i < element.count; ++i) {
            start_item();
            for (auto one = element.properties.begin(); one != element.properties.end(); ++one) {
                take_property(*one);
                if (one == corners && element.name == "face") {
                    add_polygon(list_);
                } else if (one == corners) {
                    add_strips();
                }
            }
            end_item();
        }
    }

    void add_polygon(std::span<const double> indices) {
        for (const double index : indices) {
            const bool in_range = index >= 0 && index < static_cast<double>(vertices_);
            if (!in_range || index != std::floor(index)) {
                content_.fail(row_line_, text("face ", mesh_.ends.size(), " names vertex ", index,
                                              ", but there are ", vertices_, ", counted from 0"));
            }
            mesh_.corners.push_back(static_cast<std::uint32_t>(index));
        }
        mesh_.end_polygon(content_, row_line_);
    }

    /// Each three in a row are a face, every other one wound backwards; -1 starts a new strip.
    void add_strips() {
        for (std::size_t i = 0, start = 0; i < list_.size(); ++i) {
            if (list_[i] == -1) {
                start = i + 1;
            } else if (i >= start + 2) {
                const std::size_t odd = (i - start) % 2;
                add_polygon(std::array{list_[i - 2 + odd], list_[i - 1 - odd], list_[i]});
            }
        }
    }

    file_content& content_;
    line_cursor cursor_;
    ply_header header_;
    mesh_content mesh_;
    std::size_t vertices_ = 0;
    std::vector<double> list_;
    // In text: what is left of the item's line, that line's number, and the last word taken.
    std::string_view row_;
    std::size_t row_line_ = 0;
    std::string_view word_;
};

}  // namespace earthwork::detail
