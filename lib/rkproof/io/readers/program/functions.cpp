#include "rkproof/io/readers/program/functions.hpp"

#include <algorithm>
#include <utility>

#include "rkproof/io/readers/common/entry.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::reading::program {
namespace {

class Caller {
 public:
  Caller(Source& source, const Syntax& syntax, Call& call)
      : source_(source), syntax_(syntax), call_(call), name_(lower_case(call.name)) {}

  Value mathematical() {
    if (count() != 1) return unknown();
    Value x = as_number(take(0));
    if (x.is_unknown()) return x;
    const std::string name = is_function_name(name_) || name_ == "log10" ? name_ : "sqrt";
    x.cell.text = name + "(" + x.cell.text + ")";
    x.binding = Value::Binding::atom;
    return converted(std::move(x));
  }

  Value power() { return count() == 2 ? arithmetic(converted(take(0)), '^', take(1)) : unknown(); }

  Value quotient() {
    return count() == 2 ? arithmetic(converted(take(0)), '/', take(1)) : conversion();
  }

  /// Sizes may come before a list, and a type or a precision after a number.
  Value conversion() {
    if (call_.name == "t" && count() > 0 && first_list() == 0) return transpose();
    if (first_list() < count()) return converted(take(first_list()));
    const bool has_precision = is_among(name_, {"real", "n", "vpa", "bigfloat", "tensor", "array"});
    if (count() > 1 && name_.size() > 1 && !has_precision) return zeros();
    return count() == 1 || (count() > 1 && has_precision) ? converted(take(0)) : unknown();
  }

  /// convert(T, x). Of map(T, x), the caller has made sure that T is a conversion.
  Value last_converted() { return count() == 2 ? converted(take(1)) : unknown(); }

  /// Only a whole number is left as it is.
  Value integer() {
    const Value x = count() == 1 ? as_number(take(0)) : unknown();
    return x.is_number() && x.cell.text.find_first_of("./e") != nowhere ? unknown() : x;
  }

  Value list() {
    if (!call_.keywords.empty()) return unknown();
    Value all = list_value(std::move(call_.arguments));
    if (name_ == "cbind") return transposed(std::move(all));
    if (name_ == "c" || (all.items.size() == 1 && !all.items[0].has_rows()))
      return flattened(std::move(all));
    return all.items.size() == 1 ? std::move(all.items[0]) : all;
  }

  Value transpose() { return count() == 1 ? transposed(take(0)) : unknown(); }
  Value flatten() { return count() == 1 ? flattened(take(0)) : unknown(); }
  Value constant() { return number_value(name_ == "one" ? "1" : "0"); }

  /// NumPy fills a matrix by rows; Fortran, Julia, MATLAB and R fill it by columns.
  Value reshape() {
    if (call_.keywords.contains("source"))
      call_.arguments.insert(call_.arguments.begin(), call_.keywords["source"]);
    if (count() == 0) return unknown();
    Value entries = take(0);
    std::vector<std::optional<long>> shape = sizes(1);
    shape.resize(2);
    const Value order = flattened(call_.keywords["order"]);
    const bool is_swapped = !order.items.empty() && order.items[0].cell.text == "2";
    const bool by_columns = syntax_.is(Language::python) ? order.cell.text == "F" : !is_swapped;
    return reshaped(std::move(entries), shape[0], shape[1], by_columns);
  }

  /// R's matrix(c(...), 3, 3, byrow = TRUE), and Julia's SMatrix{3,3}(...).
  Value matrix() {
    if (name_ == "smatrix" && count() > 1)
      return reshaped(list_value(std::move(call_.arguments)), {}, {}, true);
    if (!syntax_.is(Language::r) || count() == 0) return conversion();
    std::vector<std::optional<long>> shape = sizes(1);
    for (const auto& [keyword, place] : {std::pair("nrow", 0U), std::pair("ncol", 1U)}) {
      shape.resize(std::max<std::size_t>(shape.size(), place));
      if (call_.keywords.contains(keyword))
        shape.insert(shape.begin() + place, as_whole(source_, call_.keywords[keyword]));
    }
    shape.resize(2);
    if (call_.arguments[0].is_number()) return filled(take(0), shape);
    const bool by_rows = call_.keywords["byrow"].cell.text == "true" ||
                         (count() == 4 && call_.arguments[3].cell.text == "true");
    return reshaped(take(0), shape[0], shape[1], !by_rows);
  }

  /// zeros(T, 4, 4), whose sizes may be unknown, and memory that is yet to be filled.
  Value zeros() {
    if (holds(name_, "alloc") || name_ == "buildarray") return list_value();
    std::vector<std::optional<long>> shape = sizes(0);
    // Julia puts a type first, and NumPy last.
    if (syntax_.is(Language::julia) && !shape.empty() && !shape[0]) shape.erase(shape.begin());
    if (syntax_.is(Language::python) && count() > 0 && first_list() == 0)
      shape.resize(call_.arguments[0].items.size());
    if (syntax_.has_matrix_brackets() && shape.size() == 2 && shape[0] == 1 && shape[1] != 1)
      shape.erase(shape.begin());
    return filled(name_ == "ones" ? number_value("1") : Value(), shape);
  }

  /// fill(x, 3) and rep(x, 3).
  Value repetition() {
    return count() > 1 && call_.arguments[0].is_number() ? filled(take(0), sizes(1)) : unknown();
  }

