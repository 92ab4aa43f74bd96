#include "rkproof/rk/tree.hpp"

#include <algorithm>
#include <string_view>

#include "rkproof/number/arithmetic.hpp"

namespace rkproof {
namespace {

/// Calls visit(child, multiplicity) for each distinct child.
template <class Visit>
void for_each_distinct_child(const Tree& tree, Visit visit) {
  const std::vector<Tree>& children = tree.children();
  for (auto first = children.begin(); first != children.end();) {
    const auto last =
        std::find_if(first, children.end(), [&](const Tree& t) { return t != *first; });
    visit(*first, static_cast<int>(last - first));
    first = last;
  }
}

std::string exponent_suffix(int count) { return count == 1 ? "" : "^" + std::to_string(count); }

/// The factors below the node with index number `own`; `used` counts the indices taken so far.
std::string factors_below(const Tree& tree, std::size_t own, std::size_t& used) {
  std::string text;
  for_each_distinct_child(tree, [&](const Tree& child, int count) {
    if (child.order() == 1) {
      text += " c_" + summation_index(own) + exponent_suffix(count);
      return;
    }
    for (int copy = 0; copy < count; ++copy) {
      const std::size_t index = used++;
      text += " a_" + summation_index(own) + summation_index(index);
      text += factors_below(child, index, used);
    }
  });
  return text;
}

}  // namespace

std::string summation_index(std::size_t n) {
  constexpr std::string_view letters = "ijklmnpqrsuvwxyz";
  return letters[n % letters.size()] + std::string(n / letters.size(), '\'');
}

Tree::Tree(std::vector<Tree> children) : children_(std::move(children)) {
  std::sort(children_.begin(), children_.end());
  for (const Tree& child : children_) order_ += child.order_;
}

bool operator<(const Tree& a, const Tree& b) {
  if (a.order_ != b.order_) return a.order_ < b.order_;
  const auto [x, y] = std::ranges::mismatch(a.children_, b.children_);
  return x != a.children_.end() && *x < *y;
}

Integer Tree::density() const {
  Integer result = order_;
  for (const Tree& child : children_) result *= child.density();
  return result;
}

Integer Tree::symmetry() const {
  Integer result = 1;
  for_each_distinct_child(*this, [&](const Tree& child, int count) {
    result *= factorial(count) * power(child.symmetry(), static_cast<unsigned long>(count));
  });
  return result;
}

std::string Tree::brackets() const {
  if (children_.empty()) return "t";
  std::string text;
  for_each_distinct_child(*this, [&](const Tree& child, int count) {
    text += (text.empty() ? "[" : " ") + child.brackets() + exponent_suffix(count);
  });
  return text + "]";
}

std::string Tree::condition(const std::string& weights) const {
  std::size_t used = 1;
  return "sum " + weights + "_i" + factors_below(*this, 0, used) + " = " +
         to_string(ratio(1, density()));
}

std::vector<Tree> trees_of_order(int order) {
  std::vector<std::vector<Tree>> by_order{{}, {Tree()}};
  for (std::size_t n = 2; n <= static_cast<std::size_t>(order); ++n) {
    // Each tree is a smaller one with its greatest child grafted on.
    std::vector<Tree> trees;
    for (std::size_t k = 1; k < n; ++k) {
      for (const Tree& child : by_order[k]) {
        for (const Tree& stem : by_order[n - k]) {
          if (!stem.children().empty() && child < stem.children().back()) continue;
          std::vector<Tree> children = stem.children();
          children.push_back(child);
          trees.emplace_back(std::move(children));
        }
      }
    }
    by_order.push_back(std::move(trees));
  }
  return by_order[static_cast<std::size_t>(order)];
}

Integer count_conditions(int order) {
  // n a(n + 1) = sum over k = 1..n of s(k) a(n + 1 - k), where s(k) = sum over d | k of d a(d).
  std::vector<Integer> a{0, 1};
  std::vector<Integer> s{0};
  Integer total = 0;
  for (std::size_t n = 1; n <= static_cast<std::size_t>(order); ++n) {
    total += a[n];
    s.emplace_back(0);
    for (std::size_t d = 1; d <= n; ++d) {
      if (n % d == 0) s[n] += a[d] * d;
    }
    Integer sum = 0;
    for (std::size_t k = 1; k <= n; ++k) sum += s[k] * a[n + 1 - k];
    a.push_back(sum / n);
  }
  return total;
}

}  // namespace rkproof
