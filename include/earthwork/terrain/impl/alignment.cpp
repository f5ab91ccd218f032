// A unit of earthwork::compiled.

#include <earthwork/terrain/impl/alignment.ipp>
#include <earthwork/terrain/impl/vertical_alignment.ipp>
