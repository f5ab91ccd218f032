#include <earthwork/io/esri_grid.hpp>
#include <earthwork/io/output.hpp>
#ifdef EARTHWORK_WITH_GDAL
#include <earthwork/io/gdal.hpp>
#endif

#include "support/check.hpp"
#include "support/folders.hpp"

#if defined(__linux__) || defined(__APPLE__)
#include <sys/resource.h>

#include <csignal>
#endif

namespace output_transaction_test {

namespace fs = std::filesystem;
using support::all_in;
using support::content_of;
using support::mentions;
using support::names_in;

void stage_both(const support::workspace& folder, const ew::output_transaction& files,
                const char* content) {
    ew::write_file(folder.path("a"), content, files.options());
    ew::write_file(folder.path("b"), content, files.options());
}

void write_both(const support::workspace& folder, const char* content) {
    ew::output_transaction files(folder.path(""));
    stage_both(folder, files, content);
    files.commit();
}

TEST_CASE("a transaction that is not committed leaves no trace, not even its folder") {
    const support::workspace folder;
    for (const bool placed : {false, true}) {
        {
            ew::output_transaction files(folder.path("x/y"));
            ew::write_file(folder.path("x/y/a"), "1", files.options());
            if (placed) {
                files.place();
            }
            CHECK(fs::exists(folder.path("x/y/a")) == placed);
        }
        CHECK(names_in(folder.path("")).empty());
    }
}

TEST_CASE("a transaction refuses a file elsewhere, and one whose writer was stopped") {
    const support::workspace folder;
    ew::output_transaction files(folder.path("x"));
    CHECK(support::message_of([&] { ew::write_file(folder.path("a"), "1", files.options()); }) ==
          mentions{"not in the folder of its transaction"});
    ew::write_options stopped = files.options();
    stopped.run.on_progress = [](const ew::progress&) { return false; };
    CHECK_THROWS_AS(ew::write_file(folder.path("x/a"), "1", stopped), ew::cancelled);
    CHECK(support::message_of([&] { files.commit(); }) == mentions{"its writer did not finish"});
    CHECK(names_in(folder.path("")).empty());
}

TEST_CASE("a transaction replaces no file of another, though it appears at the last moment") {
    const support::workspace folder;
    ew::output_transaction files(folder.path(""));
    stage_both(folder, files, "1");
    ew::write_file(folder.path("b"), "mine");
    CHECK(support::message_of([&] { files.commit(); }) == mentions{"b: it is not earthwork's"});
    CHECK(all_in(folder.path("")) == "b=mine");
}

TEST_CASE("a grid's .prj and overviews go with it, but never a shapefile's .prj") {
    const ew::grid nodes(std::vector{1.0, 2.0, 3.0, 4.0}, {.columns = 2, .rows = 2});
    const ew::write_options metres{.coordinates = {.unit = ew::length_unit::metre}};
    const support::workspace folder;
    const std::string path = folder.path("a.asc");
    ew::write_esri_grid(path, nodes, metres);
    for (const char* name : {"a.asc.ovr", "a.asc.aux.xml", "a.qml"}) {
        static_cast<void>(folder.write(name, "old"));
    }
    ew::write_esri_grid(path, nodes);
    CHECK(names_in(folder.path("")) == "a.asc a.qml");

    static_cast<void>(folder.write("a.shp", "shapes"));
    const std::string prj = folder.write("a.prj", "mine");
    ew::write_esri_grid(path, nodes);
    CHECK(support::message_of([&] { ew::write_esri_grid(path, nodes, metres); }) ==
          mentions{"a.prj: it belongs to a.shp"});
    CHECK(content_of(prj) == "mine");
}

// These need fine times of modification, locks, and limits on a process.
#if defined(__linux__) || defined(__APPLE__)

TEST_CASE("files that are placed on trial give way to the earlier ones again") {
    const support::workspace folder;
    write_both(folder, "1");
    {
        ew::output_transaction files(folder.path(""));
        stage_both(folder, files, "2");
        CHECK(content_of(folder.path("a")) == "1");
        files.place();
        CHECK(content_of(folder.path("a")) == "2");
    }
    CHECK(all_in(folder.path("")) == "a=1 b=1");
    write_both(folder, "3");
    CHECK(all_in(folder.path("")) == "a=3 b=3");
}

TEST_CASE("if placing fails midway, the earlier files come back") {
    const support::workspace folder;
    write_both(folder, "1");
    ew::output_transaction files(folder.path(""));
    stage_both(folder, files, "2");
    fs::create_directories(folder.path(".earthwork-0/old/b"));  // No file can be moved over it.
    CHECK(support::message_of([&] { files.commit(); }) == mentions{"b: cannot write it"});
    CHECK(all_in(folder.path("")) == "a=1 b=1");
}

TEST_CASE("a file that was changed, or is a link, is refused before any is written") {
    const support::workspace folder;
    write_both(folder, "1");
    static_cast<void>(folder.write("b", "2"));
    fs::create_symlink("a", folder.path("link"));
    fs::create_symlink("nowhere", folder.path("dangling"));
    for (const char* name : {"b", "link", "dangling"}) {
        CHECK(support::message_of([&] {
                  ew::output_transaction(folder.path("")).expect({"a", name});
              }) == mentions{"so it is not written over"});
    }
    CHECK(names_in(folder.path("")) == "a b dangling link");
}

TEST_CASE("what a killed run left is cleared, and one run made whole") {
    struct killed {
        std::vector<std::string> files;  ///< Each holds the last letter of its entry.
        const char* whole;
    };
    for (const auto& [files, whole] :
         {killed{{"a1", "b1", ".earthwork-0/work/a2"}, "a=1 b=1"},
          killed{{"b1", ".earthwork-3/old/a1", ".earthwork-3/new/a2"}, "a=1 b=1"},
          killed{{"a2", ".earthwork-0/old/b1", ".earthwork-0/old/c1", ".earthwork-0/ready/b2"},
                 "a=2 b=2"},
          killed{{".earthwork-3735928559/a1", ".earthwork-notes/a1"}, ".earthwork-notes="}}) {
        const support::workspace folder;
        for (const std::string& entry : files) {
            const std::string name = entry.substr(0, entry.size() - 1);
            fs::create_directories(fs::path(folder.path(name)).parent_path());
            static_cast<void>(folder.write(name, entry.substr(name.size())));
        }
        ew::output_transaction(folder.path("")).expect({});
        CHECK(all_in(folder.path("")) == whole);
    }
}

TEST_CASE("a living transaction is not taken for a killed one") {
    const support::workspace folder;
    ew::output_transaction first(folder.path(""));
    stage_both(folder, first, "1");
    write_both(folder, "2");
    first.commit();
    CHECK(all_in(folder.path("")) == "a=1 b=1");
}

/// The message of a writer whose files cannot grow beyond a size.
template <class Write>
std::string message_within(std::uintmax_t bytes, const Write& write) {
    rlimit limit{};
    getrlimit(RLIMIT_FSIZE, &limit);
    const rlimit lower{static_cast<rlim_t>(bytes), limit.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &lower);
    std::string message = support::message_of<std::exception>(write);
    setrlimit(RLIMIT_FSIZE, &limit);
    std::signal(SIGXFSZ, handler);
    return message;
}

TEST_CASE("every writer notices a write that fails, even of its last byte") {
    support::dice dice(5);
    std::vector<double> heights(std::size_t{90} * 90);
    std::ranges::generate(heights, [&] { return dice.uniform(); });
    const ew::grid nodes(heights, {.columns = 90, .rows = 90});
    std::vector<std::string> names{"a.asc"};
#ifdef EARTHWORK_WITH_GDAL
    names.insert(names.end(), {"a.tif", "a.dxf", "a.gpkg"});
    ew::map_layer pegs{.name = "pegs"};
    for (std::size_t i = 0; i < 1200; ++i) {
        pegs.features.push_back({.shape = ew::point2{heights[i], heights[i + 1]}});
    }
#endif
    for (const std::string& name : names) {
        CAPTURE(name);
        const support::workspace folder;
        const std::string path = folder.path(name);
        const auto write = [&] {
            if (name == "a.asc") {
                ew::write_esri_grid(path, nodes);
#ifdef EARTHWORK_WITH_GDAL
            } else if (name == "a.tif") {
                ew::write_geotiff(path, nodes);
            } else {
                ew::write_layers(path, {pegs});
#endif
            }
        };
        write();
        const std::uintmax_t size = fs::file_size(path);
        static_cast<void>(folder.write(name, "old"));
        for (const std::uintmax_t bytes : {size / 100, size / 4, size / 2, size - 5000, size - 1}) {
            CAPTURE(bytes);
            CHECK(message_within(bytes, write) == mentions{name + ": cannot write it"});
            CHECK((all_in(folder.path("")) == name + "=old"));
        }
    }
}

#endif

}  // namespace output_transaction_test
