#pragma once

#include <earthwork/io/detail/writing/checked_stream.hpp>
#include <earthwork/io/detail/writing/pending_output.hpp>
#include <earthwork/io/detail/writing/staged_file.hpp>
#include <earthwork/io/detail/writing/write_progress.hpp>
#include <earthwork/io/output.hpp>

#include <utility>

namespace earthwork {
namespace detail {

EARTHWORK_INLINE staged_file::staged_file(std::filesystem::path target,
                                          const write_options& options)
    : target_(std::move(target)),
      own_(options.transaction != nullptr
               ? nullptr
               : std::make_unique<pending_output>(target_.parent_path(), options.inputs,
                                                  output_scope::file)),
      output_(own_ ? own_.get() : options.transaction->pending_.get()) {
    output_->protect(options.inputs);
    draft_ = output_->begin(target_);
}

EARTHWORK_INLINE staged_file::~staged_file() = default;

EARTHWORK_INLINE void staged_file::write(std::string_view content, const execution& run) const {
    constexpr std::size_t chunk = std::size_t{1} << 22U;
    write_progress meter(run, target_, content.size());
    checked_stream out(draft_, target_);
    for (std::size_t at = 0; at < content.size(); at += chunk) {
        out.write(content.substr(at, chunk));
        meter.advance(chunk);
    }
    out.close();
}

EARTHWORK_INLINE void staged_file::finish(std::optional<std::string> wkt) const {
    output_->finish(target_.filename(), std::move(wkt));
    if (own_) {
        own_->commit();
    }
}

EARTHWORK_INLINE void staged_file::fail(std::string_view reason) const {
    refuse_to_write(target_, reason);
}

}  // namespace detail

EARTHWORK_INLINE output_transaction::output_transaction(const std::filesystem::path& folder,
                                                        write_options options)
    : output_transaction(folder, std::move(options), true) {}

EARTHWORK_INLINE output_transaction::output_transaction(const std::filesystem::path& folder,
                                                        write_options options, bool whole_run)
    : options_(std::move(options)),
      pending_(std::make_unique<detail::pending_output>(
          folder, options_.inputs,
          whole_run ? detail::output_scope::run : detail::output_scope::report)) {
    options_.transaction = this;
}

EARTHWORK_INLINE output_transaction::~output_transaction() = default;

EARTHWORK_INLINE void output_transaction::expect(const std::vector<std::string>& names) {
    pending_->expect(names);
}

EARTHWORK_INLINE void output_transaction::place() {
    pending_->place(false);
}

EARTHWORK_INLINE void output_transaction::commit() {
    pending_->commit();
}

EARTHWORK_INLINE std::vector<std::filesystem::path> output_transaction::files() const {
    return pending_->files();
}

EARTHWORK_INLINE const std::vector<std::filesystem::path>& output_transaction::removed() const {
    return pending_->removed();
}

EARTHWORK_INLINE const std::vector<warning>& output_transaction::warnings() const {
    return pending_->warnings();
}

EARTHWORK_INLINE void require_writable(const std::filesystem::path& path,
                                       const write_options& options) {
    detail::refuse_input_or_folder(path, options.inputs);
}

EARTHWORK_INLINE void write_file(const std::filesystem::path& path, std::string_view content,
                                 const write_options& options) {
    const detail::staged_file file(path, options);
    file.write(content, options.run);
    file.finish();
}

}  // namespace earthwork
