(** All three bounds are one double counting, over different lists of sets and elements. *)
From SetCover Require Import Certificate DistributionFacts.

Lemma duality (r : nat -> nat -> bool) S T (cost x y : nat -> Q) :
  (forall s, In s S -> 0 <= x s /\ sum y (filter (r s) T) <= cost s) ->
  (forall t, In t T -> 0 <= y t /\ 1 <= sum x (filter (fun s => r s t) S)) ->
  sum y T <= sum (fun s => cost s * x s) S.
Proof.
  intros HS HT. apply Qle_trans with (sum (fun t => sum (fun s => if r s t then x s * y t else 0) S) T).
  - apply sum_le. intros t [Y X]%HT. rewrite sum_filter in X.
    rewrite (sum_eq _ (fun s => y t * (if r s t then x s else 0))), sum_scale by (intros s _; destruct (r s t); lra). nra.
  - rewrite sum_swap. apply sum_le. intros s [X Y]%HS. rewrite sum_filter in Y.
    rewrite (sum_eq _ (fun t => x s * (if r s t then y t else 0))), sum_scale by (intros t _; destruct (r s t); lra). nra.
Qed.

Theorem weak_duality_holds : weak_duality.
Proof. intro I. apply duality. Qed.

Lemma fits_nonneg n v i : fits n v = true -> 0 <= value v i.
Proof.
  intros [_ H]%andb_prop. rewrite forallb_forall in H. unfold value.
  destruct (nth_in_or_default i v 0) as [N | ->]; [now apply Qle_bool_iff, H | lra].
Qed.

Theorem accepted_dual_bounds_every_cover_holds : accepted_dual_bounds_every_cover.
Proof.
  intros I costs y bound C. unfold check_dual. destruct (_ && _) eqn:E; [|easy]. intros [= <-] (_ & Sets & Covers).
  apply andb_prop in E as [F L]. rewrite forallb_forall in L. unfold cost_of.
  rewrite (sum_eq (value costs) (fun s => value costs s * 1)) by (intros; lra).
  apply (duality (contains I) C _ (value costs) (fun _ => 1)).
  - intros s H%Sets%L%Qle_bool_iff. split; [lra | exact H].
  - intros t H%Covers%(count_positive (fun s => contains I s t)). split; [exact (fits_nonneg _ _ _ F)|].
    rewrite sum_const, Qmult_1_l. now apply (of_nat_le 1).
Qed.

Theorem accepted_cover_bounds_every_matching_holds : accepted_cover_bounds_every_matching.
Proof.
  intros I x bound M. unfold check_fractional_cover. destruct (_ && _) eqn:E; [|easy]. intros [= <-] (_ & Edges & Disjoint).
  apply andb_prop in E as [F L]. rewrite forallb_forall in L.
  rewrite (sum_eq (value x) (fun s => 1 * value x s)), <- (Qmult_1_l (of_nat _)), <- sum_const by (intros; lra).
  apply (duality (contains I) _ M (fun _ => 1)).
  - intros s H%Disjoint. split; [exact (fits_nonneg _ _ _ F)|]. rewrite sum_const, Qmult_1_l. now apply (of_nat_le _ 1).
  - intros t H%Edges%L%Qle_bool_iff. split; [lra | exact H].
Qed.

Lemma distinct_below_iff n ids : distinct_below n ids = true <-> NoDup ids /\ incl ids (seq 0 n).
Proof.
  induction ids as [|i rest IH]; simpl; [split; auto using NoDup_nil, incl_nil_l|].
  assert (M : existsb (Nat.eqb i) rest = true <-> In i rest).
  { rewrite existsb_exists. split; [now intros (j & ? & ->%Nat.eqb_eq) | eauto using Nat.eqb_refl]. }
  rewrite !andb_true_iff, IH, Nat.ltb_lt, negb_true_iff, <- not_true_iff_false, M, NoDup_cons_iff. split.
  - intros [[] []]. repeat split; trivial. apply incl_cons; trivial. apply in_seq. lia.
  - intros [[] [B%in_seq ?]%incl_cons_inv]. repeat split; trivial. apply B.
Qed.

Local Opaque contains.

Theorem solution_checkers_are_exact_holds : solution_checkers_are_exact.
Proof.
  intros I ids. unfold check_cover, check_matching, is_cover, is_matching.
  rewrite !andb_true_iff, !distinct_below_iff, !forallb_forall. setoid_rewrite existsb_exists. setoid_rewrite Nat.leb_le.
  unfold sets, elements. split; apply and_assoc.
Qed.