  Value unknown() const {
    return unknown_value(excerpt(call_.name) + " is not known here; code is not run", call_.offset);
  }

 private:
  std::size_t count() const { return call_.arguments.size(); }
  Value take(std::size_t k) { return std::move(call_.arguments[k]); }
  std::size_t first_list() const {
    const auto& all = call_.arguments;
    return static_cast<std::size_t>(std::ranges::find_if(all, &Value::is_array) - all.begin());
  }

  /// The arguments from `first` on, one by one or in a list.
  std::vector<std::optional<long>> sizes(std::size_t first) {
    Value given =
        list_value({call_.arguments.begin() + static_cast<long>(first), call_.arguments.end()});
    if (call_.keywords.contains("shape")) given = call_.keywords["shape"];
    std::vector<std::optional<long>> result;
    for (const Value& size : flattened(std::move(given)).items)
      result.push_back(as_whole(source_, size));
    return result;
  }

  Value filled(Value entry, const std::vector<std::optional<long>>& shape) {
    entry.cell = {entry.is_blank() ? "" : entry.cell.text, call_.offset};
    if (entry.cell.text.empty()) entry.kind = Value::Kind::absent;
    const auto is_usable = [](std::optional<long> size) {
      return size >= 0 && size <= static_cast<long>(limits::stencil_points);
    };
    // A large array of zeros is mostly a workspace, so it grows only as it is filled.
    if (shape.empty() || shape.size() > 2 || !std::ranges::all_of(shape, is_usable) ||
        (shape.size() == 2 && *shape[0] * *shape[1] > 10'000)) {
      return entry.is_absent() ? list_value() : unknown();
    }
    for (std::size_t k = shape.size(); k-- > 0;) {
      const auto size = static_cast<std::size_t>(*shape[k]);
      source_.count_rewriting(size * entry.bytes(), call_.offset);
      entry = list_value(std::vector(size, entry));
    }
    return entry;
  }

  Source& source_;
  const Syntax& syntax_;
  Call& call_;
  std::string name_;
};

using Rule = Value (Caller::*)();

/// By names in lower case.
std::map<std::string_view, Rule> rules_by_name() {
  const std::initializer_list<std::pair<Rule, std::string_view>> spellings{
      {&Caller::mathematical, "log10 sqrtl sqrtf sqrtq dsqrt sunrsqrt petscsqrtreal "},
      {&Caller::power, "pow power powl powf powi petscpowreal "},
      {&Caller::quotient, "fraction rational frac fr f r q mpq ratio rat "},
      {&Caller::conversion,
       "t t1 t2 ft s n real dble double float float32 float64 float128 f32 f64 longdouble big "
       "bigfloat decimal mpf sym vpa sympify static_cast scalar number value value_type real_t "
       "evalf rc array asarray mat vector tensor sparse to_array from_vec collect copy clone "
       "astype item to to_vec into tolist rationalize "},
      {&Caller::last_converted, "convert parse oftype map "},
      {&Caller::integer, "int integer bigint int64 int128 "},
      {&Caller::list, "c list tuple svector rbind cbind vcat "},
      {&Caller::transpose, "transpose permutedims "},
      {&Caller::flatten, "vec flatten "},
      {&Caller::constant, "zero one "},
      {&Caller::reshape, "reshape "},
      {&Caller::matrix, "matrix smatrix "},
      {&Caller::zeros, "zeros zeros_like ones empty numeric malloc calloc buildarray "},
      {&Caller::repetition, "fill rep "},
  };
  std::map<std::string_view, Rule> rules;
  for (auto [rule, names] : spellings) {
    for (; !names.empty(); names.remove_prefix(names.find(' ') + 1))
      rules.emplace(names.substr(0, names.find(' ')), rule);
  }
  return rules;
}

Rule rule_for(std::string_view name) {
  static const std::map<std::string_view, Rule> rules = rules_by_name();
  const std::string folded = lower_case(name);
  if (const auto found = rules.find(folded); found != rules.end()) return found->second;
  if (is_function_name(folded)) return &Caller::mathematical;
  const bool is_type = folded.ends_with("const") || folded.ends_with("constant") ||
                       folded.ends_with("realtype") || folded.ends_with("real");
  return is_type && !holds(folded, "petsc")                     ? &Caller::conversion
         : is_among(folded, {"petscreal", "petscrealconstant"}) ? &Caller::conversion
                                                                : nullptr;
}

}  // namespace

bool is_conversion(std::string_view name) {
  const Rule rule = rule_for(name);
  return rule == &Caller::conversion || rule == &Caller::quotient;
}

bool is_known_function(std::string_view name) { return rule_for(name) != nullptr; }

Value result_of(Source& source, const Syntax& syntax, Call call) {
  Caller caller(source, syntax, call);
  const Rule rule = rule_for(call.name);
  return rule == nullptr ? caller.unknown() : (caller.*rule)();
}

std::optional<Value> usual_constant(std::string_view name) {
  static const std::map<std::string_view, std::string_view> constants{
      {"pi", "pi"},      {"π", "pi"},  {"m_pi", "pi"}, {"m_sqrt2", "sqrt(2)"}, {"zero", "0"},
      {"half", "(1/2)"}, {"one", "1"}, {"two", "2"},   {"three", "3"},         {"four", "4"}};
  const auto found = constants.find(lower_case(name));
  if (found == constants.end()) return std::nullopt;
  return number_value(std::string(found->second));
}

}  // namespace rkproof::reading::program
