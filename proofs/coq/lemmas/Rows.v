(* Every row of A, and b, is a combination of R rows w_0..w_(R-1), where w_l applies the stencil
   of level l and divides by (l+1)!. The row of stage (k,j) is the sum of j^(l+1) w_l over l < k,
   and b is the row that a stage (R,1) would have. *)
From Taylor Require Import Prelude Stencils Stages.
From Taylor Require Claims.
Local Open Scope ring_scope.

(* The point 0 of every level is the stage (0,0). *)
Definition stage_at (l : nat) (j : int) : nat * int := if j == 0 then (0%N, 0) else (l, j).

Section Rows.
Variables (F : fieldType) (R : nat).
Hypotheses (char0 : [char F] =i pred0) (R_positive : (1 <= R)%N).
Local Notation gamma := (gamma F R).

Definition w (l : nat) (s : nat * int) : F :=
  if s.1 == 0%N then gamma l 0 / l.+1`!%:R
  else if s.1 == l then gamma l s.2 / l.+1`!%:R else 0.

Lemma A_entry_by_level k j s : A_entry F R (k, j) s = \sum_(0 <= l < k) j%:~R ^+ l.+1 * w l s.
Proof.
case: s => l i; rewrite /w /=; case: eqP => _; first by apply: eq_bigr => p _; rewrite mulrA.
rewrite (@sum_single_nat _ _ _ l) ?eqxx ?mulrA // => p _ other.
by rewrite eq_sym (negPf other) mulr0.
Qed.

Lemma b_is_last_row i : b F R 0 i = A_entry F R (R, 1) (stage R i).
Proof.
have := level_below R_positive i; rewrite mxE /level; case: (stage R i) => l j /= ->.
by rewrite expr1n mul1r; congr (if _ then _ else _); apply: eq_bigr => p _; rewrite expr1n mul1r.
Qed.

Lemma apply_w (V : lmodType F) (g : nat * int -> V) l : (l < R)%N ->
  \sum_i w l (stage R i) *: g (stage R i) =
  l.+1`!%:R^-1 *: \sum_(j <- points R l) gamma l j *: g (stage_at l j).
Proof.
move=> below; rewrite (sum_by_level _ _ (fun s => w l s *: g s)) /=.
rewrite (bigD1_seq 0 _ (points_uniq R l)) ?mem_points //= scalerDr scalerA mulrC; congr (_ + _).
rewrite (@sum_single _ _ _ _ l) ?iota_uniq // => [|k]; rewrite mem_index_iota.
  case: l below => [|l] -> /=; first by rewrite big_cons big_nil scaler0.
  rewrite scaler_sumr; apply: eq_bigr => j nonzero.
  by rewrite /w /stage_at /= eqxx (negPf nonzero) scalerA mulrC.
move=> /andP[positive _] other; apply: big1 => j _.
by rewrite /w /= gtn_eqF // (negPf other) scale0r.
Qed.

Lemma apply_row (V : lmodType F) (g : nat * int -> V) k j : (k <= R)%N ->
  \sum_i A_entry F R (k, j) (stage R i) *: g (stage R i) =
  \sum_(0 <= l < k)
    (j%:~R ^+ l.+1 / l.+1`!%:R) *: \sum_(i <- points R l) gamma l i *: g (stage_at l i).
Proof.
move=> within; under eq_bigr do rewrite A_entry_by_level scaler_suml.
rewrite exchange_big; apply: eq_big_nat => l /= below.
rewrite -scalerA -apply_w ?(leq_trans below) // scaler_sumr.
by apply: eq_bigr => i _; rewrite scalerA.
Qed.

(* If g is a multiple x_l of j^p on each level l, then only the stencil of level p sees it. *)
Lemma apply_row_to_power (x : nat -> F) (g : nat * int -> F) p k j :
  (p < R)%N -> (k <= R)%N -> (forall l i, g (stage_at l i) = x l * i%:~R ^+ p) ->
  \sum_i A_entry F R (k, j) (stage R i) * g (stage R i) =
  if (p < k)%N then j%:~R ^+ p.+1 * (x p / p.+1%:R) else 0.
Proof.
move=> p_below within power; rewrite (@apply_row [lmodType F of F^o]) //.
have stencil l : (l < k)%N ->
    \sum_(i <- points R l) gamma l i * g (stage_at l i) = x l * if p == l then l`!%:R else 0.
  move=> below; rewrite -(moments_below_order char0 (leq_trans below within) p_below) mulr_sumr.
  by apply: eq_bigr => i _; rewrite power mulrCA.
rewrite (@sum_single_nat _ _ _ p) => [|l below other]; rewrite /GRing.scale /=.
  case: ifP => // below; rewrite stencil // eqxx -mulrA; congr (_ * _).
  by rewrite mulrC factS natrM -mulf_div divff ?mulr1 ?factorial_neq0.
by rewrite stencil // eq_sym (negPf other) !mulr0.
Qed.

Lemma stages_and_nodes : Claims.stages_and_nodes F R.
Proof.
split=> [|i]; first exact: stage_count.
under eq_bigr do rewrite mxE -[A_entry _ _ _ _]mulr1.
have := level_below R_positive i; have := stage_cases R_positive i.
rewrite mxE /level; case: (stage R i) => k j cases /ltnW within.
rewrite (@apply_row_to_power (fun=> 1) (fun=> 1) 0) // => [|l p]; last by rewrite mulr1.
by case: cases => [[-> ->] | /andP[/= -> _]] //; rewrite divr1 mulr1.
Qed.

Lemma A_uses_earlier_levels i j : (level R i <= level R j)%N -> A F R i j = 0.
Proof.
rewrite mxE /level; case: (stage R i) (stage R j) => [k ?] [l ?] /= later.
by rewrite ltnNge later; case: eqP later => // -> ?; rewrite big_geq.
Qed.

Lemma block_structure : Claims.block_structure F R.
Proof.
split; [exact: level_below | split; [exact: levels_ascend | split]].
  exact: block_size.
exact: A_uses_earlier_levels.
Qed.

End Rows.
