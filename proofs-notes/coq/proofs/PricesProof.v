(** Lemma 4.4 and Claim 4.5, by the repaired argument. An element is charged the rate of its round by each
    set that covers it. By (b), round by round, that is in the mean at most gamma times paying the rate
    once. By (a), in every run the elements of a set pay at most a harmonic sum. *)
From SetCover Require Export Batches LawFacts.

Lemma harmonic_monotone m n : (m <= n)%nat -> harmonic m <= harmonic n.
Proof.
  induction 1 as [|n _ IH]; cbn [harmonic]; [lra|]. generalize (Qinv_le_0_compat _ (of_nat_nonneg (S n))). lra.
Qed.
Lemma harmonic_nonneg n : 0 <= harmonic n.
Proof. apply (harmonic_monotone 0). lia. Qed.

Lemma harmonic_difference rate x m n : 0 <= rate -> (m <= n)%nat -> rate * of_nat n <= x ->
  rate * (of_nat n - of_nat m) <= x * (harmonic n - harmonic m).
Proof.
  intro R. induction 1 as [|n _ IH]; intro X; [lra|]. cbn [harmonic]. assert (N := of_nat_nonneg n).
  rewrite of_nat_S in *. assert (rate <= x / (1 + of_nat n)) by (apply Qle_shift_div_l; lra).
  assert (B : rate * of_nat n <= x) by lra. specialize (IH B). unfold Qdiv in *. lra.
Qed.

Lemma stopped_range c : 0 <= stopped c <= 1.
Proof. destruct c; simpl; lra. Qed.

Lemma sum_one_of (f : nat -> Q) i n : (i < n)%nat -> sum (fun j => if (i =? j)%nat then f j else 0) (seq 0 n) == f i.
Proof.
  induction n as [|n IH]; [lia|]. intro L. rewrite seq_S, sum_app. simpl. destruct (Nat.eqb_spec i n) as [-> | N].
  - rewrite (sum_eq _ (fun _ => 0)), sum_const; [lra|].
    intros j ?%in_seq. now rewrite (proj2 (Nat.eqb_neq _ _)) by lia.
  - rewrite IH by lia. lra.
Qed.

Lemma sum_by_rounds (rate : nat -> Q) g n r : (forall x, In x r -> (round_of x < n)%nat) ->
  sum (fun x => rate (round_of x) * g x) r ==
  sum (fun j => rate j * sum g (filter (fun x => round_of x =? j)%nat r)) (seq 0 n).
Proof.
  intro H. rewrite (sum_eq _ (fun j => sum (fun x => if (round_of x =? j)%nat then rate j * g x else 0) r) (seq 0 n)).
  - rewrite sum_swap. apply sum_eq. intros x L%H. now rewrite (sum_one_of (fun j => rate j * g x)).
  - intros j _. now rewrite <- sum_scale, sum_filter.
Qed.

Lemma rounds_are_bounded (runs : dist run) : exists n, always runs (fun r => forall x, In x r -> (round_of x < n)%nat).
Proof.
  exists (S (list_max (map round_of (flat_map snd runs)))). intros r Hr x Hx.
  apply le_n_S.
  apply (proj1 (Forall_forall _ _) (proj1 (list_max_le _ _) (le_n _))), in_map, in_flat_map. eauto.
Qed.

Lemma sum_by_cover I C (f : nat -> Q) : is_cover I C -> (forall t, 0 <= f t) ->
  sum f (elements I) <= sum (fun s => sum f (filter (contains I s) (elements I))) C.
Proof.
  intros (_ & _ & H) F. rewrite (sum_eq _ _ C (fun s _ => sum_filter f (contains I s) (elements I))), sum_swap.
  apply sum_le. intros t Hs%H%count_positive%(of_nat_le 1).
  rewrite <- (sum_filter (fun _ => f t) (fun s => contains I s t)), sum_const.
  change (of_nat 1) with 1 in Hs. unfold count in Hs. specialize (F t). nra.
Qed.

Lemma open_after I C D t : is_open I (C ++ D) t = is_open I C t && (count (fun s => contains I s t) D =? 0)%nat.
Proof.
  unfold is_open. rewrite existsb_app, negb_orb. f_equal.
  induction D as [|s D IH]; trivial. rewrite count_cons. simpl. now destruct (contains I s t).
Qed.

Lemma residual_as_sum I C s :
  of_nat (residual I C s) == sum (fun t => if is_open I C t && contains I s t then 1 else 0) (elements I).
Proof. unfold residual, uncovered. now rewrite count_filter, count_as_sum. Qed.

