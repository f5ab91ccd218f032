// A unit of earthwork::compiled, and the only one that parses Eigen's QR.

#include <earthwork/terrain/impl/least_squares.ipp>
