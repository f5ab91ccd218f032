#include "figures.hpp"

#include <cmath>
#include <iostream>

int main() {
    constexpr std::size_t side = 65;
    std::vector<double> heights;
    for (std::size_t row = 0; row < side; ++row) {
        for (std::size_t column = 0; column < side; ++column) {
            const auto x = static_cast<double>(column);
            const auto y = static_cast<double>(row);
            heights.push_back(std::sin(x / 7 + 1) * std::cos(y / 11) + 0.01 * (x - 32));
        }
    }
    const std::vector<double> plain = plain_figures(heights, side);
    const std::vector<double> native = native_figures(heights, side);
    int status = 0;
    for (std::size_t i = 0; i < plain.size(); ++i) {
        const double difference = std::abs(native[i] / plain[i] - 1);
        std::cout << plain[i] << " differs by a share of " << difference << '\n';
        status = difference <= 1e-9 ? status : 1;
    }
    return status;
}
