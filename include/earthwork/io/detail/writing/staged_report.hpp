#pragma once

#include <earthwork/io/output.hpp>

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The files of one call, whose names we choose: in the caller's transaction, or else in one of
/// their own.
class staged_report {
public:
    /// @param whole_run False leaves the rest of an earlier run for other calls to replace.
    staged_report(std::filesystem::path folder, write_options options, bool whole_run = false)
        : folder_(std::move(folder)), options_(std::move(options)) {
        if (options_.transaction == nullptr) {
            // NOLINTNEXTLINE(modernize-make-unique): the constructor is private.
            own_.reset(new output_transaction(folder_, options_, whole_run));
            options_.transaction = own_.get();
        }
    }

    /// For the writers.
    [[nodiscard]] const write_options& options() const { return options_; }

    void expect(const std::vector<std::string>& names) const {
        options_.transaction->expect(names);
    }

    /// Writes no file for no content.
    void add(const std::string& name, std::string_view content) {
        if (!content.empty()) {
            write_file(added_.emplace_back(folder_ / name), content, options_);
        }
    }

    [[nodiscard]] const std::vector<std::filesystem::path>& added() const { return added_; }

    void finish() const {
        if (own_) {
            own_->commit();
        }
    }

private:
    std::filesystem::path folder_;
    write_options options_;
    std::unique_ptr<output_transaction> own_;
    std::vector<std::filesystem::path> added_;
};

}  // namespace earthwork::detail
