// The unrelated route: real steps in MPFR on a nonlinear system, with each family's own formula.

#include <cmath>
#include <functional>

#include "family/tables.hpp"
#include "rkproof/number/big_float.hpp"
#include "support/methods.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(family_observed_order)

constexpr long step_bits = 700;
/// With so small a step, each sweep of an implicit formula gains 30 bits.
constexpr int sweeps = 12;

using Point = std::vector<BigFloat>;
using Field = std::function<Point(const Point&)>;
using Rows = std::vector<std::vector<Number>>;

BigFloat real_of(const Number& x) { return {x.value(), step_bits}; }

Point plus(Point u, const BigFloat& factor, const Point& v) {
  for (std::size_t n = 0; n < u.size(); ++n) u[n] += factor * v[n];
  return u;
}

Point combined(Point u, const BigFloat& h, const std::vector<Number>& row,
               const std::vector<Point>& k) {
  for (std::size_t j = 0; j < row.size(); ++j) u = plus(u, h * real_of(row[j]), k[j]);
  return u;
}

Point first_field(const Point& u) { return {u[0] * u[1] * u[1] + 1, u[0] * u[0] * u[0] - u[1]}; }
Point second_field(const Point& u) { return {u[1] / (2 + u[0]), u[0] * u[0] * u[1] - 2}; }
Point whole_field(const Point& u) { return plus(first_field(u), 1, second_field(u)); }

Point runge_kutta_step(const std::vector<Tableau>& parts, const std::vector<Field>& fields,
                       const Point& u, const BigFloat& h) {
  std::vector<std::vector<Point>> k(parts.size(), std::vector(parts[0].stages(), Point(u.size())));
  const bool is_explicit = std::ranges::all_of(parts, &Tableau::is_explicit);
  for (int sweep = 0; sweep < (is_explicit ? 1 : sweeps); ++sweep) {
    for (std::size_t i = 0; i < parts[0].stages(); ++i) {
      Point stage = u;
      for (std::size_t p = 0; p < parts.size(); ++p)
        stage = combined(stage, h, parts[p].A[i], k[p]);
      for (std::size_t p = 0; p < parts.size(); ++p) k[p][i] = fields[p](stage);
    }
  }
  Point result = u;
  for (std::size_t p = 0; p < parts.size(); ++p) result = combined(result, h, parts[p].b, k[p]);
  return result;
}

/// Exact to order 7 at least, which is above that of every method here.
Point flow(const Field& f, const Point& u, const BigFloat& h) {
  static const Tableau method = builtin_method("rkf78");
  return runge_kutta_step({method}, {f}, u, h);
}

Point jacobian_times(const Point& u, const Point& v) {
  const BigFloat tiny = real_of(parse_number("1e-100"));
  return plus(Point(u.size()), 1 / tiny, plus(whole_field(plus(u, tiny, v)), -1, whole_field(u)));
}

Point rosenbrock_step(const Table& table, const Point& u, const BigFloat& h) {
  const bool is_plain = table.vectors.contains("b");
  const Rows& a = table.matrices.at(is_plain ? "alpha" : "a");
  const Point zero(u.size());
  std::vector<Point> k(a.size(), zero);
  for (std::size_t i = 0; i < a.size(); ++i) {
    const Point slope = plus(zero, h, whole_field(combined(u, 1, a[i], k)));
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      if (is_plain) {
        k[i] =
            plus(slope, h, jacobian_times(u, combined(zero, 1, table.matrices.at("gamma")[i], k)));
      } else {
        const Point right =
            combined(plus(slope, h, jacobian_times(u, k[i])), 1, table.matrices.at("C")[i], k);
        k[i] = plus(zero, real_of(table.numbers.at("gamma")), right);
      }
    }
  }
  return combined(u, 1, table.vectors.at(is_plain ? "b" : "m"), k);
}

/// The state is y and then y'.
Point nystrom_error(const Table& table, const Point& y, const BigFloat& h) {
  const Point velocity = second_field(y);
  std::vector<Point> k(table.vectors.at("c").size(), Point(2));
  for (std::size_t i = 0; i < k.size(); ++i) {
    const Point start = plus(y, h * real_of(table.vectors.at("c")[i]), velocity);
    k[i] = whole_field(combined(start, h * h, table.matrices.at("A")[i], k));
  }
  const Point position = combined(plus(y, h, velocity), h * h, table.vectors.at("b"), k);
  const Point speed = combined(velocity, h, table.vectors.at("b_prime"), k);
  const Field system = [](const Point& z) {
    const Point force = whole_field({z[0], z[1]});
    return Point{z[2], z[3], force[0], force[1]};
  };
  return plus({position[0], position[1], speed[0], speed[1]}, -1,
              flow(system, {y[0], y[1], velocity[0], velocity[1]}, h));
}

