#pragma once

#include <earthwork/core/detail/parallel.hpp>
#include <earthwork/core/execution.hpp>

namespace earthwork::detail {

/// Tells the caller how far the solver has come, and remembers a request to stop.
class haul_watch {
public:
    explicit haul_watch(const execution& run) : run_(&run) {}

    /// The coming work takes the whole from where it stands to `fraction`.
    void aim_at(double fraction) { aim_ = fraction; }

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
    double aim_ = 1;
    bool stopped_ = false;
};

}  // namespace earthwork::detail
