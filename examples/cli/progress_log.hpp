#pragma once

#include <earthwork/core/execution.hpp>

#include <chrono>
#include <cmath>
#include <map>
#include <string>

namespace cli {

/// Picks the reports of progress that are worth a line: at most one a second, and only when a stage
/// comes into a further tenth. So no line comes twice, even of a stage that a search repeats.
class progress_log {
public:
    using clock = std::chrono::steady_clock;

    explicit progress_log(clock::time_point start) : next_(start + pause) {}

    /// Empty if there is nothing to say.
    [[nodiscard]] std::string line(const earthwork::progress& now, clock::time_point time) {
        if (time < next_) {
            return {};
        }
        const long percent = std::lround(100 * now.fraction);
        long& shown = tenths_.try_emplace(std::string(now.stage), -1).first->second;
        if (percent / 10 <= shown) {
            return {};
        }
        shown = percent / 10;
        next_ = time + pause;
        return std::string(now.stage) + ": " + std::to_string(percent) + "%\n";
    }

private:
    static constexpr std::chrono::seconds pause{1};

    clock::time_point next_;
    std::map<std::string, long> tenths_;  ///< The last that was shown of each stage.
};

}  // namespace cli
