#include <earthwork/io/text.hpp>

#include "commands.hpp"
#include "parse_help.hpp"
#include "words.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace cli {
namespace {

std::string with_commas(const std::vector<std::string>& words) {
    return CLI::detail::join(words, ", ");
}

/// The rest of the complaint about a flag that `command` does not take.
std::string advice_on(const std::string& flag, const CLI::App& command, const CLI::App& app) {
    std::vector<std::string> names;
    for (const CLI::Option* option : options_of(command)) {
        names.insert(names.end(), option->get_lnames().begin(), option->get_lnames().end());
    }
    std::vector<std::string> others;
    for (const CLI::App* other : commands_of(app)) {
        if (takes(*other, flag)) {
            others.push_back(other->get_name());
        }
    }
    const std::size_t hyphens = std::min(flag.find_first_not_of('-'), flag.size());
    const std::optional<std::string> meant = ew::nearest_word(flag.substr(hyphens), names);
    return joined(meant ? "; the nearest is --" + *meant : "",
                  others.empty() ? "" : "; " + flag + " goes with " + with_commas(others));
}

}  // namespace

void refuse_unknown_command(const CLI::App& app, const std::string& first) {
    std::vector<std::string> names;
    for (const CLI::App* command : commands_of(app)) {
        names.push_back(command->get_name());
    }
    if (first.starts_with('-') || std::ranges::find(names, first) != names.end()) {
        return;
    }
    const std::optional<std::string> meant = ew::nearest_word(first, names);
    throw wrong_call(joined(
        "there is no command `", ew::printable_text(first), "`; ",
        meant ? "the nearest is `" + *meant + "`" : "the commands are " + with_commas(names)));
}

void refuse_unknown_options(const CLI::App& app) {
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    const CLI::App& command = chosen.empty() ? app : *chosen.front();
    for (const std::string& word : app.remaining(true)) {
        // A list of numbers may start with a sign too.
        const std::size_t first = word.find_first_not_of('-');
        if (first == 0 || first == std::string::npos ||
            word.find_first_of("0123456789.") == first) {
            continue;
        }
        const std::string flag = ew::printable_text(word.substr(0, word.find('=')));
        if (takes(command, flag)) {
            throw wrong_call(flag + " must come after the command");
        }
        throw wrong_call(joined('`', command.get_name(), "` has no option ", flag,
                                advice_on(flag, command, app)));
    }
}

}  // namespace cli
