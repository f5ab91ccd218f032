#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/io/detail/writing/checked_stream.hpp>
#include <earthwork/io/detail/writing/folder_change.hpp>
#include <earthwork/io/detail/writing/staging_folder.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Files on their way into one folder: the state of an `output_transaction`, or of a lone writer.
class pending_output {
public:
    /// @param folder Empty for the current one.
    pending_output(std::filesystem::path folder, std::vector<std::filesystem::path> inputs,
                   output_scope scope)
        : folder_(std::move(folder)), inputs_(std::move(inputs)), scope_(scope), staging_(here()) {}

    void protect(const std::vector<std::filesystem::path>& inputs) {
        for (const std::filesystem::path& input : inputs) {
            if (std::find(inputs_.begin(), inputs_.end(), input) == inputs_.end()) {
                inputs_.push_back(input);
            }
        }
    }

    void expect(const std::vector<std::string>& names) {
        open(here());
        folder_change change(folder_, inputs_, scope_);
        for (const std::string& name : names) {
            change.admit(path_of(name));
        }
    }

    /// Where to write the file that is to become `target`.
    [[nodiscard]] std::filesystem::path begin(const std::filesystem::path& target) {
        refuse_input_or_folder(target, inputs_);
        open(target);
        const std::filesystem::path name = target.filename();
        // With a dot, since MinGW finds no folder whose path ends in a separator.
        if (!is_among(target.parent_path() / ".", {here() / "."})) {
            refuse_to_write(target,
                            text("it is not in the folder of its transaction, ", utf8_of(here())));
        }
        if (entry* again = find(name)) {
            *again = {name};
        } else if (is_taken(staging_.finished() / name)) {
            refuse_to_write(target, "on this disk, another file of the run has the same name");
        } else {
            entries_.push_back({name});
        }
        std::error_code ignored;
        std::filesystem::remove(staging_.work() / name, ignored);
        return staging_.work() / name;
    }

    /// Its draft is whole.
    /// @param wkt For its `.prj`, if its format has one; empty for no CRS.
    void finish(const std::filesystem::path& name, std::optional<std::string> wkt) {
        // GDAL puts what a format cannot hold into a side file.
        std::vector<std::filesystem::path> parts = derived_files_of(name);
        parts.push_back(name);
        for (const std::filesystem::path& part : parts) {
            std::error_code fault;
            if (part == name || is_taken(staging_.work() / part)) {
                std::filesystem::rename(staging_.work() / part, staging_.finished() / part, fault);
            } else if (is_taken(staging_.finished() / part)) {
                std::filesystem::remove(staging_.finished() / part, fault);
            }
            if (fault) {
                refuse_to_write(folder_ / part, fault.message());
            }
        }
        *find(name) = {name, true, std::move(wkt)};
    }

    /// @param for_good Whether `commit` follows at once.
    void place(bool for_good) {
        if (stage_ == stage::placed) {
            return;
        }
        open(here());
        stage_ = stage::ended;
        try {
            exchange(for_good);
        } catch (...) {
            staging_.abandon();
            turn_.reset();
            throw;
        }
        stage_ = stage::placed;
    }

    void commit() {
        place(true);
        staging_.keep();
        turn_.reset();
        stage_ = stage::ended;
    }

    [[nodiscard]] std::vector<std::filesystem::path> files() const {
        std::vector<std::filesystem::path> paths;
        paths.reserve(entries_.size());
        for (const entry& one : entries_) {
            paths.push_back(folder_ / one.name);
        }
        return paths;
    }

    [[nodiscard]] const std::vector<std::filesystem::path>& removed() const { return removed_; }
    [[nodiscard]] const std::vector<warning>& warnings() const { return warnings_; }

private:
    enum class stage : std::uint8_t { writing, placed, ended };

    struct entry {
        std::filesystem::path name;
        bool whole = false;
        std::optional<std::string> wkt{};
    };

    [[nodiscard]] std::filesystem::path here() const { return folder_.empty() ? "." : folder_; }

    [[nodiscard]] entry* find(const std::filesystem::path& name) {
        const auto found = std::find_if(entries_.begin(), entries_.end(),
                                        [&](const entry& one) { return one.name == name; });
        return found != entries_.end() ? &*found : nullptr;
    }

    void open(const std::filesystem::path& named) {
        if (stage_ != stage::writing) {
            refuse_to_write(named, "its transaction has ended");
        }
        if (staging_.is_open()) {
            return;
        }
        // A program that writes many single files must not list their folder for each.
        if (scope_ != output_scope::file) {
            clear_abandoned_staging(here());
        }
        if (const std::error_code fault = staging_.open()) {
            staging_.abandon();
            refuse_to_write(named, fault.message());
        }
    }

    /// Two runs that end together take turns. The lock may also be some other program's for good.
    void wait_for_turn() {
        constexpr int most_tries = 100;
        for (int i = 0; turn_.emplace(here()).state() == lock_state::busy && i < most_tries; ++i) {
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
        }
    }

    void exchange(bool for_good) {
        if (scope_ != output_scope::file) {
            wait_for_turn();
        }
        folder_change change(folder_, inputs_, scope_);
        for (const entry& one : entries_) {
            if (!one.whole) {
                refuse_to_write(folder_ / one.name, "its writer did not finish");
            }
            change.admit(one.name);
            if (one.wkt && find(prj_of(one.name)) == nullptr &&
                change.admit_prj(one.name, *one.wkt)) {
                checked_stream prj(staging_.finished() / prj_of(one.name),
                                   folder_ / prj_of(one.name));
                prj.write(*one.wkt);
                prj.close();
            }
        }
        change.clear_earlier_runs();
        const auto now = std::filesystem::file_time_type::clock::now();
        for (const std::filesystem::path& name : names_in(staging_.finished())) {
            seal_file(staging_.finished() / name,
                      scope_ == output_scope::file ? file_seal::single : file_seal::run, now);
        }
        if (for_good && change.leaving.size() == 1 && names_in(staging_.finished()).size() == 1) {
            staging_.replace(change.leaving.front());
        } else {
            staging_.exchange(change.leaving);
        }
        removed_ = std::move(change.removed);
        warnings_ = std::move(change.warnings);
    }

    std::filesystem::path folder_;
    std::vector<std::filesystem::path> inputs_;
    output_scope scope_;
    stage stage_ = stage::writing;
    std::optional<folder_lock> turn_;  ///< It outlasts the staging folder, which may have to undo.
    staging_folder staging_;
    std::vector<entry> entries_;
    std::vector<std::filesystem::path> removed_;
    std::vector<warning> warnings_;
};

}  // namespace earthwork::detail
