#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/io/units.hpp>

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork {

namespace detail {
class pending_output;
class staged_file;
class staged_report;
}  // namespace detail

class output_transaction;

/// How a file is written, and which files must be left alone.
struct write_options {
    /// Files that must not be replaced, under any name or link.
    std::vector<std::filesystem::path> inputs{};
    /// Recorded by the formats that can hold it.
    coordinate_system coordinates{};
    /// The stage is `writing NAME`. A writer that is stopped throws `cancelled`, and leaves any
    /// earlier file of that name as it was.
    execution run{};
    /// With one, the file must lie in its folder, and waits for its `commit`. Without, the file at
    /// once takes the place of any other of that name.
    output_transaction* transaction = nullptr;
};

/// The files of one run in one folder: all are put in place together, or none is. Writers that are
/// given its `options()` write into a hidden folder, which goes when it does. One that a killed
/// program left is cleared.
///
/// It replaces only files that this library wrote and that nobody has changed since. With them go
/// their side files, such as `.ovr` and `-wal`, and the other files of the same earlier report.
/// One thread may use it at a time.
class output_transaction {
public:
    /// Touches nothing yet. The folder is made if need be, and goes again without a `commit`.
    EARTHWORK_INLINE explicit output_transaction(const std::filesystem::path& folder,
                                                 write_options options = {});
    output_transaction(const output_transaction&) = delete;
    output_transaction& operator=(const output_transaction&) = delete;
    /// Without a `commit`, it leaves the folder as it found it.
    EARTHWORK_INLINE ~output_transaction();

    /// As given, and naming this transaction.
    [[nodiscard]] const write_options& options() const { return options_; }

    /// Checks before the work what `commit` would otherwise find after it.
    /// @param names Of files to come, in UTF-8.
    /// @throws file_error if the folder cannot be written, or one of them is an input or not ours.
    EARTHWORK_INLINE void expect(const std::vector<std::string>& names);

    /// Puts the files in place on trial, for a caller that has a last step which may fail. The
    /// earlier files come back unless `commit` follows.
    /// @throws file_error as `expect` does, or if a writer failed; the folder is then as it was.
    EARTHWORK_INLINE void place();

    /// Puts the files in place for good, which ends the transaction.
    /// @throws file_error as `place` does; nothing if that has succeeded.
    EARTHWORK_INLINE void commit();

    /// In the order written, without side files.
    [[nodiscard]] EARTHWORK_INLINE std::vector<std::filesystem::path> files() const;

    /// Once placed: the files of an earlier run that went and have no successor.
    [[nodiscard]] EARTHWORK_INLINE const std::vector<std::filesystem::path>& removed() const;

    /// Once placed: files that had to stay, and that could be taken for this run's.
    [[nodiscard]] EARTHWORK_INLINE const std::vector<warning>& warnings() const;

private:
    friend class detail::staged_file;
    friend class detail::staged_report;

    /// @param whole_run False if other calls may write the rest of the run.
    EARTHWORK_INLINE output_transaction(const std::filesystem::path& folder, write_options options,
                                        bool whole_run);

    write_options options_;
    std::unique_ptr<detail::pending_output> pending_;
};

/// Lets several files be checked before the first is written.
/// @throws file_error if `path` is one of the inputs, or is there and is not a plain file.
EARTHWORK_INLINE void require_writable(const std::filesystem::path& path,
                                       const write_options& options);

/// Writes a file whole or not at all, and makes its folder if need be.
/// @throws file_error or cancelled, leaving any earlier file of that name as it was.
EARTHWORK_INLINE void write_file(const std::filesystem::path& path, std::string_view content,
                                 const write_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/output.ipp>
#endif
