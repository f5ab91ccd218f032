// A unit of earthwork::compiled.

#include <earthwork/io/impl/read_alignment.ipp>
