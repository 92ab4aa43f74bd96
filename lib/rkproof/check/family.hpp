#pragma once

#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rkproof/check/check.hpp"
#include "rkproof/check/precision.hpp"
#include "rkproof/formula/numerics.hpp"

/// All that the engine knows of a kind of table. The folder family/ fills it in.
namespace rkproof {

/// A condition as it is printed: "sum b_i c_i" should be `right`, but is `left`.
struct Statement {
  std::string formula;
  Term left;
  Term right;
  /// In place of "b misses order 2".
  std::string heading = {};
};

struct Condition {
  /// Zero if the condition is met.
  Term miss;
  /// How large a real miss is, which is mostly the right side; 0 if there is no saying.
  Wide size;
  std::function<Statement()> state;
  /// Digits are counted on the miss divided by this; 0 leaves the condition out of that count.
  Wide unit = 1;
};

/// What exact arithmetic shows.
struct ExactOrder {
  static constexpr int unbounded = std::numeric_limits<int>::max();

  int order = unbounded;
  /// A condition of the next order that is missed.
  std::optional<Condition> unmet = {};
};

/// The conditions of one claim, order by order. A family that can list them needs only sample().
class Conditions {
 public:
  Conditions() = default;
  Conditions(const Conditions&) = delete;
  Conditions& operator=(const Conditions&) = delete;
  virtual ~Conditions() = default;

  /// Some conditions of that order, the simplest first.
  virtual std::vector<Condition> sample(int order) = 0;
  /// Whether the sample holds them all.
  virtual bool is_listed(int /*order*/) { return true; }
  /// Nothing if the sample is as good a route as any.
  virtual std::optional<ExactOrder> exact_order(Evaluation<Surd>& /*exact*/,
                                                const Progress& /*progress*/) {
    return std::nullopt;
  }

  /// How to go through the conditions that are not listed.
  struct Survey {
    Numerics& numerics;
    long bits;         ///< Misses are resolved to 2^-bits.
    bool is_relative;  ///< Whether each is divided by its right side.
    const Progress& progress;
  };
  /// No condition of that order misses by more.
  virtual Wide bound(int /*order*/, const Survey& /*survey*/) { return 0; }
  /// One that comes near the bound.
  virtual Condition worst(int order, const Survey& /*survey*/) { return sample(order).at(0); }
};

/// Something that has an order, such as a row of weights.
struct Claim {
  enum class Role {
    main,
    embedded,
    dense,
    part,  ///< Is reported, and takes no part in the verdict.
  };

  Role role;
  std::string name;  ///< "b_embedded", "the interpolant".
  std::shared_ptr<Conditions> conditions;
  /// No table of this size has a higher order.
  int highest;
  /// Conditions of order 1 besides those.
  std::vector<Condition> premises = {};
  /// What a report calls the main claim's order.
  std::string measure = "order";
  /// Whether the conditions of one order that rounding hardly moves vouch for those of the others.
  bool one_sharp_order_suffices = false;
};

/// An entry that must equal a formula in the others, as a node equals its row sum.
struct Tie {
  std::size_t entry;
  Term value;
  std::string wording;  ///< "row 3 of A sums to".
  std::string kind = "row-sum";
  bool is_note = false;
};

/// A fault that is not a missed condition.
struct Objection {
  Verdict verdict;
  Finding finding;
};

class Evidence;

struct Model {
  std::vector<Claim> claims;  ///< The main one first.
  std::vector<Tie> ties = {};
  std::function<std::optional<Objection>(Evidence&)> inspect = {};
};

/// The table as terms, by key. A single number is a vector of one term.
struct Arrays {
  Circuit& circuit;
  const Entries& entries;
  const Precision& precision;
  std::map<std::string, Terms> vectors = {};
  std::map<std::string, std::vector<Terms>> matrices = {};
};

using Modeller = std::function<Model(Arrays)>;

/// Another way to take the same entries.
struct Variant {
  Finding finding;
  Modeller model;
  /// Below this order, too few conditions bear the variant out.
  int least_order = 1;
};

struct Family {
  Modeller model;
  /// Mistakes that people make with whole arrays, each with the model that undoes it.
  std::function<std::vector<Variant>(const Entries&, const Precision&)> rearrangements = {};
  /// Narrower senses in which a table may have its order. It then passes with a note.
  std::vector<Variant> special_cases = {};
};

/// The engine: judges the entries by the family's conditions, and against a reference if there is
/// one. A generated table must be its reference, correctly rounded.
Report check_entries(Entries entries, const Family& family, const CheckOptions& options,
                     const Entries* reference = nullptr, bool is_generated = false);

}  // namespace rkproof
