#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/core/execution.hpp>

#include <algorithm>

namespace earthwork::detail {

/// Tells the caller how far the solver has come, and remembers a request to stop.
class haul_watch {
public:
    explicit haul_watch(const execution& run) : run_(&run) {}

    /// The work aimed at before is done, and the coming work takes the whole to `fraction`.
    void aim_at(double fraction) {
        done_ = aim_;
        aim_ = (std::max)(aim_, fraction);
    }

    /// Reports that the whole has come at least this far.
    void reach(double fraction) {
        done_ = (std::max)(done_, fraction);
        aim_ = (std::max)(aim_, done_);
        ask();
    }

    /// Rounds are not counted beforehand, so each is taken for a share of what remains.
    void end_round() { done_ += (aim_ - done_) / 5; }

    [[nodiscard]] unsigned threads() const { return run_->threads; }
    [[nodiscard]] bool stopped() const { return stopped_; }

    /// Reports progress. True if the caller has asked to stop.
    bool ask() {
        stopped_ = stopped_ || !may_go_on(*run_, {"planning the haul", done_});
        return stopped_;
    }

private:
    const execution* run_;
    double done_ = 0;
    double aim_ = 0;
    bool stopped_ = false;
};

}  // namespace earthwork::detail
