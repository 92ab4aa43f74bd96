#include "rkproof/family/trees/spans.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/algebra/row_basis.hpp"
#include "rkproof/rk/span_order.hpp"

namespace rkproof {
namespace {

SparseVector<Surd> exact_row(const Terms& row, Evaluation<Surd>& exact) {
  SparseVector<Surd> result;
  for (std::size_t j = 0; j < row.size(); ++j) {
    if (Surd value = exact(row[j]); !value.is_zero()) result.push_back({j, std::move(value)});
  }
  return result;
}

SparseMatrix<Surd> exact_matrix(const std::vector<Terms>& matrix, Evaluation<Surd>& exact) {
  SparseMatrix<Surd> result;
  result.reserve(matrix.size());
  for (const Terms& row : matrix) result.push_back(exact_row(row, exact));
  return result;
}

/// A forest is held as its elementary weights times its density, with a 1 appended. Hanging it from
/// a branch and its conditions are then linear, and joining two forests is bilinear.
class GroveSpans {
 public:
  GroveSpans(Grove& grove, Evaluation<Surd>& exact) : grove_(grove), exact_(exact) {
    for (const Branch& branch : grove.branches())
      matrices_.push_back(exact_matrix(branch.matrix, exact));
    layers_.push_back({{{std::vector<Surd>(grove.stages() + 1, 1), {}}}, {}, {}});
  }

  ExactOrder run(const std::vector<Root>& roots, const Progress& progress) {
    for (int order = 1;; ++order) {
      if (progress) progress(fmt::format("conditions of order {}", order));
      if (order > 1) add_layer();
      for (const Root& root : roots) {
        if (order < root.nodes) continue;
        const SparseVector<Surd> weights = exact_row(root.weights, exact_);
        const Surd right = ratio(root.is_due(order) ? 1 : 0, density_factor(order, root.nodes));
        for (const Member& member : layers_[order - root.nodes].forests) {
          if (dot(weights, member.values) == right) continue;
          return {order - 1, grove_.condition(root, member.forest)};
        }
      }
    }
  }

 private:
  struct Member {
    std::vector<Surd> values;
    Grove::Forest forest;
  };
  /// Keeps a member only if it is independent of those before it.
  struct Span {
    RowBasis<Surd> basis;
    std::vector<Member> members = {};
  };
  struct Layer {
    std::vector<Member> forests;
    std::vector<Member> siblings;  ///< Single trees that can stand beside others.
    std::vector<Member> products;  ///< Forests of such trees.
  };

  bool is_full(const Span& span) const { return span.members.size() > grove_.stages(); }

  void offer(Span& span, const Member& member) {
    if (is_full(span)) return;
    const Surd& largest =
        *std::ranges::max_element(member.values, {}, [](const Surd& x) { return bit_size(x); });
    budget_.charge(largest, member.values.size() * (1 + span.members.size()));
    if (span.basis.insert(to_sparse(member.values))) span.members.push_back(member);
  }

  void offer_trees(Span& span, int nodes, bool is_alone) {
    for (std::size_t k = 0; k < matrices_.size(); ++k) {
      const Branch& branch = grove_.branches()[k];
      if (!branch.starts(nodes, is_alone)) continue;
      for (const Member& children : layers_[nodes - branch.nodes].forests) {
        Member tree{multiply(matrices_[k], children.values), grove_.hang(k, children.forest)};
        for (Surd& value : tree.values) value *= density_factor(nodes, branch.nodes);
        tree.values.emplace_back(1);
        offer(span, tree);
      }
    }
  }

  void add_layer() {
    const auto nodes = static_cast<int>(layers_.size());
    Span forests{RowBasis<Surd>(grove_.stages() + 1)};
    Span siblings = forests;
    // A forest of two or more trees has one with at most half of its nodes.
    for (int k = 1; 2 * k <= nodes; ++k) {
      for (const Member& tree : layers_[k].siblings) {
        for (const Member& rest : layers_[nodes - k].products) {
          if (is_full(forests)) break;
          Member product{rest.values, Grove::join(tree.forest, rest.forest)};
          for (std::size_t i = 0; i < product.values.size(); ++i)
            product.values[i] *= tree.values[i];
          offer(forests, product);
        }
      }
    }
    Span products = forests;
    offer_trees(forests, nodes, true);
    offer_trees(siblings, nodes, false);
    for (const Member& tree : siblings.members) offer(products, tree);
    layers_.push_back(
        {std::move(forests.members), std::move(siblings.members), std::move(products.members)});
  }

  Grove& grove_;
  Evaluation<Surd>& exact_;
  std::vector<SparseMatrix<Surd>> matrices_;
  std::vector<Layer> layers_;
  WorkBudget budget_{limits::exact_order_work};
};

Grove::Forest children_of(Grove& grove, const Tree& tree) {
  Grove::Forest forest;
  for (const Tree& child : tree.children()) {
    forest = Grove::join(forest, grove.hang(0, children_of(grove, child)));
  }
  return forest;
}

/// One matrix and one row of weights have the search that `verify` uses, tuned for many stages.
SpanOrder plain_order(SparseMatrix<Surd> rows, const Progress& progress) {
  const std::size_t stages = rows.size() - 1;
  const auto order_of = [&]<class F>(SparseMatrix<F> matrix) {
    std::vector<F> weights = to_dense(matrix.back(), stages);
    matrix.pop_back();
    const ExactMethod<F> method{FactoredMatrix<F>::of_rows(std::move(matrix), stages),
                                std::move(weights)};
    return span_order(method, progress, limits::exact_order_work);
  };
  SparseMatrix<Rational> rational(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& [index, value] : rows[i]) {
      if (!value.is_rational()) return order_of(std::move(rows));
      rational[i].push_back({index, value.rational_part()});
    }
  }
  return order_of(std::move(rational));
}

}  // namespace

ExactOrder order_by_spans(Grove& grove, const std::vector<Root>& roots, Evaluation<Surd>& exact,
                          const Progress& progress) {
  if (grove.branches().size() > 1 || roots.size() > 1)
    return GroveSpans(grove, exact).run(roots, progress);
  SparseMatrix<Surd> rows = exact_matrix(grove.branches()[0].matrix, exact);
  rows.push_back(exact_row(roots[0].weights, exact));
  const SpanOrder found = plain_order(std::move(rows), progress);
  return {found.order, grove.condition(roots[0], children_of(grove, found.failing_tree))};
}

}  // namespace rkproof
