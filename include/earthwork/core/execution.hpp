#pragma once

#include <functional>
#include <string_view>

namespace earthwork {

/// How far a long computation has come.
struct progress {
    std::string_view stage{};  ///< What is being done, in a word or two.
    double fraction = 0;       ///< Of that stage, from 0 to 1.
};

/// How to run a long computation. Results do not depend on the number of threads, to the bit.
struct execution {
    unsigned threads = 0;  ///< 0 uses every core, when the input is large enough to gain.

    /// Called on the calling thread. Return false to stop: work with a usable partial result
    /// returns it, and any other throws `cancelled`.
    std::function<bool(const progress&)> on_progress{};
};

}  // namespace earthwork
