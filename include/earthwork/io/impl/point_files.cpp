// A unit of earthwork::compiled.

#include <earthwork/io/impl/read_las.ipp>
#include <earthwork/io/impl/read_polar.ipp>
