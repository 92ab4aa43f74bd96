#include "claim.hpp"
#include "rkproof/rk/span_order.hpp"

namespace rkproof::proofs {
namespace {

Json nested_lists(const Tree& tree) {
  Json children = Json::array();
  for (const Tree& child : tree.children()) children.push_back(nested_lists(child));
  return children;
}

}  // namespace

Claim prove_order(const Subject& subject, const Progress& progress) {
  const SpanOrder found = span_order(subject.array, progress);
  const Integer conditions = count_conditions(found.order);
  const Tree& tree = found.failing_tree;
  // A JSON number is safe only below 2^53, which the count passes at R = 40.
  const bool fits = conditions < Integer(1) << 53;
  return {"order",
          "The order for nonlinear systems is exactly R: every rooted-tree condition through R "
          "holds, and one of order R + 1 fails.",
          found.order == subject.order,
          {{"order", found.order},
           {"conditions", fits ? Json(conditions.convert_to<std::int64_t>()) : Json(nullptr)},
           {"conditions_text", conditions.str()},
           {"spanning_conditions", found.spanning_conditions},
           {"failing_tree",
            {{"order", tree.order()},
             {"tree", tree.brackets()},
             {"children", nested_lists(tree)},
             {"condition", tree.condition()},
             {"found", to_string(found.failing_value)},
             {"expected", to_string(ratio(1, tree.density()))}}}}};
}

}  // namespace rkproof::proofs
