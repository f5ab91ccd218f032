#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>

#include <filesystem>
#include <iosfwd>
#include <string_view>

namespace earthwork {

struct write_options;

namespace detail {

/// A file that is written in a hidden folder beside its target, and takes the target's place in one
/// step or vanishes. Its bodies come with io/output.hpp.
class staged_file {
public:
    EARTHWORK_INLINE staged_file(std::filesystem::path target, const write_options& options);
    staged_file(const staged_file&) = delete;
    staged_file& operator=(const staged_file&) = delete;
    EARTHWORK_INLINE ~staged_file();

    [[nodiscard]] std::filesystem::path draft() const { return folder_ / target_.filename(); }

    /// @throws cancelled
    EARTHWORK_INLINE void write(std::string_view content, const execution& run = {}) const;

    /// Ends a stream to the draft, and fails if any of it was lost.
    EARTHWORK_INLINE void close(std::ofstream& out) const;

    EARTHWORK_INLINE void commit() const;

    /// With `wkt` in a `.prj` beside it. Without any, the `.prj` of the file that it replaces goes.
    EARTHWORK_INLINE void commit_with_prj(std::string_view wkt, const write_options& options) const;

    [[noreturn]] EARTHWORK_INLINE void fail(std::string_view reason) const;

private:
    std::filesystem::path target_;
    std::filesystem::path folder_;
};

}  // namespace detail
}  // namespace earthwork
