#include "support/command.hpp"

#include <sstream>

namespace manual_test {

/// The code blocks of one language in the README and the manual, as one text.
std::string blocks_in(const std::string& language) {
    const std::filesystem::path root = EARTHWORK_SOURCE_DIR;
    std::string pages = support::content_of(root / "README.md");
    for (const auto& page : std::filesystem::directory_iterator(root / "docs")) {
        pages += page.path().extension() == ".md" ? support::content_of(page.path()) : "";
    }
    std::istringstream lines(pages);
    std::string code;
    bool inside = false;
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("```")) {
            inside = line.substr(3) == language;
        } else if (inside) {
            const std::string_view samples = "examples/data/";
            for (std::size_t at = line.find(samples); at != std::string::npos;
                 at = line.find(samples, at + samples.size())) {
                line.insert(at, "@");
            }
            code.append(line).append("\n");
        }
    }
    return code;
}

/// With the source folder where `blocks_in` marked a sample's path.
std::string rooted(std::string words) {
    const std::size_t at = words.find('@');
    return at == std::string::npos ? words : words.replace(at, 1, EARTHWORK_SOURCE_DIR "/");
}

TEST_CASE("the project file that the manual shows gives a balanced design") {
    const support::workspace folder;
    const auto site =
        support::json_of({"site", folder.write("job.toml", rooted(blocks_in("toml")))});
    CHECK(site["cut"].get<double>() > 0);
    CHECK(site["fill"].get<double>() == support::relative(site["cut"].get<double>(), 1e-7));
}

}  // namespace manual_test
