// A unit of earthwork::compiled.

#include <earthwork/terrain/impl/thin.ipp>
