#include "rkproof/family/trees/conditions.hpp"

#include <algorithm>

#include "rkproof/family/trees/spans.hpp"

namespace rkproof {
namespace {

class TreeConditions : public Conditions {
 public:
  TreeConditions(std::shared_ptr<TreeSystem::Shared> shared, std::vector<Root> roots)
      : shared_(std::move(shared)), grove_(shared_->grove), roots_(std::move(roots)) {}

  std::vector<Condition> sample(int order) override {
    std::vector<Condition> conditions;
    for (const Root& root : roots_) {
      if (order < root.nodes) continue;
      for (const Grove::Forest& forest : grove_.sample(order - root.nodes)) {
        conditions.push_back(grove_.condition(root, forest));
      }
    }
    return conditions;
  }

  bool is_listed(int order) override { return grove_.is_listed(order - 1); }

  std::optional<ExactOrder> exact_order(Evaluation<Surd>& exact,
                                        const Progress& progress) override {
    return order_by_spans(grove_, roots_, exact, progress);
  }

  Wide bound(int order, const Survey& survey) override {
    const Root& root = worst_root(order, survey);
    return squares(survey).bound(root, order - root.nodes, survey);
  }

  Condition worst(int order, const Survey& survey) override {
    const Root& root = worst_root(order, survey);
    return grove_.condition(root, squares(survey).worst(root, order - root.nodes, survey));
  }

 private:
  SumsOfSquares& squares(const Survey& survey) {
    std::optional<SumsOfSquares>& squares = shared_->squares[survey.is_relative ? 1 : 0];
    if (!squares || squares->bits() < survey.bits) squares.emplace(grove_, survey);
    return *squares;
  }

  const Root& worst_root(int order, const Survey& survey) {
    return *std::ranges::max_element(roots_, {}, [&](const Root& root) {
      return squares(survey).bound(root, order - root.nodes, survey);
    });
  }

  std::shared_ptr<TreeSystem::Shared> shared_;
  Grove& grove_;
  std::vector<Root> roots_;
};

}  // namespace

TreeSystem::TreeSystem(Circuit& circuit, std::vector<Branch> branches)
    : shared_(std::make_shared<Shared>(Shared{Grove(circuit, std::move(branches))})) {}

Claim TreeSystem::claim(Claim::Role role, std::string name, std::vector<Root> roots) const {
  // The bushy trees ask for a quadrature rule on s nodes, which has order at most 2s.
  const int highest = 2 * static_cast<int>(shared_->grove.stages()) + roots[0].nodes - 1;
  return {role, std::move(name), std::make_shared<TreeConditions>(shared_, std::move(roots)),
          highest};
}

}  // namespace rkproof
