#include "help_openings.hpp"
#include "parse_help.hpp"
#include "words.hpp"

#include <algorithm>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace cli {
namespace {

constexpr std::size_t help_width = 80;
constexpr std::size_t help_column = 28;  ///< Where descriptions start.

using option_list = std::vector<const CLI::Option*>;

/// Adds words to a line that has been started, and goes on in further lines from `column`.
std::string wrapped(std::string line, const std::string& text, std::size_t column) {
    std::string out;
    std::istringstream words(text);
    for (std::string word; words >> word;) {
        const bool first = line.size() < column;
        if (!first && (line.size() + 1 + word.size() > help_width)) {
            out += std::exchange(line, "") + '\n';
        }
        line.resize(std::max(line.size() + 1, column), ' ');
        line += word;
    }
    return out + line + '\n';
}

std::string help_row(const std::string& name, const std::string& description,
                     std::size_t column = help_column) {
    const std::string start = "  " + name;
    return start.size() + 2 > column ? start + '\n' + wrapped("", description, column)
                                     : wrapped(start, description, column);
}

/// CLI11 puts its checks behind the name of a value, as `NAME:{a,b}` or `N:INT in [1 - 9]`.
std::string option_row(const CLI::Option& option) {
    std::string value = option.get_type_size() == 0 ? "" : option.get_type_name();
    std::string description = option.get_description();
    if (const std::size_t set = value.find('{'); set != std::string::npos) {
        const std::string words = value.substr(set + 1, value.rfind('}') - set - 1);
        description += ". One of " + CLI::detail::find_and_replace(words, ",", ", ");
        value = "NAME";
    } else if (value.find(" in [") != std::string::npos) {
        value.erase(value.find(':'));
    }
    for (const CLI::Option* needed : option.get_needs()) {
        description += ". Needs " + needed->get_name();
    }
    if (option.get_positional()) {
        return help_row(option.get_name(), description);
    }
    const bool repeats = option.get_expected_max() > 1;
    return help_row(
        joined(option.get_name(), value.empty() ? "" : " ", value, repeats ? " ..." : ""),
        description);
}

std::string help_section(const std::string& heading, const option_list& options) {
    std::string out = options.empty() ? "" : joined('\n', heading, heading.empty() ? "" : ":\n");
    for (const CLI::Option* option : options) {
        out += option_row(*option);
    }
    return out;
}

/// Takes out of a list those that pass a test.
template <class Test>
option_list taken_from(option_list& options, const Test& test) {
    const auto rest = std::stable_partition(options.begin(), options.end(), test);
    option_list taken(options.begin(), rest);
    options.erase(options.begin(), rest);
    return taken;
}

/// The options for reading a further file are the first file's with a prefix, so only their names
/// are listed. The rest are described, group by group.
std::string further_sections(const CLI::App& command, option_list rest) {
    const std::string plain = command.get_help_ptr()->get_group();
    std::string out = help_section("More options", taken_from(rest, [&](const CLI::Option* one) {
                                       return one->get_group() == plain;
                                   }));
    std::string reading;
    std::string prefixed;
    while (!rest.empty()) {
        const std::string name = rest.front()->get_group();
        const option_list group =
            taken_from(rest, [&](const CLI::Option* one) { return one->get_group() == name; });
        if (name.starts_with("Reading the ")) {
            std::string flags;
            for (const CLI::Option* option : group) {
                flags += option->get_name() + ' ';
            }
            prefixed += joined('\n', name, ", in the same way:\n", wrapped("", flags, 2));
        } else {
            (name.starts_with("Reading") ? reading : out) += help_section(name, group);
        }
    }
    return out + reading + prefixed;
}

std::string list_of_commands(const CLI::App& app) {
    constexpr std::size_t column = 12;
    std::string out;
    for (const CLI::App* command : commands_of(app)) {
        out += help_row(command->get_name(), command->get_description(), column);
    }
    return out.empty() ? out : "\nCommands:\n" + out;
}

std::string help_of(const CLI::App& command, const std::string& call, const help_opening& opening) {
    const bool top = command.get_parent() == nullptr;
    option_list rest = options_of(command);
    const option_list files =
        taken_from(rest, [](const CLI::Option* one) { return one->get_positional(); });
    option_list main_options;
    std::istringstream flags{std::string(opening.main_options)};
    for (std::string flag; flags >> flag;) {
        const option_list found =
            taken_from(rest, [&](const CLI::Option* one) { return one->get_name() == flag; });
        main_options.insert(main_options.end(), found.begin(), found.end());
    }
    std::erase(rest, command.get_help_ptr());

    return joined(command.get_description(),
                  ".\n\nExamples, on the samples in the source folder:", opening.examples,
                  "\nUsage: ", call, ' ', opening.usage, '\n', help_section("", files),
                  list_of_commands(command),
                  help_section(top ? "Options" : "Main options", main_options),
                  further_sections(command, rest));
}

}  // namespace

std::vector<const CLI::Option*> options_of(const CLI::App& command) {
    option_list all = command.get_options();
    for (const CLI::App* group :
         command.get_subcommands([](const CLI::App* one) { return one->get_name().empty(); })) {
        for (const CLI::Option* option : group->get_options()) {
            if (option != group->get_help_ptr() && std::ranges::find(all, option) == all.end()) {
                all.push_back(option);
            }
        }
    }
    return all;
}

bool takes(const CLI::App& command, const std::string& flag) {
    return std::ranges::any_of(options_of(command),
                               [&](const CLI::Option* one) { return one->get_name() == flag; });
}

std::vector<const CLI::App*> commands_of(const CLI::App& app) {
    return app.get_subcommands([](const CLI::App* one) { return !one->get_name().empty(); });
}

void set_help(CLI::App& app) {
    for (const help_opening& opening : help_openings) {
        const std::string name(opening.command);
        CLI::App& command = name == app.get_name() ? app : *app.get_subcommand(name);
        command.formatter_fn(
            [&opening](const CLI::App* asked, const std::string& call, CLI::AppFormatMode) {
                return help_of(*asked, call, opening);
            });
    }
}

}  // namespace cli
