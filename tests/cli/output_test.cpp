#include "support/command.hpp"
#include "support/folders.hpp"

namespace output_command_test {

namespace fs = std::filesystem;
using support::all_in;
using support::content_of;
using support::json_of;
using support::mentions;
using support::names_in;
using support::run_command;
using support::sample;
using words = std::vector<std::string>;

/// A small call of a command that writes into a folder.
words call_of(const std::string& command, const support::workspace& folder,
              const words& more = {}) {
    words call{command, sample("mulin.asc"), "--out", folder.path("")};
    if (command != "grade") {
        call.insert(call.end(), {"--level", "0"});
    }
    call.insert(call.end(), more.begin(), more.end());
    return call;
}

/// The sample that has most tables, without its search for least cost.
std::string quick_works(const support::workspace& folder) {
    for (const char* name : {"works_ground.csv", "works_rock.csv"}) {
        fs::copy_file(sample(name), folder.path(name));
    }
    std::string project = content_of(sample("works.toml"));
    const std::string aim = R"(aim = "cost")";
    return folder.write("works.toml",
                        project.replace(project.find(aim), aim.size(), R"(aim = "volume")"));
}

TEST_CASE("a file of the user's with one of our names is refused, and nothing is written") {
    for (const char* name : {"cells.csv", "design.xml", "report.html", "result.json"}) {
        const support::workspace folder;
        static_cast<void>(folder.write(name, "mine"));
        const support::outcome result = run_command(call_of("grade", folder));
        CHECK(result.status == 1);
        CHECK(result.err == mentions{std::string(name) + ": it is not earthwork's"});
        CHECK(all_in(folder.path("")) == std::string(name) + "=mine");
    }
}

TEST_CASE("a file of ours that was edited stays, and so does a design that was taken elsewhere") {
    const support::workspace folder;
    const support::workspace elsewhere;
    static_cast<void>(json_of(call_of("grade", folder)));
    const std::string edited = content_of(folder.path("balance.csv")) + "Use,Landscaping,40\r\n";
    const std::string table = folder.write("balance.csv", edited);
    CHECK(run_command(call_of("grade", folder)).err == mentions{"changed since earthwork wrote"});

    fs::rename(folder.path("design.xml"), elsewhere.path("design.xml"));
    CHECK(run_command(call_of("grade", elsewhere)).status == 1);
    CHECK(run_command(call_of("volume", folder)).err == mentions{"it is of an earlier run"});
    CHECK(content_of(table) == edited);
}

TEST_CASE("each command's files are known without their times, and go when their run is replaced") {
    const support::workspace folder;
    const support::workspace project;
    const words profile{"profile", sample("baran_profile.csv"), "--out", folder.path("")};
    const std::string users = folder.write("index.html", "mine");
    for (const words& call : {profile, call_of("compare", folder),
                              words{"site", quick_works(project), "--out", folder.path("")},
                              words{"site", sample("mulin.toml"), "--out", folder.path("")},
                              call_of("haul", folder), call_of("volume", folder), profile,
                              call_of("compare", folder), call_of("haul", folder)}) {
        static_cast<void>(json_of(call));
        support::reset_times(folder.path(""));
    }
    // If this fails for a new file or a new heading, io/detail/writing/known_files.hpp lacks its
    // row.
#ifdef EARTHWORK_WITH_GDAL
    const std::string maps = "haul.dxf haul.gpkg ";
#else
    const std::string maps;
#endif
    CHECK(names_in(folder.path("")) ==
          "cartogram.svg cells.csv " + maps +
              "haul.svg index.html mass_curve.csv method_cells.csv methods.csv nodes.csv "
              "profile.csv profile.svg routes.csv");
    CHECK(content_of(users) == "mine");
}

TEST_CASE("a failed write, also to standard output, leaves the earlier run as it was") {
    const support::workspace folder;
    static_cast<void>(json_of(call_of("grade", folder)));
    const std::string before = all_in(folder.path(""));
    for (const char* script : {R"(ulimit -f 40; exec "$@")", R"(exec "$@" 1</dev/null)"}) {
        const support::outcome result =
            run_command(call_of("grade", folder, {"--max-slope", "0"}), script);
        CHECK(result.status == 1);
        CHECK(result.err == mentions{"cannot write"});
        CHECK((all_in(folder.path("")) == before));
    }
}

TEST_CASE(
    "a signal while files are written leaves nothing, and a kill is cleared by the next run") {
    for (const auto& [signal, status] : {std::pair("TERM", 143), std::pair("KILL", 137)}) {
        const support::workspace folder;
        const std::string script =
            R"("$@" & i=0; until [ -e ')" + folder.path(".earthwork-0/new/cut_fill_map.svg") +
            R"(' ] || [ $((i += 1)) -gt 6000 ]; do sleep 0.01; done; kill -)" + signal +
            " $!; wait $!";
        CHECK(run_command(call_of("volume", folder, {"--cell", "2.5"}), script).status == status);
        CHECK(names_in(folder.path("")) == (status == 137 ? ".earthwork-0" : ""));
        static_cast<void>(json_of(call_of("compare", folder)));
        CHECK(names_in(folder.path("")) == "method_cells.csv methods.csv");
    }
}

// AddressSanitizer cannot start under a limit on its address space.
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define EARTHWORK_TEST_UNDER_ASAN
#endif
#endif
#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__) && !defined(EARTHWORK_TEST_UNDER_ASAN)

TEST_CASE("cells that cannot fit in memory are refused with the option and the need") {
    const support::workspace folder;
    for (const words& call :
         {call_of("grade", folder, {"--cell", "0.5"}), call_of("haul", folder, {"--cell", "0.4"}),
          call_of("volume", folder, {"--cell", "0.4"}),
          call_of("compare", folder, {"--cell", "0.1"}),
          words{"haul", sample("hillside.csv"), "--level", "85", "--cell", "0.03"},
          words{"site", sample("works.toml"), "--cell", "0.05"}}) {
        const support::outcome result = run_command(call, R"(ulimit -v 1500000; exec "$@")");
        CHECK(result.status == 1);
        CHECK(result.err == mentions{"GB of memory, and this process can have"});
        CHECK(result.err == mentions{"such as --cell "});
    }
    CHECK(names_in(folder.path("")).empty());
}

#endif
#ifdef EARTHWORK_WITH_GDAL

TEST_CASE("the user's site.prj outlives two runs, with a warning where the CRS is lost") {
    for (const bool shapefile : {true, false}) {
        const support::workspace folder;
        const std::string prj = folder.write("site.prj", R"(LOCAL_CS["Mine"])");
        if (shapefile) {
            static_cast<void>(folder.write("site.shp", "shapes"));
        }
        static_cast<void>(json_of(call_of("grade", folder)));
        static_cast<void>(json_of(call_of("grade", folder)));
        CHECK(run_command(call_of("grade", folder, {"--unit", "m", "--crs", "EPSG:25832"})).err ==
              mentions{"the CRS of site.dxf is not written"});
        CHECK(content_of(prj) == R"(LOCAL_CS["Mine"])");
    }
}

TEST_CASE("what a GIS left beside the maps goes with them, and so does our own .prj") {
    const support::workspace folder;
    const support::workspace fresh;
    static_cast<void>(json_of(call_of("grade", folder, {"--unit", "m", "--crs", "EPSG:25832"})));
    CHECK(fs::exists(folder.path("site.prj")));
    for (const char* name : {"cut_fill.tif.ovr", "cut_fill.tif.aux.xml", "site.gpkg-wal",
                             "site.gpkg-shm", "site.gpkg-journal"}) {
        static_cast<void>(folder.write(name, "old"));
    }
    std::string package = content_of(folder.path("site.gpkg"));
    static_cast<void>(folder.write("site.gpkg", package.replace(18, 2, "\2\2")));  // In WAL mode.
    static_cast<void>(json_of(call_of("grade", folder)));
    static_cast<void>(json_of(call_of("grade", fresh)));
    CHECK(names_in(folder.path("")) == names_in(fresh.path("")));
}

TEST_CASE("a GeoPackage with a layer of the user's, or an edited one, is not replaced") {
    const support::workspace folder;
    static_cast<void>(json_of(call_of("grade", folder)));
    const std::string ours = content_of(folder.path("site.gpkg"));
    const std::string row =
        "routesfeaturesroutes2";  // And the rest of the year of its last change.
    for (const char* other : {"drainsfeaturesdrains2", "routesfeaturesroutes3"}) {
        static_cast<void>(folder.write(
            "site.gpkg", std::string(ours).replace(ours.find(row), row.size(), other)));
        CHECK(run_command(call_of("grade", folder)).err == mentions{"site.gpkg: it "});
    }
}

TEST_CASE("the beach surveys say how much of each has no counterpart" * support::real_surveys{}) {
    for (const char* command : {"volume", "haul", "compare"}) {
        const words call{command,    support::real_data("grids/beach_before_20180601.tif").string(),
                         "--design", support::real_data("grids/beach_after_20180621.tif").string(),
                         "--nodata", "-10000"};
        const nlohmann::json answer = json_of(call);
        CHECK(answer.at("unmatched_ground_area").get<double>() == support::within(5473, 0.5));
        CHECK(answer.at("unmatched_design_area").get<double>() == support::within(29977, 0.5));
        CHECK(run_command(call).out.find("79,04") == std::string::npos);
    }
}

#endif

TEST_CASE("the terminal and the map give the area of each raster that has no counterpart") {
    const support::workspace folder;
    const auto raster = [&](const char* name, const std::string& row) {
        return folder.write(name,
                            "ncols 7\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 10\n"
                            "NODATA_value -9999\n" +
                                row + row);
    };
    const support::outcome result =
        run_command({"volume", raster("a.asc", "1 1 1 -9999 -9999 -9999 -9999\n"), "--design",
                     raster("b.asc", "-9999 2 2 2 2 -9999 -9999\n"), "--unit", "m", "--out",
                     folder.path("out")});
    CHECK(result.out == mentions{"Ground without design  100.00 m²"});
    CHECK(result.out == mentions{"Design without ground  200.00 m²"});
    CHECK(result.out.find("Area missing") == std::string::npos);
    CHECK(content_of(folder.path("out/cut_fill_map.svg")) == mentions{"A further 200"});
}

}  // namespace output_command_test
