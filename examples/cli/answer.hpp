#pragma once

#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/io/text.hpp>
#include <earthwork/io/units.hpp>
#include <earthwork/volume/unmatched_areas.hpp>
#include <earthwork/volume/volumes.hpp>

#include "commands.hpp"
#include "output_folder.hpp"
#include "presentation.hpp"
#include "words.hpp"

#include <nlohmann/json.hpp>

#include <filesystem>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cli {

using json = nlohmann::ordered_json;
using named_texts = std::initializer_list<std::pair<const char*, std::string>>;

/// What a command has to say, gathered both as a short table and as JSON. Nothing is printed until
/// all the work has succeeded, and its files stay only if it is printed.
class answer {
public:
    explicit answer(std::optional<ew::length_unit> unit);

    /// The JSON object. `unit`, `notes` and `warnings` are added when it is printed.
    [[nodiscard]] json& data() { return data_; }

    /// The unit of length raised to a power from 1 to 3, as the table shows it.
    [[nodiscard]] std::string unit(int power) const;

    // A job in feet is read in cubic yards. The JSON keeps cubic feet.
    [[nodiscard]] std::string volume_unit() const;
    [[nodiscard]] std::string work_unit() const;
    /// A volume, or a haul work, in those units.
    [[nodiscard]] double shown(double volume) const;
    [[nodiscard]] std::string volume_figure(double volume, int decimals = 2) const;

    /// A line of the table, its value set right.
    void row(std::string label, std::string value, std::string unit = {});
    /// A volume, with the cubic feet after any cubic yards.
    void volume_row(std::string label, double volume);
    /// Nothing for a loosening of 1.
    void loosening_row(double loosening);
    /// What trucks carry of some bank volumes, under `--swell`. In the JSON they are `loose`.
    void loose_rows(std::optional<double> swell, double hauled, double brought_in,
                    double taken_away);
    /// A line of the table whose value is words.
    void words_row(std::string label, std::string words);
    void blank_row();
    /// Lines that follow the table.
    void paragraph(std::string lines);

    /// Cut, fill, net and the area, in the table and in the JSON.
    void add(const ew::volumes& total);
    /// What is in none of the volumes.
    /// @param missing Of a boundary, or outside whole cells; never a raster's empty margin.
    void add_left_out(double missing, const ew::unmatched_areas& unmatched);
    /// A file's notes and warnings.
    void add(const ew::file_summary& file);
    void add(const std::vector<ew::warning>& warnings);

    /// Something that was assumed or converted.
    void note(std::string message);
    void warn(std::string message);
    void warn(const ew::warning& doubt);  ///< With its units.

    /// Begins the output, once. Files that are written with the result wait for `print`.
    [[nodiscard]] const ew::write_options& start_output(const std::filesystem::path& folder,
                                                        const ew::write_options& how);

    /// An output that is only texts.
    void write(const std::filesystem::path& folder, const named_texts& files,
               const ew::write_options& how);

    /// The JSON object, whole.
    [[nodiscard]] json object() const;

    /// Puts the files in place. Then the table or the JSON goes to standard output, and the
    /// warnings to standard error.
    void print(const shared_options& options);

private:
    void place_files();
    void print_table() const;

    struct line {
        std::string label;
        std::string value;
        std::string after;
    };

    std::optional<ew::length_unit> unit_;
    json data_ = json::object();
    std::vector<line> lines_;
    std::vector<std::string> paragraphs_;
    std::vector<std::string> notes_;
    std::vector<std::string> warnings_;
    std::vector<std::string> files_;
    std::unique_ptr<output_folder> output_;
};

}  // namespace cli