Point step_of(const Table& table, Point u, const BigFloat& h) {
  const auto vector = [&](const char* key) { return table.vectors.at(key); };
  if (table.kind == "additive")
    return runge_kutta_step(table.parts, {first_field, second_field}, u, h);
  if (table.kind == "rosenbrock") return rosenbrock_step(table, u, h);
  if (table.kind == "low-storage-2n") {
    Point du(u.size());
    for (std::size_t i = 0; i < vector("A").size(); ++i) {
      du = plus(plus(Point(u.size()), real_of(vector("A")[i]), du), h, whole_field(u));
      u = plus(u, real_of(vector("B")[i]), du);
    }
  } else if (table.kind == "shu-osher") {
    std::vector<Point> states{u};
    std::vector<Point> slopes;
    for (std::size_t i = 0; i < table.matrices.at("alpha").size(); ++i) {
      slopes.push_back(whole_field(states[i]));
      u = combined(Point(u.size()), 1, table.matrices.at("alpha")[i], states);
      states.push_back(u = combined(u, h, table.matrices.at("beta")[i], slopes));
    }
  } else if (table.kind == "splitting") {
    for (std::size_t i = 0; i < vector("a").size(); ++i) {
      u = flow(second_field, flow(first_field, u, h * real_of(vector("a")[i])),
               h * real_of(vector("b")[i]));
    }
  } else {
    for (const Number& weight : vector("weights")) {
      u = runge_kutta_step({make_tableau("1/2", "1")}, {whole_field}, u, h * real_of(weight));
    }
  }
  return u;
}

Point local_error(const AnyTable& any, const BigFloat& h) {
  const Point u{real_of(ratio(2, 3)), real_of(ratio(-3, 5))};
  if (const auto* tableau = std::get_if<Tableau>(&any)) {
    const Rational theta = ratio(2, 7);
    Tableau part_way = *tableau;
    for (std::size_t i = 0; i < part_way.stages(); ++i) {
      Surd weight;
      for (std::size_t k = part_way.b_dense[i].size(); k-- > 0;)
        weight = (weight + part_way.b_dense[i][k].value()) * theta;
      part_way.b[i] = weight;
    }
    return plus(runge_kutta_step({part_way}, {whole_field}, u, h), -1,
                flow(whole_field, u, h * real_of(theta)));
  }
  const auto& table = std::get<Table>(any);
  if (table.kind == "nystrom") return nystrom_error(table, u, h);
  if (table.kind != "multistep") return plus(step_of(table, u, h), -1, flow(whole_field, u, h));
  std::vector<Point> states{u};
  std::vector<Point> slopes;
  while (slopes.size() < table.vectors.at("alpha").size()) {
    slopes.push_back(whole_field(states.back()));
    states.push_back(flow(whole_field, states.back(), h));
  }
  return combined(combined(Point(2), 1, table.vectors.at("alpha"), states), 0 - h,
                  table.vectors.at("beta"), slopes);
}

/// Halving the step divides the error of one step by 2^(order + 1).
int observed_order(const AnyTable& table) {
  const auto squared_error = [&](const BigFloat& h) {
    BigFloat total;
    for (const BigFloat& component : local_error(table, h)) total += component * component;
    return total;
  };
  const BigFloat h = real_of(parse_number("1e-10"));
  const BigFloat quotient = squared_error(h) / squared_error(h / 2);
  return std::max(
      0, static_cast<int>(std::lround(std::log2(mpfr_get_d(quotient.get(), MPFR_RNDN)) / 2)) - 1);
}

BOOST_AUTO_TEST_CASE(the_order_is_that_of_real_steps_with_and_without_a_fault) {
  Random random(52);
  int lowered = 0;
  for (const std::string& name : builtin_table_names()) {
    for (int round = 0; round < 4; ++round) {
      AnyTable table = *find_table(name);
      if (round > 0) {
        // Changes that cancel keep the lowest conditions, so that higher ones are reached too.
        const auto entries = typed_entries(table);
        const std::size_t k = random.below(entries.size() - 1);
        const Rational change = random.fraction();
        *entries[k].second = entries[k].second->value() + change;
        *entries[k + 1].second = entries[k + 1].second->value() - change;
      }
      const Report report =
          std::visit([](const auto& own) { return check(own, {.diagnose = false}); }, table);
      const int order = report.dense_order.value_or(*report.order);
      BOOST_TEST(observed_order(table) == order, name << ", round " << round << ": " << order
                                                      << " is not " << observed_order(table));
      lowered += report.ok() ? 0 : 1;
    }
  }
  BOOST_TEST(lowered >= 40);
}

BOOST_AUTO_TEST_SUITE_END()
