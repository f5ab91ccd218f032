#include <earthwork/volume/soil.hpp>

#include "answer.hpp"

#include <algorithm>
#include <array>
#include <iostream>
#include <tuple>

namespace cli {
namespace {

void add_once(std::vector<std::string>& messages, std::string message) {
    if (std::ranges::find(messages, message) == messages.end()) {
        messages.push_back(std::move(message));
    }
}

}  // namespace

answer::answer(std::optional<ew::length_unit> unit) : unit_(unit) {}

std::string answer::unit(int power) const {
    constexpr std::array powers{"", "", "²", "³"};
    return std::string(unit_ ? ew::unit_symbol(*unit_) : "unit") +
           powers.at(static_cast<std::size_t>(power));
}

std::string answer::volume_unit() const {
    return ew::cubic_yards(0, unit_) ? "yd³" : unit(3);
}

std::string answer::work_unit() const {
    return volume_unit() + "·" + unit(1);
}

double answer::shown(double volume) const {
    return ew::cubic_yards(volume, unit_).value_or(volume);
}

std::string answer::volume_figure(double volume, int decimals) const {
    return figure(shown(volume), decimals);
}

void answer::row(std::string label, std::string value, std::string unit) {
    lines_.push_back({std::move(label), std::move(value), std::move(unit)});
}

void answer::volume_row(std::string label, double volume) {
    const bool yards = ew::cubic_yards(volume, unit_).has_value();
    row(std::move(label), volume_figure(volume),
        volume_unit() + (yards ? joined("  (", figure(volume, 2), ' ', unit(3), ')') : ""));
}

void answer::loosening_row(double loosening) {
    if (loosening != 1) {
        const std::string shrink = joined(": a shrink of ", figure(100 * (1 - loosening), 1), '%');
        row("Loosening", figure(loosening, 3),
            "fill from a unit of cut" + (loosening < 1 ? shrink : ""));
    }
}

void answer::loose_rows(std::optional<double> swell, double hauled, double brought_in,
                        double taken_away) {
    if (!swell) {
        return;
    }
    data_["loose"] = {{"swell", *swell}};
    blank_row();
    row("Swell", figure(100 * *swell, 1), "% from bank to loose");
    for (const auto& [key, label, bank] :
         {std::tuple("hauled", "Hauled, loose", hauled),
          std::tuple("brought_in", "Brought in, loose", brought_in),
          std::tuple("taken_away", "Taken away, loose", taken_away)}) {
        const double loose =
            ew::to_loose(ew::bank_volume{bank}, ew::swell_and_shrink{*swell}).value;
        data_["loose"][key] = loose;
        if (loose >= 0.005) {
            volume_row(label, loose);
        }
    }
}

void answer::words_row(std::string label, std::string words) {
    row(std::move(label), {}, std::move(words));
}

void answer::blank_row() {
    if (!lines_.empty() && !lines_.back().label.empty()) {
        lines_.emplace_back();
    }
}

void answer::paragraph(std::string lines) {
    paragraphs_.push_back(std::move(lines));
}

void answer::add(const ew::volumes& total) {
    data_.update({{"cut", total.cut},
                  {"fill", total.fill},
                  {"net", total.net()},
                  {"area", total.area},
                  {"missing_area", total.missing_area}});
    volume_row("Cut", total.cut);
    volume_row("Fill", total.fill);
    volume_row("Net (fill - cut)", total.net());
    row("Area", figure(total.area, 2), unit(2));
}

void answer::add_left_out(double missing, const ew::unmatched_areas& unmatched) {
    data_.update(
        {{"unmatched_ground_area", unmatched.ground}, {"unmatched_design_area", unmatched.design}});
    for (const auto& [label, area] :
         {std::pair("Area missing", missing), std::pair("Ground without design", unmatched.ground),
          std::pair("Design without ground", unmatched.design)}) {
        if (area >= 0.005) {
            row(label, figure(area, 2), unit(2));
        }
    }
    if (std::min(unmatched.ground, unmatched.design) >= 0.005) {
        note(joined(figure(unmatched.ground, 2), ' ', unit(2), " of the ground and ",
                    figure(unmatched.design, 2), ' ', unit(2),
                    " of the design have no counterpart, and are in none of the volumes"));
    }
}

void answer::add(const ew::file_summary& file) {
    const ew::file_summary worded = ew::with_units(file);
    for (const std::string& message : worded.notes) {
        note(message);
    }
    add(file.warnings);
}

void answer::add(const std::vector<ew::warning>& warnings) {
    for (const ew::warning& doubt : warnings) {
        warn(doubt);
    }
}

void answer::note(std::string message) {
    add_once(notes_, std::move(message));
}

void answer::warn(std::string message) {
    add_once(warnings_, std::move(message));
}

void answer::warn(const ew::warning& doubt) {
    warn(ew::with_units(doubt, unit_).message);
}

const ew::write_options& answer::start_output(const std::filesystem::path& folder,
                                              const ew::write_options& how) {
    output_ = std::make_unique<output_folder>(folder, how);
    return output_->files().options();
}

void answer::write(const std::filesystem::path& folder, const named_texts& files,
                   const ew::write_options& how) {
    const ew::write_options& staged = start_output(folder, how);
    for (const auto& [name, content] : files) {
        ew::write_file(folder / name, content, staged);
    }
}

json answer::object() const {
    json all = data_;
    all.update({{"unit", unit_ ? ew::unit_symbol(*unit_) : "unknown"},
                {"notes", notes_},
                {"warnings", warnings_},
                {"files", files_}});
    return all;
}

void answer::print(const shared_options& options) {
    if (output_) {
        place_files();
    }
    for (const std::string& message : warnings_) {
        std::cerr << "warning: " << ew::printable_text(message) << '\n';
    }
    if (options.json) {
        std::cout << object().dump(2, ' ', false, json::error_handler_t::replace) << '\n';
    } else {
        print_table();
    }
    flush_standard_output();
    if (output_) {
        output_folder::stop_if_interrupted();
        output_->files().commit();
    }
}

void answer::place_files() {
    ew::output_transaction& files = output_->files();
    files.place();
    output_folder::stop_if_interrupted();
    add(files.warnings());
    for (const std::filesystem::path& file : files.files()) {
        files_.push_back(ew::path_to_utf8(file));
    }
    std::string names;
    for (const std::filesystem::path& file : files.removed()) {
        names += (names.empty() ? "" : ", ") + ew::path_to_utf8(file.filename());
    }
    if (!names.empty()) {
        note("removed what was left of an earlier run: " + names);
    }
}

void answer::print_table() const {
    std::size_t labels = 0;
    std::size_t values = 0;
    for (const line& l : lines_) {
        labels = std::max(labels, width_of(l.label));
        values = std::max(values, width_of(l.value));
    }
    for (const auto& [label, value, after] : lines_) {
        std::string out = label + padding(label, labels + 2);
        out += value.empty() ? after : padding(value, values).append(value).append(" " + after);
        std::cout << ew::printable_text(out.erase(out.find_last_not_of(' ') + 1)) << '\n';
    }
    for (const std::string& lines : paragraphs_) {
        std::cout << '\n' << lines;
    }
    std::cout << (notes_.empty() && files_.empty() ? "" : "\n");
    for (const std::string& message : notes_) {
        std::cout << "Note: " << ew::printable_text(message) << '\n';
    }
    if (!files_.empty()) {
        const std::size_t others = files_.size() - 1;
        std::cout << "Wrote " << ew::printable_text(files_.front())
                  << (others == 0 ? "" : joined(" and ", std::to_string(others), " more beside it"))
                  << '\n';
    }
}

}  // namespace cli
