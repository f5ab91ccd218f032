#pragma once

#include <earthwork/terrain/grid.hpp>

#include <Eigen/Core>

#include <concepts>
#include <type_traits>

namespace earthwork::detail {

template <class Derived>
std::true_type is_eigen_dense(const Eigen::DenseBase<Derived>*);

/// A matrix or an array, or a map, block or expression of one.
template <class Type>
concept eigen_dense = requires(const Type* pointer) { detail::is_eigen_dense(pointer); };

template <class Type>
concept eigen_point = eigen_dense<Type> && (Type::IsVectorAtCompileTime != 0) &&
                      (Type::SizeAtCompileTime == 2 || Type::SizeAtCompileTime == 3);

/// A matrix whose heights are in memory, and outlive the expression that names it.
template <class Matrix, class Plain = std::remove_cvref_t<Matrix>>
concept eigen_heights = eigen_dense<Plain> && height_type<typename Plain::Scalar> &&
                        ((Plain::Flags & Eigen::DirectAccessBit) != 0) &&
                        (std::is_lvalue_reference_v<Matrix> ||
                         !std::derived_from<Plain, Eigen::PlainObjectBase<Plain>>);

}  // namespace earthwork::detail
