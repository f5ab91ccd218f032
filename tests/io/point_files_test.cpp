#include "support/files.hpp"

#include <charconv>
#include <clocale>
#include <locale>

namespace point_files_test {

using support::mentions;
using support::notes_of;
using support::points_in;
using support::refusal_of;
using support::replaced;
using support::warnings_of;

const std::string clean =
    "1,5000.25,2000.5,101.125,GS\n"
    "2,5040.75,2001.5,102.25,GS\n"
    "3,5041.25,2030.5,103.5,TOP\n"
    "4,5001.75,2031.5,99.75,GS\n";
const std::vector<ew::point3> corners{{2000.5, 5000.25, 101.125},
                                      {2001.5, 5040.75, 102.25},
                                      {2030.5, 5041.25, 103.5},
                                      {2031.5, 5001.75, 99.75}};

TEST_CASE("a point file reads the same however it was saved") {
    const std::string semicolons = replaced(clean, ",", ";");
    const std::string quoted = '"' + replaced(replaced(clean, ",", "\",\""), "\n", "\"\n\"") + '"';
    std::string big_endian = support::as_utf16(clean);
    for (std::size_t i = 0; i < big_endian.size(); i += 2) {
        std::swap(big_endian[i], big_endian[i + 1]);
    }
    for (const std::string& content : {
             clean,
             clean.substr(0, clean.size() - 1),
             semicolons,
             replaced(semicolons, "\n", ";;\n"),
             replaced(semicolons, ".", ","),
             replaced(replaced(clean, ",", "\t"), ".", ","),
             replaced(replaced(clean, ",", "   "), ".", ","),
             replaced(clean, ",", "\t"),
             replaced(clean, ",", "  "),
             replaced(clean, ",", " , "),
             replaced(clean, ",", ", "),
             replaced(clean, ",", "|"),
             replaced(clean, "\n", "\r\n"),
             replaced(clean, "\n", "\r"),
             replaced(clean, "\n", "\r\r\n"),
             replaced(clean, "\n", "\n\n,,,,\n"),
             quoted,
             replaced(quoted, ".", ","),
             replaced(clean, "TOP", "\"top, \"\"old\"\"\nwall\""),
             replaced(replaced(semicolons, ";50", ";5,0"), ";20", ";2,0"),
             replaced(replaced(semicolons, ";50", ";5 0"), ".", ","),
             replaced(clean, "101.125", "+1.01125E+02"),
             replaced(clean, "TOP", "B\xf6schung"),
             "\xef\xbb\xbf" + clean + "\x1a",
             support::as_utf16(clean),
             support::as_utf16(clean).substr(2),
             big_endian,
         }) {
        CAPTURE(content);
        const ew::point_file file = points_in(content);
        CHECK(file.points == corners);
        CHECK(file.names == std::vector<std::string>{"1", "2", "3", "4"});
        CHECK(warnings_of(file.summary).empty());
    }
}

TEST_CASE("names come out as UTF-8 from Windows-1252 and from UTF-16") {
    const std::string content = replaced(clean, "\n2,",
                                         "\nS\xfc"
                                         "d,");
    CHECK(points_in(content).names[1] ==
          "S\xc3\xbc"
          "d");
    CHECK(notes_of(points_in(content).summary) == mentions{"Windows-1252"});
    CHECK(points_in(support::as_utf16(content)).names[1] ==
          "S\xc3\xbc"
          "d");
}

TEST_CASE("a header in any case and order says which column is which") {
    const std::string zxy =
        "101.125,2000.5,5000.25\n102.25,2001.5,5040.75\n"
        "103.5,2030.5,5041.25\n99.75,2031.5,5001.75\n";
    for (const std::string& content : {
             "Point,Northing,Easting,Elevation,Code\n" + clean,
             "Job 17, 12 May 2024\n\nPT,NORTH,EAST,ELEV\n" + clean,
             "id,y,x,z,note\n" + clean,
             "Punkt,Hochwert,Rechtswert,H\xf6he\n" + clean,
             "N,Y,X,Z,code\n" + clean,
             "z,x,y\n" + zxy,
             "# z x y\n" + zxy,
             "Reduced level  Easting (m)  Northing (m)\n" + replaced(zxy, ",", " "),
         }) {
        CAPTURE(content);
        const ew::point_file file = points_in(content);
        CHECK(file.points == corners);
        CHECK(notes_of(file.summary).find("no header") == std::string::npos);
    }
}

TEST_CASE("a column that no heading names is taken with a warning, or not at all") {
    const ew::point_file file = points_in("id,y,x,depth\n" + clean);
    CHECK(file.points == corners);
    CHECK(warnings_of(file.summary) == mentions{"site:1: no heading says z, so column 4"});
    CHECK(refusal_of("x,y,z,elevation\n1.5,2.5,3.5,4.5\n") == mentions{"read_options::columns"});
}

TEST_CASE("without a header the order assumed is stated, and an option sets another") {
    const ew::file_summary named = points_in(clean).summary;
    CHECK(named.columns == "pnez");
    CHECK(notes_of(named) == mentions{"taken as pnez; read_options::columns"});
    CHECK(points_in("10.5 20.5 3\n30.5 20.5 4\n").points[0] == ew::point3{10.5, 20.5, 3});
    CHECK(points_in("A7 20 10 3\nA8 30 10 4\n").points[0] == ew::point3{10, 20, 3});

    const ew::point3 swapped{5000.25, 2000.5, 101.125};
    CHECK(points_in(clean, {.columns = "PENZD"}).points[0] == swapped);
    CHECK(points_in(clean, {.likely_columns = "penz"}).points[0] == swapped);
    CHECK(points_in("p,n,e,z\n" + clean, {.likely_columns = "penz"}).points == corners);
    CHECK(warnings_of(points_in("p,n,e,z\n" + clean, {.columns = "penz"}).summary) ==
          mentions{"the header says pnez"});
    CHECK(refusal_of(clean, {.columns = "pnz"}) == mentions{"once each"});
}

TEST_CASE("rows that are skipped are counted, with the first of their lines") {
    const ew::point_file file = points_in(
        "\nSite survey\n# raw\n" +
        replaced(clean, "\n3,", "\nSETUP 2\n#9,5020.5,2010.5,100.5\n8,5020.5,2010.5,\n3,"));
    CHECK(file.points == corners);
    CHECK(file.summary.skipped_rows == 5);
    CHECK(file.summary.first_skipped_line == 2);
    CHECK(warnings_of(file.summary) == mentions{"site:6: skipped 1 row of text"});
    CHECK(warnings_of(file.summary) == mentions{"site:7: skipped 1 row of numbers marked as"});
    CHECK(warnings_of(file.summary) == mentions{"site:8: skipped 1 row without a height"});
}

TEST_CASE("a damaged row is refused with its line, wherever it stands") {
    for (const std::string row :
         {"7,5020.5,2010.5,high", "7,5020.5,2O10.5,100.5", "7,5020.5,2010.5,NaN",
          "7,5020.5,inf,100.5", "7,,2010.5,100.5", "7,5020.5,2010.5,1e999", "7,#REF!,2010.5,100.5",
          "7,5020.5,2010.5,100.5.1"}) {
        CAPTURE(row);
        CHECK(refusal_of(replaced("@\n" + clean, "@", row)) == mentions{"site:1: the "});
        CHECK(refusal_of(replaced(replaced(clean, "\n3,", "\n@\n3,"), "@", row)) ==
              mentions{"site:3: the "});
        CHECK(refusal_of(clean + row) == mentions{"site:5: the "});
    }
    CHECK(refusal_of(clean + "7,502") == mentions{"site:5: the easting in column 3 is missing"});
    CHECK(refusal_of("0 0 1.5\n9 0 1.5\n#N/A 4 2.5\n9 9 1.5\n") == mentions{"site:3:"});
    CHECK(refusal_of(replaced(clean, "TOP", "7.5")) == mentions{"site:3: this row has a number"});
    CHECK(refusal_of(clean + "p,e,n,z\n" + clean) == mentions{"site:5: this header says penz"});
}

TEST_CASE("a number that a comma splits in two does not pass for two columns") {
    const std::string bare = replaced(replaced(clean, ",GS", ""), ",TOP", "");
    CHECK(refusal_of(replaced(bare, "103.5", "103,5")) ==
          mentions{"site:3: this row has a number"});
    CHECK(points_in(replaced(bare, "103.5", "103.5,17")).points == corners);
    CHECK(points_in("p,n,e,z,code\n" + replaced(bare, "103.5", "103,5")).points[2].z == 103);
    CHECK(warnings_of(points_in("p,n,e,z\n" + replaced(bare, ",50", ",5,0")).summary) ==
          mentions{"site:1: rows hold numbers beyond the last heading"});
    CHECK(warnings_of(points_in("1,100,200,10,5\n2,110,200,11,25\n3,110,210,12,75\n").summary) ==
          mentions{"more numbers than pnez needs"});
}

TEST_CASE("a doubtful decimal mark is named, with the option that settles it") {
    const std::string doubtful = "1,250;2,500;100\n3,750;2,500;101\n1,250;8,125;102\n";
    CHECK(points_in(doubtful).points[0] == ew::point3{1.25, 2.5, 100});
    CHECK(warnings_of(points_in(doubtful).summary) == mentions{"read_options::decimal = '.'"});
    CHECK(points_in(doubtful, {.decimal = '.'}).points[0] == ew::point3{1250, 2500, 100});
    CHECK(refusal_of(replaced(doubtful, "2,500", "2.500")) ==
          mentions{"read_options::decimal = '.' or ','"});
    CHECK(refusal_of("10,25,20,5,3,75\n40,25,20,5,3,5\n") == mentions{"with semicolons"});
}

TEST_CASE("what makes no surface is refused, with the cause and the file") {
    CHECK(refusal_of("") == mentions{"site: the file is empty"});
    CHECK(refusal_of("x,y,z\n") == mentions{"site: no row holds"});
    CHECK(refusal_of("0 0 1\n5 5 2\n") == mentions{"three"});
    CHECK(refusal_of("0 0 1\n5 5 2\n9 9 3\n") == mentions{"line"});
    CHECK(refusal_of("0 0 1\n5e200 5 2\n9 9 3\n") == mentions{"site:2: the coordinate 5e+200"});
    CHECK(refusal_of("213-214\n193-192\n") == mentions{"read_options::breaklines"});
#ifdef EARTHWORK_WITH_GDAL
    CHECK(refusal_of("PK\3\4 sheet") == mentions{"save it as CSV"});
#else
    CHECK(refusal_of("PK\3\4 sheet") == mentions{"zip archive, and this build has no GDAL"});
#endif
    const support::workspace folder;
    const auto refusal = [](const std::string& path) {
        return support::message_of<ew::file_error>([&] { return ew::read_surface(path); });
    };
    CHECK(refusal(folder.path("none.csv")) == mentions{"none.csv: there is no such file"});
    CHECK(refusal(folder.path(".")) == mentions{"not a plain file"});
    CHECK(refusal(folder.write("a#1.csv", clean)) == "nothing thrown");
    CHECK(refusal(folder.path("a#1.csv#top")) == mentions{"drop #top"});
}

TEST_CASE("every number is the nearest double to its digits") {
    support::dice dice(7);
    std::string content;
    std::vector<ew::point3> expected;
    for (int row = 0; row < 300; ++row) {
        const ew::point3 p{dice.uniform(-1e7, 1e7), std::round(dice.uniform(-1e9, 1e9)) / 1000,
                           dice.uniform(1, 9)};
        expected.push_back(p);
        for (const double value : {p.x, p.y, p.z}) {
            std::array<char, 64> digits{};
            const auto form =
                row % 2 == 0 ? std::chars_format::fixed : std::chars_format::scientific;
            content.append(digits.data(),
                           std::to_chars(digits.data(), &digits.back(), value, form).ptr) += ' ';
        }
        content += '\n';
    }
    CHECK(points_in(content).points == expected);
    CHECK(points_in("0 0 0.1000000000000000055511151231257827021181583404541015625").points[0].z ==
          0.1);
}

TEST_CASE("the process's locale has no say") {
    struct commas : std::numpunct<char> {
        [[nodiscard]] char do_decimal_point() const override { return ','; }
    };
    const std::locale before = std::locale::global({std::locale::classic(), new commas});
    static_cast<void>(std::setlocale(LC_NUMERIC, "de_DE.UTF-8"));  // Where it is installed.
    const ew::point_file file =
        points_in(replaced(clean, "101.125", "101.125" + std::string(50, '0')));
    static_cast<void>(std::setlocale(LC_NUMERIC, "C"));
    std::locale::global(before);
    CHECK(file.points == corners);
}

TEST_CASE("stations are read plain, by thousands and by hundreds") {
    for (const char* content :
         {"1250,10.5\n1300.5,11\n", "1250, 10.5\n1300.5, 11\n", "1+250.00 10.5\n1+300.50 11\n",
          "12+50.00,10.5\n13+00.50,11\n", "K1+250;10,5\nK1+300,5;11\n",
          "Elev,Chainage\n11,1300.5\n10.5,1250\n"}) {
        CAPTURE(content);
        const ew::profile line = support::profile_in(content).profile;
        REQUIRE(line.size() == 2);
        CHECK(std::pair(line[0].station, line[0].height) == std::pair(1250.0, 10.5));
        CHECK(std::pair(line[1].station, line[1].height) == std::pair(1300.5, 11.0));
    }
    const auto refusal = [](const char* content) {
        return support::message_of([&] { return support::profile_in(content); });
    };
    CHECK(refusal("0,5\n20,6\n10,7\n30,8\n") == mentions{"site:3: station 10 is out of order"});
    CHECK(refusal("0+950,5\n10+00,6\n") == mentions{"site:2: station \"10+00\""});
    CHECK(refusal("0,5\n10,-9999\n20,6\n") == mentions{"site:2: the height -9999"});
    CHECK(refusal("0,5\n") == mentions{"two stations"});
}

TEST_CASE("a boundary is a list of corners, with or without names and heights") {
    for (const char* content :
         {"0,0\n40,0\n40,30\n", "x;y\n0;0\n40;0\n40;30\n0;0\n", "A 0 0 5\nB 0 40 5\nC 30 40 6\n"}) {
        CAPTURE(content);
        const ew::region limits = support::boundary_in(content).boundary;
        CHECK(limits.area() == 600);
        CHECK(limits.bounds().high == ew::point2{40, 30});
    }
    CHECK(support::message_of([] { return support::boundary_in("0,0\n9,9\n9,0\n0,9\n"); }) ==
          mentions{"cross"});
}

TEST_CASE("breaklines listed by point name become edges") {
    const support::workspace folder;
    const std::string kite = "x,y,z,name\n0,0,10,W\n40,0,10,E\n20,5,12,N\n20,-5,12,S\n";
    const auto surface_with = [&](const std::string& list) {
        return support::surface_in(kite, {.breaklines = folder.write("list", list)});
    };
    for (const char* list : {"W-E\n", "# ditch\nW, E\n"}) {
        const ew::surface_file file = surface_with(list);
        CHECK(file.summary.breaklines == 1);
        for (const ew::face& f : file.surface.as_tin()->faces()) {
            CHECK(std::ranges::count(f, 0U) + std::ranges::count(f, 1U) == 2);
        }
    }
    CHECK(support::message_of([&] { return surface_with("W-E\nW-Q\n"); }) ==
          mentions{"list:2: no point"});
}

}  // namespace point_files_test
