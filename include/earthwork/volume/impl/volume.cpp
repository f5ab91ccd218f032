// A unit of earthwork::compiled.

#include <earthwork/volume/impl/cut_fill.ipp>
