#pragma once

// Steps that bring several excesses to zero, each of which falls by about as much as its own
// correction rises: Broyden's second method (1965), which for one excess is the secant method. The
// inverse Jacobian is the identity plus one term for each step taken.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace earthwork::detail {

class balance_steps {
public:
    /// What to add to the corrections, whose last step has left these excesses.
    [[nodiscard]] std::vector<double> next(const std::vector<double>& excesses) {
        if (!last_step_.empty()) {
            learn(excesses);
        }
        last_excesses_ = excesses;
        last_step_ = inverse_times(excesses);
        // A jump in the volumes teaches nonsense, which must not lead far.
        constexpr double longest = 3;
        const double own = inner(excesses, excesses);
        if (!(inner(last_step_, excesses) > own / (longest * longest)) ||
            inner(last_step_, last_step_) > longest * longest * own) {
            terms_.clear();
            last_step_ = excesses;
        }
        return last_step_;
    }

private:
    struct term {
        std::vector<double> miss;
        std::vector<double> fall;
    };

    [[nodiscard]] static double inner(const std::vector<double>& a, const std::vector<double>& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    }

    [[nodiscard]] std::vector<double> inverse_times(const std::vector<double>& excesses) const {
        std::vector<double> step = excesses;
        for (const auto& [miss, fall] : terms_) {
            const double share = inner(fall, excesses) / inner(fall, fall);
            for (std::size_t i = 0; i < step.size(); ++i) {
                step[i] += share * miss[i];
            }
        }
        return step;
    }

    void learn(const std::vector<double>& excesses) {
        term more{last_step_, last_excesses_};
        for (std::size_t i = 0; i < excesses.size(); ++i) {
            more.fall[i] -= excesses[i];
        }
        const std::vector<double> foreseen = inverse_times(more.fall);
        for (std::size_t i = 0; i < excesses.size(); ++i) {
            more.miss[i] -= foreseen[i];
        }
        if (inner(more.fall, more.fall) > 0) {
            terms_.push_back(std::move(more));
        }
    }

    std::vector<term> terms_;
    std::vector<double> last_step_;
    std::vector<double> last_excesses_;
};

}  // namespace earthwork::detail
