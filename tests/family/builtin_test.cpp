// What every family must do, on its built-in methods.

#include <map>

#include "family/tables.hpp"
#include "rkproof/number/arithmetic.hpp"
#include "rkproof/number/decimal.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(family_builtin)

/// The order that the family adds: that of the interpolant for a tableau.
std::optional<int>& claimed_order(AnyTable& table) {
  auto* tableau = std::get_if<Tableau>(&table);
  return tableau != nullptr ? tableau->dense_order : std::get<Table>(table).order;
}

std::optional<int> attained_order(const Report& report) {
  return report.dense_order ? report.dense_order : report.order;
}

BOOST_AUTO_TEST_CASE(order_p_passes_and_the_next_fails) {
  std::map<std::string, int> methods;
  for (const std::string& name : builtin_table_names()) {
    for (const int digits : {0, 6, 10, 16, 50}) {
      AnyTable table = digits == 0 ? *find_table(name) : rounded_table(*find_table(name), digits);
      const int order = *claimed_order(table);
      BOOST_TEST_CONTEXT(name << " to " << digits << " digits") {
        const Report report = check_any(table);
        BOOST_TEST((report.ok() && attained_order(report) == order), messages(report));
        BOOST_TEST(messages(report) == "");
        const bool has_cube_roots = name == "triple-jump" || name == "suzuki5";
        if (digits == 0)
          BOOST_TEST(report.verdict == (has_cube_roots ? Verdict::holds : Verdict::proved));
        if (report.verdict == Verdict::holds) BOOST_TEST(*report.digits >= digits - 2);

        claimed_order(table) = order + 1;
        const Report higher = check_any(table);
        BOOST_TEST((higher.verdict == Verdict::fails && attained_order(higher) == order));
        BOOST_TEST(findings_of(higher, "order-condition").size() == 1U);

        claimed_order(table).reset();
        const Report undeclared = check_any(table);
        BOOST_TEST((undeclared.ok() && attained_order(undeclared) == order), messages(undeclared));
      }
    }
    ++methods[kind_of(*find_table(name))];
  }
  BOOST_TEST(methods.size() == kind_names().size() - 1);
  for (const auto& [kind, count] : methods) BOOST_TEST(count >= 2, kind);
}

BOOST_AUTO_TEST_CASE(a_seeded_typo_is_named_as_it_was_typed) {
  Random random(51);
  for (const std::string& name : builtin_table_names()) {
    for (const int digits : {0, 0, 0, 16, 16, 40}) {
      AnyTable table = digits == 0 ? *find_table(name) : rounded_table(*find_table(name), digits);
      const auto entries = typed_entries(table);
      const auto [entry, place] = entries[random.below(entries.size())];
      const Number right = *place;
      const Surd wrong =
          right.value() + (digits == 40 ? parse_rational("1e-24/7") : random.fraction() / 5);
      *place = digits == 0 ? Number(wrong) : parse_number(to_decimal(wrong, digits));
      const Report report = check_any(table);
      BOOST_TEST_CONTEXT(name << ", " << entry << ", " << digits
                              << " digits: " << messages(report)) {
        BOOST_TEST(report.verdict == Verdict::fails);
        const auto is_right = [&, entry = entry](const Finding& finding) {
          const Surd error = abs(parse_number(finding.expected).value() - right.value());
          return finding.entry == entry && error <= power_of_ten(digits == 0 ? -90 : 3 - digits);
        };
        BOOST_TEST(std::ranges::any_of(findings_of(report, "entry"), is_right));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_reference_names_each_difference) {
  for (const std::string& name : builtin_table_names()) {
    const AnyTable right = *find_table(name);
    AnyTable table = rounded_table(right, 12);
    const auto against = [&] {
      return std::visit([&]<class T>(const T& own) { return check(own, std::get<T>(right)); },
                        table);
    };
    BOOST_TEST(against().ok(), name);
    const auto [entry, place] = typed_entries(table).back();
    *place = parse_number(to_decimal(place->value() + parse_rational("1e-9"), 12));
    BOOST_TEST(findings_of(against(), "entry").at(0).entry == entry);
  }
  BOOST_TEST(contains(error_of([] { check(builtin_table("ros2"), builtin_table("rodas3")); }),
                      "same variables"));
  BOOST_TEST(contains(error_of([] { check(builtin_table("ros2"), builtin_table("bdf3")); }),
                      "cannot be compared"));
  BOOST_TEST(contains(messages(check(builtin_table("nystrom4"), builtin_table("nystrom5"))),
                      "number of stages"));
}

BOOST_AUTO_TEST_SUITE_END()
