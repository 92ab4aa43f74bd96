#pragma once

#include <functional>
#include <string>
#include <vector>

#include "rkproof/check/family.hpp"

/// The families, one a file; docs/families.md gives each one's step. Butcher arrays and stencils
/// are reached through their own check().
namespace rkproof {

Family additive_family(const std::vector<Tableau>& parts);
Family rosenbrock_family();
Family nystrom_family();
Family multistep_family();
Family splitting_family();
Family composition_family();

/// The Butcher array that a step amounts to, as formulas in the entries that were typed.
struct ButcherForm {
  std::vector<Terms> A;
  Terms b;
  /// Without these, the step is no Runge-Kutta step.
  std::vector<Condition> premises = {};
  std::vector<Tie> ties = {};
};
using Converter = std::function<ButcherForm(Arrays&)>;

ButcherForm low_storage_form(Arrays& arrays);
ButcherForm shu_osher_form(Arrays& arrays);

/// The conditions of that array, with any c, b_embedded and b_dense among the entries.
Family runge_kutta_family(const Converter& convert);

/// Adds the arrays of a tableau, with the prefix before each key.
void add_tableau(Entries& entries, const Tableau& tableau, const std::string& prefix = "");

/// Ties each node under `key`, if there are any, to the sum of its row.
void tie_nodes(const Arrays& arrays, const std::string& key, const std::vector<Terms>& matrix,
               const std::string& matrix_name, std::vector<Tie>& ties);

/// The special case in which the nodes are on purpose not the row sums.
Variant free_nodes(Modeller model);

/// The conditions of a Nystrom method for these weights, which need not have been typed.
Model nystrom_model(Arrays arrays);

/// The condition that `left` is `right`.
Condition equation(std::string formula, Term left, Term right, Wide size = 1);

/// The rearrangement that exchanges the vectors under two keys, after which `model` applies.
Variant exchange(const std::string& first, const std::string& second, const Modeller& model);

/// The same for the matrix A and its transpose.
Variant transposed(const Modeller& model);

/// The same, with either sign, for an embedded row that holds its difference from the weights under
/// each of the keys.
void add_error_weights(const std::vector<std::string>& keys, const Modeller& model,
                       std::vector<Variant>& variants);

/// The same for a wrong factor in the whole vector under `key`.
Variant rescale(const std::string& key, const Surd& factor, const Wide& doubt,
                const Modeller& model);

}  // namespace rkproof