Section Prices.
  Variables (I : instance) (cost rate : nat -> Q) (alpha gamma : Q).
  Hypothesis rate_nonneg : forall j, 0 <= rate j.

  Definition charged (t : nat) (r : run) := sum (fun x => rate (round_of x) * of_nat (length (coverers I t x))) r.
  Definition paid (t : nat) (r : run) := sum (fun x => rate (round_of x) * stopped (length (coverers I t x))) r.

  Lemma paid_nonneg t r : 0 <= paid t r.
  Proof. apply sum_nonneg. intros x _. apply Qmult_le_0_compat; [trivial | apply stopped_range]. Qed.
  Lemma charged_nonneg t r : 0 <= charged t r.
  Proof. apply sum_nonneg. intros x _. apply Qmult_le_0_compat; [trivial | apply of_nat_nonneg]. Qed.

  Lemma charged_at_most_paid runs t : is_distribution runs -> 0 <= gamma -> rarely_overlaps I gamma runs ->
    In t (elements I) -> expect runs (charged t) <= gamma * expect runs (paid t).
  Proof.
    intros D G Rare Ht. destruct (rounds_are_bounded runs) as [n Bound]. unfold charged, paid.
    rewrite !(expect_eq runs _ _ (always_weaken _ _ _ Bound (sum_by_rounds rate _ n))), !expect_sum, <- sum_scale.
    apply sum_le. intros j _. rewrite !expect_scale. specialize (Rare j t Ht). specialize (rate_nonneg j).
    set (all := expect runs (fun r => sum _ _)). set (once := expect runs (fun r => sum _ _)).
    assert (All : all == expect runs (fun r => of_nat (times_covered I j t r))).
    { apply expect_ext. intro r. unfold times_covered. induction (filter _ r) as [|x l IH]; [reflexivity|].
      simpl. now rewrite app_length, of_nat_plus, IH. }
    assert (Once : chance runs (fun r => 0 <? times_covered I j t r)%nat <= once).
    { apply (expect_le _ _ _ D), always_all. intro r. unfold times_covered.
      induction (filter _ r) as [|x l IH]; [apply Qle_refl|]. simpl.
      destruct (coverers I t x); simpl; [lra | destruct (0 <? _)%nat; lra]. }
    assert (all <= gamma * once) by nra. nra.
  Qed.

  Lemma newly_covered x s :
    sum (fun t => stopped (length (coverers I t x))) (filter (contains I s) (elements I)) ==
    of_nat (residual I (before x) s) - of_nat (residual I (before x ++ added x) s).
  Proof.
    rewrite (residual_as_sum I (before x)).
    rewrite <- (Qplus_inj_r _ _ (of_nat (residual I (before x ++ added x) s))). ring_simplify.
    rewrite residual_as_sum, sum_filter, <- sum_plus. apply sum_eq. intros t _.
    rewrite open_after. unfold coverers, count.
    destruct (is_open I (before x) t), (contains I s t), (filter _ (added x)); reflexivity.
  Qed.

  Lemma a_set_pays_a_harmonic_sum s bound : 0 <= bound -> forall r C, in_order C r ->
    (forall x, In x r -> rate (round_of x) * of_nat (residual I (before x) s) <= bound) ->
    sum (fun t => paid t r) (filter (contains I s) (elements I)) <= bound * harmonic (residual I C s).
  Proof.
    intro B. induction r as [|x r IH]; intros C Order H; unfold paid; simpl.
    { rewrite sum_const. generalize (harmonic_nonneg (residual I C s)). nra. }
    destruct Order as [<- Order]. rewrite sum_plus, sum_scale, newly_covered.
    specialize (IH _ Order (fun y Hy => H y (or_intror Hy))). unfold paid in IH.
    generalize (harmonic_difference _ _ _ _ (rate_nonneg _) (residual_after I _ (added x) s) (H x (or_introl eq_refl))).
    lra.
  Qed.

  Definition greedy_run (r : run) := in_order [] r /\ forall x, In x r -> nearly_greedy I cost rate alpha x.
  Hypothesis alpha_nonneg : 0 <= alpha.

  Lemma paid_by_set r s : greedy_run r -> In s (sets I) -> 0 <= cost s ->
    sum (fun t => paid t r) (filter (contains I s) (elements I)) <= alpha * cost s * harmonic (size I s).
  Proof.
    intros [Order H] Hs Cost. assert (B : 0 <= alpha * cost s) by nra.
    eapply Qle_trans; [apply (a_set_pays_a_harmonic_sum s _ B r [] Order); intros x Hx; now apply (H x Hx)|].
    generalize (harmonic_monotone _ _ (residual_at_most_size I [] s)). nra.
  Qed.

  Lemma paid_in_all r C : greedy_run r -> is_cover I C -> (forall s, 0 <= cost s) ->
    sum (fun t => paid t r) (elements I) <= alpha * harmonic (max_size I) * sum cost C.
  Proof.
    intros G Cover Cost. eapply Qle_trans; [apply (sum_by_cover I C _ Cover); intro; apply paid_nonneg|].
    rewrite <- sum_scale. apply sum_le. intros s Hs%Cover. eapply Qle_trans; [now apply paid_by_set|].
    assert (0 <= alpha * cost s) by (specialize (Cost s); nra).
    generalize (harmonic_monotone _ _ (at_most_the_max (size I) _ _ Hs)). unfold max_size. nra.
  Qed.

  Lemma price_at_most_charged r t : greedy_run r -> price I cost r t <= charged t r.
  Proof.
    intros [_ H]. apply sum_le. intros x [Pays _]%H. rewrite <- sum_const. apply sum_le. intros s Hs.
    unfold coverers in Hs. destruct (is_open _ _ _); [|easy]. apply filter_In in Hs as [P%Pays _].
    destruct (residual I (before x) s) as [|d].
    - unfold Qdiv. change (/ of_nat 0) with 0. specialize (rate_nonneg (round_of x)). lra.
    - apply Qle_shift_div_r; trivial. rewrite of_nat_S. generalize (of_nat_nonneg d). lra.
  Qed.

  Lemma cost_at_most_charged r : greedy_run r -> sum cost (chosen r) <= sum (fun t => charged t r) (elements I).
  Proof.
    intros [_ H]. unfold charged. rewrite sum_swap. induction r as [|x r IH]; simpl; [lra|].
    rewrite sum_app. apply Qplus_le_compat; [|auto with datatypes].
    eapply Qle_trans; [apply sum_le, (H x (or_introl eq_refl))|]. cbv beta. rewrite !sum_scale.
    rewrite (sum_eq _ _ _ (fun s _ => residual_as_sum I (before x) s)), sum_swap.
    apply Qle_lteq. right. apply Qmult_comp; [reflexivity|]. apply sum_eq. intros t _.
    unfold coverers. destruct (is_open I (before x) t); simpl.
    - now rewrite <- count_as_sum.
    - rewrite sum_const, of_nat_0. ring.
  Qed.

  Lemma all_charges runs : is_distribution runs -> 0 <= gamma -> rarely_overlaps I gamma runs ->
    expect runs (fun r => sum (fun t => charged t r) (elements I)) <=
    gamma * expect runs (fun r => sum (fun t => paid t r) (elements I)).
  Proof. intros D G Rare. rewrite !expect_sum, <- sum_scale. apply sum_le. intro. now apply charged_at_most_paid. Qed.
