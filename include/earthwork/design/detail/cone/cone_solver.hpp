#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/design/detail/cone/cone_program.hpp>

#include <memory>

namespace earthwork::detail::cone {

class path_follower;

/// Solves a cone program, and can go on after its `unknown::cost`s have changed a little.
class solver {
public:
    /// The program must outlive it.
    EARTHWORK_INLINE explicit solver(const program& problem);
    EARTHWORK_INLINE ~solver();
    solver(const solver&) = delete;
    solver& operator=(const solver&) = delete;

    /// Starts afresh, or near an iterate of a program with the same rules and no more held.
    EARTHWORK_INLINE void restart(const iterate* earlier = nullptr);

    /// Goes on to a relative gap, or until it gains no more.
    /// @param tell Is told the share of the way that it has come, and may throw.
    [[nodiscard]] EARTHWORK_INLINE outcome solve(double gap, function_ref<void(double)> tell);

    [[nodiscard]] EARTHWORK_INLINE iterate point() const;

private:
    std::unique_ptr<path_follower> path_;
};

}  // namespace earthwork::detail::cone

#ifndef EARTHWORK_COMPILED
#include <earthwork/design/impl/cone_solver.ipp>
#endif
