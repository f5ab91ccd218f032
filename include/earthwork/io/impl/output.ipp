#pragma once

#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/io/detail/writing/staged_file.hpp>
#include <earthwork/io/detail/writing/write_progress.hpp>
#include <earthwork/io/output.hpp>

#include <fstream>
#include <random>
#include <system_error>
#include <utility>

namespace earthwork {
namespace detail {

EARTHWORK_INLINE staged_file::staged_file(std::filesystem::path target,
                                          const write_options& options)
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

EARTHWORK_INLINE staged_file::~staged_file() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

EARTHWORK_INLINE void staged_file::write(std::string_view content, const execution& run) const {
    constexpr std::size_t chunk = std::size_t{1} << 22U;
    write_progress meter(run, target_, content.size());
    std::ofstream out(draft(), std::ios::binary);
    for (std::size_t at = 0; at < content.size() && out; at += chunk) {
        out << content.substr(at, chunk);
        meter.advance(chunk);
    }
    close(out);
}

EARTHWORK_INLINE void staged_file::close(std::ofstream& out) const {
    out.close();
    if (!out) {
        fail("the disk is full, or the name is not allowed");
    }
}

EARTHWORK_INLINE void staged_file::commit() const {
    std::error_code fault;
    std::filesystem::rename(draft(), target_, fault);
    if (fault) {
        fail(fault.message());
    }
}

EARTHWORK_INLINE void staged_file::commit_with_prj(std::string_view wkt,
                                                   const write_options& options) const {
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

EARTHWORK_INLINE void staged_file::fail(std::string_view reason) const {
    throw file_error(utf8_of(target_), 0, text("cannot write it: ", reason));
}

}  // namespace detail

EARTHWORK_INLINE void require_writable(const std::filesystem::path& path,
                                       const write_options& options) {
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

EARTHWORK_INLINE void write_file(const std::filesystem::path& path, std::string_view content,
                                 const write_options& options) {
    const detail::staged_file file(path, options);
    file.write(content, options.run);
    file.commit();
}

}  // namespace earthwork
