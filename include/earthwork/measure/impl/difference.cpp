// A unit of earthwork::compiled.

#include <earthwork/measure/impl/sum_difference.ipp>
