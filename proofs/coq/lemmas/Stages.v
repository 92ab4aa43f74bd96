(* Counting the stages, and turning sums over rows of the array into sums over levels. *)
From Taylor Require Import Prelude Stencils.
Local Open Scope ring_scope.

Section Stages.
Variable R : nat.
Hypothesis R_positive : (1 <= R)%N.

Lemma map_stage : map (stage R) (enum 'I_(n R)) = stages R.
Proof. by rewrite (map_comp (nth _ _) val) val_enum_ord -/(mkseq _ _) mkseq_nth. Qed.

Lemma sum_stage (V : Type) (zero : V) (add : Monoid.law zero) (g : nat * int -> V) :
  \big[add/zero]_i g (stage R i) = \big[add/zero]_(s <- stages R) g s.
Proof. by rewrite (big_nth (0%N, 0)) big_mkord. Qed.

Lemma sum_by_level (V : Type) (zero : V) (add : Monoid.law zero) (g : nat * int -> V) :
  \big[add/zero]_i g (stage R i) =
  add (g (0%N, 0)) (\big[add/zero]_(1 <= l < R) \big[add/zero]_(j <- points R l | j != 0) g (l, j)).
Proof.
rewrite sum_stage big_cons big_allpairs_dep; congr (add _ _).
by apply: eq_bigr => l _; rewrite big_filter.
Qed.

Lemma stage_cases i : stage R i = (0%N, 0) \/ (0 < level R i < R)%N.
Proof.
rewrite /level; have : stage R i \in stages R by apply: mem_nth.
rewrite inE => /predU1P[|/allpairsPdep[l [j [+ _ ->]]]]; first by left.
by rewrite mem_iota /=; right; lia.
Qed.

Lemma level_below i : (level R i < R)%N.
Proof. by case: (stage_cases i) => [origin | /andP[]//]; rewrite /level origin. Qed.

Lemma levels_ascend (i j : 'I_(n R)) : (i <= j)%N -> (level R i <= level R j)%N.
Proof.
pose before (s s' : nat * int) := (s.1 <= s'.1)%N.
have : pairwise before (stages R).
  rewrite /= all_predT /=; move: (R - 1)%N => count.
  elim: count 1%N => //= count IH lowest.
  rewrite pairwise_cat IH andbT pairwise_map; apply/andP; split.
    apply/allrelP => _ _ /mapP[? _ ->] /allpairsPdep[l [? [+ _ ->]]].
    by rewrite mem_iota /before /=; lia.
  by apply/(pairwiseP 0) => ? ? _ _ _; apply: (leqnn lowest).
move/(pairwiseP (0%N, 0)) => ordered; rewrite leq_eqVlt => /predU1P[/val_inj -> // |].
by apply: ordered; rewrite inE.
Qed.

Lemma level_size l : (\sum_(j <- points R l | j != 0%R) 1 = 2 * m R l)%N.
Proof. by rewrite sum1_count -size_filter size_other_points // mem_points. Qed.

Lemma block_size l :
  (l < R)%N -> #|[set i | level R i == l]| = if l == 0%N then 1%N else (2 * m R l)%N.
Proof.
move=> below; rewrite -sum1dep_card big_mkcond.
rewrite (sum_by_level _ (fun s => if s.1 == l then 1 else 0)%N) /=.
rewrite (eq_bigr (fun k => if k == l then 2 * m R k else 0)%N) => [|k _].
  case: l below => [|l] below; first by rewrite big_nat big1 // => -[].
  rewrite (bigD1_seq l.+1) ?iota_uniq ?mem_index_iota //= eqxx big1 ?addn0 // => k.
  by move/negPf ->.
by case: eqP => _; [exact: level_size | exact: big1].
Qed.

(* 2m is R - 1 for odd R. For even R it is R and R - 2 by turns. *)
Lemma stages_through_level k : (k < R)%N ->
  (\sum_(1 <= l < k.+1) 2 * m R l = k * (R - 1) + (~~ odd R && odd k))%N.
Proof.
elim: k => [|k IH] below; first by rewrite big_geq // andbF.
by rewrite big_nat_recr //= IH 1?ltnW // /m /q mulSn /=; lia.
Qed.

Lemma stage_count : n R = (if odd R then 1 + (R - 1) ^ 2 else 2 + (R - 1) ^ 2)%N.
Proof.
rewrite -[n R]card_ord -sum1_card (sum_by_level _ (fun=> 1%N)) /=.
under eq_bigr do rewrite level_size.
rewrite -{1}(prednK R_positive) stages_through_level; last by lia.
by case: ifP; nia.
Qed.

End Stages.
