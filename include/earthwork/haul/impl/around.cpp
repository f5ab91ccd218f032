// A unit of earthwork::compiled.

#include <earthwork/haul/impl/around.ipp>
