#pragma once

// Replacing several files as one, by shadow copies and a commit mark. The hidden folder holds
//
//   work/    files being written
//   new/     finished files
//   old/     the files that they displace
//
// First every displaced file moves to old/. Then new/ is renamed ready/, which is the mark, and its
// files move out. Invariant: the target never holds files of both runs, and whenever the program is
// killed, the files of old/ (without the mark) or of ready/ (with it) make one run whole again.

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/error.hpp>
#include <earthwork/io/detail/writing/file_facts.hpp>
#include <earthwork/io/detail/writing/folder_lock.hpp>

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

namespace earthwork::detail {

inline constexpr std::string_view staging_prefix = ".earthwork-";

[[noreturn]] inline void refuse_to_write(const std::filesystem::path& path,
                                         std::string_view reason) {
    throw file_error(utf8_of(path), 0, text("cannot write it: ", reason));
}

/// Whether no running program owns a hidden folder.
[[nodiscard]] inline bool is_abandoned(const std::filesystem::path& hidden,
                                       const folder_lock& lock) {
    constexpr std::chrono::hours longest_run(24);  // Decides where there are no locks.
    return lock.state() == lock_state::held ||
           (lock.state() == lock_state::unknown &&
            modified_at(hidden) < std::filesystem::file_time_type::clock::now() - longest_run);
}

/// Empties a hidden folder, after making one run whole in the folder round it. False, and nothing
/// is dropped, if a file cannot be moved.
[[nodiscard]] inline bool settle_staging(const std::filesystem::path& hidden) {
    const std::filesystem::path owed = hidden / (is_taken(hidden / "ready") ? "ready" : "old");
    std::error_code fault;
    if (is_plain_folder(owed)) {
        for (const std::filesystem::path& name : names_in(owed)) {
            if (!fault && !is_taken(hidden.parent_path() / name)) {
                std::filesystem::rename(owed / name, hidden.parent_path() / name, fault);
            }
        }
    }
    if (!fault) {
        std::filesystem::remove_all(hidden / "old", fault);  // It must not outlast the mark.
    }
    for (const std::filesystem::path& name : names_in(hidden)) {
        if (!fault) {
            std::filesystem::remove_all(hidden / name, fault);
        }
    }
    return !fault;
}

/// Clears every hidden folder that a killed program left.
inline void clear_abandoned_staging(const std::filesystem::path& folder) {
    for (const std::filesystem::path& name : names_in(folder)) {
        const std::string words = utf8_of(name);
        if (words.starts_with(staging_prefix) && words.size() > staging_prefix.size() &&
            words.find_first_not_of("0123456789", staging_prefix.size()) == std::string::npos &&
            is_plain_folder(folder / name)) {
            const folder_lock lock(folder / name);
            if (is_abandoned(folder / name, lock) && settle_staging(folder / name)) {
                std::error_code ignored;
                std::filesystem::remove(folder / name, ignored);
            }
        }
    }
}

/// The hidden folder of one transaction, on the same disk as its target.
class staging_folder {
public:
    /// @param folder The target; not empty.
    explicit staging_folder(std::filesystem::path folder) : folder_(std::move(folder)) {}
    staging_folder(const staging_folder&) = delete;
    staging_folder& operator=(const staging_folder&) = delete;
    ~staging_folder() { abandon(); }

    [[nodiscard]] bool is_open() const { return !hidden_.empty(); }
    [[nodiscard]] std::filesystem::path work() const { return hidden_ / "work"; }
    [[nodiscard]] std::filesystem::path finished() const { return hidden_ / "new"; }

    /// Takes the first of `.earthwork-0`, `.earthwork-1` and so on that has no living owner.
    [[nodiscard]] std::error_code open() {
        constexpr int most_writers = 1000;
        std::error_code fault;
        for (int slot = 0; slot < most_writers && !is_open(); ++slot) {
            // Each time, since another program that gives up may take an empty folder away.
            fault = make_target();
            if (!fault) {
                fault = try_to_take(folder_ / text(staging_prefix, slot));
            }
            if (fault && fault != std::errc::no_such_file_or_directory) {
                return fault;
            }
        }
        if (!is_open()) {
            return fault ? fault : std::make_error_code(std::errc::device_or_resource_busy);
        }
        for (const char* part : {"work", "new", "old"}) {
            if (!fault) {
                std::filesystem::create_directory(hidden_ / part, fault);
            }
        }
        return fault;
    }

