#pragma once

#include <earthwork/io/detail/mesh/mesh_content.hpp>
#include <earthwork/io/detail/mesh/mesh_formats.hpp>

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

// STL gives each facet its own three vertices. Its normals are often zero or stale, and are not
// read.

namespace earthwork::detail {

[[nodiscard]] inline mesh_content parse_binary_stl(std::string_view bytes, file_content& content) {
    if (bytes.size() < stl_header_bytes) {
        content.fail(0, "it is cut short within its header");
    }
    const std::uint64_t facets = whole_of_bytes(bytes.substr(stl_title_bytes, 4));
    const std::size_t room = (bytes.size() - stl_header_bytes) / stl_facet_bytes;
    if (facets != room) {
        content.fail(0, text("the header promises ", facets, " facets, but the file holds ", room));
    }
    mesh_content mesh{.single_precision = true};
    reserve_large(content.points, 3 * room);
    for (std::size_t facet = 0; facet < room; ++facet) {
        const auto number = [&](std::size_t i) -> double {
            const std::size_t at = stl_header_bytes + facet * stl_facet_bytes + 4 * i;
            return std::bit_cast<float>(
                static_cast<std::uint32_t>(whole_of_bytes(bytes.substr(at, 4))));
        };
        for (std::size_t i = 3; i < 12; i += 3) {
            mesh.corners.push_back(content.add_point({number(i), number(i + 1), number(i + 2)}));
        }
        mesh.end_polygon(content, 0);
    }
    return mesh;
}

class text_stl_parser {
public:
    text_stl_parser(std::string_view all, file_content& content)
        : content_(content), cursor_(all) {}

    [[nodiscard]] mesh_content parse() && {
        while (!cursor_.done()) {
            line_ = cursor_.line;
            rest_ = cursor_.take_line();
            for (auto word = take_word(rest_); !word.empty(); word = take_word(rest_)) {
                read_word(word);
            }
        }
        if (facet_line_ != 0) {
            content_.fail(facet_line_, "the file ends within this facet");
        }
        if (in_solid_) {
            content_.warn(line_, "it ends without endsolid, so it may be cut short");
        }
        return std::move(mesh_);
    }

private:
    void read_word(std::string_view word) {
        const std::string key = word_key(word);
        const bool in_facet = facet_line_ != 0;
        if (in_facet && key == "vertex") {
            mesh_.corners.push_back(content_.add_point(mesh_.take_vertex(rest_, content_, line_)));
        } else if (in_facet && key == "endfacet") {
            mesh_.end_polygon(content_, std::exchange(facet_line_, 0));
        } else if (in_facet && key == "normal") {
            for (int i = 0; i < 3; ++i) {
                take_word(rest_);
            }
        } else if (!in_facet && key == "facet") {
            facet_line_ = line_;
        } else if (!in_facet && is_one_of(key, "solid endsolid")) {
            in_solid_ = key == "solid";
            if (in_solid_) {
                mesh_.objects.emplace_back(trimmed(rest_), mesh_.ends.size());
            }
            rest_ = {};
        } else if (!is_one_of(key, "outer loop endloop")) {
            content_.fail(line_, text(in_quotes(word), " is out of place in an STL file"));
        }
    }

    file_content& content_;
    line_cursor cursor_;
    mesh_content mesh_;
    std::string_view rest_;  ///< Of the line.
    std::size_t line_ = 0;
    std::size_t facet_line_ = 0;  ///< 0 between facets.
    bool in_solid_ = false;
};

}  // namespace earthwork::detail
