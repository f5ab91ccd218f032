#pragma once

namespace earthwork::detail {

/// A running sum that keeps what each addition rounds away, by Knuth's two-sum.
class compensated_sum {
public:
    constexpr compensated_sum& operator+=(double term) {
        const double next = sum_ + term;
        const double taken = next - sum_;
        lost_ += (sum_ - (next - taken)) + (term - taken);
        sum_ = next;
        return *this;
    }

    [[nodiscard]] constexpr double value() const { return sum_ + lost_; }

private:
    double sum_ = 0;
    double lost_ = 0;
};

}  // namespace earthwork::detail
