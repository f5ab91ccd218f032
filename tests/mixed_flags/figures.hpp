#pragma once

#include <cstddef>
#include <vector>

/// Volumes, a design and a haul on a square grid of heights, from code built for any processor.
std::vector<double> plain_figures(const std::vector<double>& heights, std::size_t side);

/// The same from code built for this one.
std::vector<double> native_figures(const std::vector<double>& heights, std::size_t side);
