#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace earthwork {

struct write_options;

namespace detail {

class pending_output;

/// One file of the caller's transaction, or else of a transaction of its own. Every writer goes
/// through one. Its bodies come with io/output.hpp.
class staged_file {
public:
    EARTHWORK_INLINE staged_file(std::filesystem::path target, const write_options& options);
    staged_file(const staged_file&) = delete;
    staged_file& operator=(const staged_file&) = delete;
    EARTHWORK_INLINE ~staged_file();

    /// Where to write it.
    [[nodiscard]] const std::filesystem::path& draft() const { return draft_; }

    /// @throws file_error; cancelled
    EARTHWORK_INLINE void write(std::string_view content, const execution& run = {}) const;

    /// The draft is whole. In a transaction of its own, it takes the target's place.
    /// @param wkt For a format with a `.prj`: its text. If that is empty, our earlier `.prj` goes.
    EARTHWORK_INLINE void finish(std::optional<std::string> wkt = {}) const;

    [[noreturn]] EARTHWORK_INLINE void fail(std::string_view reason) const;

private:
    std::filesystem::path target_;
    std::unique_ptr<pending_output> own_;
    pending_output* output_;
    std::filesystem::path draft_;
};

}  // namespace detail
}  // namespace earthwork
