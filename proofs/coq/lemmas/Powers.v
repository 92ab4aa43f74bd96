(* A^R = 0, since each of the R levels uses only earlier ones, while b A^k 1 = 1/(k+1)! for k < R.
   Hence the nilpotency index, the tree that fails, and the stability polynomial. *)
From Taylor Require Import Prelude Stages Rows Trees TreeConditions.
From Taylor Require Claims.
Local Open Scope ring_scope.

Section Powers.
Variables (F : fieldType) (R : nat).
Hypotheses (char0 : [char F] =i pred0) (R_positive : (1 <= R)%N).
Local Notation A := (A F R).
Local Notation b := (b F R).

Lemma early_rows_vanish k i j : (level R i < k)%N -> (A ^+ k) i j = 0.
Proof.
elim: k i => // k IH i below; rewrite exprS mxE; apply: big1 => p _.
have [later | earlier] := leqP (level R i) (level R p).
  by rewrite A_uses_earlier_levels // mul0r.
by rewrite IH ?mulr0 // (leq_trans earlier).
Qed.

Lemma power_R_vanishes : A ^+ R = 0.
Proof. by apply/matrixP => i j; rewrite early_rows_vanish ?level_below // mxE. Qed.

Lemma b_sees_last_power : b *m A ^+ (R - 1) != 0.
Proof.
have : dot b (A ^+ (R - 1) *m ones) != 0.
  by rewrite tall_conditions ?invr_eq0 ?factorial_neq0 //; lia.
by apply: contraNneq; rewrite dotE mulmxA => ->; rewrite mul0mx mxE.
Qed.

Lemma nilpotency : Claims.nilpotency F R.
Proof.
split=> [|zero]; first exact: power_R_vanishes.
by have := b_sees_last_power; rewrite zero mulmx0 eqxx.
Qed.

Lemma order : Claims.order F R.
Proof.
split; [exact: tree_conditions | split; first exact: nodes_tall].
rewrite /order_condition Phi_tall power_R_vanishes dotE mul0mx mulmx0 mxE density_tall mul1r.
by apply/eqP; rewrite eq_sym invr_eq0 factorial_neq0.
Qed.

Lemma geometric_series z : (1%:M - z *: A) *m (\sum_(k < R) (z *: A) ^+ k) = 1%:M.
Proof.
rewrite mulmxE -opprB mulNr -subrX1 exprZn power_R_vanishes.
by rewrite scaler0 sub0r opprK.
Qed.

Lemma stability_polynomial : Claims.stability_polynomial F R.
Proof.
move=> z; have [invertible _] := mulmx1_unit (geometric_series z); split=> //.
rewrite /stability_function -[invmx _]mulmx1 -{2}(geometric_series z) mulKmx //.
rewrite big_nat_recl // divr1 big_mkord dotE mulmx_suml mulmx_sumr summxE mulr_sumr.
congr (_ + _); apply: eq_bigr => k _.
by rewrite exprZn -scalemxAl -scalemxAr mxE -dotE tall_conditions // mulrA exprS.
Qed.

End Powers.
