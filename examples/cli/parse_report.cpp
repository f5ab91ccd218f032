#include <earthwork/io/text.hpp>

#include "parse_options.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cli {
namespace {

constexpr const char* drawing_group = "The drawings and the page of --out";

ew::named_section section_of(const std::string& words) {
    const std::size_t sign = words.rfind('=');
    bool good = sign != 0 && sign != std::string::npos;
    std::vector<double> numbers;
    for (const std::string& word : CLI::detail::split(good ? words.substr(sign + 1) : "", ',')) {
        numbers.push_back(ew::parse_number(CLI::detail::trim_copy(word)).value_or(no_number));
        good = good && std::isfinite(numbers.back());
    }
    if (!good || numbers.size() < 4 || numbers.size() % 2 != 0) {
        throw CLI::ValidationError("--section",
                                   "'" + words + "' is not NAME=X,Y,X,Y, with two places or more");
    }
    ew::named_section section{words.substr(0, sign)};
    for (std::size_t i = 0; i < numbers.size(); i += 2) {
        section.line.push_back({numbers[i], numbers[i + 1]});
    }
    return section;
}

void add_section_option(CLI::App& command, std::vector<ew::named_section>& sections) {
    const auto take = [&sections](const std::vector<std::string>& given) {
        for (const std::string& words : given) {
            sections.push_back(section_of(words));
        }
    };
    command
        .add_option_function<std::vector<std::string>>(
            "--section", take, "A section along this line; it may be repeated")
        ->type_name("NAME=X,Y,X,Y")
        ->allow_extra_args(false)
        ->group(drawing_group);
}

void add_drawn_height_option(CLI::App& command, const std::string& name,
                             std::optional<double>& height, const std::string& help) {
    const auto take = [name, &height](double value) {
        if (!std::isfinite(value) || value <= 0) {
            throw CLI::ValidationError(name, "it must be above zero");
        }
        height = value;
    };
    command.add_option_function<double>(name, take, help)->type_name("H")->group(drawing_group);
}

void add_title_options(CLI::App& command, ew::title_block& block) {
    const auto add = [&](const std::string& name, std::string& words) {
        command.add_option(name, words, "For the title block")
            ->type_name("TEXT")
            ->group(drawing_group);
    };
    add("--project", block.project);
    add("--author", block.author);
    add("--date", block.date);
    add("--revision", block.revision);
}

void add_shrink_options(CLI::App& command, shared_options& options, CLI::Option* loosening,
                        bool with_swell) {
    const auto take_shrink = [&options](double share) {
        if (!(std::abs(share) < 1)) {
            throw CLI::ValidationError(
                "--shrink", "it must lie between -100% and 100%; write ten per cent as 10%");
        }
        options.shrink = share;
    };
    const auto take_swell = [&options](double share) {
        if (share < 0 || share > 1) {
            throw CLI::ValidationError("--swell",
                                       "it must be from 0% to 100%; write ten per cent as 10%");
        }
        options.report.swell = share;
    };
    const auto add = [&](const std::string& name, const auto& take, const std::string& help) {
        command.add_option_function<double>(name, take, help)
            ->type_name("P%")
            ->transform(ratio_format())
            ->group(loosening->get_group())
            ->excludes(loosening);
    };
    add("--shrink", take_shrink, "From bank to compacted: 10% is --loosening 0.9");
    if (with_swell) {
        add("--swell", take_swell, "From bank to loose: adds the volumes that trucks carry");
    }
}

}  // namespace

void add_report_options(CLI::App& command, shared_options& options) {
    const auto is_one_of = [&](std::initializer_list<std::string_view> names) {
        return std::ranges::find(names, command.get_name()) != names.end();
    };
    if (CLI::Option* loosening = command.get_option_no_throw("--loosening")) {
        add_shrink_options(command, options, loosening, !is_one_of({"compare"}));
    }
    if (is_one_of({"compare", "piles", "storage"})) {
        command
            .add_option_function<std::string>(
                "--volume-unit", [&options](const std::string&) { options.in_yards = true; },
                "For a job in feet: the volumes, prices and densities given are by the cubic yard")
            ->type_name("")
            ->check(CLI::IsMember({"yd3"}));
    }
    if (is_one_of({"compare", "info"})) {
        return;
    }
    add_title_options(command, options.report.title_block);
    if (is_one_of({"grade", "site"})) {
        add_section_option(command, options.report.sections);
    }
    if (!is_one_of({"haul", "profile", "change"})) {
        add_drawn_height_option(command, "--contour-interval", options.report.contour_interval,
                                "The height between contours");
    }
    if (!is_one_of({"haul", "profile", "road"})) {
        add_drawn_height_option(command, "--colour-range", options.report.colour_range,
                                "The depth at which the deepest colour begins");
    }
}

}  // namespace cli