    /// Moves `leaving` out of the target and all the finished files in. `keep` makes that last.
    /// @throws file_error, with the target as it was.
    void exchange(const std::vector<std::filesystem::path>& leaving) {
        for (const std::filesystem::path& name : leaving) {
            if (is_taken(folder_ / name)) {
                move(folder_ / name, hidden_ / "old" / name, folder_ / name);
            }
        }
        move(finished(), hidden_ / "ready", folder_);
        for (const std::filesystem::path& name : names_in(hidden_ / "ready")) {
            move(hidden_ / "ready" / name, folder_ / name, folder_ / name);
            placed_.push_back(name);
        }
    }

    /// For one file that displaces only its namesake: the name is never missing.
    /// @throws file_error
    void replace(const std::filesystem::path& name) {
        move(finished() / name, folder_ / name, folder_ / name);
    }

    void keep() {
        placed_.clear();
        made_.clear();
        close();
    }

    /// Puts the target back as it was. False if earlier files had to stay in the hidden folder.
    bool abandon() {
        std::error_code ignored;
        bool restored = true;
        if (is_open()) {
            for (const std::filesystem::path& name : std::exchange(placed_, {})) {
                std::filesystem::rename(folder_ / name, hidden_ / "ready" / name, ignored);
                std::filesystem::remove(folder_ / name, ignored);
            }
            std::filesystem::rename(hidden_ / "ready", finished(), ignored);
            // With the mark still there, `close` would finish the exchange.
            std::filesystem::remove_all(hidden_ / "ready", ignored);
            restored = close();
        }
        for (const std::filesystem::path& folder : std::exchange(made_, {})) {
            std::filesystem::remove(folder, ignored);  // Only if it is empty.
        }
        return restored;
    }

private:
    [[nodiscard]] std::error_code make_target() {
        for (std::filesystem::path up = folder_; up.has_relative_path() && !is_taken(up);
             up = up.parent_path()) {
            // `a/../b` is missing while `a` is, though `b` may be there.
            if (!is_taken(up.lexically_normal())) {
                made_.push_back(up);
            }
        }
        std::error_code fault;
        std::filesystem::create_directories(folder_, fault);
        return fault;
    }

    [[nodiscard]] std::error_code try_to_take(const std::filesystem::path& hidden) {
        std::error_code fault;
        const bool made = !is_taken(hidden) && std::filesystem::create_directory(hidden, fault);
        if (!fault && is_plain_folder(hidden)) {
            const folder_lock& lock = lock_.emplace(hidden);
            if (((made && lock.state() != lock_state::busy) || is_abandoned(hidden, lock)) &&
                settle_staging(hidden)) {
                hidden_ = hidden;
            } else {
                lock_.reset();
            }
        }
        return fault;
    }

    bool close() {
        const bool settled = !is_open() || settle_staging(hidden_);
        if (is_open() && settled) {
            std::error_code ignored;
            std::filesystem::remove(hidden_, ignored);
        }
        hidden_.clear();
        lock_.reset();
        return settled;
    }

    void move(const std::filesystem::path& from, const std::filesystem::path& to,
              const std::filesystem::path& named) {
        std::error_code fault;
        std::filesystem::rename(from, to, fault);
        if (fault) {
            const std::string old = utf8_of(hidden_ / "old");
            refuse_to_write(named, text(fault.message(),
                                        abandon() ? "" : "; earlier files are left in " + old));
        }
    }

    std::filesystem::path folder_;
    std::filesystem::path hidden_;  ///< Empty unless it is open.
    std::optional<folder_lock> lock_;
    std::vector<std::filesystem::path> made_;    ///< The target and its parents, deepest first.
    std::vector<std::filesystem::path> placed_;  ///< Names.
};

}  // namespace earthwork::detail
