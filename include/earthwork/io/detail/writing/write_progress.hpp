#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/io/detail/text/words.hpp>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>

namespace earthwork::detail {

/// @throws cancelled
inline void tell_progress(const execution& run, const progress& now) {
    if (!may_go_on(run, now)) {
        throw cancelled();
    }
}

/// Tells the caller how far one file has come, as the stage `writing NAME`: at the start, and then
/// at every hundredth of the work. `run` must outlive it.
class write_progress {
public:
    /// @throws cancelled
    write_progress(const execution& run, const std::filesystem::path& file, std::size_t steps)
        : run_(&run),
          stage_(text("writing ", utf8_of(file.filename()))),
          steps_((std::max<std::size_t>)(steps, 1)) {
        advance(0);
    }

    /// @throws cancelled
    void advance(std::size_t steps = 1) {
        done_ = (std::min)(done_ + steps, steps_);
        if (done_ >= next_) {
            next_ = done_ + 1 + steps_ / 100;
            tell_progress(*run_,
                          {stage_, static_cast<double>(done_) / static_cast<double>(steps_)});
        }
    }

private:
    const execution* run_;
    std::string stage_;
    std::size_t steps_;
    std::size_t done_ = 0;
    std::size_t next_ = 0;
};

}  // namespace earthwork::detail
