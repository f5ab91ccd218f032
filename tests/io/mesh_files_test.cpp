#include <earthwork/terrain/height_at.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/files.hpp"

#include <bit>

namespace mesh_files_test {

using ew::detail::text;
using support::mentions;
using support::notes_of;
using support::refusal_of;
using support::relative;
using support::replaced;
using support::surface_in;
using support::warnings_of;

struct shape {
    std::vector<ew::point3> points;
    std::vector<std::vector<std::uint32_t>> faces;
};

/// An L of 3,200, level at 101.
const shape pad{
    {{0, 0, 101}, {100, 0, 101}, {100, 20, 101}, {20, 20, 101}, {20, 80, 101}, {0, 80, 101}},
    {{0, 1, 2}, {0, 2, 3}, {0, 3, 4}, {0, 4, 5}}};

/// Wound outward.
shape block(ew::point3 low, ew::point3 high) {
    shape made{
        {}, {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {1, 3, 7, 5}, {3, 2, 6, 7}, {2, 0, 4, 6}}};
    for (int i = 0; i < 8; ++i) {
        made.points.push_back(
            {i % 2 == 0 ? low.x : high.x, i % 4 < 2 ? low.y : high.y, i < 4 ? low.z : high.z});
    }
    return made;
}

/// With indices that count back, so that two can be joined.
std::string as_obj(const shape& mesh) {
    std::string out;
    for (const ew::point3& p : mesh.points) {
        out += text("v ", p.x, ' ', p.y, ' ', p.z, '\n');
    }
    for (const auto& corners : mesh.faces) {
        out += 'f';
        for (const std::uint32_t i : corners) {
            out += text(" -", mesh.points.size() - i);
        }
        out += '\n';
    }
    return out;
}

template <class Bits, class Value>
std::string bytes_of(Value value, bool big_endian = false) {
    std::string out;
    for (std::size_t i = 0; i < sizeof value; ++i) {
        const auto byte = static_cast<char>(std::bit_cast<Bits>(value) >> (8 * i));
        out.insert(big_endian ? 0 : i, 1, byte);
    }
    return out;
}

std::string as_ply(const shape& mesh, const std::string& format) {
    const bool big = format == "binary_big_endian";
    std::string out = text("ply\nformat ", format, " 1.0\ncomment made up\nelement vertex ",
                           mesh.points.size(), "\nproperty uchar red\nproperty double x\n",
                           "property double y\nproperty float z\nelement face ", mesh.faces.size(),
                           "\nproperty list uchar int vertex_indices\nend_header\n");
    for (const ew::point3& p : mesh.points) {
        out += format == "ascii"
                   ? text("10 ", p.x, ' ', p.y, ' ', p.z, '\n')
                   : '\n' + bytes_of<std::uint64_t>(p.x, big) + bytes_of<std::uint64_t>(p.y, big) +
                         bytes_of<std::uint32_t>(static_cast<float>(p.z), big);
    }
    for (const auto& corners : mesh.faces) {
        out += format == "ascii" ? text(corners.size()) : text(static_cast<char>(corners.size()));
        for (const std::uint32_t i : corners) {
            out += format == "ascii" ? text(' ', i) : bytes_of<std::uint32_t>(i, big);
        }
        out += format == "ascii" ? "\n" : "";
    }
    return out;
}

std::string as_stl(const shape& mesh, bool binary) {
    std::string words = "solid pad\n";
    std::string bytes = "solid" + std::string(75, ' ') +
                        bytes_of<std::uint32_t>(static_cast<std::uint32_t>(mesh.faces.size()));
    for (const auto& corners : mesh.faces) {
        words += "facet normal 0 0 1\n outer loop\n";
        bytes.append(12, '\0');
        for (const std::uint32_t i : corners) {
            const ew::point3 p = mesh.points[i];
            words += text("  vertex ", p.x, ' ', p.y, ' ', p.z, '\n');
            for (const double value : {p.x, p.y, p.z}) {
                bytes += bytes_of<std::uint32_t>(static_cast<float>(value));
            }
        }
        words += " endloop\nendfacet\n";
        bytes.append(2, '\0');
    }
    return binary ? bytes : words + "endsolid pad\n";
}

double cut_of(const ew::surface_file& file, double level) {
    return ew::cut_fill(file.surface, ew::level{level}).cut;
}

TEST_CASE("a mesh keeps its faces in each format, however they are written") {
    const std::string obj = as_obj({pad.points, {}});
    for (const std::string& content : {
             as_obj(pad),
             support::as_utf16(replaced(as_obj(pad), "\n", "\r\n")),
             "mtllib a.mtl\no pad\n" + obj +
                 "vt 0 0\nvn 0 0 1\ns off\nf 2/1/1 3//1 4/1 5 \\\n6 1 # L\n",
             "f 5 4 3 2 1 6\n" + obj,
             obj + "f 1 2 3\nf 4 3 1\nf 1 4 5\nf 1 5 6\n",
             obj + "f 1 2 3 4 5 6\nf 6 5 4 3 2 1\n",
             as_ply(pad, "ascii"),
             replaced(as_ply(pad, "ascii"), "\n", "\r\n"),
             replaced(
                 replaced(as_ply({pad.points, {{1, 2, 0, 3, 5, 4}}}, "ascii"), "face", "tristrips"),
                 "6 1 2 0 3 5 4", "9 1 2 0 3 -1 3 4 0 5"),
             as_ply(pad, "binary_little_endian"),
             as_ply(pad, "binary_big_endian"),
             as_stl(pad, false),
             as_stl(pad, true),
         }) {
        CAPTURE(content);
        const ew::surface_file file = surface_in(content);
        CHECK(file.surface.as_tin()->area() == 3200);
        CHECK(cut_of(file, 100) == 3200);
        CHECK(file.summary.points == 6);
        CHECK(warnings_of(file.summary) == "");
    }
}

TEST_CASE("a polygon of any shape is covered once") {
    for (std::size_t seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        support::dice dice(seed);
        shape comb{{{0, 0, 1}}, {{}}};
        double area = 0;
        for (int tooth = 0; tooth < 12; ++tooth) {
            const auto length = static_cast<double>(1 + dice.below(4));
            comb.points.insert(comb.points.end(),
                               {{1.0 * tooth, length, 1}, {tooth + 1.0, length, 1}});
            area += length;
        }
        comb.points.insert(comb.points.end(), {{12, 0, 1}, {5, 0, 1}});
        for (std::size_t i = 0; i < comb.points.size(); ++i) {
            comb.faces[0].push_back(static_cast<std::uint32_t>((i + seed) % comb.points.size()));
        }
        const ew::surface_file file = surface_in(as_obj(comb));
        CHECK(file.surface.as_tin()->area() == area);
        CHECK(warnings_of(file.summary) == "");
    }
}

TEST_CASE("of a closed solid the top is taken, whichever way it winds") {
    shape solid = block({0, 0, 0}, {400, 300, 50});
    for (int turn = 0; turn < 3; ++turn) {
        const ew::surface_file file = surface_in(as_obj(solid));
        CHECK(cut_of(file, 48) == 240'000);
        CHECK(file.summary.lowest == 50);
        CHECK(notes_of(file.summary) == mentions{turn < 2 ? "the top of a solid" : "from above"});
        for (std::size_t f = turn == 0 ? 0 : 1; f < 6; ++f) {
            std::ranges::reverse(solid.faces[f]);
        }
    }
}

TEST_CASE("where objects lie over one another the highest is the ground, or one is picked") {
    const std::string both = "o slab\n" + as_obj(block({0, 0, 0}, {40, 30, 2})) + "o shed\n" +
                             as_obj(block({30, 10, 1}, {50, 20, 5}));
    const ew::surface_file file = surface_in(both);
    CHECK(cut_of(file, 0) == relative(1100 * 2 + 200 * 5));
    CHECK(warnings_of(file.summary) == mentions{"on an area of 100,"});
    const support::workspace folder;
    CHECK(cut_of(ew::read_surface(folder.write("both", both) + "#shed"), 0) == 1000);
}

TEST_CASE("a large face under many small ones keeps what they leave") {
    shape ramp;
    for (std::uint32_t i = 0; i < 400; ++i) {
        const std::uint32_t row = i / 20;
        ramp.points.push_back({1.0 * (i % 20), 1.0 * row, 0.1 * (i % 20)});
        if (i % 20 > 0 && row > 0) {
            ramp.faces.push_back({i - 21, i - 20, i, i - 1});
        }
    }
    const ew::surface_file file =
        surface_in(as_obj(ramp) + as_obj(block({0, 0, 0}, {30, 19, 0.75})));
    CHECK(file.surface.as_tin()->area() == relative(30 * 19));
    CHECK(cut_of(file, 0) == relative(19 * (30 * 0.75 + 11.5 * 1.15 / 2)));
    CHECK(file.summary.warnings.size() == 1);
}

TEST_CASE("the top of crossing triangles is the highest of them at each place") {
    for (std::size_t seed = 0; seed < 10; ++seed) {
        CAPTURE(seed);
        support::dice dice(seed);
        std::string all;
        std::vector<ew::surface> singles;
        for (int i = 0; i < 8; ++i) {
            shape one{{}, {{0, 1, 2}}};
            for (int k = 0; k < 3; ++k) {
                one.points.push_back(
                    {5e5 + dice.uniform(0, 100), 4e6 + dice.uniform(0, 100), dice.uniform(50, 52)});
            }
            all += as_obj(one);
            singles.push_back(surface_in(as_obj(one), {.columns = "enh"}).surface);
        }
        const ew::surface_file top = surface_in(all);
        CHECK(warnings_of(top.summary).find("twice") == std::string::npos);
        double worst = 0;
        for (int i = 0; i < 200; ++i) {
            const ew::point2 at{5e5 + dice.uniform(0, 100), 4e6 + dice.uniform(0, 100)};
            double highest = 0;
            for (const ew::surface& one : singles) {
                highest = std::max(highest, ew::height_at(one, at).value_or(0));
            }
            worst = std::max(worst, std::abs(ew::height_at(top.surface, at).value_or(0) - highest));
        }
        CHECK(worst < 1e-6);
    }
}

TEST_CASE("a mesh with y up is turned with a warning, which an option settles") {
    shape turned = pad;
    for (ew::point3& p : turned.points) {
        p = {p.x, p.z, -p.y};
    }
    for (const std::string& content : {as_obj(turned), as_ply({turned.points, {}}, "ascii")}) {
        const ew::point_file guessed = support::points_in(content);
        CHECK(guessed.points == pad.points);
        CHECK(warnings_of(guessed.summary) == mentions{"y is taken as up"});
        CHECK(support::points_in(content, {.columns = "ehs"}).summary.warnings.empty());
        CHECK(support::points_in(content, {.columns = "xzy"}).points[2] ==
              ew::point3{100, -20, 101});
    }
    CHECK(refusal_of(as_obj(turned), {.columns = "xyz"}) == mentions{"which axis is up"});
    CHECK(refusal_of(as_obj(pad), {.columns = "pnez"}) == mentions{"its three axes"});
}

TEST_CASE("a cloud without faces is triangulated, less its empty returns") {
    const std::string cloud = as_ply({pad.points, {}}, "ascii");
    const ew::surface_file file = surface_in(replaced(cloud, "20 20 101", "nan nan nan"));
    CHECK(file.surface.as_tin()->area() == 8000 - 80 * 60 / 2);
    CHECK(notes_of(file.summary) == mentions{"left out 1 vertex"});
}

TEST_CASE("coordinates that have lost their digits draw a warning") {
    shape moved = pad;
    for (ew::point3& p : moved.points) {
        p = {p.x + 500'000, p.y + 4'000'000, p.z};
    }
    CHECK(warnings_of(surface_in(as_stl(moved, true)).summary) == mentions{"steps of 0.25"});
    CHECK(warnings_of(
              surface_in(replaced(as_stl(moved, false), "4000020", "4.000020e+06")).summary) ==
          mentions{"steps of 1;"});
    CHECK(warnings_of(surface_in(as_stl(moved, false)).summary) == "");
    CHECK(warnings_of(surface_in(as_ply(moved, "binary_big_endian")).summary) == "");
}

TEST_CASE("a damaged mesh is refused with its line") {
    const std::string obj = as_obj(pad);
    const std::string ply = as_ply(pad, "ascii");
    const std::string binary = as_ply(pad, "binary_little_endian");
    const std::string stl = as_stl(pad, false);
    for (const auto& [content, fault] : std::vector<std::pair<std::string, std::string>>{
             {obj + "f 1 2 7\n", "site:11: it names vertex 7, but the file has 6"},
             {obj + "f 1 2 -7\n", "site:11: \"-7\" is not the number of a vertex"},
             {obj + "v 1 2\n", "site:11: this vertex has fewer"},
             {obj + "v 1 2 NaN\n", "site:11: the coordinate \"NaN\""},
             {obj + "1 2 3\n", "site:11: \"1\" starts no statement"},
             {obj + "surf 0 1 0 1 1 2 3 4\n", "free-form"},
             {replaced(ply, "3 0 4 5", "3 0 4 6"), "site:21: face 3 names vertex 6"},
             {replaced(ply, "vertex 6", "vertex 600000000"), "site:4: the header promises"},
             {replaced(ply, "face 4", "face 3"), "more than its header promises"},
             {replaced(ply, "float z", "float h"), "one each of x, y and z"},
             {binary.substr(0, binary.size() - 1), "cut short"},
             {stl.substr(0, stl.rfind("endloop")), "site:23: the file ends within this facet"},
         }) {
        CHECK(refusal_of(content) == mentions{fault});
    }
    const support::workspace folder;
    CHECK(support::message_of([&] {
              return ew::read_surface(folder.write("a.stl", as_stl(pad, true).substr(0, 200)));
          }) == mentions{"promises 4 facets, but the file holds 2"});
    CHECK_THROWS_AS(static_cast<void>(support::boundary_in(obj)), ew::wrong_kind_of_file);
}

}  // namespace mesh_files_test
