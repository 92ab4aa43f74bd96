#include <arkode/arkode_butcher_dirk.h>
#include <arkode/arkode_butcher_erk.h>
#include <fmt/format.h>

#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(check_sundials)

/// Takes ownership. The doubles are printed with `format`, as a maintainer's dump would be.
Tableau dumped(ARKodeButcherTable table, const char* format) {
  const auto row = [&](const double* values) {
    std::vector<Number> result;
    for (int j = 0; values != nullptr && j < table->stages; ++j) {
      result.push_back(parse_number(fmt::format(fmt::runtime(format), values[j])));
    }
    return result;
  };
  Tableau tableau;
  for (int i = 0; i < table->stages; ++i) tableau.A.push_back(row(table->A[i]));
  tableau.b = row(table->b);
  tableau.c = row(table->c);
  tableau.order = table->q;
  if (table->p > 0) {
    tableau.b_embedded = row(table->d);
    tableau.embedded_order = table->p;
  }
  ARKodeButcherTable_Free(table);
  return tableau;
}

BOOST_AUTO_TEST_CASE(every_table_passes_at_its_declared_order) {
  int tables = 0;
  for (const char* format : {"{}", "{:.17g}", "{:.16e}", "{:.16g}", "{:.20g}", "{:.60g}"}) {
    for (int id = ARKODE_MIN_ERK_NUM; id <= ARKODE_MAX_DIRK_NUM; ++id) {
      const bool is_explicit = id <= ARKODE_MAX_ERK_NUM;
      if (!is_explicit && id < ARKODE_MIN_DIRK_NUM) continue;
      ARKodeButcherTable table =
          is_explicit ? ARKodeButcherTable_LoadERK(static_cast<ARKODE_ERKTableID>(id))
                      : ARKodeButcherTable_LoadDIRK(static_cast<ARKODE_DIRKTableID>(id));
      Tableau tableau = dumped(table, format);
      BOOST_TEST_CONTEXT("table " << id << " as " << format) {
        const Report report = check(tableau);
        BOOST_TEST(report.ok(), messages(report));
        BOOST_TEST(*report.order >= *tableau.order);
        tableau.order = *report.order + 1;
        BOOST_TEST(check(tableau, {.diagnose = false}).verdict == Verdict::fails);
      }
      ++tables;
    }
  }
  BOOST_TEST(tables >= 6 * 25);
}

BOOST_AUTO_TEST_CASE(each_additive_pair_keeps_its_order_when_coupled) {
  const auto pair = [](ARKODE_ERKTableID first, ARKODE_DIRKTableID second) {
    Table table{.kind = "additive",
                .parts = {dumped(ARKodeButcherTable_LoadERK(first), "{}"),
                          dumped(ARKodeButcherTable_LoadDIRK(second), "{}")}};
    table.parts[0].name = "explicit";
    table.parts[1].name = "implicit";
    table.order = table.parts[0].order;
    table.embedded_order = table.parts[0].embedded_order;
    return table;
  };
  for (Table table : {pair(ARKODE_ARK324L2SA_ERK_4_2_3, ARKODE_ARK324L2SA_DIRK_4_2_3),
                      pair(ARKODE_ARK436L2SA_ERK_6_3_4, ARKODE_ARK436L2SA_DIRK_6_3_4),
                      pair(ARKODE_ARK437L2SA_ERK_7_3_4, ARKODE_ARK437L2SA_DIRK_7_3_4),
                      pair(ARKODE_ARK548L2SA_ERK_8_4_5, ARKODE_ARK548L2SA_DIRK_8_4_5),
                      pair(ARKODE_ARK548L2SAb_ERK_8_4_5, ARKODE_ARK548L2SAb_DIRK_8_4_5)}) {
    const Report report = check(table);
    BOOST_TEST((report.verdict == Verdict::holds && report.order == table.order &&
                report.embedded_order == table.embedded_order),
               messages(report));
    ++*table.order;
    BOOST_TEST(check(table, {.diagnose = false}).verdict == Verdict::fails);
  }
  // Two parts of order 5 from different pairs.
  const Report mixed =
      check(pair(ARKODE_ARK548L2SA_ERK_8_4_5, ARKODE_ARK548L2SAb_DIRK_8_4_5), {.diagnose = false});
  BOOST_TEST((mixed.verdict == Verdict::fails && mixed.order == 1));
  BOOST_TEST((mixed.part_orders[0].second == 5 && mixed.part_orders[1].second == 5));
}

BOOST_AUTO_TEST_SUITE_END()
