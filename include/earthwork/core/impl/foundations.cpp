// A unit of earthwork::compiled.

#include <earthwork/core/impl/box_tree.ipp>
#include <earthwork/core/impl/hilbert_order.ipp>
#include <earthwork/core/impl/memory_limit.ipp>
#include <earthwork/core/impl/parallel.ipp>
#include <earthwork/core/impl/predicates.ipp>
#include <earthwork/core/impl/require.ipp>
#include <earthwork/core/impl/text.ipp>
