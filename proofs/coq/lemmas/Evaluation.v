(* Coq cannot run MathComp's polynomials and matrices. So the array is computed here in binary
   fractions, and the result is proved equal to the array of Scheme.v for every R. *)
From Coq Require Import QArith_base.
From Taylor Require Import Prelude Baseline Stencils Stages Rows Fractions.
From mathcomp Require Import ssrZ.
Local Open Scope ring_scope.

(* The coefficient of x^k in the product of x - i over the roots i. *)
Fixpoint coefficient (roots : seq int) (k : nat) : Z :=
  if roots is i :: rest then
    Z.sub (if k is p.+1 then coefficient rest p else Z0) (Z.mul (Z_of_int i) (coefficient rest k))
  else Z_of_int (k == 0%N).

Definition product (factors : seq int) : Q :=
  inject_Z (foldr Z.mul (Zpos xH) (map Z_of_int factors)).

Section Computation.
Variable R : nat.

(* gamma^l_j / l! *)
Definition lagrange_coefficient (l : nat) (j : int) : Q :=
  let others := [seq i <- points R l | i != j] in
  Qdiv (inject_Z (coefficient others l)) (product [seq j - i | i <- others]).

(* j^(l+1) gamma^l_i / (l+1)! *)
Definition term (j : int) (l : nat) (i : int) : Q :=
  Qmult (product (nseq l.+1 j)) (Qdiv (lagrange_coefficient l i) (product [:: l.+1%:Z])).

Definition entry (row column : nat * int) : Q :=
  let: (k, j) := row in
  let: (l, i) := column in
  if l == 0%N then foldr Qplus (inject_Z Z0) [seq term j p 0 | p <- iota 0 k]
  else if (l < k)%N then term j l i else inject_Z Z0.

Definition agrees (table : table) : bool :=
  [&& all2 (all2 Qeq_bool) [seq map (entry s) (stages R) | s <- stages R] (table_A table),
      all2 Qeq_bool (map (entry (R, 1)) (stages R)) (table_b table)
    & all2 Qeq_bool [seq product [:: s.2] | s <- stages R] (table_c table)].

End Computation.

Section Correctness.
Variables (F : fieldType) (R : nat).
Hypothesis char0 : [char F] =i pred0.
Local Notation value := (value F).

Lemma coefficient_correct roots k :
  integer F (coefficient roots k) = (\prod_(i <- roots) ('X - i%:~R%:P))`_k.
Proof.
elim: roots k => [|i rest IH] k; first by rewrite big_nil coef1 integer_of_int.
rewrite big_cons mulrBl coefB coefXM coefCM /= integer_sub integer_mul integer_of_int IH.
by case: k => // k; rewrite IH.
Qed.

Lemma product_correct factors : value (product factors) = \prod_(i <- factors) i%:~R.
Proof.
rewrite value_integer; elim: factors => [|i rest IH]; first by rewrite big_nil.
by rewrite big_cons /= integer_mul integer_of_int IH.
Qed.

Lemma lagrange_coefficient_correct l j : value (lagrange_coefficient R l j) = (lagrange F R l j)`_l.
Proof.
rewrite value_mul value_inv value_integer coefficient_correct product_correct big_map.
by rewrite /lagrange scaler_prod coefZ prodfV !big_filter mulrC.
Qed.

Lemma term_correct j l i : value (term R j l i) = j%:~R ^+ l.+1 * gamma F R l i / l.+1`!%:R.
Proof.
rewrite value_mul [value (Qdiv _ _)]value_mul value_inv !product_correct big_seq1.
rewrite lagrange_coefficient_correct gamma_coefficient big_nseq iter_mulr_1 -[RHS]mulrA.
by rewrite factS natrM -mulf_div divff ?mulr1 ?factorial_neq0.
Qed.

Lemma entry_correct row column : value (entry R row column) = A_entry F R row column.
Proof.
case: row column => k j [l i]; rewrite /entry /A_entry.
case: ifP => _; last by case: ifP => _; rewrite ?term_correct ?value_integer.
rewrite /index_iota subn0; elim: (iota 0 k) => [|p rest IH]; first by rewrite big_nil value_integer.
by rewrite big_cons -IH -term_correct -value_add.
Qed.

Lemma list_by_stages (X Y : Type) (same : X -> X -> bool) (meaning : X -> Y) computed given g :
  (forall x y, same x y -> meaning x = meaning y) ->
  (forall i, g i = meaning (computed (stage R i))) ->
  all2 same (map computed (stages R)) given -> [seq g i | i : 'I_(n R)] = map meaning given.
Proof.
move=> sound correct; rewrite /image_mem (eq_map correct).
rewrite (map_comp (meaning \o computed) (stage R)) map_stage.
by elim: (stages R) given => [|s rest IH] [|x given] //= /andP[/sound -> /IH ->].
Qed.

Lemma values_equal xs ys : all2 Qeq_bool xs ys -> map value xs = map value ys.
Proof. by elim: xs ys => [|x xs IH] [|y ys] //= /andP[/(value_equal char0) -> /IH ->]. Qed.

End Correctness.

Lemma by_computation R table : (1 <= R)%N && agrees R table -> is_array_of_order R table.
Proof.
case/and4P=> R_positive A_agrees b_agrees c_agrees F char0; split; [|split].
- apply: list_by_stages A_agrees => [|i]; first exact: values_equal.
  rewrite -(map_stage R) -2!map_comp; apply: eq_map => j.
  by rewrite mxE -entry_correct.
- apply: list_by_stages b_agrees => [|i]; first exact: value_equal.
  by rewrite b_is_last_row // entry_correct.
apply: list_by_stages c_agrees => [|i]; first exact: value_equal.
by rewrite mxE product_correct big_seq1; case: (stage R i).
Qed.
