#pragma once

#include <earthwork/io/detail/mesh/mesh_content.hpp>
#include <earthwork/io/detail/text/text_rows.hpp>

#include <cmath>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Reads a Wavefront OBJ: its vertices, faces and lines. No material file is opened.
class obj_parser {
public:
    obj_parser(std::string_view all, file_content& content) : content_(content), cursor_(all) {}

    [[nodiscard]] mesh_content parse() && {
        while (!cursor_.done()) {
            line_ = cursor_.line;
            std::string_view rest = take_statement();
            const std::string_view key = take_word(rest);
            read_statement(key, rest);
        }
        if (highest_ > content_.points.size()) {
            content_.fail(highest_line_, text("it names vertex ", highest_, ", but the file has ",
                                              content_.points.size()));
        }
        if (mesh_.objects.empty()) {
            mesh_.objects = std::move(groups_);
        }
        return std::move(mesh_);
    }

private:
    /// A backslash at the end of a line carries it on, and `#` starts a comment.
    [[nodiscard]] std::string_view take_statement() {
        const auto take = [&] {
            const std::string_view row = cursor_.take_line();
            return trimmed(row.substr(0, row.find('#')));
        };
        std::string_view row = take();
        if (!row.ends_with('\\')) {
            return row;
        }
        joined_.clear();
        for (; row.ends_with('\\'); row = take()) {
            joined_ += text(row.substr(0, row.size() - 1), ' ');
        }
        return joined_ += row;
    }

    void read_statement(std::string_view key, std::string_view rest) {
        if (key == "v") {
            content_.add_point(mesh_.take_vertex(rest, content_, line_));
        } else if (key == "f") {
            take_indices(rest, mesh_.corners);
            mesh_.end_polygon(content_, line_);
        } else if (key == "l") {
            take_indices(rest, content_.breaklines.emplace_back());
            if (content_.breaklines.back().size() < 2) {
                content_.fail(line_, "a line needs two vertices or more");
            }
        } else if (key == "o" || key == "g") {
            (key == "o" ? mesh_.objects : groups_).emplace_back(trimmed(rest), mesh_.ends.size());
        } else if (is_one_of(key, "surf curv")) {
            content_.fail(line_, "it holds a free-form shape; export it as a mesh of polygons");
        } else if (!key.empty() && !is_one_of(key, of_no_shape)) {
            // A line that was a vertex or a face once would shift or lose the ground.
            if (!is_letter(key[0]) || numbers_among(rest) >= 3) {
                content_.fail(line_, text(in_quotes(key), " starts no statement of an OBJ file"));
            }
            content_.left_out("statement", "not known", 1, line_);
        }
    }

    /// Each is `vertex/texture/normal`, from 1, or back from the last vertex if negative.
    void take_indices(std::string_view rest, std::vector<std::uint32_t>& indices) {
        for (auto word = take_word(rest); !word.empty(); word = take_word(rest)) {
            const double given = to_number(word.substr(0, word.find('/'))).value_or(0);
            const double number =
                given < 0 ? given + 1 + static_cast<double>(content_.points.size()) : given;
            if (number < 1 || number > most_file_points || number != std::floor(number)) {
                content_.fail(line_, text(in_quotes(word), " is not the number of a vertex"));
            }
            const auto whole = static_cast<std::uint32_t>(number);
            if (whole > highest_) {
                highest_ = whole;
                highest_line_ = line_;
            }
            indices.push_back(whole - 1);
        }
    }

    /// Statements that say how a surface looks, or that lead up to a free-form one.
    static constexpr std::string_view of_no_shape =
        "vt vn vp s p mtllib usemtl maplib usemap mg lod bevel c_interp d_interp shadow_obj "
        "trace_obj cstype deg";

    file_content& content_;
    line_cursor cursor_;
    mesh_content mesh_;
    std::vector<std::pair<std::string, std::size_t>> groups_;
    std::string joined_;
    std::size_t line_ = 0;
    std::size_t highest_ = 0;  ///< Of the vertices named, which may follow their faces.
    std::size_t highest_line_ = 0;
};

}  // namespace earthwork::detail