End Prices.

Theorem prices_are_harmonic_holds : prices_are_harmonic.
Proof.
  intros I cost alpha gamma runs s A G (D & Rare & rate & R & Greedy) Hs Cost.
  apply Qle_trans with (sum (fun t => gamma * expect runs (paid I rate t)) (filter (contains I s) (elements I))).
  - apply sum_le. intros t [Ht _]%filter_In. eapply Qle_trans; [|now apply charged_at_most_paid].
    apply (expect_le _ _ _ D), (always_weaken _ _ _ Greedy). intro r. now apply price_at_most_charged.
  - rewrite sum_scale, <- expect_sum. set (mean := expect _ _).
    enough (mean <= alpha * cost s * harmonic (size I s)) by nra.
    apply (expect_at_most _ _ _ D), (always_weaken _ _ _ Greedy). intros r H. now apply paid_by_set.
Qed.

Theorem batch_properties_give_the_ratio_holds : batch_properties_give_the_ratio.
Proof.
  intros I cost alpha gamma runs C A G (D & Rare & rate & R & Greedy) Cost Cover.
  eapply Qle_trans; [exact (expect_le _ _ _ D (always_weaken _ _ _ Greedy (cost_at_most_charged I cost rate alpha)))|].
  eapply Qle_trans; [now apply (all_charges I rate gamma)|]. set (mean := expect _ _).
  enough (mean <= alpha * harmonic (max_size I) * sum cost C) by nra.
  apply (expect_at_most _ _ _ D), (always_weaken _ _ _ Greedy). intros r H. now apply paid_in_all.
Qed.
