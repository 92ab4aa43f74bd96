(* The scheme is the Runge-Kutta method of its array: the value of f at stage (k,j) is its value
   on the Taylor polynomial T^k at jh. *)
From Taylor Require Import Prelude Stages Rows.
From Taylor Require Claims.
Local Open Scope ring_scope.

Section Step.
Variables (F : fieldType) (R : nat).
Hypothesis R_positive : (1 <= R)%N.

Section OneStep.
Variables (V : lmodType F) (f : F -> V -> V) (t h : F) (u : V).
Local Notation T := (T F R f t h u).

Lemma T_as_sum k rho : T k rho = \sum_(0 <= l < k.+1) (rho ^+ l / l`!%:R) *: v F R f t h u l.
Proof.
elim: k => [|k IH]; first by rewrite big_nat1 divr1 scale1r.
by rewrite big_nat_recr //= IH.
Qed.

Lemma T_at_0 k : T k 0 = u.
Proof. by elim: k => //= k ->; rewrite expr0n mul0r scale0r addr0. Qed.

Definition slope (s : nat * int) : V := f (t + s.2%:~R * h) (T s.1 (s.2%:~R * h)).

Lemma slope_at l j : slope (stage_at l j) = slope (l, j).
Proof. by rewrite /stage_at; case: eqP => // ->; rewrite /slope /= mul0r T_at_0. Qed.

Hypothesis h_nonzero : h != 0.

Lemma row_gives_T k j : (k <= R)%N ->
  u + h *: (\sum_i A_entry F R (k, j) (stage R i) *: slope (stage R i)) = T k (j%:~R * h).
Proof.
move=> within; rewrite apply_row //; elim: k {within} => [|k IH].
  by rewrite big_geq // scaler0 addr0.
rewrite big_nat_recr //= scalerDr addrA IH /difference !scalerA; congr (_ + _ *: _).
  rewrite [RHS]mulrAC exprMn (exprS h) (mulrA _ h) mulfK ?expf_neq0 //.
  by rewrite mulrA (mulrC h).
by apply: eq_bigr => i _; rewrite slope_at.
Qed.

Lemma slopes_solve : stage_equations (A F R) (c F R) f t h u (slope \o stage R).
Proof.
move=> i; under eq_bigr do rewrite mxE.
have := level_below R_positive i; rewrite mxE /level [LHS]/comp.
by case: (stage R i) => k j /ltnW within; rewrite row_gives_T.
Qed.

(* The equations are explicit, so they fix the stages level by level. *)
Lemma solution_unique K i : stage_equations (A F R) (c F R) f t h u K -> K i = slope (stage R i).
Proof.
move=> solves; have [k] := ubnP (level R i); elim: k i => // k IH i below.
rewrite solves [RHS]slopes_solve; congr (f _ (_ + _ *: _)); apply: eq_bigr => j _.
have [later | earlier] := leqP (level R i) (level R j).
  by rewrite A_uses_earlier_levels // !scale0r.
by rewrite IH // (leq_trans earlier).
Qed.

End OneStep.

Lemma butcher_array : Claims.butcher_array F R.
Proof.
move=> V f t h u h_nonzero; split; first by eexists; apply: slopes_solve.
move=> K solves; rewrite /runge_kutta_step.
under eq_bigr do rewrite b_is_last_row // (solution_unique h_nonzero _ solves).
by rewrite row_gives_T // mul1r.
Qed.

End Step.
