#pragma once

#include <earthwork/design/detail/cone/cone_solver.hpp>
#include <earthwork/design/detail/cone/path_follower.hpp>

#include <memory>

namespace earthwork::detail::cone {

EARTHWORK_INLINE solver::solver(const program& problem)
    : path_(std::make_unique<path_follower>(problem)) {}

EARTHWORK_INLINE solver::~solver() = default;

EARTHWORK_INLINE void solver::restart(const iterate* earlier) {
    path_->restart(earlier);
}

EARTHWORK_INLINE outcome solver::solve(double gap, function_ref<void(double)> tell) {
    return path_->solve(gap, tell);
}

EARTHWORK_INLINE iterate solver::point() const {
    return path_->point();
}

}  // namespace earthwork::detail::cone
