#pragma once

#include <earthwork/io/output.hpp>

#include <filesystem>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The files of one call, whose names we choose: in the caller's transaction, or else in one of
/// their own, which leaves the rest of an earlier run for other calls to replace.
class staged_report {
public:
    staged_report(const std::filesystem::path& folder, write_options options)
        : options_(std::move(options)) {
        if (options_.transaction == nullptr) {
            // NOLINTNEXTLINE(modernize-make-unique): the constructor is private.
            own_.reset(new output_transaction(folder, options_, false));
            options_.transaction = own_.get();
        }
    }

    /// For the writers.
    [[nodiscard]] const write_options& options() const { return options_; }

    void expect(const std::vector<std::string>& names) const {
        options_.transaction->expect(names);
    }

    void finish() const {
        if (own_) {
            own_->commit();
        }
    }

private:
    write_options options_;
    std::unique_ptr<output_transaction> own_;
};

}  // namespace earthwork::detail
