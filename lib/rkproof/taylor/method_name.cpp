#include "rkproof/taylor/method_name.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <set>

#include "rkproof/error.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/taylor/scheme.hpp"

namespace rkproof {
namespace {

std::string folded_method_name(std::string_view name) {
  std::string result(name);
  for (char& c : result) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return result;
}

/// Nothing unless the text is a whole number.
std::optional<int> whole_taylor_order(std::string_view text) {
  long order = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), order);
  if (error == std::errc::invalid_argument || end != text.data() + text.size()) return std::nullopt;
  if (error == std::errc::result_out_of_range) {
    throw LimitError(fmt::format("order {} is past the limit of {}", text, limits::taylor_order));
  }
  require_taylor_order(order);
  return static_cast<int>(order);
}

}  // namespace

void require_taylor_order(long order) {
  if (order < 1) throw InputError(fmt::format("the order must be at least 1, not {}", order));
  if (order > limits::taylor_order) {
    throw LimitError(fmt::format("order {} is past the limit of {}", order, limits::taylor_order));
  }
}

std::string taylor_title(int order) { return fmt::format("Approximate Taylor, order {}", order); }

std::string taylor_origin(int order) { return fmt::format("taylor:{}", order); }

std::optional<int> parse_taylor_name(std::string_view name) {
  constexpr std::string_view prefix = "taylor:";
  if (!folded_method_name(name).starts_with(prefix)) return whole_taylor_order(name);
  const std::optional<int> order = whole_taylor_order(name.substr(prefix.size()));
  if (!order) throw InputError(fmt::format("'{}' needs a whole order, as in taylor:8", name));
  return order;
}

std::vector<int> parse_taylor_orders(std::string_view text) {
  const auto order_in = [&](std::string_view word) {
    while (word.starts_with(' ')) word.remove_prefix(1);
    while (word.ends_with(' ')) word.remove_suffix(1);
    const std::optional<int> order = parse_taylor_name(word);
    if (!order) {
      throw InputError(fmt::format("cannot read the orders '{}': write 7, 1..20 or 2,4,8", text));
    }
    return *order;
  };
  std::set<int> orders;
  for (std::size_t start = 0; start <= text.size();) {
    const std::string_view item = text.substr(start, text.find(',', start) - start);
    start += item.size() + 1;
    const std::size_t dots = item.find("..");
    const int first = order_in(item.substr(0, dots));
    const int last = dots == std::string_view::npos ? first : order_in(item.substr(dots + 2));
    if (last < first) {
      throw InputError(fmt::format("the range {} is empty, as it runs backwards: write {}..{}",
                                   item, last, first));
    }
    for (int order = first; order <= last; ++order) orders.insert(order);
  }
  return {orders.begin(), orders.end()};
}

std::optional<Tableau> find_method(std::string_view name) {
  if (const std::optional<int> order = parse_taylor_name(name)) return taylor_tableau(*order);
  const std::string key = folded_method_name(name);
  const std::vector<std::string> names = builtin_names();
  if (std::ranges::find(names, key) == names.end()) return std::nullopt;
  return builtin_method(key);
}

}  // namespace rkproof
