#pragma once

#include <earthwork/io/detail/dxf/groups.hpp>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <span>
#include <vector>

// The three kinds of mesh. Each reader calls `take(corners)` for each face.

namespace earthwork::detail::dxf {

/// A VERTEX, of a polyline or of one of the two older meshes.
struct vertex_record {
    static constexpr unsigned fitted = 8;    ///< Lies on the smoothed curve or surface.
    static constexpr unsigned control = 16;  ///< Only shapes it.
    static constexpr unsigned of_mesh = 64;
    static constexpr unsigned of_polyface = 128;

    point3 place{};
    double bulge = 0;
    unsigned flags = 0;
    std::array<int, 4> corners{};  ///< Of a face, from 1; below 0 where an edge is hidden.

    explicit vertex_record(const fields& record) : flags(static_cast<unsigned>(record.whole(70))) {
        if ((flags & of_mesh) == 0 && record.find(71) != nullptr) {
            corners = {record.whole(71), record.whole(72), record.whole(73), record.whole(74)};
        }
        if (!is_face()) {
            place = record.point(10);
            bulge = record.number(42);
        }
    }

    [[nodiscard]] bool is_face() const { return corners[0] != 0; }
};

/// Drops the control points of what has been smoothed, and returns whether it was.
inline bool keep_fitted(std::vector<vertex_record>& vertices) {
    const auto has = [](unsigned flag) {
        return [flag](const vertex_record& v) { return (v.flags & flag) != 0; };
    };
    const bool smoothed = std::ranges::any_of(vertices, has(vertex_record::fitted));
    if (smoothed) {
        std::erase_if(vertices, has(vertex_record::control));
    }
    return smoothed;
}

template <class Take>
void read_polyface(const fields& header, const std::vector<vertex_record>& vertices,
                   const Take& take) {
    std::vector<point3> places;
    for (const vertex_record& v : vertices) {
        if (!v.is_face()) {
            places.push_back(v.place);
        }
    }
    std::vector<point3> corners;
    for (const vertex_record& v : vertices) {
        corners.clear();
        for (const int given : v.corners) {
            const auto number = static_cast<std::size_t>(std::abs(given));
            if (number > places.size()) {
                header.fail(text("a face of this polyface mesh has vertex ", number, ", of only ",
                                 places.size()));
            }
            if (number > 0) {
                corners.push_back(places[number - 1]);
            }
        }
        if (v.is_face()) {
            take(corners);
        }
    }
}

/// M rows of N vertices, which may be closed either way.
template <class Take>
void read_polygon_mesh(const fields& header, std::vector<vertex_record>& vertices,
                       const Take& take) {
    const bool smoothed = keep_fitted(vertices);
    const auto rows = static_cast<std::size_t>((std::max)(header.whole(smoothed ? 73 : 71), 1));
    const auto columns = static_cast<std::size_t>((std::max)(header.whole(smoothed ? 74 : 72), 1));
    if (vertices.size() / rows != columns || vertices.size() % rows != 0) {
        header.fail(text("this polygon mesh of ", rows, " by ", columns, " has ", vertices.size(),
                         " vertices"));
    }
    const auto at = [&](std::size_t row, std::size_t column) {
        return vertices[row % rows * columns + column % columns].place;
    };
    const std::size_t cells_down = header.flag(1) ? rows : rows - 1;
    const std::size_t cells_across = header.flag(32) ? columns : columns - 1;
    std::vector<point3> corners;
    for (std::size_t i = 0; i < cells_down; ++i) {
        for (std::size_t j = 0; j < cells_across; ++j) {
            corners = {at(i, j), at(i, j + 1), at(i + 1, j + 1), at(i + 1, j)};
            take(corners);
        }
    }
}

/// A MESH lists its faces as a count and then that many indices from 0, each in a group 90.
template <class Take>
void read_mesh(const fields& mesh, const Take& take) {
    // Groups of these codes come again among the overrides, after the edges and creases.
    const fields body = mesh.from(71).from(92);
    const std::vector<point3> places = body.until(93).points(10);
    std::vector<double> list = body.from(93).until(94).until(95).numbers(90);
    list.resize(std::clamp<std::size_t>(static_cast<unsigned>(body.whole(93)), 0, list.size()));
    std::vector<point3> corners;
    for (std::size_t at = 0; at < list.size(); at += corners.size() + 1) {
        const bool fits = list[at] >= 0 && list[at] < static_cast<double>(list.size() - at);
        if (!fits) {
            mesh.fail("the list of this mesh's faces is cut short");
        }
        corners.clear();
        for (const double index :
             std::span(list).subspan(at + 1, static_cast<std::size_t>(list[at]))) {
            const bool known = index >= 0 && index < static_cast<double>(places.size());
            if (!known) {
                mesh.fail(
                    text("a face of this mesh has vertex ", index, ", of only ", places.size()));
            }
            corners.push_back(places[static_cast<std::size_t>(index)]);
        }
        std::vector<point3> face = corners;
        take(face);
    }
}

}  // namespace earthwork::detail::dxf
