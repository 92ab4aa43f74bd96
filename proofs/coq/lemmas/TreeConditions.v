(* The conditions of every tree t of at most R nodes hold. With p = nodes t, the row of stage (k,j)
   gives Phi(t) the weight j^p / density t if p <= k, and 0 if not; b is the row of (R,1). *)
From Taylor Require Import Prelude Stages Rows Trees.
Local Open Scope ring_scope.

Section TreeConditions.
Variables (F : fieldType) (R : nat).
Hypotheses (char0 : [char F] =i pred0) (R_positive : (1 <= R)%N).
Local Notation A := (A F R).

Definition weight (t : tree) (s : nat * int) : F :=
  if (nodes t <= s.1)%N then s.2%:~R ^+ nodes t / (density t)%:R else 0.

Definition rows_give_weight (t : tree) : Prop :=
  forall k j, (k <= R)%N ->
    \sum_i A_entry F R (k, j) (stage R i) * Phi A t i 0 = weight t (k, j).

Lemma Phi_by_weights ts i :
  List.Forall rows_give_weight ts -> Phi A (Root ts) i 0 = \prod_(t <- ts) weight t (stage R i).
Proof.
rewrite mxE big_map; elim=> [|t rest known _ IH]; rewrite ?big_nil // !big_cons IH mxE.
congr (_ * _); under eq_bigr do rewrite mxE.
have := level_below R_positive i; rewrite /level.
by case: (stage R i) => k j /ltnW; apply: known.
Qed.

Lemma weight_at t l j : weight t (stage_at l j) = weight t (l, j).
Proof.
rewrite /stage_at; case: eqP => // ->; case: t => ts.
by rewrite /weight nodes_Root expr0n mul0r !if_same.
Qed.

(* On a level, the product of the children's weights is a multiple of one power of j. *)
Lemma product_of_weights ts l j :
  \prod_(t <- ts) weight t (l, j) =
  \prod_(t <- ts) weight t (l, 1) * j%:~R ^+ \sum_(t <- ts) nodes t.
Proof.
rewrite expr_sum -big_split; apply: eq_bigr => t _; rewrite /weight /=.
by case: ifP; rewrite ?mul0r // expr1n mul1r mulrC.
Qed.

Lemma product_of_small_weights ts l : (\sum_(t <- ts) nodes t <= l)%N ->
  \prod_(t <- ts) weight t (l, 1) = (\prod_(t <- ts) density t)%:R^-1.
Proof.
elim: ts => [|t ts IH]; rewrite ?big_nil ?invr1 // !big_cons => small.
by rewrite IH /weight /= ?ifT ?expr1n ?mul1r ?natrM ?invfM //; lia.
Qed.

Lemma weights t : (nodes t <= R)%N -> rows_give_weight t.
Proof.
elim/tree_induction: t => ts IH; rewrite nodes_Root => small k j within.
have known : List.Forall rows_give_weight ts.
  elim: IH small => // t rest IH_t _ IH_rest; rewrite big_cons => small.
  by constructor; [apply: IH_t | apply: IH_rest]; lia.
under eq_bigr do rewrite Phi_by_weights //.
rewrite (@apply_row_to_power _ _ char0 (fun l => \prod_(t <- ts) weight t (l, 1))
  (fun s => \prod_(t <- ts) weight t s) _ _ _ small within).
  by rewrite product_of_small_weights // /weight density_Root nodes_Root natrM invfM (mulrC _^-1).
by move=> l i; rewrite -product_of_weights; apply: eq_bigr => t _; apply: weight_at.
Qed.

Lemma tree_conditions t : (nodes t <= R)%N -> order_condition A (b F R) t.
Proof.
move=> small; rewrite /order_condition /dot; under eq_bigr do rewrite b_is_last_row //.
by rewrite weights // /weight small expr1n.
Qed.

Lemma tall_conditions k : (k < R)%N -> dot (b F R) (A ^+ k *m ones) = k.+1`!%:R^-1.
Proof. by move=> below; rewrite -Phi_tall tree_conditions ?nodes_tall // density_tall mul1r. Qed.

End TreeConditions.
