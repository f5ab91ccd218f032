#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

namespace earthwork::detail {

template <class Signature>
class function_ref;

/// A callable as a parameter, so that the geometry behind it is compiled once. It owns nothing.
template <class Result, class... Arguments>
class function_ref<Result(Arguments...)> {
public:
    template <class Callable>
        requires(!std::same_as<Callable, function_ref> &&
                 std::is_invocable_r_v<Result, const Callable&, Arguments...>)
    function_ref(const Callable& callable) noexcept
        : callable_(&callable), call_([](const void* self, Arguments... arguments) -> Result {
              return (*static_cast<const Callable*>(self))(std::forward<Arguments>(arguments)...);
          }) {}

    Result operator()(Arguments... arguments) const {
        return call_(callable_, std::forward<Arguments>(arguments)...);
    }

private:
    const void* callable_;
    Result (*call_)(const void*, Arguments...);
};

}  // namespace earthwork::detail
