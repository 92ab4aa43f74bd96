// Stage i is u + h sum_j A_ij k_j at the time t + c_i h, and the result is u + h sum_i b_i k_i.

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/error.hpp"
#include "rkproof/family/families.hpp"
#include "rkproof/family/trees/conditions.hpp"
#include "rkproof/taylor/method_name.hpp"

namespace rkproof {
namespace {

/// The coefficients of theta^k give 1/density on the trees of k nodes, and 0 on the others. So the
/// first column that is missing, which is zero, fails at its order.
Claim interpolant_claim(const Arrays& arrays, const TreeSystem& trees, std::vector<Tie>& ties) {
  const std::vector<Terms>& rows = arrays.matrices.at("b_dense");
  std::vector<Root> columns;
  for (std::size_t k = 0; k <= rows[0].size(); ++k) {
    Terms column;
    for (const Terms& row : rows) column.push_back(k < row.size() ? row[k] : Term{});
    columns.push_back({fmt::format("b_dense[i,{}]", k + 1), column, 1, static_cast<int>(k) + 1});
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    ties.push_back({arrays.entries.find("b")->start + i, sum(rows[i]),
                    "the interpolant does not end at the step's result: at theta = 1 its weight is",
                    "dense-output", true});
  }
  return trees.claim(Claim::Role::dense, "the interpolant", std::move(columns));
}

/// With free nodes, each leaf of a tree stands for either the row sum or the node.
Model runge_kutta_model(Arrays arrays, const Converter& convert, bool has_free_nodes) {
  const bool is_typed = arrays.matrices.contains("A");
  ButcherForm form = convert(arrays);
  Model model{{}, std::move(form.ties)};
  std::vector<Branch> branches{{"a", "c", form.A}};
  if (has_free_nodes && arrays.vectors.contains("c")) {
    branches.push_back(Branch::leaf("node", arrays.vectors.at("c")));
  } else {
    tie_nodes(arrays, "c", form.A, is_typed ? "A" : "the Butcher array", model.ties);
  }
  const TreeSystem trees(arrays.circuit, std::move(branches));
  model.claims.push_back(
      trees.claim(Claim::Role::main, is_typed ? "b" : "the Butcher array", {{"b_i", form.b}}));
  model.claims[0].premises = std::move(form.premises);
  if (arrays.vectors.contains("b_embedded")) {
    model.claims.push_back(trees.claim(Claim::Role::embedded, "b_embedded",
                                       {{"bhat_i", arrays.vectors.at("b_embedded")}}));
  }
  if (arrays.matrices.contains("b_dense")) {
    model.claims.push_back(interpolant_claim(arrays, trees, model.ties));
  }
  return model;
}

std::vector<Variant> butcher_rearrangements(const Entries& entries, const Modeller& model) {
  std::vector<Variant> variants;
  if (entries.find("b_embedded") != nullptr) {
    variants.push_back(exchange("b", "b_embedded", model));
    add_error_weights({"b"}, model, variants);
  }
  variants.push_back(transposed(model));
  return variants;
}

Entries tableau_entries(const Tableau& tableau) {
  tableau.validate();
  Entries entries;
  add_tableau(entries, tableau);
  entries.order = tableau.order;
  entries.embedded_order = tableau.embedded_order;
  entries.dense_order = tableau.dense_order;
  return entries;
}

/// The order that the same numbers have as a Nystrom method, if they pass as one. With one row of
/// weights, that is b_prime, and b is b_prime (1 - c).
std::optional<int> order_as_nystrom(const Tableau& tableau, const Progress& progress) {
  if (tableau.c.empty() || tableau.stages() > limits::repair_stages) return std::nullopt;
  for (const char* velocity : {"b", "b_embedded"}) {
    const auto model = [&](Arrays arrays) {
      auto& rows = arrays.vectors;
      Terms position = rows[std::string_view(velocity) == "b" ? "b_embedded" : "b"];
      rows["b_prime"] = rows[velocity];
      for (std::size_t i = position.size(); i < tableau.stages(); ++i) {
        position.push_back(rows["b_prime"][i] * (arrays.circuit.one() - rows["c"][i]));
      }
      rows["b"] = position;
      rows.erase("b_embedded");
      return nystrom_model(std::move(arrays));
    };
    Entries entries;
    add_tableau(entries, tableau);
    // Up to order 2 the conditions do not involve A.
    entries.order = std::max(tableau.order.value_or(0), 3);
    const Report report =
        check_entries(entries, {model}, {.diagnose = false, .progress = progress});
    if (report.ok()) return report.order;
    if (tableau.b_embedded.empty()) break;
  }
  return std::nullopt;
}

Report check_tableau(const Tableau& tableau, const Tableau* reference, bool is_generated,
                     const CheckOptions& options) {
  Family family = runge_kutta_family(
      [](Arrays& arrays) { return ButcherForm{arrays.matrices.at("A"), arrays.vectors.at("b")}; });
  family.rearrangements = [model = family.model](const Entries& entries, const Precision&) {
    return butcher_rearrangements(entries, model);
  };
  const Entries other = reference == nullptr ? Entries() : tableau_entries(*reference);
  Report report = check_entries(tableau_entries(tableau), family, options,
                                reference == nullptr ? nullptr : &other, is_generated);
  // The rows of a Nystrom matrix sum to c^2/2, so they are what gives it away.
  if (!options.diagnose || std::ranges::count(report.findings, "row-sum", &Finding::kind) == 0)
    return report;
  if (const std::optional<int> order = order_as_nystrom(tableau, options.progress)) {
    report.findings.push_back(
        {.kind = "kind",
         .message =
             fmt::format("as a Nystrom method for y'' = f(t, y) these numbers have order {}; "
                         "if that is meant, give them the kind nystrom and its keys",
                         *order),
         .is_note = true});
  }
  return report;
}

}  // namespace

void add_tableau(Entries& entries, const Tableau& tableau, const std::string& prefix) {
  entries.add(prefix + "A", tableau.A);
  entries.add(prefix + "b", tableau.b);
  entries.add(prefix + "b_embedded", tableau.b_embedded);
  entries.add(prefix + "c", tableau.c);
  if (tableau.embedded_from_error && !tableau.b_embedded.empty()) {
    entries.link(prefix + "b", prefix + "b_embedded");
  }
  if (tableau.b_dense.empty()) return;
  std::size_t degree = 1;
  for (const std::vector<Number>& row : tableau.b_dense) degree = std::max(degree, row.size());
  if (degree > limits::declared_order) {
    throw LimitError(
        fmt::format("b_dense has degree {}, and the limit is {}", degree, limits::declared_order));
  }
  entries.add(prefix + "b_dense", tableau.b_dense, degree);
}

Family runge_kutta_family(const Converter& convert) {
  const auto model = [convert](bool has_free_nodes) {
    return [=](Arrays arrays) {
      return runge_kutta_model(std::move(arrays), convert, has_free_nodes);
    };
  };
  return {model(false), {}, {free_nodes(model(true))}};
}

Report check(const Tableau& tableau, const CheckOptions& options) {
  tableau.validate();
  if (tableau.origin.empty()) return check_tableau(tableau, nullptr, false, options);
  const std::optional<Tableau> origin = find_method(tableau.origin);
  if (!origin) {
    throw InputError(fmt::format("the origin '{}' is not a known method; correct it or remove it",
                                 tableau.origin));
  }
  return check_tableau(tableau, &*origin, true, options);
}

Report check(const Tableau& tableau, const Tableau& reference, const CheckOptions& options) {
  return check_tableau(tableau, &reference, false, options);
}

}  // namespace rkproof
