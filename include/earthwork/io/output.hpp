#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/execution.hpp>
#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/io/detail/writing/write_progress.hpp>
#include <earthwork/io/units.hpp>

#include <filesystem>
#include <fstream>
#include <random>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

namespace earthwork {

struct write_options {
    /// Files that must not be replaced, under any name or link.
    std::vector<std::filesystem::path> inputs{};
    /// Recorded by the formats that can hold it.
    coordinate_system coordinates{};
    /// The stage is `writing NAME`. A writer that is stopped throws `cancelled`, and leaves any
    /// earlier file of that name as it was.
    execution run{};
};

/// Lets several files be checked before the first is written.
/// @throws file_error if `path` is one of the inputs, or is there and is not a plain file.
inline void require_writable(const std::filesystem::path& path, const write_options& options) {
    std::error_code ignored;
    for (const std::filesystem::path& input : options.inputs) {
        if (std::filesystem::equivalent(path, input, ignored)) {
            throw file_error(detail::utf8_of(path), 0,
                             "it is an input, and is not written over; choose another place");
        }
    }
    const auto status = std::filesystem::status(path, ignored);
    if (!path.has_filename() ||
        (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status))) {
        throw file_error(detail::utf8_of(path), 0, "cannot write it: it is not a plain file");
    }
}

namespace detail {

/// A file that is written in a hidden folder beside its target, and takes the target's place in one
/// step or vanishes.
class staged_file {
public:
    staged_file(std::filesystem::path target, const write_options& options)
        : target_(std::move(target)) {
        require_writable(target_, options);
        std::error_code fault;
        if (target_.has_parent_path()) {
            std::filesystem::create_directories(target_.parent_path(), fault);
        }
        std::random_device entropy;
        for (bool made = false; !fault && !made;) {
            folder_ = target_.parent_path() / text(".earthwork-", entropy());
            made = std::filesystem::create_directory(folder_, fault);
        }
        if (fault) {
            fail(fault.message());
        }
    }

    staged_file(const staged_file&) = delete;
    staged_file& operator=(const staged_file&) = delete;

    ~staged_file() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    [[nodiscard]] std::filesystem::path draft() const { return folder_ / target_.filename(); }

    /// @throws cancelled
    void write(std::string_view content, const execution& run = {}) const {
        constexpr std::size_t chunk = std::size_t{1} << 22U;
        write_progress meter(run, target_, content.size());
        std::ofstream out(draft(), std::ios::binary);
        for (std::size_t at = 0; at < content.size() && out; at += chunk) {
            out << content.substr(at, chunk);
            meter.advance(chunk);
        }
        close(out);
    }

    /// Ends a stream to the draft, and fails if any of it was lost.
    void close(std::ofstream& out) const {
        out.close();
        if (!out) {
            fail("the disk is full, or the name is not allowed");
        }
    }

    void commit() const {
        std::error_code fault;
        std::filesystem::rename(draft(), target_, fault);
        if (fault) {
            fail(fault.message());
        }
    }

    /// With `wkt` in a `.prj` beside it. Without any, the `.prj` of the file that it replaces goes.
    void commit_with_prj(std::string_view wkt, const write_options& options) const {
        const std::filesystem::path prj = std::filesystem::path(target_).replace_extension(".prj");
        std::error_code ignored;
        if (!wkt.empty()) {
            const staged_file side(prj, options);
            side.write(wkt);
            side.commit();
        } else if (exists(target_, ignored) && exists(prj, ignored)) {
            require_writable(prj, options);
            std::filesystem::remove(prj, ignored);
        }
        commit();
    }

    [[noreturn]] void fail(std::string_view reason) const {
        throw file_error(utf8_of(target_), 0, text("cannot write it: ", reason));
    }

private:
    std::filesystem::path target_;
    std::filesystem::path folder_;
};

}  // namespace detail

/// Writes a file whole or not at all, and makes its folder if need be.
/// @throws file_error or cancelled, leaving any earlier file of that name as it was.
inline void write_file(const std::filesystem::path& path, std::string_view content,
                       const write_options& options = {}) {
    const detail::staged_file file(path, options);
    file.write(content, options.run);
    file.commit();
}

}  // namespace earthwork
