#pragma once

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/error.hpp>
#include <earthwork/io/detail/writing/earlier_files.hpp>
#include <earthwork/io/detail/writing/side_files.hpp>
#include <earthwork/io/detail/writing/staging_folder.hpp>

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// How much of a folder a writer answers for.
enum class output_scope : std::uint8_t {
    file,    ///< One that the caller named, whoever wrote its namesake.
    report,  ///< Some of a run's files. Other calls may write the rest.
    run,
};

/// @throws file_error if `path` is one of the inputs, or is there and is not a plain file.
inline void refuse_input_or_folder(const std::filesystem::path& path,
                                   const std::vector<std::filesystem::path>& inputs) {
    if (is_among(path, inputs)) {
        throw file_error(utf8_of(path), 0,
                         "it is an input, and is not written over; choose another place");
    }
    std::error_code ignored;
    const auto status = std::filesystem::status(path, ignored);
    if (!path.has_filename() ||
        (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status))) {
        refuse_to_write(path, "it is not a plain file");
    }
}

/// Decides what must leave a folder, and what must stay, as new files arrive. It changes nothing.
class folder_change {
public:
    /// @param inputs They must outlive this.
    folder_change(std::filesystem::path folder, const std::vector<std::filesystem::path>& inputs,
                  output_scope scope)
        : folder_(std::move(folder)), inputs_(&inputs), scope_(scope) {
        if (scope != output_scope::file) {
            earlier_.emplace(folder_);
        }
    }

    /// @throws file_error if its namesake must stay.
    void admit(const std::filesystem::path& name) {
        const std::filesystem::path path = folder_ / name;
        refuse_input_or_folder(path, *inputs_);
        const file_owner owner = earlier_ ? earlier_->owner_of(name) : file_owner::nobody;
        if (owner == file_owner::another || owner == file_owner::us_but_changed) {
            throw file_error(utf8_of(path), 0,
                             text(whose(path, owner), ", so it is not written over; ",
                                  "move it away, or choose another folder"));
        }
        arriving_.push_back(name);
        leaving.push_back(name);
        for (const std::filesystem::path& side : derived_files_of(name)) {
            if (is_taken(folder_ / side)) {
                refuse_input_or_folder(folder_ / side, *inputs_);
                leaving.push_back(side);
            }
        }
    }

    /// Whether `wkt` is to be written as the `.prj` of an admitted map. If it is empty, ours goes.
    /// @throws file_error if a grid would be read in another's CRS.
    [[nodiscard]] bool admit_prj(const std::filesystem::path& name, const std::string& wkt) {
        const std::filesystem::path map = folder_ / name;
        const std::filesystem::path prj = prj_of(map);
        const std::filesystem::path sharer = sharer_of_prj(map);
        // A drawing has no CRS of its own, but every reader of a grid believes its .prj.
        const bool grid = extension_of(map) != "dxf";
        const bool goes_with_map = grid && scope_ == output_scope::file && is_taken(map) &&
                                   seal_of(map) == file_seal::none && is_plain_file(prj);
        if (sharer.empty() && !is_among(prj, *inputs_) &&
            (!is_taken(prj) || has_our_prj(map) || goes_with_map)) {
            leaving.push_back(prj.filename());
            return !wkt.empty();
        }
        if (wkt.empty() || (is_plain_file(prj) && bytes_at(prj, 0, wkt.size() + 1) == wkt)) {
            return false;
        }
        const std::string reason = !sharer.empty()
                                       ? text("it belongs to ", utf8_of(sharer.filename()))
                                   : is_among(prj, *inputs_) ? "it is an input"
                                                             : whose(prj, file_owner::another);
        if (grid) {
            throw file_error(utf8_of(prj), 0,
                             text(reason, ", so it cannot take the CRS of ", utf8_of(name),
                                  "; choose another place"));
        }
        warnings.push_back({text(utf8_of(prj), ": ", reason, ", so the CRS of ", utf8_of(name),
                                 " is not written there")});
        return false;
    }

    /// Once all are admitted: a run that loses one file loses the others, unless one is an input.
    void clear_earlier_runs() {
        if (!earlier_) {
            return;
        }
        unsigned replaced = 0;
        unsigned in_use = 0;
        for (const earlier_files::file& one : earlier_->files()) {
            replaced |= arrives(one.form->name) ? one.form->runs : 0;
            in_use |= is_among(folder_ / one.form->name, *inputs_) ? one.form->runs : 0;
        }
        for (const earlier_files::file& one : earlier_->files()) {
            const known_file& form = *one.form;
            const bool in_scope = scope_ == output_scope::run ||
                                  (form.proof == form_proof::table && arrives("report.html"));
            if (in_scope && (form.runs & replaced) != 0 && (form.runs & in_use) == 0 &&
                !arrives(form.name)) {
                clear(form.name, one.owner);
            }
        }
    }

    std::vector<std::filesystem::path> leaving;  ///< Names, some of which may be free.
    std::vector<std::filesystem::path> removed;  ///< Paths of the files that have no successor.
    std::vector<warning> warnings;

private:
    [[nodiscard]] static std::string whose(const std::filesystem::path& path, file_owner owner) {
        if (owner == file_owner::us_but_changed) {
            return "it has been changed since earthwork wrote it";
        }
        return is_plain_file(path) ? "it is not earthwork's, or has been changed"
                                   : "it is a link, or not a plain file";
    }

    [[nodiscard]] bool arrives(const std::filesystem::path& name) const {
        return std::find(arriving_.begin(), arriving_.end(), name) != arriving_.end();
    }

    void clear(const std::filesystem::path& name, file_owner owner) {
        const std::filesystem::path path = folder_ / name;
        if (owner == file_owner::us_but_changed) {
            warnings.push_back({text(utf8_of(path), ": ", whose(path, owner),
                                     ", so it stays; it is of an earlier run")});
        }
        if (owner != file_owner::us) {
            return;
        }
        removed.push_back(path);
        leaving.push_back(name);
        std::vector<std::filesystem::path> sides = derived_files_of(name);
        if (is_one_of(extension_of(name), "dxf asc") && has_our_prj(path) &&
            sharer_of_prj(path).empty()) {
            sides.push_back(prj_of(name));
        }
        for (const std::filesystem::path& side : sides) {
            if (is_plain_file(folder_ / side) && !is_among(folder_ / side, *inputs_)) {
                leaving.push_back(side);
            }
        }
    }

    std::filesystem::path folder_;
    const std::vector<std::filesystem::path>* inputs_;
    output_scope scope_;
    std::optional<earlier_files> earlier_;
    std::vector<std::filesystem::path> arriving_;
};

}  // namespace earthwork::detail
