#include <earthwork/io/detail/text/words.hpp>

#include "support/drawings.hpp"

#include <bit>
#include <cstdint>

namespace dxf_files_test {

using support::boundary_in;
using support::dxf;
using support::dxf_block;
using support::dxf_blocks;
using support::dxf_entity;
using support::mentions;
using support::refusal_of;
using support::replaced;
using support::surface_in;
using support::text;
using support::warnings_of;

const std::string face = dxf_entity("3DFACE", {{0, 0, 5}, {40, 0, 6}, {40, 30.5, 7}}, "TIN");
const std::string shots = dxf_entity("POINT", {{0, 0, 5}}, "SHOTS") +
                          dxf_entity("POINT", {{0, 30.5, 6}}, "SHOTS") +
                          dxf_entity("POINT", {{40, 30.5, 7}}, "Shots");
const std::string outline = support::dxf_polyline({{0, 0}, {20, 0}, {20, 10}}, true, 0, "LIMIT");

/// The same groups in binary, for the codes that these tests use.
std::string as_binary(std::string_view rest, bool release_12) {
    std::string out("AutoCAD Binary DXF\r\n\x1a\0", 22);
    const auto put = [&](std::uint64_t bits, int bytes) {
        for (int i = 0; i < bytes; ++i, bits >>= 8U) {
            out += static_cast<char>(bits & 0xffU);
        }
    };
    while (rest.size() > 1) {
        const int code = std::stoi(std::string(ew::detail::take_word(rest)));
        const std::string value(ew::detail::take_word(rest));
        if (release_12 && code >= 255) {
            out += '\xff';
        }
        put(static_cast<std::uint64_t>(code), release_12 && code < 255 ? 1 : 2);
        if (code < 10) {
            (out += value) += '\0';
        } else if (code < 60 || code == 230) {
            put(std::bit_cast<std::uint64_t>(std::stod(value)), 8);
        } else if (code == 310) {
            (out += static_cast<char>(value.size())) += value;
        } else {
            put(static_cast<std::uint64_t>(std::stoi(value)), code == 90 || code == 1071 ? 4 : 2);
        }
    }
    return out;
}

TEST_CASE("a drawing is read as any editor or program saved it") {
    const std::string plain = dxf(face + "62 -3 90 70000 310 abc 1071 9 230 1 ");
    for (const std::string& content :
         {plain, support::as_utf16(plain), "\xef\xbb\xbf" + plain, replaced(plain, "\n", "  \r\n"),
          replaced(plain, "\n", "\r"), "\n\n999\nnote\n" + plain + "\x1a",
          replaced(plain, "30.5", "30,5"), plain.substr(0, plain.size() - 1),
          as_binary(plain, false), as_binary(plain, true)}) {
        CAPTURE(content);
        const ew::surface_file file = surface_in(content);
        CHECK(file.surface.as_tin()->area() == 610);
        CHECK(file.summary.format == "DXF");
        CHECK(file.summary.coordinates.unit == ew::length_unit::metre);
    }
}

TEST_CASE("a drawing's layers are picked by name or by number") {
    const support::workspace folder;
    const std::string path = folder.write("plan", dxf(face + shots + outline));
    CHECK(support::message_of([&] { return ew::read_surface(path); }) ==
          mentions{R"("TIN", "SHOTS"; pick one)"});
    CHECK(ew::read_surface(path + "#TIN").surface.as_tin()->area() == 610);
    CHECK(ew::read_points(path + "#2").points.size() == 3);
    CHECK(ew::read_surface(path + "#TIN,SHOTS").surface.as_tin()->area() == 1220);
    CHECK(ew::read_boundary(path).boundary.area() == 100);
    CHECK(ew::read_boundary(path + "#TIN").boundary.area() == 610);
    CHECK(support::message_of([&] { return ew::read_surface(path + "#LIMIT"); }) ==
          mentions{"nothing on \"LIMIT\" has heights"});

    const std::string frozen = folder.write(
        "frozen", dxf(face, "0 SECTION 2 TABLES 0 TABLE 2 LAYER 0 LAYER 2 tin 70 1 0 ENDSEC "));
    CHECK(support::notes_of(ew::read_surface(frozen).summary) == mentions{"frozen or off"});
    CHECK(warnings_of(ew::read_surface(frozen + "#*").summary) == mentions{"frozen or off"});
}

TEST_CASE("a layer's name is the same in UTF-8, in a code page and in escapes") {
    struct spelling {
        std::string page;
        std::string written;
        std::string meant;
    };
    const std::vector<spelling> cases{
        {"ANSI_1252", "Gel\xc3\xa4nde", "Gel\xc3\xa4nde"},
        {"ANSI_1252", "Gel\xe4nde", "Gel\xc3\xa4nde"},
        {"ANSI_1252", "Gel\\U+00e4nde", "Gel\xc3\xa4nde"},
        {"ANSI_1252", R"(\U+0420\U+D83D\U+DE00\U+zz)", "\xd0\xa0\xf0\x9f\x98\x80\\U+zz"},
#ifdef EARTHWORK_WITH_GDAL
        {"ANSI_1251", "\xd0\xe5\xeb", "\xd0\xa0\xd0\xb5\xd0\xbb"},
        {"ANSI_936", "\xb5\xd8\xd0\xce", "\xe5\x9c\xb0\xe5\xbd\xa2"},
        {"ANSI_1252", "\\M+5B5D8", "\xe5\x9c\xb0"},
#endif
    };
    for (const spelling& one : cases) {
        CAPTURE(one.written);
        CHECK(surface_in(dxf(replaced(face, "TIN", one.written), "",
                             text("9 $DWGCODEPAGE 3 ", one.page, ' ')))
                  .summary.name == one.meant);
    }
}

TEST_CASE("a drawing's unit is followed") {
    using enum ew::length_unit;
    const auto in = [](int unit) { return dxf(face, "", text("9 $INSUNITS 70 ", unit, ' ')); };
    CHECK(surface_in(in(2)).summary.coordinates.unit == foot);
    CHECK(surface_in(in(21)).summary.coordinates.unit == us_survey_foot);
    CHECK(surface_in(in(2), {.unit = us_survey_foot}).summary.coordinates.unit == us_survey_foot);
    CHECK(warnings_of(surface_in(in(4)).summary) == mentions{"read_options::plan_scale = 0.001"});
}

TEST_CASE("a drawing's 3D lines serve as breaklines for a point file") {
    const support::workspace folder;
    const std::string ridge =
        folder.write("ridge", dxf(dxf_entity("LINE", {{5, 9, 6}, {30, 9, 6}})));
    const ew::file_summary file =
        surface_in("0 0 5\n40 0 5\n40 30 5\n0 30 5\n", {.breaklines = ridge}).summary;
    CHECK(file.breaklines == 1);
    CHECK(file.highest == 6);
    CHECK(refusal_of("100 0 5\n140 0 5\n140 30 5\n", {.breaklines = ridge}) == mentions{"miss"});
}

TEST_CASE("what cannot be read of a drawing is named, with advice") {
    const std::string before =
        "0 SECTION 2 CLASSES 0 CLASS 1 SUN 0 CLASS 1 AECC_TIN_SURFACE 0 ENDSEC " +
        dxf_blocks(dxf_block("TOPO", "", "70 4 10 0 20 0 "));
    const std::vector<std::pair<std::string, std::string>> cases{
        {"0 ACAD_PROXY_ENTITY 90 498 91 501 ", "Civil 3D object \"AECC_TIN_SURFACE\"; export"},
        {"0 AECC_COGO_POINT 0 AECC_COGO_POINT ", "2 Civil 3D objects \"AECC_COGO_POINT\""},
        {"0 3DSOLID ", "MESHSMOOTH"},
        {"0 SPLINE 71 3 10 0 20 0 ", "damaged spline"},
        {"0 INSERT 2 TOPO 10 0 20 0 ", "\"TOPO\"; other files are not opened"},
    };
    for (const auto& one : cases) {
        CAPTURE(one.first);
        CHECK(refusal_of(dxf(one.first, before)) == mentions{one.second});
        CHECK(warnings_of(surface_in(dxf(face + one.first, before)).summary) ==
              mentions{one.second});
    }
}

TEST_CASE("a damaged or absurd drawing is refused at its line") {
    const std::string whole = dxf(face);
    const std::string insert = "0 INSERT 2 A 10 0 20 0 ";
    const std::vector<std::pair<std::string, std::string>> cases{
        {replaced(whole, "0\nENDSEC\n0\nEOF\n", ""), "cut short"},
        {as_binary(whole, false).substr(0, 120), "cut short"},
        {replaced(whole, "30.5", "NaN"), ":34: the value of group 22 is \"NaN\""},
        {replaced(whole, "\n8\nTIN\n", "\nTIN\n"), ":17: a group code is due"},
        {dxf("0 POINT 10 5 30 1 "), "lacks its coordinate in group 20"},
        {dxf("0 POINT 10 1e200 20 1 "), "beyond the limit"},
        {dxf(insert, dxf_blocks(dxf_block("A", insert))), "holds itself"},
        {dxf(insert + "70 30000 71 30000 44 50 45 50 ", dxf_blocks(dxf_block("A", face))),
         "more points than the limit"},
    };
    for (const auto& one : cases) {
        CHECK(refusal_of(one.first) == mentions{one.second});
    }
    CHECK(support::message_of([&] { return boundary_in(dxf(shots)); }) ==
          mentions{"no polygon or closed line"});
}

}  // namespace dxf_files_test
