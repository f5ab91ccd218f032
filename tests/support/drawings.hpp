#pragma once

#include "support/files.hpp"

#include <array>
#include <charconv>
#include <initializer_list>
#include <string>
#include <string_view>

// DXF is written here as codes and values with spaces between them.
namespace support {

using ew::detail::text;

/// @param before Whole sections, such as those of `dxf_blocks`.
[[nodiscard]] inline std::string dxf(const std::string& entities, const std::string& before = {},
                                     const std::string& header = "9 $INSUNITS 70 6 ") {
    return replaced("0 SECTION 2 HEADER " + header + "0 ENDSEC " + before +
                        "0 SECTION 2 ENTITIES " + entities + "0 ENDSEC 0 EOF ",
                    " ", "\n");
}

[[nodiscard]] inline std::string dxf_block(const std::string& name, const std::string& entities,
                                           const std::string& more = "10 0 20 0 30 0 ") {
    return "0 BLOCK 2 " + name + ' ' + more + entities + "0 ENDBLK ";
}

[[nodiscard]] inline std::string dxf_blocks(const std::string& blocks) {
    return "0 SECTION 2 BLOCKS " + blocks + "0 ENDSEC ";
}

/// With all its digits.
[[nodiscard]] inline std::string dxf_group(int code, double value) {
    std::array<char, 32> digits{};
    char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
    return text(code, ' ', std::string_view(digits.data(), end), ' ');
}

[[nodiscard]] inline std::string dxf_place(const ew::point3& p, int code = 10) {
    return dxf_group(code, p.x) + dxf_group(code + 10, p.y) + dxf_group(code + 20, p.z);
}

/// An entity whose points have the codes 10, 11 and so on: a POINT, LINE or 3DFACE.
[[nodiscard]] inline std::string dxf_entity(std::string_view type,
                                            std::initializer_list<ew::point3> points,
                                            std::string_view layer = "0") {
    std::string all = text("0 ", type, " 8 ", layer, ' ');
    for (int code = 10; const ew::point3& p : points) {
        all += dxf_place(p, code++);
    }
    return all;
}

[[nodiscard]] inline std::string dxf_polyline(const ew::polyline& corners, bool closed,
                                              double elevation = 0, std::string_view layer = "0") {
    std::string all =
        text("0 LWPOLYLINE 8 ", layer, " 70 ", closed ? 1 : 0, " 38 ", elevation, ' ');
    for (const ew::point2 p : corners) {
        all += dxf_group(10, p.x) + dxf_group(20, p.y);
    }
    return all;
}

[[nodiscard]] inline std::string dxf_box(ew::point2 low, ew::point2 high, double elevation = 0,
                                         std::string_view layer = "0") {
    return dxf_polyline({low, {high.x, low.y}, high, {low.x, high.y}}, true, elevation, layer);
}

/// One entry to a line, as `2 spline: breaklines`.
[[nodiscard]] inline std::string account_of(const ew::file_summary& file) {
    std::string all;
    for (const ew::account_entry& entry : file.account) {
        all += text(entry.count, ' ', entry.thing, ": ", entry.remark, '\n');
    }
    return all;
}

}  // namespace support
